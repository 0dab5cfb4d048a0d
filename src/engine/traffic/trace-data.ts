import type { Seconds } from '../scenario/units';

/** Measured packets in time order, the first at time 0. The arrays are shared between threads, not copied. */
export interface Trace {
  /** Identifies the content. */
  hash: string;
  times: Float64Array;
  sizes: Uint32Array;
}

export function allocateTrace(records: number): Pick<Trace, 'times' | 'sizes'> {
  return {
    times: new Float64Array(new SharedArrayBuffer(8 * records)),
    sizes: new Uint32Array(new SharedArrayBuffer(4 * records)),
  };
}

/** A replay wraps around after the trace's span and one mean gap. */
export function periodOf({ times }: Trace): Seconds {
  return (times[times.length - 1] * times.length) / (times.length - 1);
}
