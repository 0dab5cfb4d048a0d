import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { tracesNamed } from '../../engine/editing/entries';
import { freshId } from '../../engine/editing/structure';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { AttachedTrace } from '../../main/commands/table';
import { call } from '../host';
import { useOpenDocument } from './open-document';
import { useTheme } from './theme';

export const SCREENS = {
  design: 'Network',
  requirements: 'Requirements',
  health: 'Health',
  plan: 'Plan',
  advisor: 'Advisor',
};
export type Screen = keyof typeof SCREENS;

/** The scenario that is open. */
export const useWorkspace = defineStore('workspace', () => {
  const traces = shallowRef<AttachedTrace[]>([]);
  /** Named by the scenario, and left out of `traces`. */
  const damagedTraces = shallowRef<string[]>([]);
  /** Of the document as last saved. A run with another one is stale. */
  const fingerprint = ref('');
  const screen = ref<Screen>('design');
  /** A field holds text that is not yet in the document. */
  const typing = ref(false);

  const scenario = useOpenDocument({
    noun: 'scenario',
    read: (id) => call('library.open', { id }),
    async write(edit) {
      const outcome = await call('library.save', edit);
      fingerprint.value = outcome.fingerprint;
      return outcome;
    },
    onRead(opened) {
      if (JSON.stringify(opened?.traces) !== JSON.stringify(traces.value)) traces.value = opened?.traces ?? [];
      damagedTraces.value = opened?.damagedTraces ?? [];
      fingerprint.value = opened?.fingerprint ?? '';
    },
  });

  /** Adds a scenario to the library and opens it. */
  async function create(next: ScenarioDocument, tracesFrom?: number): Promise<void> {
    await scenario.saved();
    await scenario.open((await call('library.create', { document: next, tracesFrom })).id);
  }

  /** Stores the trace at `path` under the name that the scenario's sources use. */
  async function attachTrace(file: string, path: string): Promise<void> {
    const id = scenario.id.value;
    if (id === undefined) return;
    await call('library.attachTrace', { id, file, path });
    if (scenario.id.value === id) await scenario.open(id);
  }

  /** A name that is in use is never given to another trace, or other flows and undone edits would change with it. */
  function freeTraceName(file: string): string {
    const taken = new Set([...traces.value.map((trace) => trace.file), ...tracesNamed(scenario.document.value)]);
    return taken.has(file.normalize()) ? freshId(`${file.normalize()}-`, taken) : file.normalize();
  }

  return {
    ...scenario,
    traces,
    damagedTraces,
    fingerprint,
    screen,
    typing,
    ...useTheme(),
    create,
    attachTrace,
    freeTraceName,
  };
});
