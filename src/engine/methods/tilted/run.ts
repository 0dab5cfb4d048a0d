import type { Seconds } from '../../base/units';
import type { Target } from '../../scenario/targets';
import type { Bias } from '../../statistics/verdict';
import type { Figure } from '../figure';
import type { Run } from '../method';
import type { Mixture } from './parts/mixture';
import type { Layout } from './queues/layout';
import type { Tally } from './tally';

/** How the samples are drawn in which one stream emits the tagged packet. */
export interface Tagging {
  stream: number;
  /** The share of all samples. */
  chance: number;
  mixture: Mixture;
}

/** Half by its share of the packets, and half evenly, since a thin stream may be the cause. */
export const firstChance = ({ streams }: Layout, stream: number) =>
  (streams[stream].share + 1 / streams.filter(({ share }) => share > 0).length) / 2;

/** What a sample is, and what is read off it. */
export interface Experiment {
  layout: Layout;
  taggings: Tagging[];
  /** How long before the tagged packet the queues start empty. */
  history: Seconds;
  /** The time step of a fluid. */
  step: Seconds;
  /** The points of the tail, among them the layout's own level. Loss has the one point 0. */
  levels: number[];
  /** Other capacities of the judged queue, at which each sample is served too. */
  capacities: number[];
}

/** One round of samples. Each round is sized by those before it. */
export interface TiltedRun extends Run, Experiment, Pick<Figure, 'formulaTail'> {
  place: number;
  target: Target;
  thorough: boolean;
  seed: number;
  round: number;
  /** In each replication. */
  samples: number;
  /** A pilot only moves weight among the parts, and is then discarded. */
  pilot: boolean;
  /** The rounds before this one that count. */
  sofar?: Tally;
  /** By all rounds before this one. */
  spent: number;
  /** The effective samples wanted, the work worth spending on them, and the most to spend on reaching any figure. */
  goal: { samples: number; work: number; most: number };
  /** The layout's level is under the target's, which is too deep to be worth measuring. */
  lowered: boolean;
  bias: Bias;
  /** Why its traces may say too little, if they do. */
  doubt?: string;
}
