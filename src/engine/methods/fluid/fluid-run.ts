import { maxOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import type { RunSettings } from '../../statistics/run-settings';
import type { Bias } from '../../statistics/verdict';
import type { SimulatedModel } from '../figure';
import { BUDGETS, type Run } from '../method';
import type { Layout, Probe } from './layout';

/** One target of a run. */
export interface Member {
  place: number;
  limit: number;
  probe: Probe;
  /** Places among the probe's levels: the target's own, and that less what quiet queues were allowed. */
  level: number;
  cautious: number;
  /** The same without packets, where their term cannot be trusted to show a miss. */
  plain?: Probe;
  /** The share of packets that quiet queues may delay by more. */
  unseen: number;
  /** Those that it counts, in a slot. */
  packets: number;
  episode: Seconds;
  heavyTailed: boolean;
  bias: Bias;
  predictedError: number;
  /** The most work that it may ask for, and the measured time that it asks for now. */
  budget: number;
  wanted: Seconds;
}

/** All of a run but its length. */
export interface Blueprint {
  layout: Layout;
  members: Member[];
  workPerSlot: number;
  /** How long its queues take to forget that they started empty. */
  settling: Seconds;
  model: Pick<SimulatedModel, 'kept' | 'leftOut'>;
  standIns: string[];
  /** What the user fixed, and the seed. */
  fixed: Partial<RunSettings>;
  thorough: boolean;
  /** Each longer run is on fresh streams. */
  round: number;
}

export interface FluidRun extends Run, Blueprint {
  settings: RunSettings;
}

const REPLICATIONS = 20;
/** Long memory skews single replications, so it takes more of them for an interval to hold. */
const HEAVY_REPLICATIONS = 60;
/** A replication lasts at least this many times its warm-up. */
const SHORTEST = 4;
/** The work of starting one feed. */
const STARTING = 300;

const roundUp = (time: Seconds) => Number((1.05 * time).toPrecision(2));

export const probesOf = ({ members }: Blueprint) =>
  members.flatMap(({ probe, plain }) => (plain ? [probe, plain] : probe));

/** What a second of measured time costs. */
export const workPerSecond = ({ workPerSlot, layout }: Pick<Blueprint, 'workPerSlot' | 'layout'>) =>
  workPerSlot / layout.slot;

/** Whether its queues had time to forget that they started empty. */
export const isSettled = ({ settings, settling }: FluidRun) => settings.warmup + settings.duration / 10 >= settling / 2;

export function runOf(blueprint: Blueprint): FluidRun {
  const { members, fixed } = blueprint;
  const usual = members.some(({ heavyTailed }) => heavyTailed) ? HEAVY_REPLICATIONS : REPLICATIONS;
  // A queue that is nearly full takes for ever to settle, which is worth waiting for only if the figure will be shown.
  const budget = maxOf(members, (member) => member.budget, blueprint.thorough ? BUDGETS.most : 0);
  const affordable = budget / workPerSecond(blueprint) / usual / (1 + SHORTEST);
  const settling = Math.min(blueprint.settling, affordable);
  const { seed = 1, replications = usual, warmup = roundUp(settling) } = fixed;
  const wanted = maxOf(members, (member) => member.wanted);
  const duration = fixed.duration ?? roundUp(Math.max(wanted / replications, SHORTEST * settling));
  const starting = STARTING * blueprint.layout.feeds.length;
  const work = replications * ((warmup + duration) * workPerSecond(blueprint) + starting);
  return { ...blueprint, settings: { seed, warmup, duration, replications }, replications, work };
}
