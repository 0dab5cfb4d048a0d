import type { Bytes, BytesPerSecond, Seconds } from '../../../base/units';
import type { Random } from '../../../statistics/random';
import type { Emissions } from '../../../traffic/core/source';
import type { Paths } from '../rates/paths';
import type { Request } from '../rates/rate-law';
import type { SizeLaw } from './size-law';

/** One copy of a traffic model, as tilting needs it. */
export interface Law {
  meanRate: BytesPerSecond;
  /** Absent where it is sent as a fluid, or its sizes are not its own to choose. */
  sizes?: SizeLaw;
  /** A tilt changes the sizes of its packets, and not only their number. */
  tiltsSizes: boolean;
  /** Weighing it takes a step for each copy and each tilt. */
  tiltsCopies?: boolean;
  /** Work for each second drawn, besides that of its packets. */
  workPerSecond: number;
  /** Near ln E exp(θ × the bytes in a window), less the tagged packet. It chooses tilts, and is in no weight. */
  logMgf(theta: number, length: Seconds, tagged: boolean): number;
  sender(request: Request): Sender;
}

/** Draws one source's traffic, sample after sample, and tells how much likelier each tilt makes what it drew. */
export interface Sender {
  /** In no order, but that of a burst. */
  readonly packets: Emissions;
  /** The place of the tagged packet among them, or −1. */
  readonly tagged: number;
  /** The fluid, if it is sent as one. */
  readonly paths?: Paths;
  /** That of the last sample, besides its packets. */
  readonly work: number;
  /** Under the tilt of this number, or none if it is −1. Returns a factor for the sample's weight. */
  draw(random: Random, tilt: number, taggedSize: Bytes): number;
  /** Gives the packets after `since` ordinary sizes again. */
  spare?(random: Random, since: Seconds): void;
  /** By tilt. These must be exact. */
  logRatios(): Float64Array;
}
