import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { Random } from '../../statistics/random';

export interface SizeMoments {
  mean: Bytes;
  meanSquare: number;
  smallest: Bytes;
  /** For exponential sizes, which have no largest, the 99th percentile. */
  largest: Bytes;
  /** ln E exp(θL). */
  logMgf(theta: number): number;
}

/** A place in a frame, which is any run of packets that leave at one instant. */
export interface FramePlace {
  /** What leaves before it in its own frame. */
  ahead: Bytes;
  /** The part of the source's packets that have this place. */
  share: number;
}

/** One copy of a traffic model: its packets and its moments. A(t) is the work it emits in a window of length t. */
export interface Source {
  meanRate: BytesPerSecond;
  /** Infinity where packets can come at any spacing. */
  peakRate: BytesPerSecond;
  sizes: SizeMoments;
  /** A paced source cuts a fluid into packets. Its moments below are the fluid's. */
  paced: boolean;
  /** Long memory: intervals for its tails come out too narrow. */
  heavyTailed: boolean;
  /** Roughly how long its rate stays as it is. */
  burstTime: Seconds;
  /** Its highest state, if it has states: the rate, the share of time spent there, and the mean stay. */
  burst?: { rate: BytesPerSecond; share: number; length: Seconds };
  /** Present where packets may leave together: their places, from the head of a frame back. */
  framePlaces?: () => readonly FramePlace[];
  /** Var A(t), in bytes². */
  variance(t: Seconds): number;
  /** Λ(θ, t) = ln E exp(θA(t)), with θ per byte. */
  logMgf(theta: number, t: Seconds): number;
  /** Starts stationary at time 0, and need not go past `horizon`. */
  emitter(random: Random, horizon: Seconds): Emitter;
  /** Present where many copies are exactly one source of the same kind. */
  merged?(copies: number): Source;
  /** Present where one emitter can give the packets of several copies, each from its own stream, at less cost. */
  group?: { suits(copies: number): boolean; emitter(randoms: Random[]): Emitter };
  /** After this long it repeats itself. */
  period?: Seconds;
  /** Time that each copy runs before time 0, to start stationary. */
  leadIn?: Seconds;
  /** Values that it must draw in advance for each second of a run. */
  storedPerSecond?: number;
  /** Why its moments at (θ, t) should not be trusted, if so. */
  doubt?: (theta: number, t: Seconds) => string | undefined;
  warnings?: string[];
  /** Kept here by the analysis, which reads it for every queue that the source crosses. */
  gridVariances?: Float32Array;
}

export interface Emitter {
  /** Appends its packets from the last call up to, but not at, `until`. How time is cut makes no difference to them. */
  emit(until: Seconds, out: Emissions): void;
}

/** Times and sizes of new packets, and a tag for the simulator's use. */
export class Emissions {
  length = 0;
  times = new Float64Array(8);
  sizes = new Float64Array(8);
  tags = new Int32Array(8);

  push(time: Seconds, size: Bytes): void {
    if (this.length === this.times.length) this.reserve(1);
    this.times[this.length] = time;
    this.sizes[this.length++] = size;
  }

  reserve(more: number): void {
    const { times, sizes, tags } = this;
    if (this.length + more <= times.length) return;
    const room = 2 * (this.length + more);
    (this.times = new Float64Array(room)).set(times);
    (this.sizes = new Float64Array(room)).set(sizes);
    (this.tags = new Int32Array(room)).set(tags);
  }
}

/** The largest packet, or the mean of exponential sizes, which have no largest. */
export const fullSize = ({ smallest, mean, largest }: SizeMoments) => (smallest === 0 ? mean : largest);

export const hasOneSize = ({ smallest, largest }: SizeMoments) => smallest === largest;
