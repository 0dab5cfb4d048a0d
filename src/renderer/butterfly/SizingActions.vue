<script setup lang="ts">
import { computed } from 'vue';
import { SIZING_SECTIONS, sizingReport } from '../../engine/butterfly/presentation/sizing-report';
import { nameOf } from '../../engine/editing/entries';
import { call } from '../host';
import { saveFile } from '../host/files';
import type { BuildReport } from '../report/export';
import ExportButton from '../report/ExportButton.vue';
import { useStudies } from '../studies/studies';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useChecks } from './checks';
import { useExplorer } from './explorer';
import { usePacketChecks } from './packet-checks';
import { useSizer } from './sizer';

const emit = defineEmits<{ checking: [] }>();
const [studies, workspace, explorer, sizer] = [useStudies(), useWorkspace(), useExplorer(), useSizer()];
const [checks, packets] = [useChecks(), usePacketChecks()];
const { attempt } = useNotices();

const sections = computed(() =>
  SIZING_SECTIONS.filter(({ id }) => id !== 'simulation' || packets.possible).map((choice) =>
    choice.id === 'simulation' ? { ...choice, optional: !packets.current } : choice,
  ),
);

function check(): void {
  packets.start();
  emit('checking');
}

async function openAsScenario(): Promise<void> {
  if (!sizer.rates) return;
  const { id } = await call('butterfly.toScenario', { document: studies.document, rates: sizer.rates });
  await workspace.open(id);
  workspace.screen = 'design';
}

async function exportStudy(): Promise<void> {
  const { document } = studies;
  const { base64 } = await call('butterfly.export', { document });
  saveFile(`${nameOf(document)}.tailplan`, new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
}

const build: BuildReport = async (ids, listener, confirmed) => {
  const [{ settings: document, forMap }, { needs, rates }] = [explorer, sizer];
  if (!needs || !rates) throw new Error('The rates have not been found yet.');
  const check = ids.includes('simulation')
    ? (packets.current ?? (await packets.prepare()(confirmed, listener)))
    : undefined;
  const places = forMap && (await call('butterfly.places', { document, rates }, listener));
  return sizingReport(nameOf(studies.document), document, { needs, places, check });
};
</script>

<template>
  <button class="primary" :disabled="!packets.possible || checks.job !== undefined" @click="check">
    Check by simulation
  </button>
  <button :disabled="!sizer.rates" title="The routed butterfly, at the sized rates" @click="attempt(openAsScenario)">
    Open as a scenario
  </button>
  <button :disabled="!sizer.question" title="The study and its traces, as one file" @click="attempt(exportStudy)">
    Export study…
  </button>
  <ExportButton :title="nameOf(studies.document)" :sections :build :disabled="!sizer.rates" />
</template>
