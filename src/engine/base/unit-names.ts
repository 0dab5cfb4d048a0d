import { quantityOf, timeUnit, type BitsPerSecond } from './units';

/** A unit of rate, or any amount in any time, such as "100 B/5 min". */
export function rateUnit(unit: string): BitsPerSecond | undefined {
  const counted = (text: string) => (/^\s*\d/.test(text) ? text : `1 ${text}`);
  if (!/b|octet/i.test(unit) || !/ps|\/| per /i.test(unit)) return undefined;
  const [amount, span = ''] = unit.split(/\/| per /i);
  const [bytes, seconds] = [quantityOf(counted(amount), 'size'), span && quantityOf(counted(span), 'time')];
  return quantityOf(counted(unit), 'rate') || (bytes && seconds ? (8 * bytes) / seconds : undefined);
}

/** The words of a name, however they are joined: "rx_bytes", "sizeBits", "TimeMS", "rxkB/s". */
export const spaced = (name: string) =>
  name
    .replaceAll('_', ' ')
    .replace(/(?<=\p{Ll})(?<!\b[kKMGT]i?)(?=\p{Lu})/gu, ' ')
    .replace(/\b(rx|tx|)([kmg]) (?=b(it|yte|ps|\b))/gi, '$1 $2')
    .replace(/(?<=bits?|bytes?|octets?)[ .](?=s(ec)?\W*$)/i, '/')
    .replace(/\b(rx|tx|in|out|size|len)(?=[kmg]?(bits|bytes|bps|b\/s)\b)|\btime(?=[mun]s(ec)?\b)/gi, '$& ')
    .replace(/\b(kilo|mega|giga|tera) ?(?=bit|byte)/gi, (prefix) => prefix[0].toUpperCase().replace('K', 'k'));

/** Words may stand between an amount and its time, as in "Bytes Total/sec", unless they are a unit themselves. */
const BETWEEN = String.raw`(?: (?![kmgt]?i?b(?:it|yte|\b))\p{L}+){0,3}?`;
const SPAN = String.raw`(\d* ?(?:s|sec(?:ond)?|min(?:ute)?|h|hour|day))s?(?!\p{L})`;
const AMOUNT = new RegExp(
  String.raw`(?<![\p{L}\d])([kmgt]i?)?(bits?|bytes?|octets?|b)(ps)?(?!\p{L})(?:${BETWEEN} ?(?:/| per ) ?${SPAN})?`,
  'giu',
);

/** The last unit of size or rate in a name, as a flag would spell it. It is `unsure` if it could be bits or bytes. */
export function amountUnitIn(name: string): { unit: string; unsure: boolean } | undefined {
  const found = [...spaced(name).matchAll(AMOUNT)].findLast(
    ([whole]) => whole.length > 1 || (whole === 'B' && /[([_]B\b/.test(name)),
  );
  if (!found) return undefined;
  const [, prefix = '', amount, ps = '', span = ''] = found;
  const per = ps || /^s/i.test(span) ? '/s' : span && `/${span.toLowerCase()}`;
  if (amount.length > 1) return { unit: prefix + amount + per, unsure: false };
  // By custom a rate is in bits, and so is "Mb", but "mb" and "MBPS" were written with no care for case.
  const careless = per ? ps === 'PS' && amount === 'B' : amount === 'b' && prefix === prefix.toLowerCase();
  const inBits = (amount === 'b') !== careless;
  return { unit: prefix + (inBits ? 'bit' : 'B') + per, unsure: careless || (inBits && !per) };
}

/** The last unit of time in a name. */
export const timeUnitIn = (name: string) =>
  spaced(name)
    .toLowerCase()
    .split(/\P{L}+/u)
    .map((word) => word.replace(/^(milli|micro|nano)(s|secs?)?$/, '$1seconds'))
    .findLast((word) => timeUnit(word) !== undefined);

/** A cell such as "5.5 Mb/s", as its figure and its unit. */
export function withUnit(cell: string): [figure: string, unit: string] | undefined {
  const match = /^(-?[\d.,]{1,30}(?:[eE][+-]?\d+)?) ?(\p{L}[\p{L}/]{0,15})$/u.exec(cell);
  return match ? [match[1], match[2]] : undefined;
}
