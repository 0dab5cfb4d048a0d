import type { z } from 'zod';
import { choice, field, label, quantity, rate, record, size, time, wholeNumber } from '../base/fields';
import { InputError, quote } from '../base/input-error';
import { rateUnit } from '../base/unit-names';
import { quantityOf, timeUnit } from '../base/units';

export const KINDS = ['packets', 'gaps', 'frames', 'counts', 'counter'] as const;
export type Kind = (typeof KINDS)[number];

/** How many bytes one of a unit is: outright, or in each second. */
export function sizeUnit(unit: string): { bytes: number; perSecond: boolean } | undefined {
  if (!/b|octet/i.test(unit)) return undefined;
  const rate = rateUnit(unit);
  const bytes = rate ? rate / 8 : quantityOf(`1 ${unit}`, 'size');
  return bytes ? { bytes, perSecond: rate !== undefined } : undefined;
}

const unitOf = (known: (unit: string) => unknown, examples: string) =>
  field((value) => {
    if (typeof value === 'string' && known(value.trim()) !== undefined) return value.trim();
    throw new InputError(`${quote(String(value))} is not known. Choose a unit such as ${examples}.`);
  });

const frameRate = quantity('ratio', (x) => x >= 0.001 && x <= 10_000, 'from 0.001 to 10,000 frames a second');

const filters = {
  interface: label,
  vlan: label,
  host: label,
  src: label,
  dst: label,
  protocol: label,
  port: label,
  srcPort: label,
  dstPort: label,
  direction: label,
};
export type Filter = keyof typeof filters;
export const FILTERS = Object.keys(filters) as Filter[];

/** What a user can say about a trace file. The names are those of the CLI's flags, and of a source's `read`. */
export const readOptions = record({
  format: label,
  kind: choice(KINDS).optional(),
  unit: unitOf(sizeUnit, 'bits, bytes or Mbit/s').optional(),
  timeUnit: unitOf(timeUnit, 's, ms, us or ns').optional(),
  fps: frameRate.optional(),
  interval: time.optional(),
  packet: size.optional(),
  timeColumn: label,
  sizeColumn: label,
  series: label,
  sheet: label,
  speed: rate.optional(),
  dateOrder: choice(['day-first', 'month-first']).optional(),
  timeZone: label,
  decimal: choice(['point', 'comma']).optional(),
  longGaps: choice(['missed', 'covered']).optional(),
  leaps: choice(['keep', 'drop']).optional(),
  mirror: choice(['inner', 'outer']).optional(),
  mtu: wholeNumber(68, 1e6).optional(),
  ...filters,
});

export type ReadOptions = z.output<typeof readOptions>;
export type ReadOption = keyof ReadOptions;
