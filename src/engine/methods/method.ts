import type { NetworkView } from '../analysis/network-view';
import type { OnProgress } from '../base/job';
import type { QueueingTarget, Target } from '../scenario/targets';
import type { RunSettings } from '../statistics/run-settings';
import type { Figure } from './figure';

/** In packet-hops or their equal in other work, for one model: a run that steers a search, and the longest unasked. */
export const BUDGETS = { quick: 8e6, most: 8e7 };

export interface Question<Asked extends Target = QueueingTarget> {
  /** What its answer is known by. */
  place: number;
  target: Asked;
  budget: number;
}

export interface Brief<Asked extends Target = QueueingTarget> {
  view: NetworkView;
  questions: Question<Asked>[];
  /** What the user fixed, and the seed. */
  settings: Partial<RunSettings>;
  /** The figures will be shown, so they need their tails. Otherwise they only steer a search or size a run. */
  thorough: boolean;
  /** The user named this method, so it must not give way merely because another would do better. */
  forced: boolean;
  /** No figure will be shown, so an upper bound under the limit is as good as any. */
  clearing?: boolean;
  /** The user allows this many times the usual work. Each question's budget has been multiplied already. */
  effort?: number;
}

/** The longest run that may be made. */
export const mostOf = ({ effort = 1 }: Pick<Brief, 'effort'>) => effort * BUDGETS.most;

/** Plain data, since it travels to threads and other machines. */
export interface Run {
  replications: number;
  /** The expected cost of all of them, as budgets count it. */
  work: number;
}

export interface Refusal {
  place: number;
  reason: string;
  /** The planner would want to know, if no other method confirms the target. */
  notable?: boolean;
}

/** Each question is answered, declined, or left to a run. */
export interface Outcome<Own extends Run = never> {
  answers?: { place: number; figure: Figure }[];
  declined?: Refusal[];
  runs?: Own[];
}

/** All three are pure, so any number of threads or machines gives the same figures. */
export interface Sampler<Own extends Run, Tally, Totals> {
  replicate(run: Own, number: number, onProgress?: OnProgress): Tally;
  /** Takes tallies in the order of their numbers. It runs on the main thread, so it only adds up. */
  fold(totals: Totals | undefined, tally: Tally): Totals;
  /** A run that proves too short, or was only a pilot, may ask for another. */
  conclude(run: Own, totals: Totals): Outcome<Own>;
}

/** A way of finding a target's figure. One with no sampler costs nothing, and is asked even where the budget is 0. */
export interface Method<Own extends Run = Run, Tally = unknown, Totals = unknown> {
  design(brief: Brief): Outcome<Own>;
  sampler?: Sampler<Own, Tally, Totals>;
  /** Asked before any method that has runs, for what this one does far more cheaply. The rest is offered again in turn.
   * It is asked even where the budget is 0, and may then lay out no run. */
  preempt?(brief: Brief): Outcome<Own>;
  /**
   * It takes a `Brief<Target>`: every kind of target, TCP and policies. Any other method is asked only about the
   * backlog, loss and delay of open-loop traffic in plain queues.
   */
  general?: boolean;
  /** Its runs grow until they decide, so no pilot is run for the targets that it takes. */
  setsOwnLength?: boolean;
}
