import { showNumber } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { quantityOf, parseQuantity, type Dimension } from '../../base/units';
import { spell } from '../../editing/spelling';

/** How one kind of value is read, and written back so that it reads the same. */
export interface Measure {
  read(value: unknown): number;
  spell(value: number): string;
}

const plain = (value: number) => {
  const rounded = Number(value.toPrecision(12));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e9)
    ? rounded.toExponential()
    : String(rounded);
};
const fromDecibels = (decibels: number) => 10 ** (decibels / 10);
const toDecibels = (ratio: number) => 10 * Math.log10(ratio);

type Units = Record<string, number | ((value: number) => number)>;

/** Reads a number with one of these units, in any letter case, or with none. */
function withUnits(units: Units, example: string): Measure['read'] {
  return (value) => {
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    const expected = `expected a value such as ${example}`;
    if (typeof value !== 'string') throw new InputError(expected);
    const [, digits, rest] =
      /^([+-]?[\d.,][\d.,\s_']*(?:e[+-]?\d+)?)(.*)$/i.exec(value.trim().replaceAll('−', '-')) ?? [];
    if (digits === undefined) throw new InputError(`cannot read ${quote(value)}; ${expected}`);
    const unit = rest.replace(/\s/g, '').replace(/[µμ]/, 'u');
    if (unit.startsWith('MW'))
      throw new InputError(`${quote(value)} could mean milliwatts or megawatts: write mW or W`);
    const convert = unit === '' ? 1 : Object.entries(units).find(([name]) => name === unit.toLowerCase())?.[1];
    if (convert === undefined) throw new InputError(`${quote(value)} has an unknown unit; ${expected}`);
    const number = parseQuantity(digits, 'ratio');
    return typeof convert === 'number' ? Number((number * convert).toPrecision(15)) : convert(number);
  };
}

const WATTS: Units = { kw: 1e3, w: 1, mw: 1e-3, uw: 1e-6, dbw: fromDecibels, dbm: (dBm) => fromDecibels(dBm - 30) };
const PER_HERTZ = Object.fromEntries(Object.entries(WATTS).map(([unit, convert]) => [`${unit}/hz`, convert]));

/** A value typed in decibels has endless digits as a ratio, and the other way round. */
const neater = (usual: string, other: string) => (/\d{8}/.test(usual) && other.length < usual.length ? other : usual);
const inWatts = (value: number, per: string) =>
  neater(`${plain(value)} W${per}`, `${plain(toDecibels(value) + 30)} dBm${per}`);

function prefixed(value: number, unit: string, show: (value: number) => string): string {
  const thousands = [3, 2, 1].find((power) => value >= 0.99995 * 1000 ** power) ?? 0;
  return `${show(value / 1000 ** thousands)} ${['', 'k', 'M', 'G'][thousands]}${unit}`;
}

const inScenarios = (dimension: Dimension): Measure => ({
  read: (value) => parseQuantity(value, dimension),
  spell: (value) => spell(value, dimension),
});

export const MEASURES = {
  rate: inScenarios('rate'),
  size: inScenarios('size'),
  time: inScenarios('time'),
  number: { ...inScenarios('ratio'), spell: plain },
  share: { ...inScenarios('ratio'), spell: (value) => `${plain(Number((100 * value).toPrecision(6)))}%` },
  frequency: {
    read: withUnits({ hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 }, '"22 MHz"'),
    spell: (value) => prefixed(value, 'Hz', plain),
  },
  power: { read: withUnits(WATTS, '"100 mW" or "20 dBm"'), spell: (value) => inWatts(value, '') },
  noise: { read: withUnits(PER_HERTZ, '"1e-6 W/Hz" or "-167 dBm/Hz"'), spell: (value) => inWatts(value, '/Hz') },
  gain: {
    read: withUnits({ db: fromDecibels }, '"-40 dB"'),
    spell: (value) => neater(`${plain(toDecibels(value))} dB`, plain(value)),
  },
  length: { read: withUnits({ m: 1, km: 1e3, cm: 0.01, ft: 0.3048 }, '"15 m"'), spell: (value) => `${plain(value)} m` },
  theta: {
    read: (value) =>
      /^(∞|inf(inity)?)$/i.test(String(value).trim())
        ? Infinity
        : (quantityOf(value, 'ratio') ?? withUnits({ '/bit': 1, perbit: 1 }, '1e-5')(value)),
    spell: (value) => (value === Infinity ? '∞' : plain(value)),
  },
} satisfies Record<string, Measure>;

/** Four digits, since a gap of 0.1% decides the winner. */
export const showPeak = (rate: number) => prefixed(rate, 'bit/s', (value) => showNumber(value, 4));

/** A need is rounded up, so that what is shown is enough. */
function atLeast(value: number): number {
  const nearest = Number(value.toPrecision(3));
  return nearest >= value * (1 - 1e-9) ? nearest : nearest + 10 ** (Math.floor(Math.log10(value)) - 2);
}
export const showBand = (band: number) => prefixed(atLeast(band), 'Hz', showNumber);
export function showPower(power: number): string {
  const shown = atLeast(power);
  const thousandths = [0, 1, 2].find((steps) => shown * 1000 ** steps >= 0.9995) ?? 3;
  return `${showNumber(shown * 1000 ** thousandths)} ${['', 'm', 'µ', 'n'][thousandths]}W`;
}

export const showDecibels = (ratio: number) =>
  `${toDecibels(ratio)
    .toFixed(1)
    .replace(/^-(?!0\.0)/, '−')
    .replace('-', '')} dB`;
export const showMetres = (length: number) => `${showNumber(length).replace(/^-/, '−')} m`;
export const showTheta = (theta: number) =>
  `${theta >= 1e6 && theta < Infinity ? theta.toExponential(2) : showNumber(theta)} per bit`;
