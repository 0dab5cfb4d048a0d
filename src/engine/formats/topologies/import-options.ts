import type { z } from 'zod';
import { choice, field, label, record } from '../../base/fields';
import { InputError, quote } from '../../base/input-error';
import { rateUnit } from '../../base/unit-names';
import { quantityOf } from '../../base/units';
import { MIXED_DATA, PRESETS } from '../../editing/presets';
import type { Assumptions } from '../assumptions';

/** In place of a load to scale the demands to. */
export const AS_GIVEN = 'none';

const unit = field((value) => {
  if (typeof value === 'string' && rateUnit(value)) return value.trim();
  throw new InputError(`${quote(String(value))} is not a unit of rate, such as Mbit/s or "100 B/5 min"`);
});

/** Kept as written, so that a preview shows it as it was typed. */
const capacity = field((value) => {
  const rate = quantityOf(value, 'rate') ?? 0;
  if (rate >= 1e-6 && rate <= 1e15) return String(value);
  throw new InputError(`${quote(String(value))} is not a capacity, such as "10 Gbit/s"`);
});

const load = field((value) => {
  const ratio = quantityOf(value, 'ratio') ?? 0;
  if (value === AS_GIVEN || (ratio > 0 && ratio <= (String(value).includes('%') ? 10 : 1))) return String(value);
  throw new InputError(`${quote(String(value))} is not a load, such as 70%`);
});

const preset = (name: string) => ({ name, source: PRESETS.find((candidate) => candidate.name === name)?.source });

/** How a demand's mean rate is made up. */
export const PROFILES = {
  mixed: {
    name: 'Mixed data: users who burst at 10 Mbit/s',
    source: MIXED_DATA,
  },
  poisson: { name: 'Poisson: no bursts, the most hopeful', source: { type: 'poisson', packet: 'imix' } },
  voice: preset('G.711 voice'),
  video: preset('Video call'),
  web: preset('Web'),
  bulk: preset('Bulk data'),
};

export const CHOICES = {
  profile: Object.keys(PROFILES) as (keyof typeof PROFILES)[],
  links: ['two-way', 'one-way', 'paired', 'merged'],
  down: ['keep', 'drop'],
  senders: ['rows', 'columns'],
  existing: ['add', 'replace'],
  traffic: ['one-way', 'two-way'],
} as const;

const oneOf = <const Choice extends string>(choices: readonly Choice[]) => choice(choices).optional();

/** What a user can say about a topology and its demands. The names are those of the CLI's flags. */
export const importOptions = record({
  capacity: capacity.optional(),
  unit: unit.optional(),
  demandUnit: unit.optional(),
  delayUnit: oneOf(['s', 'ms', 'us']),
  profile: oneOf(CHOICES.profile),
  links: oneOf(CHOICES.links),
  /** The window's default for `links`, where a file lists each direction apart. */
  opposites: oneOf(['join']),
  scaleTo: load.optional(),
  traffic: oneOf(CHOICES.traffic),
  down: oneOf(CHOICES.down),
  senders: oneOf(CHOICES.senders),
  /** Only for demands that go into an open scenario. */
  existing: oneOf(CHOICES.existing),
  fromColumn: label,
  toColumn: label,
  capacityColumn: label,
  delayColumn: label,
  metricColumn: label,
  demandColumn: label,
  series: label,
  layer: label,
  matrix: label,
  encoding: label,
});

export type ImportOptions = z.output<typeof importOptions>;
export type Importing = Assumptions<ImportOptions>;
