import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { RunEntry } from '../../main/commands/table';
import { call } from '../host';
import type { Listener } from '../host/transport';
import { useJobs, type JobKind } from '../jobs/jobs';
import { useAnswer } from '../workspace/answer';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';

interface Study {
  scenario: { id: number; document: ScenarioDocument };
  confirmed: boolean;
}

const LOOK_AGAIN_MS = 2000;

/** The stored runs of the open scenario, and the way to add one. */
export const useHistory = defineStore('history', () => {
  const workspace = useWorkspace();
  const jobs = useJobs();
  const changes = ref(0);

  const listing = useAnswer(
    () => (workspace.id === undefined ? undefined : { scenario: workspace.id, changes: changes.value }),
    async ({ scenario }) => {
      const [own, elsewhere] = await Promise.all([
        call('runs.list', { scenario }),
        call('runs.elsewhere', { scenario }),
      ]);
      return { scenario, own, elsewhere };
    },
    { linger: true },
  );
  const current = computed(() => (listing.answer.value?.scenario === workspace.id ? listing.answer.value : undefined));
  // A run that waits to be saved is watched until it is, as is a list that could not be read.
  watch(listing.pending, (pending, _, onCleanup) => {
    if (pending || !(listing.problem.value ?? current.value?.own.some(({ unsaved }) => unsaved))) return;
    const timer = setTimeout(() => changes.value++, LOOK_AGAIN_MS);
    onCleanup(() => clearTimeout(timer));
  });
  watch(current, (now, before) => {
    const waited = before?.own.filter(({ unsaved }) => unsaved) ?? [];
    if (!waited.some(({ id }) => now?.own.some((run) => run.id === id && !run.unsaved))) return;
    const { shown, dismiss, tell } = useNotices();
    shown.filter(({ text }) => text.startsWith('This result is not saved yet')).forEach(dismiss);
    tell('The result is saved now.');
  });

  /** Runs a study of the scenario as it is now, in the background. Resolves to the stored run's id. */
  async function record(kind: JobKind, work: (study: Study, listener: Listener) => Promise<{ runId?: number }>) {
    const { id, document } = workspace;
    if (id === undefined) return undefined;
    const output = await jobs.start(
      { kind, scenario: id, label: `${kind} of ${nameOf(document)}` },
      async (confirmed, listener) => {
        await workspace.saved();
        listener.signal?.throwIfAborted();
        return work({ scenario: { id, document }, confirmed }, listener);
      },
    );
    changes.value++;
    return output?.runId;
  }

  async function remove(id: number): Promise<void> {
    await call('runs.remove', { id });
    changes.value++;
  }

  return {
    loaded: computed(() => current.value !== undefined),
    /** Newest first. */
    entries: computed(() => current.value?.own ?? []),
    elsewhere: computed(() => current.value?.elsewhere ?? []),
    problem: listing.problem,
    isStale: ({ fingerprint }: RunEntry) => fingerprint !== workspace.fingerprint,
    record,
    remove,
    restore: async (id: number) => workspace.open((await call('runs.restore', { id })).id),
  };
});
