import { defineStore } from 'pinia';
import { computed, ref, shallowRef, triggerRef } from 'vue';
import { otherVersion } from '../../engine/scenario/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { AttachedTrace } from '../../main/commands/table';
import { call } from '../host';
import { Autosave } from './autosave';
import { History } from './history';
import { messageOf, useNotices } from './notices';
import { useTheme } from './theme';

export const SCREENS = ['design', 'results', 'advisor'] as const;
export type Screen = (typeof SCREENS)[number];

const RETRY_MS = 3000;

/** The scenario that is open. Its document is never changed in place: an edit replaces it. */
export const useWorkspace = defineStore('workspace', () => {
  const id = ref<number>();
  const document = shallowRef<ScenarioDocument>({});
  const traces = shallowRef<AttachedTrace[]>([]);
  /** Of the document as last saved. A run with another one is stale. */
  const fingerprint = ref('');
  const screen = ref<Screen>('design');
  const saving = ref(false);
  const saveFailure = ref<string>();
  /** A field holds text that is not yet in the document. */
  const typing = ref(false);

  const history = shallowRef(new History<ScenarioDocument>());
  /** Each with the revision that it leads up to. It is dropped if another page has moved the scenario on. */
  const histories = new Map<number, { history: History<ScenarioDocument>; revision: string }>();
  let revision = '';
  let turns = 0;
  let opening = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const autosave = new Autosave(async () => {
    if (id.value === undefined) return;
    const outcome = await call('library.save', { id: id.value, document: document.value, base: revision });
    [revision, fingerprint.value] = [outcome.revision, outcome.fingerprint];
    if (outcome.id === id.value) return;
    histories.delete(id.value);
    [id.value, document.value] = [outcome.id, otherVersion(document.value)];
    useNotices().tell(
      'This scenario was changed on another page. Both are kept: your edits are in this copy.',
      'doubt',
    );
  });

  /** Resolves when every edit is on disk, and rejects if one cannot be written. */
  async function saved(): Promise<void> {
    clearTimeout(retry);
    try {
      await autosave.flush();
      [saving.value, saveFailure.value] = [!autosave.settled, undefined];
    } catch (error) {
      saveFailure.value = messageOf(error);
      clearTimeout(retry);
      retry = setTimeout(() => void saved().catch(() => undefined), RETRY_MS);
      throw error;
    }
  }

  /** A failure is shown in the status bar and tried again, so it is not the caller's to handle. */
  function replace(next: ScenarioDocument): Promise<void> {
    [document.value, saving.value] = [next, true];
    triggerRef(history);
    autosave.touch();
    return saved().catch(() => undefined);
  }

  /** Replaces the document, as one step that can be undone. */
  async function edit(label: string, next: ScenarioDocument): Promise<void> {
    if (id.value === undefined || JSON.stringify(next) === JSON.stringify(document.value)) return;
    history.value.record(label, document.value);
    await replace(next);
  }

  async function travel(direction: 'undo' | 'redo'): Promise<void> {
    const state = history.value.travel(direction, document.value);
    if (state) await replace(state);
  }

  /** Opens a scenario, or none. The one that is open stays so until its edits are safe. */
  async function open(scenario: number | undefined): Promise<void> {
    opening++;
    await switchTo(scenario).finally(() => opening--);
  }

  async function switchTo(scenario: number | undefined): Promise<void> {
    const turn = ++turns;
    await saved();
    const before = document.value;
    const opened = scenario === undefined ? undefined : await call('library.open', { id: scenario });
    if (turn !== turns) return;
    if (document.value !== before || !autosave.settled) return switchTo(scenario);
    if (JSON.stringify(opened?.traces) !== JSON.stringify(traces.value)) traces.value = opened?.traces ?? [];
    fingerprint.value = opened?.fingerprint ?? '';
    if (opened?.id === id.value && opened?.revision === revision) return;

    if (id.value !== undefined) histories.set(id.value, { history: history.value, revision });
    const kept = opened && histories.get(opened.id);
    revision = opened?.revision ?? '';
    history.value = kept?.revision === revision ? kept.history : new History();
    [id.value, document.value] = [opened?.id, opened?.document ?? {}];
  }

  /** Takes in what another page has saved, unless something is under way here. */
  async function refresh(): Promise<void> {
    if (opening === 0 && autosave.settled && !typing.value) await open(id.value);
  }

  /** Adds a scenario to the library and opens it. */
  async function create(next: ScenarioDocument, tracesFrom?: number): Promise<void> {
    await saved();
    await open((await call('library.create', { document: next, tracesFrom })).id);
  }

  /** Stores the trace at `path` under the name that the scenario's sources use. */
  async function attachTrace(file: string, path: string): Promise<void> {
    const scenario = id.value;
    if (scenario === undefined) return;
    await call('library.attachTrace', { id: scenario, file, path });
    if (id.value === scenario) await open(scenario);
  }

  return {
    id,
    document,
    traces,
    fingerprint,
    screen,
    saving,
    saveFailure,
    typing,
    undoLabel: computed(() => history.value.undoLabel),
    redoLabel: computed(() => history.value.redoLabel),
    ...useTheme(),
    open,
    refresh,
    edit,
    travel,
    create,
    saved,
    attachTrace,
  };
});
