import { amountUnitIn, rateUnit, spaced, timeUnitIn } from '../../base/unit-names';
import { quantityOf, timeUnit } from '../../base/units';

export type Measure = 'rate' | 'size' | 'time' | 'length' | 'share' | 'money';

export interface Units {
  units: Partial<Record<Measure, string>>;
  /** The unit of rate or size could be of bits or of bytes. */
  unsure: boolean;
}

const KILOMETRES: [RegExp, number][] = [
  [/^(km|kilomet(re|er)s?)$/i, 1],
  [/^(m|met(re|er)s?)$/i, 0.001],
  [/^(mi|miles?)$/i, 1.609344],
  [/^(ft|feet|foot)$/i, 0.0003048],
];
const SIGNS: Record<string, string | undefined> = { $: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR' };
/** Loaded on first use, since most files name no currency. */
let codes: Set<string> | undefined;
const CARELESS_CODE = /(?<![a-z])(usd|eur|gbp|chf|jpy)(?:os?)?(?![a-z])/i;

/** The currency that a text names, by its ISO 4217 code where the sign has a usual one. */
export function currencyIn(text: string): string | undefined {
  const code = text
    .match(/(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])/g)
    ?.find((word) => (codes ??= new Set(Intl.supportedValuesOf('currency'))).has(word));
  const sign = /(?:\b(?!US)[A-Z]{1,2})?\p{Sc}/u.exec(text)?.[0];
  return code ?? CARELESS_CODE.exec(text)?.[1].toUpperCase() ?? (sign && (SIGNS[sign] ?? sign));
}

/** One of a unit in bit/s, seconds or kilometres. Where a rate is expected, "G" and "Mbit" can be nothing else. */
export function worthOf(unit: string, measure: Measure): number | undefined {
  if (measure === 'time') return timeUnit(unit);
  if (measure === 'length') return KILOMETRES.find(([pattern]) => pattern.test(unit))?.[1];
  return measure === 'rate'
    ? (rateUnit(unit) ?? (/^[kmgt]/i.test(unit) ? quantityOf(`1 ${unit}`, 'rate') : undefined))
    : undefined;
}

/** Every unit that a name gives. */
export function unitsIn(name: string): Units {
  const amount = amountUnitIn(name);
  const lastWord = /(\p{L}+)\W*$/u.exec(spaced(name))?.[1] ?? '';
  const found = {
    [amount?.unit.includes('/') ? 'rate' : 'size']: amount?.unit,
    time: amount ? undefined : timeUnitIn(name),
    length: worthOf(lastWord, 'length') ? lastWord : undefined,
    share: /(?<!\d)%|percent(?!ile)|\bpct\b/i.test(spaced(name)) ? '%' : undefined,
    money: currencyIn(name),
  };
  return {
    units: Object.fromEntries(Object.entries(found).filter(([, unit]) => unit)),
    unsure: amount?.unsure ?? false,
  };
}

/** The one unit that titles such as "times in ms" mention. Of several, that of the phrase which is `about` the value. */
export function notedUnit(titles: string[], measures: Measure[], about?: RegExp): string | undefined {
  const mentions = titles
    .flatMap((title) => title.slice(0, 1000).split(/[,;\t]|\band\b/))
    .flatMap((phrase) => {
      // After a figure, a unit is that of something else, as in "10 Gbit/s uplink".
      const { units } = unitsIn(phrase.replace(/\b\d+ \S+/g, ''));
      // Short units are also ordinary words and letters, so these must be marked as units.
      const marked = phrase.match(/(?<=\bin |[([]|\bunits?: ?|time[ _])\p{L}+/giu) ?? [];
      return measures
        .flatMap((measure) =>
          measure === 'time' || measure === 'length'
            ? marked.map((word) => unitsIn(word).units[measure])
            : units[measure],
        )
        .flatMap((unit) => (unit ? [{ unit, phrase }] : []));
    });
  const apt = mentions.filter(({ phrase }) => about?.test(phrase));
  const units = new Set((apt.length > 0 ? apt : mentions).map(({ unit }) => unit));
  return units.size === 1 ? [...units][0] : undefined;
}
