import { NetworkView } from '../analysis/network-view';
import { maxOf, sumOf } from '../base/arrays';
import { showError, showOdds, showPercent, showSize, showTime } from '../base/display';
import { percentiles, type Percentile } from '../simulation/figures';
import { Grids } from '../simulation/kernel/grids';
import { missedSurges, TailContexts } from '../simulation/tail-context';
import type { Estimate, Interval } from '../statistics/estimate';
import { relativeError, surelyPositive } from '../statistics/paired';
import { addReplication, emptySums } from '../statistics/ratio-sums';
import type { RunSettings } from '../statistics/run-settings';
import { Tail } from '../statistics/tail';
import { packetHopsOf, type Comparison, type Sample } from './comparison';
import type { Criterion, Verdict } from './focus';

export interface ComparedLevel {
  /** A backlog in bytes, or a wait in seconds. */
  level: number;
  judged: boolean;
  full: Estimate;
  reduced: Estimate;
  /** full / reduced − 1. Above 0, the reduced model understates overflow. */
  error: Interval;
}

export interface RemovalFinding {
  verdict: Verdict;
  reason: string;
  worstError: Interval;
  worstLevel: number | null;
  /** The probability down to which the error is within the tolerance. */
  confirmedDownTo: number | null;
  /** Whether the reduced model surely understates the tail, by over a tenth of the tolerance, at some judged level. */
  understates: boolean;
  levels: ComparedLevel[];
  percentiles: { full: Percentile[]; reduced: Percentile[] };
  packetHops: { full: number; reduced: number };
}

/** Fewer replications are too skewed for an interval to clear a removal. */
const LEAST_REPLICATIONS = 20;

export interface Evidence {
  comparison: Comparison;
  criterion: Criterion;
  settings: RunSettings;
  full: Sample[];
  reduced: Sample[];
}

/** Judges a removal from paired replications. */
export function removalVerdict({ comparison, criterion, settings, full, reduced }: Evidence): RemovalFinding {
  const { focus, index, lowestJudged } = comparison;
  const { network } = comparison.full;
  const { tolerance, floor } = criterion;
  const view = new NetworkView(network);
  const [grids, contexts] = [new Grids(comparison.full), new TailContexts(view, settings)];
  const obstacle = obstacleTo(view, settings, criterion);
  const grid = focus.kind === 'queue' ? grids.backlog(index) : grids.delay(network.flows[index]);
  const context = focus.kind === 'queue' ? contexts.ofQueue(index) : contexts.ofFlow(network.flows[index]);

  const [a, b] = [full, reduced].map((samples) => {
    const sums = emptySums();
    for (const { above, packets } of samples) addReplication(sums, above, packets);
    const perReplication = Math.max(1, sums.packets) / samples.length;
    const largest = maxOf(samples, (sample) => sample.largest ?? Infinity);
    return {
      tail: new Tail(grid, sums, context, largest),
      shares: (level: number) => samples.map(({ above }) => (above.at(grid.indexOf(level)) ?? 0) / perReplication),
    };
  });

  const shown = [...new Set([a, b].flatMap(({ tail }) => tail.shownLevels(lowestJudged)))].sort((x, y) => x - y);
  const levels = shown.map((level): ComparedLevel => {
    const sides = { full: a.tail.at(level), reduced: b.tail.at(level) };
    const judged = level >= lowestJudged * (1 - 1e-9) && Math.max(sides.full.value, sides.reduced.value) >= floor;
    return {
      level,
      judged,
      ...sides,
      error: comparison.reduced ? relativeError(a.shares(level), b.shares(level)) : { value: 0, low: 0, high: 0 },
    };
  });
  const judged = levels.filter((level) => level.judged);

  const surelyOff = ({ level }: ComparedLevel) => {
    const [x, y] = [a.shares(level), b.shares(level)];
    const gaps = [
      x.map((value, r) => value - (1 + tolerance) * y[r]),
      x.map((value, r) => (1 - tolerance) * y[r] - value),
    ];
    return gaps.some((gap) => surelyPositive(gap, 0.025 / judged.length));
  };
  const firstMisfit = judged.findIndex(({ error }) => !(error.low >= -tolerance && error.high <= tolerance));
  const fitting = obstacle ? [] : judged.slice(0, firstMisfit < 0 ? undefined : firstMisfit);
  const allFit = !comparison.reduced || (judged.length > 0 && fitting.length === judged.length);
  const verdict = judged.some(surelyOff) ? 'keep' : allFit ? 'removable' : 'undecided';

  const worst = judged.toSorted((x, y) => Math.abs(y.error.value) - Math.abs(x.error.value) || 0).at(0);
  const finding = {
    verdict,
    worstError:
      worst?.error ??
      (comparison.reduced ? { value: 0, low: -Infinity, high: Infinity } : { value: 0, low: 0, high: 0 }),
    worstLevel: worst?.level ?? null,
    confirmedDownTo: fitting.length > 0 ? Math.max(floor, fitting[fitting.length - 1].reduced.value) : null,
    understates:
      judged.some(({ error }) => error.low > tolerance / 10) ||
      (verdict === 'keep' && sumOf(judged, ({ full, reduced }) => full.value - reduced.value) > 0),
    levels,
    percentiles: { full: percentiles(a.tail), reduced: percentiles(b.tail) },
    packetHops: { full: packetHopsOf(full), reduced: packetHopsOf(reduced) },
  } as const;
  return { ...finding, reason: describe(finding, comparison, criterion, obstacle) };
}

/** What keeps a run from confirming a removal, however well the tails agree. */
function obstacleTo(view: NetworkView, settings: RunSettings, { tolerance, floor }: Criterion): string | undefined {
  if (settings.replications < LEAST_REPLICATIONS)
    return `It takes ${LEAST_REPLICATIONS} replications to confirm a removal`;
  const surging = view.activeQueues().find((queue) => missedSurges(view, queue, settings) > tolerance * floor);
  return surging === undefined
    ? undefined
    : `The run is too short to sample the rare bursts at ${view.network.queues[surging].id}`;
}

function describe(
  finding: Omit<RemovalFinding, 'reason'>,
  { focus, reduced }: Comparison,
  { tolerance, floor }: Criterion,
  obstacle: string | undefined,
): string {
  const { verdict, worstError, worstLevel, confirmedDownTo } = finding;
  if (!reduced) return `None of these queues can influence ${focus.id}, so leaving them out changes nothing.`;
  const show = focus.kind === 'queue' ? showSize : showTime;
  if (worstLevel === null)
    return `Neither model passes the lowest judged level as often as ${showOdds(floor)}, so there is nothing to compare. Try a lower floor.`;

  const gap = Number.isFinite(worstError.value)
    ? `the largest error is ${showError(worstError.value)}, at ${show(worstLevel)}`
    : `the reduced model never reaches ${show(worstLevel)}`;
  const within = `within ${showPercent(tolerance)}`;
  const depth = confirmedDownTo === null ? '' : `${within} down to probability ${confirmedDownTo.toPrecision(2)}`;
  if (verdict === 'removable') return `Confirmed by simulation ${depth}; ${gap}.`;
  if (verdict === 'keep') return `The reduced model is not ${within}: ${gap}.`;
  if (obstacle) return `${obstacle}; ${gap}.`;
  const advice = 'A longer run with another seed may decide it.';
  return depth
    ? `Confirmed ${depth}, but too noisy to tell below that. ${advice}`
    : `Too noisy or too close to tell; ${gap}. ${advice}`;
}
