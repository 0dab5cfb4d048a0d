import { quantityOf, type BitsPerSecond } from '../../base/units';

const SPELLING = new RegExp(
  String.raw`(?<![\w.,/-])(?:\d{1,2} ?[x×*] ?)?(?:(?:OC|STM)[- ]?\d{1,3}c?|\d{1,4}(?:[.,]\d{1,2})? ?` +
    String.raw`(?:[kMGT](?:bps|bits?(?:/s)?|b/s)|G(?:b|ig)?E|G?BASE[\w-]*|[MG]b?))(?: ?[x×*] ?\d{1,2})?(?!\w)`,
  'gi',
);

/** The one speed that a text such as "Ethernet 25 Mbit/s" or "LAG 2x10GE" names. A range or a bound names none. */
export function speedIn(text = ''): BitsPerSecond | undefined {
  if (text.length > 200 || /\d\s*-\s*\d|below|above|[<>]/i.test(text)) return undefined;
  // A small m is for metres.
  const spellings = (text.replace(/\/(?=OC|STM)/gi, ' ').match(SPELLING) ?? []).filter((one) => !/\d ?m$/.test(one));
  const speeds = new Set(spellings.map((spelling) => quantityOf(spelling, 'rate')));
  return (speeds.size === 1 && [...speeds][0]) || undefined;
}
