import type { Bytes, BytesPerSecond, Seconds } from '../../../base/units';
import type { Queue } from '../../../network/topology';
import type { TargetKind } from '../../../scenario/targets';
import type { Traces } from '../../../traffic/sources';
import type { Tiltable } from '../senders/laws';

export interface Hop {
  queue: number;
  /** The propagation from the source to there. */
  lead: Seconds;
}

/** Copies of one source that take one route, as far as it can affect the target. */
export interface Stream {
  spec: Tiltable;
  copies: number;
  hops: Hop[];
  /** Of its whole route. */
  propagation: Seconds;
  flow: number;
  id: string;
  priority: number;
  weight: number;
  /** Of all its copies. */
  meanRate: BytesPerSecond;
  meanSize: Bytes;
  /** For exponential sizes, which have no largest, the 99th percentile. */
  largest: Bytes;
  unbounded: boolean;
  burstTime: Seconds;
  /** Its share of the packets that the target counts. */
  share: number;
}

/** Every queue that can affect one target, and the traffic through them. Plain data. */
export interface Layout {
  /** Each comes after all that feed it. */
  queues: Queue[];
  streams: Stream[];
  traces: Traces;
  kind: TargetKind;
  /** The queue of a backlog or loss target. */
  queue?: number;
  /** The target's delay or backlog, or for loss the buffer, in its own unit. */
  level: number;
  /** Rates are served with no packets. */
  fluid: boolean;
}

export const visits = ({ hops }: Stream, queue: number) => hops.some((hop) => hop.queue === queue);

/** The same target at another level. */
export function atLevel(layout: Layout, level: number): Layout {
  if (layout.kind !== 'loss') return { ...layout, level };
  const resized = (queue: Queue) =>
    Number.isFinite(queue.bufferPackets)
      ? { ...queue, bufferPackets: Math.ceil(level) }
      : { ...queue, bufferBytes: level };
  return { ...layout, level, queues: layout.queues.map((queue, i) => (i === layout.queue ? resized(queue) : queue)) };
}
