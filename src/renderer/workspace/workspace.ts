import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { AttachedTrace } from '../../main/commands/table';
import { call } from '../host';

export type Screen = 'design' | 'results' | 'advisor';

/** The scenario that is open. Its document is never changed in place: an edit replaces it. */
export const useWorkspace = defineStore('workspace', () => {
  const id = ref<number>();
  const document = shallowRef<ScenarioDocument>({});
  const traces = shallowRef<AttachedTrace[]>([]);
  /** Of the document as last saved. A run with another one is stale. */
  const fingerprint = ref('');
  const screen = ref<Screen>('design');

  async function open(scenario: number): Promise<void> {
    const opened = await call('library.open', { id: scenario });
    [id.value, document.value, traces.value, fingerprint.value] = [
      opened.id,
      opened.document,
      opened.traces,
      opened.fingerprint,
    ];
  }

  /** Replaces the document, as one step that can be undone. */
  async function edit(_label: string, next: ScenarioDocument): Promise<void> {
    if (id.value === undefined) return;
    document.value = next;
    fingerprint.value = (await call('library.save', { id: id.value, document: next })).fingerprint;
  }

  /** Adds a scenario to the library and opens it. */
  async function create(next: ScenarioDocument, tracesFrom?: number): Promise<void> {
    await open((await call('library.create', { document: next, tracesFrom })).id);
  }

  return { id, document, traces, fingerprint, screen, open, edit, create };
});
