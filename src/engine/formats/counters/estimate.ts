import { maxOf, range, sumOf } from '../../base/arrays';
import { showCount, showPercent, showSome } from '../../base/display';
import type { BitsPerSecond } from '../../base/units';
import type { Topology } from '../../network/topology';
import { nearestMatrix } from './entropy';
import type { Period } from './measurements';
import type { Warn } from './ports';
import { Shares } from './shares';

export const MOST_ROUTERS = 500;
/** With 24 rates each, more would pass the size of a scenario file. */
const MOST_DEMANDS = 30_000;
/** Of all the traffic, a share that stands for none. */
const FLOOR = 1e-8;
const MOST_MISSED = 0.1;

export interface Estimated {
  from: string;
  to: string;
  /** One for each period. */
  rates: BitsPerSecond[];
}

/** The nodes that a link's direction runs between. */
type Direction = [from: number, to: number];

function countsOf(period: Period, directions: Direction[], shares: Shares): Float64Array {
  const counts = new Float64Array(shares.rows);
  directions.forEach(([from, to], i) => (counts[shares.hopRow(from, to)] += period.links[i]));
  counts.set([...period.in, ...period.out], shares.inRow(0));
  return counts;
}

/** Gravity: in(s)·out(t) / Σout. Where an edge is not known, half of the links' traffic is taken to end there. */
function priorOf(period: Period, directions: Direction[], shares: Shares, floor: number): Float64Array {
  const [sent, received] = [0, 1].map((side) => {
    const sums = new Float64Array(shares.nodes);
    directions.forEach((ends, i) => (sums[ends[side]] += period.links[i] || 0));
    return sums;
  });
  const sizes = (edge: number[], own: Float64Array, other: Float64Array) =>
    edge.map((rate, node) => floor + (Number.isNaN(rate) ? own[node] - Math.min(own[node], other[node]) / 2 : rate));
  const [ins, outs] = [sizes(period.in, sent, received), sizes(period.out, received, sent)];
  const total = sumOf(outs, (rate) => rate);
  return Float64Array.from(
    shares.routed,
    (routed, i) => (routed * ins[i % shares.nodes] * outs[Math.floor(i / shares.nodes)]) / total,
  );
}

function fit(period: Period, directions: Direction[], shares: Shares, isKept?: Uint8Array) {
  const counts = countsOf(period, directions, shares);
  const floor = FLOOR * (sumOf(period.links, (rate) => rate || 0) || 1);
  const prior = priorOf(period, directions, shares, floor).map((rate, i) => rate * (isKept?.[i] ?? 1));
  const matrix = nearestMatrix(
    shares,
    prior,
    counts.map((count) => count + floor),
    floor,
  );
  return { counts, matrix: matrix.map((rate) => (rate < 3 * floor ? 0 : rate)) };
}

/** The demands that are the largest part of what their start sends or their end receives. */
function largest(matrix: Float64Array, shares: Shares): Uint8Array {
  const { nodes } = shares;
  const totals = shares.counted(matrix);
  const parts = matrix.map((rate, i) => {
    const [from, to] = [i % nodes, Math.floor(i / nodes)];
    return from === to ? 1 : rate / Math.min(totals[shares.inRow(from)], totals[shares.outRow(to)]) || 0;
  });
  const least = parts.toSorted().at(-MOST_DEMANDS - 1) ?? 0;
  return Uint8Array.from(parts, (part) => Number(part > least));
}

function meanOf(periods: Period[]): Period {
  const mean = (list: 'links' | 'in' | 'out') =>
    periods[0][list].map((_, i) => {
      const known = periods.map((period) => period[list][i]).filter((rate) => !Number.isNaN(rate));
      return sumOf(known, (rate) => rate) / known.length;
    });
  return { name: '', links: mean('links'), in: mean('in'), out: mean('out') };
}

/** A traffic matrix for each period. Traffic that stays within a router is estimated too, but is no demand. */
export function estimate(topology: Topology, directions: Direction[], periods: Period[], warn: Warn): Estimated[] {
  const [shares, ids] = [new Shares(topology), topology.nodeIds];
  const { nodes } = shares;
  const isLarge = nodes * nodes > MOST_DEMANDS;
  const isKept = isLarge ? largest(fit(meanOf(periods), directions, shares).matrix, shares) : undefined;
  if (isLarge) warn(`The traffic was fitted to the ${showCount(MOST_DEMANDS)} pairs of routers that exchange most.`);

  const missed = new Map<string, number>();
  const matrices = periods.map((period) => {
    const { counts, matrix } = fit(period, directions, shares, isKept);
    const [shown, busiest] = [shares.counted(matrix), maxOf(period.links, (rate) => rate || 0)];
    for (const [from, to] of directions) {
      const [row, name] = [shares.hopRow(from, to), `${ids[from]}->${ids[to]}`];
      const miss = Math.abs(shown[row] - counts[row]) / Math.max(shown[row], counts[row], busiest / 1000);
      if (miss > Math.max(MOST_MISSED, missed.get(name) ?? 0)) missed.set(name, miss);
    }
    return matrix;
  });
  const worst = [...missed].sort(([, a], [, b]) => b - a).map(([name, miss]) => `${name} (${showPercent(miss, 2)})`);
  if (worst.length > 0)
    warn(
      `Shortest paths do not explain the counters of ${showSome(worst)}. ` +
        'Tunnels may steer the traffic, or metrics may have changed since. Loads there are off by as much.',
    );

  return range(nodes).flatMap((from) =>
    range(nodes).flatMap((to) => {
      const rates = matrices.map((matrix) => Number(matrix[to * nodes + from].toPrecision(4)));
      return from !== to && rates.some((rate) => rate > 0) ? { from: ids[from], to: ids[to], rates } : [];
    }),
  );
}
