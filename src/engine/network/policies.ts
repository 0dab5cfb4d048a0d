import { toBytesPerSecond, type Bytes, type BytesPerSecond, type Seconds } from '../base/units';
import { measureOf, type BufferSpec } from '../scenario/buffer-schema';
import type { AqmSpec, PolicySpec, RateSpec } from '../scenario/policy-schema';

/** Infinity where there is no such limit. */
export interface Room {
  bufferBytes: Bytes;
  bufferPackets: number;
}

export interface RedRule {
  type: 'red';
  /** Otherwise the thresholds are in bytes. */
  inPackets: boolean;
  min: number;
  max: number;
  probability: number;
}

export interface CodelRule {
  type: 'codel' | 'fq-codel';
  target: Seconds;
  interval: Seconds;
}

/** A class at one port. One that joins another has that one's priority, weight and buffer. */
export interface PortClass extends Room {
  id: string;
  /** The class whose queue it uses: itself, unless it joins another. */
  host: number;
  /** Infinity for a class that shares by weight. */
  priority: number;
  weight: number;
  police?: { rate: BytesPerSecond; burst: Bytes };
  aqm?: RedRule | CodelRule;
}

/** One port's copy of a policy, with its times and percentages worked out. */
export interface PortPolicy {
  id: string;
  /** The port's capacity before shaping. */
  lineRate: BytesPerSecond;
  classes: PortClass[];
}

const rateOf = (spec: RateSpec, whole: BytesPerSecond): BytesPerSecond =>
  typeof spec === 'number' ? toBytesPerSecond(spec) : spec.share * whole;

/** No shaper makes a line faster. */
export const shapedRate = (policy: PolicySpec | undefined, lineRate: BytesPerSecond): BytesPerSecond =>
  Math.min(lineRate, rateOf(policy?.shape ?? { share: 1 }, lineRate));

function amountOf(spec: BufferSpec, capacity: BytesPerSecond): { inPackets: boolean; value: number } {
  const { unit, value } = measureOf(spec);
  return { inPackets: unit === 'packets', value: unit === 'time' ? value * capacity : value };
}

export function roomOf(buffer: BufferSpec | undefined, capacity: BytesPerSecond): Room {
  const { inPackets, value } = amountOf(buffer ?? Infinity, capacity);
  return { bufferBytes: inPackets ? Infinity : value, bufferPackets: inPackets ? value : Infinity };
}

export const isLimited = (room: Room) => Number.isFinite(room.bufferBytes) || Number.isFinite(room.bufferPackets);

function ruleOf(aqm: AqmSpec, capacity: BytesPerSecond): RedRule | CodelRule {
  if (aqm.type !== 'red') return aqm;
  const { inPackets, value: min } = amountOf(aqm.min, capacity);
  return { ...aqm, inPackets, min, max: amountOf(aqm.max, capacity).value };
}

export function portPolicy(policy: PolicySpec, lineRate: BytesPerSecond, portBuffer?: BufferSpec): PortPolicy {
  const capacity = shapedRate(policy, lineRate);
  const classes = policy.classes.map(({ id, joins = id, police, aqm }): PortClass => {
    const host = policy.classes.findIndex((other) => other.id === joins);
    const { priority = Infinity, weight = 1, buffer = portBuffer } = policy.classes[host];
    return {
      id,
      host,
      priority,
      weight,
      ...roomOf(buffer, capacity),
      police: police && { rate: rateOf(police.rate, capacity), burst: police.burst },
      aqm: aqm && ruleOf(aqm, capacity),
    };
  });
  return { id: policy.id, lineRate, classes };
}

/** A flow with no class, or with one that the policy lacks, takes the last. */
export function classAt({ classes }: PortPolicy, flow: { class?: string }): number {
  const index = classes.findIndex(({ id }) => id === flow.class);
  return index < 0 ? classes.length - 1 : index;
}

export function classCanDrop({ classes }: PortPolicy, index: number): boolean {
  const own = classes[index];
  return isLimited(own) || (own.police ?? own.aqm ?? classes[own.host].aqm) !== undefined;
}
