import { sumOf } from '../base/arrays';
import { showSize } from '../base/display';
import {
  field,
  parseWith,
  positive,
  quantity,
  rate,
  readChoice,
  record,
  size,
  time,
  wholeNumber,
} from '../base/fields';
import { InputError, quote, ScenarioError } from '../base/input-error';
import { parseQuantity, type BitsPerSecond, type Bytes, type Seconds } from '../base/units';
import { oneClass, type Stack } from '../channel/stack-equations';
import { FAIR_SPLIT, LIGHTEST_LOAD, messageLength, splitChance } from '../scenario/channel-fields';

export const MODELS = {
  stack: 'Stack protocol',
  'two-class': 'Stack protocol, two classes',
  priority: 'Slotted priority queues',
  station: 'DQDB-like station',
};
export type Model = keyof typeof MODELS;

/** What turns slots into seconds and bits. */
export interface Units {
  rate: BitsPerSecond;
  slot: Seconds;
  /** What one slot holds. */
  packet: Bytes;
  /** The data in a message. Its last packet is padded. */
  message: Bytes;
}

export type Channel =
  | { model: 'stack' | 'two-class'; stack: Stack }
  | { model: 'priority'; shares: number[] }
  | { model: 'station'; busy: number; requests: number };

/** A study, checked and in slots. */
export interface ChannelStudy {
  channel: Channel;
  /** The slots in a message. */
  length: number;
  /** In packets per slot. For a station, that of its own packets. */
  load?: number;
  units?: Units;
  /** How many such channels feed one queue. */
  channels?: number;
  seed: number;
  /** What the class shares added up to as they were typed, if not to 100%. */
  sharesTotal?: number;
}

/** The rate of data, padding left out, at a load of one packet per slot. */
export const fullRate = ({ rate, packet, message }: Units, length: number) => (rate * message) / (length * packet);

const MOST_CLASSES = 6;
/** Further out, two classes need more states than can be solved before any certificate passes. */
const classSplit = quantity('ratio', (x) => x >= 0.1 && x <= 0.9, 'from 0.1 to 0.9');
const chance = quantity('ratio', (x) => x >= 0 && x < 1, 'at least 0 and below 1');

/** A bare number or a percentage is a share of the slots. Anything else is a rate. */
const load = field((value) => {
  const asRate = typeof value === 'string' && /[a-df-z]/i.test(value);
  const amount = parseQuantity(value, asRate ? 'rate' : 'ratio');
  if (amount < 0) throw new InputError(`must be 0 or more, not ${quote(String(value))}`);
  return { amount, asRate };
});

/** Semicolons part the list if it has any, since a comma may be a decimal mark. */
const shares = field((value) => {
  const items = typeof value === 'string' ? value.split(value.includes(';') ? ';' : ',') : [value].flat();
  if (items.length > MOST_CLASSES) throw new InputError(`may have at most ${MOST_CLASSES} classes`);
  const weights = items.map((item) => parseWith(positive, item));
  if (weights.length === 0) throw new InputError('needs at least one class');
  const total = sumOf(weights, (each) => each);
  // Whole numbers are plainly weights. Percentages and fractions are meant to add up.
  const parts = items.some((item) => String(item).includes('%')) || weights.every((weight) => weight < 1);
  return {
    each: weights.map((weight) => weight / total),
    total: parts && Math.abs(total - 1) > 1e-9 ? total : undefined,
  };
});

const SHAPE = {
  model: field((value) => readChoice(value, Object.keys(MODELS) as Model[])),
  rate,
  slot: time,
  packet: size,
  length: messageLength,
  message: size,
  load,
  split: splitChance,
  channels: wholeNumber(2, 10_000),
  highShare: quantity('ratio', (x) => x >= 0.001 && x <= 0.999, 'from 0.1% to 99.9%'),
  highSplit: classSplit,
  lowSplit: classSplit,
  shares,
  busy: chance,
  requests: chance,
  seed: wholeNumber(0, 2 ** 32 - 1),
};
const schema = record(SHAPE).partial();

export type Setting = keyof typeof SHAPE;
/** As they were typed, in a flag or a saved study. */
export type Settings = Partial<Record<Setting, unknown>>;
type Parsed = ReturnType<typeof schema.parse>;

export const ALL_SETTINGS = Object.keys(SHAPE) as Setting[];
const COMMON: Setting[] = ['model', 'rate', 'slot', 'packet', 'load', 'seed'];
export const SETTINGS_OF: Record<Model, Setting[]> = {
  stack: [...COMMON, 'length', 'message', 'split', 'channels'],
  'two-class': [...COMMON, 'length', 'message', 'highShare', 'highSplit', 'lowSplit'],
  priority: [...COMMON, 'shares'],
  station: [...COMMON, 'busy', 'requests'],
};

export const USUAL = {
  split: FAIR_SPLIT,
  highShare: 0.25,
  highSplit: 0.75,
  lowSplit: 0.35,
  busy: 0,
  requests: 0,
  seed: 1,
};

/** For one setting by itself, apart from how it agrees with the others. */
export const checkSetting = (key: Setting, value: unknown) => void parseWith(schema, { [key]: value });

/** Throws a ScenarioError that names the setting at fault. */
export function readStudy(settings: Record<string, unknown>): ChannelStudy {
  const given = parseWith(schema, settings);
  const { model = 'stack', channels, seed = USUAL.seed } = given;
  const stray = ALL_SETTINGS.find((key) => given[key] !== undefined && !SETTINGS_OF[model].includes(key));
  if (stray) throw new ScenarioError([stray], `does not apply to the model ${quote(model)}`);

  const { length, units } = sizesOf(given);
  return {
    channel: channelOf(model, length, given),
    length,
    load: loadOf(given, length, units),
    units,
    channels,
    seed,
    sharesTotal: given.shares?.total,
  };
}

function sizesOf({ rate, slot, packet, length, message }: Parsed): Pick<ChannelStudy, 'length' | 'units'> {
  if (length !== undefined && message !== undefined)
    throw new ScenarioError(['message'], 'give a message size or a length in slots, not both');
  if (slot !== undefined && packet !== undefined)
    throw new ScenarioError(['packet'], 'give a slot time or a packet size, not both');
  if (rate === undefined) {
    if ((slot ?? packet ?? message) === undefined) return { length: length ?? 1 };
    throw new ScenarioError(['rate'], 'the bit rate is needed to count slots');
  }
  const holds = packet ?? (slot === undefined ? undefined : Number(((rate * slot) / 8).toPrecision(15)));
  if (holds === undefined) throw new ScenarioError(['slot'], 'a slot time or a packet size is needed with a bit rate');
  if (holds < 1) throw new ScenarioError(['slot'], `holds only ${showSize(holds)} at this bit rate, and must hold 1 B`);
  const slots = message === undefined ? (length ?? 1) : Math.ceil((message / holds) * (1 - 1e-12));
  if (!messageLength.safeParse(slots).success) throw new ScenarioError(['message'], 'may fill at most 100,000 slots');
  return {
    length: slots,
    units: { rate, slot: slot ?? (8 * holds) / rate, packet: holds, message: message ?? slots * holds },
  };
}

function loadOf({ load, model }: Parsed, length: number, units: Units | undefined): number | undefined {
  if (!load) return undefined;
  if (load.asRate && !units) throw new ScenarioError(['rate'], 'the bit rate is needed when the load is a rate');
  const share = load.asRate && units ? Number((load.amount / fullRate(units, length)).toPrecision(15)) : load.amount;
  // A station's bounds are divided by its load.
  if (share === 0 && model === 'station') throw new ScenarioError(['load'], 'must be above 0 for a station');
  if (share > 0 && share < LIGHTEST_LOAD) throw new ScenarioError(['load'], `is under ${LIGHTEST_LOAD} of the slots`);
  return share;
}

function channelOf(model: Model, length: number, given: Parsed): Channel {
  switch (model) {
    case 'stack':
      return { model, stack: oneClass(length, given.split ?? USUAL.split) };
    case 'two-class': {
      const { highShare = USUAL.highShare, highSplit = USUAL.highSplit, lowSplit = USUAL.lowSplit } = given;
      if (highSplit < lowSplit)
        throw new ScenarioError(['highSplit'], `must be at least the low class's split, ${lowSplit}`);
      const classes = [
        { share: highShare, split: highSplit },
        { share: 1 - highShare, split: lowSplit },
      ];
      return { model, stack: { length, classes } };
    }
    case 'priority':
      if (!given.shares)
        throw new ScenarioError(['shares'], "give each class's share of the load, such as 20%, 30%, 50%");
      return { model, shares: given.shares.each };
    case 'station':
      return { model, busy: given.busy ?? USUAL.busy, requests: given.requests ?? USUAL.requests };
  }
}
