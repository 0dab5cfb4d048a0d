import { sumOf } from '../base/arrays';
import { closeWithin, known, refine, widened, type Bounds } from '../channel/bounds';
import { priorityDelays } from '../channel/priority-queues';
import { runPriority, runStack, runStation, type Tally } from '../channel/slot-simulation';
import { capacityOf, TOLERANCE, truncationsFor } from '../channel/stack-capacity';
import type { Stack } from '../channel/stack-equations';
import { StackSolution } from '../channel/stack-solution';
import { stationDelays } from '../channel/station';
import type { Random } from '../statistics/random';
import type { Channel } from './study';

export interface TrafficClass {
  name: string;
  /** Of the study's load. A station's requests are no part of it. */
  share: number;
}

/** What every kind of channel can tell, in slots and packets per slot. */
export interface ChannelModel {
  classes: TrafficClass[];
  capacity(tolerance: number): Bounds;
  /** For each class, at a load below the capacity's upper bound. Nothing if this load proves unstable after all. */
  delays(load: number, tolerance: number): Bounds[] | undefined;
  /** How near a load is to overload, from 0 to 1. */
  fullness(load: number): number;
  /** One replication of about this many messages, or slots for a queue. */
  run(load: number, steps: number, random: Random): Tally;
}

export function modelOf(channel: Channel): ChannelModel {
  if ('stack' in channel) return stackModel(channel.stack);
  return channel.model === 'priority' ? priorityModel(channel.shares) : stationModel(channel.busy, channel.requests);
}

const allClose = (delays: Bounds[] | undefined, tolerance: number) =>
  delays?.every((delay) => closeWithin(delay, tolerance)) ?? true;

/** Solves at the first truncation whose delays close. */
export function solveStack(stack: Stack, load: number, tolerance: number) {
  const solve = (truncation: number) => {
    const solution = StackSolution.at(stack, load, truncation);
    return solution && { solution, delays: stack.classes.map((_, kind) => solution.delay(kind)) };
  };
  return refine(truncationsFor(stack, tolerance), solve, (solved) => allClose(solved?.delays, tolerance));
}

function stackModel(stack: Stack): ChannelModel {
  const names = stack.classes.length === 1 ? ['Messages'] : ['High priority', 'Low priority'];
  return {
    classes: stack.classes.map(({ share }, kind) => ({ name: names[kind], share })),
    capacity: (tolerance) => capacityOf(stack, tolerance),
    delays(load, tolerance) {
      const spare = 1 - load / capacityOf(stack, tolerance).high;
      return solveStack(stack, load, tolerance)?.delays.map((delay) => widened(delay, spare));
    },
    fullness: (load) => load / capacityOf(stack, TOLERANCE.chart).high,
    run: (load, messages, random) => runStack(stack, load, messages, random),
  };
}

function priorityModel(shares: number[]): ChannelModel {
  const ratesAt = (load: number) => shares.map((share) => share * load);
  return {
    classes: shares.map((share, kind) => ({ name: `Priority ${kind + 1}`, share })),
    capacity: () => known(1),
    delays: (load) => priorityDelays(ratesAt(load)).map((delay) => widened(known(delay), 1 - load)),
    fullness: (load) => load,
    run: (load, slots, random) => runPriority(ratesAt(load), slots, random),
  };
}

function stationModel(busy: number, requests: number): ChannelModel {
  const classes = [
    { name: 'Own packets', share: 1 },
    { name: 'Requests', share: 0 },
  ];
  // Rounded, or 1 − 0.7 − 0.2 would leave room for a load of 0.1.
  const free = Math.max(0, Number((1 - busy - requests).toFixed(14)));
  return {
    classes: requests > 0 ? classes : classes.slice(0, 1),
    capacity: () => known(free),
    delays(local, tolerance) {
      const solve = (truncation: number) => {
        const delays = stationDelays({ busy, requests, local }, truncation);
        return delays && (delays.requests ? [delays.local, delays.requests] : [delays.local]);
      };
      const truncations = tolerance < TOLERANCE.chart ? [20, 40, 64] : [20, 40];
      return refine(truncations, solve, (delays) => allClose(delays, tolerance))?.map((delay) =>
        widened(delay, free - local),
      );
    },
    fullness: (local) => busy + requests + local,
    run: (local, slots, random) => runStation({ busy, requests, local }, slots, random),
  };
}

/** The mean over all that makes up the load. */
export function overall(classes: TrafficClass[], delays: Bounds[]): Bounds {
  const mean = (end: keyof Bounds) => sumOf(classes.entries(), ([kind, { share }]) => share * delays[kind][end]);
  return { low: mean('low'), high: mean('high') };
}
