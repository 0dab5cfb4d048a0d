import type { Bytes, Seconds } from '../../base/units';

/** What a trace's records are, where they are not packets. */
export interface Shape {
  kind: 'packets' | 'frames' | 'counts';
  /** From one frame or count to the next. The trace says nothing of shorter times. */
  interval?: Seconds;
  /** Frames from one key frame to the next, if that is regular. */
  group?: number;
  /** The time over which a record's bytes arrive, if not at once. */
  spread?: Seconds;
  /** The whole length, with any silence at its ends. */
  period?: Seconds;
}

/** Frames and counts are sent as packets of at most this size, unless a source names another. */
export const PACKET: Bytes = 1500;

/** Measured records in time order, from time 0. The arrays are shared between threads, not copied. */
export interface Trace {
  /** Identifies the content. */
  hash: string;
  times: Float64Array;
  sizes: Uint32Array;
  shape?: Shape;
}

export function allocateTrace(records: number): Pick<Trace, 'times' | 'sizes'> {
  return {
    times: new Float64Array(new SharedArrayBuffer(8 * records)),
    sizes: new Uint32Array(new SharedArrayBuffer(4 * records)),
  };
}

/** A replay wraps around after the trace's span and one mean gap. */
export function periodOf({ times, shape }: Trace): Seconds {
  return shape?.period ?? (times[times.length - 1] * times.length) / (times.length - 1);
}
