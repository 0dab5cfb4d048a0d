import { isKind, limitOf } from '../../scenario/targets';
import type { Estimate, TailPoint } from '../../statistics/estimate';
import { NONE_SEEN } from '../../statistics/tail';
import { isMet } from '../../statistics/verdict';
import { sampled, type Figure } from '../figure';
import { BUDGETS, type Outcome } from '../method';
import { lostNotLate } from '../outcomes';
import { MOST_PER_SAMPLE, NAME, TOO_SLOW, type LookBackRun } from './design';
import { merged, shareAbove, type Share, type Tally } from './tally';
import { UNTILTED } from './tilts';

/** In effective hits: the fewest whose interval is believed, a figure worth showing, and all that a quick run or a close call has use for. */
const HITS = { believed: 50, shown: 100, ample: 1000, close: 10_000 };
const MOST_SAMPLES = 400_000;
/** In packet-hops or their equal: about a tenth of a second. */
const BATCH_WORK = 1.5e6;

export function conclude(run: LookBackRun, latest: Tally): Outcome<LookBackRun> {
  const tally = merged(run.earlier?.tally, latest);
  const cost = tally.work / tally.samples;
  if (cost > 2 * MOST_PER_SAMPLE) return { declined: [{ place: run.place, reason: TOO_SLOW, notable: true }] };

  const shares = run.ladder.rungs.map((_, rung) => shareAbove(tally, rung));
  const more = samplesWanted(run, tally, shares) - tally.samples;
  if (more < tally.samples / 5) return { answers: [{ place: run.place, figure: figureOf(run, tally, shares) }] };
  const replications = Math.max(2, Math.ceil((more * cost) / BATCH_WORK));
  const earlier = { tally, replications: run.replications + (run.earlier?.replications ?? 0) };
  return { runs: [{ ...run, replications, batch: Math.ceil(more / replications), work: more * cost, earlier }] };
}

/** The budget buys precision up to a point, and gives way where the figure could not yet be believed, or is too close to call. */
function samplesWanted(run: LookBackRun, tally: Tally, shares: Share[]): number {
  const { budget, thorough, ladder, scene } = run;
  const { samples, work } = tally;
  const forWork = (allowed: number) => (samples * allowed) / work;
  const forHits = (hits: number) => (samples * hits) / Math.max(shares[ladder.own].hits, hits / 10);
  const farUnder = boundOf(tally, shares, ladder.own) < limitOf(scene.target) / 10;
  const own = shares[ladder.own];
  const close = thorough && own.hits >= HITS.shown && isMet(own, limitOf(scene.target)) === null;
  const hits = close ? Math.min(4 * own.hits, HITS.close) : thorough ? HITS.shown : HITS.believed;
  const needed = farUnder ? 0 : Math.min(forHits(hits), forWork(thorough ? 1.5 * BUDGETS.most : 4 * budget));
  return Math.min(
    MOST_SAMPLES,
    Math.max(needed, Math.min(forWork(budget), forHits((HITS.ample * budget) / BUDGETS.quick))),
  );
}

/** A rung is passed no more often than an easier one, and the untilted samples bound even one that was never passed. */
function boundOf({ samples }: Tally, shares: Share[], rung: number): number {
  const easier = shares.slice(0, rung + 1).findLast(({ hits }) => hits >= HITS.believed);
  return Math.min(easier?.high ?? 1, shares[rung].hits === 0 ? NONE_SEEN / (UNTILTED * samples) : 1);
}

function estimateAt(tally: Tally, shares: Share[], rung: number, limit = 0): Estimate {
  const { value, low, high, hits } = shares[rung];
  if (hits >= HITS.believed) return { value, low, high, standing: 'simulated' };
  const bound = boundOf(tally, shares, rung);
  return hits === 0 || bound <= limit
    ? { value: 0, low: 0, high: bound, standing: 'bound' }
    : { value, low, high: Math.max(high, bound), standing: 'unreliable' };
}

function figureOf({ scene, ladder, seed, thorough }: LookBackRun, tally: Tally, shares: Share[]): Figure {
  const { network, target, order } = scene;
  const estimate = estimateAt(tally, shares, ladder.own, limitOf(target));
  const believed = ladder.rungs.flatMap((rung, i) =>
    shares[i].hits >= HITS.believed ? { ...rung, ...estimateAt(tally, shares, i) } : [],
  );
  const tail = believed.map(({ level, value, low, high, standing }): TailPoint => ({
    level,
    value,
    low,
    high,
    standing,
  }));
  const points = believed.flatMap(({ capacity, value, high }) =>
    capacity ? { capacity, value, noise: high / value - 1 } : [],
  );
  const lost = tally.absent / tally.samples;
  const kept = order.toSorted((a, b) => a - b).map((queue) => network.queues[queue].id);
  return {
    ...sampled(estimate, NAME),
    outOfReach: estimate.standing !== 'simulated' && estimate.high > limitOf(target),
    reason: isKind(target, 'delay') && lost > limitOf(target) ? lostNotLate(lost) : undefined,
    model: { kept, leftOut: [], predictedError: 0, run: { seed, warmup: 0, duration: 0, replications: tally.samples } },
    tail: thorough && !isKind(target, 'loss') ? tail : undefined,
    byCapacity: points.length > 0 ? { queue: kept[0], points } : undefined,
  };
}
