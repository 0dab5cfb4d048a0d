import { readChoice, wholeNumber, parseWith } from '../../base/fields';
import { InputError, quote } from '../../base/input-error';
import { MEASURES, type Measure } from './quantities';

/** One value of a study. The form, the flags, the checks and the report all come from this table. */
export interface Setting<Value = unknown> {
  label: string;
  /** What a study without it has. Stored studies rely on these, so they must not change. */
  standard: Value;
  read(value: unknown): Value;
  spell(value: Value): string;
  /** Each with its name on screen. */
  choices?: Record<string, string>;
}

type Range = readonly [least: number, most: number, rule: string];

function quantity(label: string, measure: Measure, [least, most, rule]: Range, standard: number): Setting<number> {
  const read = (value: unknown) => {
    const number = measure.read(value);
    if (!(number >= least && number <= most)) throw new InputError(`must be ${rule}, not ${quote(String(value))}`);
    return number + 0;
  };
  return { label, standard, read, spell: (value) => measure.spell(value) };
}

function choice<const Choice extends string>(label: string, choices: Record<Choice, string>): Setting<Choice> {
  const names = Object.keys(choices) as Choice[];
  return {
    label,
    choices,
    standard: names[0],
    read: (value) => readChoice(value, names),
    spell: (name) => choices[name],
  };
}

const SHARE: Range = [0, 1, 'from 0 to 1, or 0% to 100%'];
export const fraction = (label: string, standard: number) => quantity(label, MEASURES.share, SHARE, standard);

/** Left out, it is the best. */
function share(label: string): Setting<number | undefined> {
  const fixed = fraction(label, 0);
  return { ...fixed, standard: undefined, spell: (value) => (value === undefined ? 'best' : fixed.spell(value)) };
}

const power = (label: string) => quantity(label, MEASURES.power, [1e-30, 1e9, 'above 0 and at most 1e9 W'], 40);
const place = (label: string, at: number) => quantity(label, MEASURES.length, [-1e6, 1e6, 'within 1,000 km of 0'], at);
const time = (label: string, mean: number) => quantity(label, MEASURES.time, [1e-9, 1e9, 'from 1 ns to 1e9 s'], mean);
const wire = (label: string, rate: number) => quantity(label, MEASURES.rate, [0, 1e15, 'from 0 to 1,000 Tbit/s'], rate);

export const MOST_COPIES = 1e6;
const count = wholeNumber(1, MOST_COPIES);
const copies = (label: string): Setting<number> => ({
  label,
  standard: 1,
  read: (value) => parseWith(count, value),
  spell: String,
});

export const SETTINGS = {
  question: choice('Question', { peaks: 'What peak rates fit?', size: 'What does my traffic need?' }),
  goal: choice('Save', { band: 'Band', power: 'Power' }),
  copies1: copies('Source 1 copies'),
  copies2: copies('Source 2 copies'),

  target: choice('Target', { theta: 'Decay rate θ', buffer: 'Buffer', delay: 'Delay' }),
  theta: quantity('θ per bit', MEASURES.theta, [0, Infinity, '0 or more'], 1e-5),
  buffer: quantity('Buffer', MEASURES.size, [1, 1e15, 'from 1 B to 1,000 TB'], 86_000),
  delay: time('Delay', 0.15),
  probability: quantity('Probability', MEASURES.number, [1e-300, 1 - 1e-12, 'above 0 and below 1'], 1e-3),
  criterion: choice('Criterion', { 'per-queue': 'Each queue', total: 'Total backlog' }),

  on1: time('Source 1 on', 0.352),
  off1: time('Source 1 off', 0.65),
  on2: time('Source 2 on', 0.352),
  off2: time('Source 2 off', 0.65),
  mix: fraction('Source 2’s part of the peaks', 0.5),

  links: choice('Link model', { 'path-loss': 'Radio, path loss', awgn: 'Radio, AWGN', wired: 'Wired' }),
  bandwidth: quantity('Bandwidth', MEASURES.frequency, [1, 1e12, 'from 1 Hz to 1,000 GHz'], 22e6),
  noise: quantity('Noise density', MEASURES.noise, [1e-30, 1e3, 'above 0 and at most 1,000 W/Hz'], 1e-6),
  pathLoss: quantity('Path-loss exponent', MEASURES.number, [0, 10, 'from 0 to 10'], 1.8),
  gain: quantity('Gain at 1 m', MEASURES.gain, [1e-30, 1e6, 'from -300 dB to 60 dB, or a ratio above 0'], 1),
  power1: power('Source 1 power'),
  power2: power('Source 2 power'),
  power3: power('Relay power'),
  fading: choice('Fading', { none: 'None', 'gilbert-elliott': 'Gilbert–Elliott', rayleigh: 'Block Rayleigh' }),
  good: time('Mean good spell', 0.5),
  bad: time('Mean bad spell', 0.1),
  block: time('Block length', 0.02),

  rate13: wire('Link 1→3', 1e6),
  rate15: wire('Link 1→5', 1e6),
  rate23: wire('Link 2→3', 1e6),
  rate26: wire('Link 2→6', 1e6),
  rate34: wire('Link 3→4 and on', 1.5e6),

  x1: place('Source 1 x', 0),
  y1: place('Source 1 y', 0),
  x2: place('Source 2 x', 15),
  y2: place('Source 2 y', 0),
  x3: place('Relay x', 7.5),
  y3: place('Relay y', 9),
  x5: place('Destination 5 x', 0),
  y5: place('Destination 5 y', 15),
  x6: place('Destination 6 x', 15),
  y6: place('Destination 6 y', 15),

  split: choice('Source shares', { tied: 'Equal', free: 'Free' }),
  codingShare1: share('Coding: source 1’s share'),
  codingShare2: share('Coding: source 2’s share'),
  routingShare1: share('Routing: source 1’s share'),
  routingShare2: share('Routing: source 2’s share'),
};

export type SettingName = keyof typeof SETTINGS;
export type Values = { [Name in SettingName]: (typeof SETTINGS)[Name]['standard'] };
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];
export const settingOf = (name: SettingName): Setting => SETTINGS[name];

const FOR_SIZING = /^(goal|copies\d)$/;
const FOR_PEAKS = /^(criterion|on\d|off\d|mix|split|\w+Share\d|good|bad|block|rate\d+)$/;

/** Whether a setting belongs to the other question. */
export const isForOtherQuestion = (name: SettingName, { question }: Pick<Values, 'question'>) =>
  (question === 'size' ? FOR_PEAKS : FOR_SIZING).test(name);

/** Whether a setting has any effect, given the others. */
export function applies(name: SettingName, values: Values): boolean {
  const { target, links, fading } = values;
  if (isForOtherQuestion(name, values)) return false;
  if (name === 'theta' || name === 'buffer' || name === 'delay') return target === name;
  if (name === 'probability') return target !== 'theta';
  if (/^(question|goal|copies\d|target|criterion|on\d|off\d|mix|links)$/.test(name)) return true;
  if (name.startsWith('rate') !== (links === 'wired')) return false;
  if (name === 'good' || name === 'bad') return fading === 'gilbert-elliott';
  if (name === 'block') return fading === 'rayleigh';
  return !/^(pathLoss|gain|[xy]\d)$/.test(name) || links === 'path-loss';
}
