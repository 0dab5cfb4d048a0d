import { maxOf, obtain } from '../../base/arrays';
import { plural } from '../../base/display';
import type { BitsPerSecond, Seconds } from '../../base/units';
import { middleOf, stepsOf } from '../traces/records/steps';

export type Sample = [time: Seconds, value: number];
export type Warn = (warning: string) => void;

/** A port as a monitoring system reports it. A value that is missing is NaN. */
export interface Polled {
  device: string;
  name: string;
  description: string;
  addresses: string[];
  speeds: Sample[];
  in: Sample[];
  out: Sample[];
}

export interface Export {
  ports: Polled[];
  /** Values are in bits: a running count, what one interval carried, or a rate. */
  kind: 'counter' | 'volume' | 'rate';
}

export interface Interval {
  start: Seconds;
  end: Seconds;
  rate: BitsPerSecond;
}

export interface Port extends Pick<Polled, 'device' | 'name' | 'description' | 'addresses'> {
  speed?: BitsPerSecond;
  in: Interval[];
  out: Interval[];
}

export const WAYS = ['in', 'out'] as const;
/** Faster than this, a reset was taken for a wrap. */
const MOST_LOAD = 1.1;
const UNIT = /\.\d+$/;
const USUAL_POLL: Seconds = 300;

const keyOf = (device: string, name: string) => `${device}\n${name}`.toLowerCase();

/** The port of this name on this device, added if it is new. */
export const portIn = (ports: Map<string, Polled>, device: string, name: string): Polled =>
  obtain(ports, keyOf(device, name), () => ({
    device,
    name,
    description: '',
    addresses: [],
    speeds: [],
    in: [],
    out: [],
  }));

const inOrder = (samples: Sample[]) => [...new Map(samples)].sort(([a], [b]) => a - b);

const rateBetween = ([start, before]: Sample, [end, after]: Sample) => (after - before) / (end - start);

/** A poller that has no new reading may repeat the last. The counter then catches up, unlike after an outage. */
function withoutRepeats(readings: Sample[]): Sample[] {
  const kept: Sample[] = [];
  let repeats: Sample[] = [];
  const areBrief = () => repeats.length === 0 || repeats[repeats.length - 1][0] - kept[kept.length - 1][0] < USUAL_POLL;
  const catchesUp = (next: Sample) => {
    const recent = kept.slice(-4);
    const usual = maxOf(recent.slice(1).entries(), ([i, one]) => rateBetween(recent[i], one));
    return usual > 0 && rateBetween(recent[recent.length - 1], next) >= 0.75 * usual;
  };
  for (const reading of readings) {
    if (reading[1] === kept.at(-1)?.[1]) repeats.push(reading);
    else {
      if (!areBrief() && !catchesUp(reading)) for (const repeat of repeats) kept.push(repeat);
      kept.push(reading);
      repeats = [];
    }
  }
  return areBrief() ? kept : kept.concat(repeats);
}

function intervalsOf(samples: Sample[], kind: Export['kind']): Interval[] {
  if (kind === 'counter') {
    const readings = withoutRepeats(inOrder(samples).filter(([, value]) => !Number.isNaN(value)));
    return readings.slice(1).map(([end, count], i) => {
      const [start, before] = readings[i];
      return { start, end, rate: (count - before) / (end - start) };
    });
  }
  const rows = inOrder(samples);
  const poll = rows.length > 1 ? middleOf(stepsOf(rows.map(([time]) => time))) : USUAL_POLL;
  return rows.map(([end, value], i) => {
    const start = i > 0 && end - rows[i - 1][0] < 1.5 * poll ? rows[i - 1][0] : end - poll;
    return { start, end, rate: kind === 'rate' ? value : value / (end - start) };
  });
}

/** A unit such as ae1.0 counts the same packets as its parent, but only the unit has an address. */
function folded(ports: Polled[]): Polled[] {
  const counted = ports.filter((port) => port.in.length + port.out.length > 0);
  const spellings = new Map<string, string>();
  const spelt = (device: string) => obtain(spellings, device.toLowerCase(), () => device);
  const byName = new Map(
    counted.map((port) => [keyOf(port.device, port.name), { ...port, device: spelt(port.device) }]),
  );
  return [...byName.values()].filter((port) => {
    const parent = UNIT.test(port.name) && byName.get(keyOf(port.device, port.name.replace(UNIT, '')));
    if (!parent) return true;
    parent.addresses = [...parent.addresses, ...port.addresses];
    parent.description ||= port.description;
    return false;
  });
}

/** Each port's rates, without the intervals that cannot be believed. */
export function cleaned({ ports, kind }: Export, warn: Warn): Port[] {
  const dropped = { all: 0, fell: 0, empty: 0, fast: 0 };
  const result = folded(ports).map(({ speeds, ...port }) => {
    const fastest = MOST_LOAD * (maxOf(speeds, ([, speed]) => speed) || Infinity);
    const isSound = ({ rate }: Interval) => {
      const fault = Number.isNaN(rate) ? 'empty' : rate < 0 ? 'fell' : rate > fastest ? 'fast' : undefined;
      dropped.all++;
      if (fault) dropped[fault]++;
      return !fault;
    };
    const [into, out] = WAYS.map((way) => intervalsOf(port[way], kind).filter(isSound));
    return { ...port, speed: inOrder(speeds).findLast(([, speed]) => speed > 0)?.[1], in: into, out };
  });
  const reasons = [
    dropped.fell > 0 && `${plural(dropped.fell, 'interval')} in which a counter fell`,
    dropped.empty > 0 && plural(dropped.empty, 'empty cell'),
    dropped.fast > 0 && `${plural(dropped.fast, 'rate')} above the port's speed`,
  ].filter(Boolean);
  if (reasons.length > 0) warn(`Left out of the counters: ${reasons.join(', ')}.`);
  if (dropped.fast > 0.02 * dropped.all) warn('So many rates pass their speeds that a unit is most likely wrong.');
  return result;
}
