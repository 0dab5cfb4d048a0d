import { showOdds, showPercent, showSize, showTime } from '../../base/display';
import { listIds } from '../../charts/figure-text';
import { BUFFERS, type FluidCheck, type CheckVerdict } from '../check/check-figures';
import { gainOf, winnerOf } from '../model/lead';
import { decayOf, SCHEME_NAMES, type Butterfly } from '../model/model';
import type { Relation } from '../model/regions';
import type { LimitStanding } from '../study/comparison';
import { showPeak, showTheta } from '../study/quantities';

export const RELATIONS: Record<Relation, string> = {
  'coding-contains': 'Coding’s region contains routing’s.',
  'routing-contains': 'Routing’s region contains coding’s.',
  crosses: 'The regions cross, so the winner depends on the sources’ mix.',
  same: 'The regions are the same.',
};

export const STANDINGS: Record<LimitStanding, { mark: string; name: string; meaning: string }> = {
  exact: { mark: '', name: 'exact', meaning: 'Exact: it follows from the model' },
  'lower-bound': {
    mark: '≥ ',
    name: 'safe bound',
    meaning: 'Safe bound: the target holds at this rate, and may hold at a higher one',
  },
  estimate: {
    mark: '≈ ',
    name: 'estimate',
    meaning: 'Estimate: it rests on how fast the tails fall, and not on their height',
  },
};

export const CHECK_VERDICTS = {
  met: { text: 'Met', tone: 'good' },
  undecided: { text: 'Undecided', tone: 'doubt' },
  missed: { text: 'Missed', tone: 'bad' },
} as const satisfies Record<CheckVerdict, unknown>;

export const ASSUMPTIONS = [
  'Coding and routing are two particular schemes, and neither is the capacity of the network.',
  'Traffic is a fluid from independent sources with exponential on and off periods. Buffers are unlimited and FIFO.',
  'Radio links run at the Shannon rate in three separate bands, with no interference. The relay sends and listens at once.',
  'Propagation and packet times are left out.',
];

export function describeTarget({ target, criterion }: Butterfly): string {
  if (target.kind === 'delay')
    return `At most ${showOdds(target.probability)} bits wait over ${showTime(target.seconds)} on their way.`;
  const backlog = criterion === 'total' ? 'The total backlog' : 'Each queue’s backlog';
  if (target.kind === 'buffer') {
    const theta = showTheta(decayOf(target, 1).rate);
    return `${backlog} is over ${showSize(target.bits / 8)} at most ${showPercent(target.probability)} of the time (θ = ${theta}).`;
  }
  if (target.theta === 0) return 'The queues need only be stable.';
  if (target.theta === Infinity) return 'No queue may ever hold a backlog.';
  return `${backlog} grows ten times rarer with every ${showSize(Math.LN10 / target.theta / 8)} (θ = ${showTheta(target.theta)}).`;
}

export function describeLead(lead: number): string {
  const winner = winnerOf(lead);
  if (winner === 'tie') return 'Tie';
  return Math.abs(lead) === 1 ? `Only ${winner} works` : `${SCHEME_NAMES[winner]} +${showPercent(gainOf(lead))}`;
}

export function describeCheck({ scheme, load, peaks, buffers }: FluidCheck) {
  const named = (verdict: CheckVerdict) =>
    listIds(buffers.flatMap((buffer) => (buffer.verdict === verdict ? [BUFFERS[buffer.id].toLowerCase()] : [])));
  const point = `${SCHEME_NAMES[scheme]} at ${showPercent(load)} of its limit (${peaks.map(showPeak).join(' and ')})`;
  if (named('missed')) return { tone: 'bad' as const, text: `${point} misses the target at: ${named('missed')}.` };
  if (!named('undecided')) return { tone: 'good' as const, text: `${point} meets the target at every buffer.` };
  return { tone: 'doubt' as const, text: `${point} shows no miss, but is undecided at: ${named('undecided')}.` };
}

export const CHECK_KEY =
  'Undecided means that the tail lies on the target, that the target is rarer than the run can see, or that the tail is above the line of a θ, which fixes only its slope. ' +
  'The slope is a ratio of the target’s; it reads steep at a relay behind smoothing queues, and shallow for the total.';
