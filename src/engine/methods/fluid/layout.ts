import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { Scheduler } from '../../scenario/schema';
import type { SourceSpec } from '../../scenario/source-schema';
import type { Trace } from '../../traffic/traces/trace-data';

/** Equal sources that each add `step` while on, are on for `share` of the time, and forget their state in `memory`. */
export interface TwoState {
  copies: number;
  step: BytesPerSecond;
  share: number;
  memory: Seconds;
}

/** One term of a Gaussian rate: its correlation from slot to slot, and its standard deviation in a slot. */
export interface Autoregression {
  correlation: number;
  deviation: Bytes;
}

/** Sources that are followed one by one. Each sends `scale` times what its law says. */
export interface Copies {
  spec: SourceSpec;
  trace?: Trace;
  copies: number;
  scale: number;
  meanRate: BytesPerSecond;
}

export type Law =
  | ({ kind: 'two-state' } & TwoState)
  | { kind: 'gaussian'; terms: Autoregression[] }
  | { kind: 'copies'; groups: Copies[] };

/** A random process with a mean of 0: how far some traffic is above its mean in each slot. */
export interface Feed {
  /** Names its random stream. */
  key: string;
  law: Law;
  /** More than one where copies are sprayed over equal-cost paths. */
  outlets: { stream: number; share: number }[];
}

/** Traffic that takes the same ports, and the same lane at each. */
export interface Stream {
  hops: { port: number; lane: number }[];
  meanRate: BytesPerSecond;
  packet: Bytes;
}

/** What packets add to a fluid's backlog at one queue. */
export interface PacketScale {
  /** E L² / E L, split by the bytes of Poisson-like and of paced sources. */
  random: Bytes;
  paced: Bytes;
  /** E L³ E L / (E L²)². */
  skew: number;
  /** Paced copies that are sending, on average. */
  senders: number;
  load: number;
  /** About the most that packets alone queue up. */
  reach: Bytes;
}

export interface PortPlan {
  capacity: BytesPerSecond;
  buffer: Bytes;
  scheduler: Scheduler;
  /** A weight for each lane. Under priority, lanes are served in this order. */
  lanes: number[];
  /** Present where a probe needs it. */
  packets?: PacketScale;
}

/** A share of a flow's packets. In a slot they number 1 + `gain` × the feed's value, times their mean. */
export interface Leg {
  stream: number;
  share: number;
  /** Propagation and transmission. */
  travel: Seconds;
  feed: number;
  gain: number;
}

/** Counts the share of packets above each of some levels, in rising order. */
export type Probe = { levels: number[]; withPackets: boolean } & (
  { kind: 'backlog'; port: number } | { kind: 'loss'; port: number; lostPacket: Bytes } | { kind: 'delay'; legs: Leg[] }
);

/** Some queues and their traffic as a fluid. Ports come upstream first, as far as cycles allow. */
export interface Layout {
  slot: Seconds;
  ports: PortPlan[];
  streams: Stream[];
  feeds: Feed[];
}
