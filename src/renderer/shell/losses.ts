import { useJobs } from '../jobs/jobs';
import { useFront } from './front';

/** A job younger than this is quicker to start again than to be asked about. */
const WORTH_ASKING_MS = 5000;

/** Gives what closing the page would lose, in sentences. */
export function useLosses(): () => string[] {
  const [front, jobs] = [useFront(), useJobs()];
  return () => [
    ...(front.value.saving ? ['Your latest edits are not saved.'] : []),
    ...jobs.all
      .filter(({ state, began }) => state === 'running' && Date.now() - began > WORTH_ASKING_MS)
      .map(({ label }) => `${label} has not finished.`),
  ];
}
