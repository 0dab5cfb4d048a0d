import { defineStore } from 'pinia';
import { nameOf } from '../../engine/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { RunEntry } from '../../main/commands/table';
import { call } from '../host';
import type { Listener } from '../host/transport';
import { useJobs, type JobKind } from '../jobs/jobs';
import { useWorkspace } from '../workspace/workspace';
import { useShelf } from './shelf';

interface Study {
  scenario: { id: number; document: ScenarioDocument };
  confirmed: boolean;
}

/** The stored runs of the open scenario, and the way to add one. */
export const useHistory = defineStore('history', () => {
  const workspace = useWorkspace();
  const jobs = useJobs();
  const shelf = useShelf((scenario) =>
    Promise.all([call('runs.list', { scenario }), call('runs.elsewhere', { scenario })]),
  );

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
    shelf.renew();
    return output?.runId;
  }

  async function remove(id: number): Promise<void> {
    await call('runs.remove', { id });
    shelf.renew();
  }

  return {
    ...shelf,
    isStale: ({ fingerprint }: RunEntry) => fingerprint !== workspace.fingerprint,
    record,
    remove,
    restore: async (id: number) => workspace.open((await call('runs.restore', { id })).id),
  };
});
