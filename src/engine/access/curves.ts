import { range } from '../base/arrays';
import type { Bounds } from '../channel/bounds';
import { replicate } from '../channel/slot-simulation';
import { capacityOf, TOLERANCE } from '../channel/stack-capacity';
import type { Estimate } from '../statistics/estimate';
import { modelOf } from './channel-model';
import type { Channel, ChannelStudy } from './study';

/** Each class's mean delay at one load. */
export interface DelayPoint {
  load: number;
  delays: Bounds[];
}

export interface SimulatedPoint {
  load: number;
  /** `simulated` is null for a class that never came. */
  delays: { simulated: Estimate | null; proven: Bounds }[];
}

export interface Curves {
  delayCurve: DelayPoint[];
  /** Empty for the queues, whose messages are single packets. */
  capacityCurve: { length: number; maxThroughput: Bounds }[];
}

const POINTS = 50;
/** The share of capacity where the curve ends. */
const FURTHEST = 0.98;

/** The loads crowd towards capacity, where the curve turns. */
export function delayCurve(channel: Channel): DelayPoint[] {
  const model = modelOf(channel);
  const capacity = model.capacity(TOLERANCE.chart).low;
  return range(capacity > 0 ? POINTS : 0).flatMap((i) => {
    const load = FURTHEST * capacity * (1 - (1 - (i + 1) / POINTS) ** 1.4);
    const delays = model.delays(load, TOLERANCE.chart);
    return delays ? [{ load, delays }] : [];
  });
}

const LENGTHS = [1, 2, 3, 4, 6, 10, 15, 25, 50, 100, 300, 1000];

export function capacityCurve(channel: Channel): Curves['capacityCurve'] {
  if (!('stack' in channel)) return [];
  return [...new Set([...LENGTHS, channel.stack.length])]
    .sort((a, b) => a - b)
    .map((length) => ({ length, maxThroughput: capacityOf({ ...channel.stack, length }, TOLERANCE.chart) }));
}

/** The time that a channel takes to forget its state grows as 1 / (1 − fullness)². Past this, a run would take too long. */
export const FULLEST_SIMULATED = 0.95;
const SIMULATED_SHARES = [0.2, 0.4, 0.6, 0.75, 0.85, 0.92];

/** Nothing if the load is 0, or too near capacity. */
function simulateAt(
  channel: Channel,
  load: number,
  seed: number,
  tolerance = TOLERANCE.figure,
): SimulatedPoint | undefined {
  const model = modelOf(channel);
  const fullness = model.fullness(load);
  const delays = load > 0 && fullness <= FULLEST_SIMULATED && model.delays(load, tolerance);
  if (!delays) return undefined;
  // A queue's step is a slot, which is cheaper than a message and says less.
  const steps = ('stack' in channel ? 1 : 4) * Math.min(200_000, Math.max(25_000, 1500 / (1 - fullness) ** 2));
  const means = replicate([seed, String(load)], (random) => model.run(load, steps, random));
  return { load, delays: delays.map((proven, kind) => ({ simulated: means[kind] ?? null, proven })) };
}

/** At the study's own load and, if `alongCurve`, at others from light to heavy. */
export function simulatePoints({ channel, load, seed }: ChannelStudy, alongCurve: boolean): SimulatedPoint[] {
  const capacity = modelOf(channel).capacity(TOLERANCE.chart).low;
  const others = (alongCurve ? SIMULATED_SHARES : [])
    .map((share) => Number((share * capacity).toPrecision(2)))
    .filter((other) => load === undefined || Math.abs(other - load) > 0.02 * capacity);
  return [...others, ...(load === undefined ? [] : [load])]
    .sort((a, b) => a - b)
    .flatMap((each) => simulateAt(channel, each, seed, each === load ? TOLERANCE.figure : TOLERANCE.chart) ?? []);
}
