import { field, isRecord, parseWith, record, size, time, wholeNumber } from '../base/fields';
import { quantityOf, type Bytes, type Seconds } from '../base/units';

/** A time means what the port sends in that time. */
export type BufferSpec = Bytes | { packets: number } | { time: Seconds };

const packetCount = wholeNumber(1, 10_000_000);
const inPackets = record({ packets: packetCount });
const inTime = record({ time });
const FORMS = [size, inPackets, inTime];

function readAmount(value: unknown): BufferSpec {
  if (isRecord(value)) return 'time' in value ? parseWith(inTime, value) : parseWith(inPackets, value);
  if (typeof value !== 'string') return parseWith(size, value);
  const packets = /^(.*)(?:packets?|pkts?)$/i.exec(value.trim());
  if (packets) return { packets: parseWith(packetCount, packets[1].trim()) };
  const isTime = quantityOf(value, 'size') === undefined && quantityOf(value, 'time') !== undefined;
  return isTime ? { time: parseWith(time, value) } : parseWith(size, value);
}

const isUnlimited = (value: unknown) => typeof value === 'string' && value.trim().toLowerCase() === 'unlimited';

/** So much of a queue: bytes, packets or a time. */
export const amount = field(readAmount, FORMS);
export const portBuffer = field((value) => (isUnlimited(value) ? undefined : readAmount(value)), FORMS);
/** A class with no buffer takes the port's size, so here "unlimited" must be told from none. */
export const classBuffer = field((value): BufferSpec => (isUnlimited(value) ? Infinity : readAmount(value)), FORMS);

export function measureOf(spec: BufferSpec): { unit: 'bytes' | 'packets' | 'time'; value: number } {
  if (typeof spec === 'number') return { unit: 'bytes', value: spec };
  return 'packets' in spec ? { unit: 'packets', value: spec.packets } : { unit: 'time', value: spec.time };
}
