import { range } from '../base/arrays';
import { designRun } from '../simulation/run-design';
import { prepareComparison, replicatePair, type ComparisonRequest } from './comparison';
import { removalVerdict, type RemovalFinding } from './verdict';

/** What a short paired run makes of a removal. */
export type Trial = Pick<RemovalFinding, 'verdict' | 'reason'>;

/** Packet-hops for the full model: what it aims at, and what it may not pass. The reduced model takes no more. */
const WORK = { usual: 1.5e7, most: 2e7 };
/** More would spend much of the work on starting them. */
const MOST_REPLICATIONS = 100;

/** A paired check small enough for one thread and a few seconds. Where that is too short to mean anything, none is run. */
export function trial({ request, seed }: { request: ComparisonRequest; seed: number }): Trial {
  const { criterion } = request;
  const comparison = prepareComparison(request);
  const longest = { seed, floor: criterion.floor, budget: WORK.usual, total: Infinity };
  const replications = Math.min(MOST_REPLICATIONS, designRun(comparison.full, longest).settings.replications);
  const { settings, work } = designRun(comparison.full, { ...longest, replications });
  // A design outgrows its budget only to let common backlogs build.
  if (work > WORK.most) return { verdict: 'undecided', reason: 'The model is too large for a short run.' };

  const pairs = range(settings.replications).map((number) => replicatePair(comparison, settings, number));
  const [full, reduced] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const { verdict, reason } = removalVerdict({ comparison, criterion, settings, full, reduced });
  return { verdict, reason };
}
