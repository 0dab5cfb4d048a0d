import { periodIndex } from '../network/periods';
import type { Check } from './check';
import type { Sizing } from './purchases';
import type { PlanningJob } from './tasks';
import type { Prospect } from './tcp-limits';

/** A search starts from the capacities that there are, raised to carry the mean load at no more than this. */
const FIRST_LOAD = 0.8;
const FIRST_STEP = 0.7;

/**
 * For each target that only runs can judge: what capacity can do for it, and the strain to start a search from.
 * No formula finds the neighbourhood, so that is a step from things as they stand.
 */
export async function byRunsAlone({ setup, model }: Sizing, { targets }: Check, job: PlanningJob) {
  const asked = targets.flatMap(({ failure, period }, place) => {
    const when = period === undefined ? model.firstPeriods[place] : periodIndex(setup.scenario, period);
    return model.passages[place].some(({ rough }) => rough) ? { place, failure: failure?.site, period: when } : [];
  });
  const runs = new Map<number, Prospect & { start: number }>();
  if (asked.length === 0) return runs;

  const capacities = new Map(
    [...model.sites].map(([key, { capacity, members, demand }]) => [
      key,
      { capacity: Math.max(capacity, demand.worst.rate / FIRST_LOAD), members },
    ]),
  );
  const { strains } = await job.run('hardestCases', { model, capacities });
  for (const [place, { obstacle, endless }] of await job.run('prospectsOf', { setup, asked })) {
    const { met, standing } = targets[place];
    // A run that saw nothing, or none at all, is no ground for a purchase.
    const start = met === null && ['unknown', 'bound'].includes(standing) ? Infinity : FIRST_STEP * strains[place];
    runs.set(place, { endless, start, obstacle: met === false ? obstacle : undefined });
  }
  return runs;
}
