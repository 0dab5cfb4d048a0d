import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { PRESETS } from '../../engine/butterfly/study/presets';
import type { StudyKind } from '../../main/commands/table';
import { call } from '../host';
import { useNotices } from '../workspace/notices';
import { useOpenDocument } from '../workspace/open-document';
import { useWorkspace } from '../workspace/workspace';

export const STUDY_KINDS: Record<StudyKind, string> = {
  trace: 'Trace',
  butterfly: 'Wireless butterfly',
  access: 'Shared-access channel',
};

export const newStudy = (kind: StudyKind) => ({
  name: STUDY_KINDS[kind],
  ...(kind === 'butterfly' && PRESETS.cameras.settings),
});

/** The study that is open. A study and a scenario are never open together. */
export const useStudies = defineStore('studies', () => {
  const workspace = useWorkspace();
  const { attempt } = useNotices();
  const kind = ref<StudyKind>();
  /** The hash of the stored trace that the study is of. */
  const trace = ref<string>();

  const study = useOpenDocument({
    noun: 'study',
    read: (id) => call('studies.open', { id }),
    write: (edit) => call('studies.save', edit),
    onRead: (opened) => ([kind.value, trace.value] = [opened?.kind, opened?.trace]),
  });

  async function open(id: number | undefined): Promise<void> {
    await workspace.saved();
    await study.open(id);
    if (study.id.value !== undefined) await workspace.open(undefined);
  }
  watch(
    () => workspace.id,
    (scenario) => scenario !== undefined && attempt(() => study.open(undefined)),
  );

  /** Adds a study to the library and opens it. */
  async function create(ofKind: StudyKind, document: Record<string, unknown>, ofTrace?: string): Promise<void> {
    await open((await call('studies.create', { kind: ofKind, document, trace: ofTrace })).id);
  }

  return { ...study, kind, trace, open, create };
});
