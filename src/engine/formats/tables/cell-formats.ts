import type { Element } from '../text/xml';
import { unitsIn, worthOf } from './units';

/** The numbered formats of ECMA-376, 18.8.30, that change what a number means. */
function builtIn(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy';
  if (id === 22) return 'yyyy h:mm';
  return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? 'h:mm' : '';
}

const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[(?![hms]+\])[^\]]*\]/gi;
const tidy = (value: number) => String(Number(value.toPrecision(15)));

/** A section of a format may hold only under a condition, as in `[>=1000]0.0,"G";0"M"`. */
function sectionFor(code: string, value: number): string {
  const holds = (section: string) => {
    const [, test, limit] = /\[([<>]=?)([\d.]+)\]/.exec(section) ?? [];
    const side = Math.sign(value - Number(limit));
    return !test || (side === 0 ? test.length === 2 : side > 0 === test.startsWith('>'));
  };
  return code.match(/("[^"]*"|[^;])+/g)?.find(holds) ?? '';
}

function momentOf(days: number, epoch: number, pattern: string): string | undefined {
  if (!(days >= 0 && days < 1e6)) return undefined;
  const text = new Date(epoch + Math.round(days * 86_400_000)).toISOString().replace(/(\.000)?Z/, '');
  const [date, time] = text.split('T');
  if (!/[hs]/i.test(pattern) && Number.isInteger(days)) return date;
  return /[yd]/i.test(pattern) || days >= 1 ? `${date} ${time}` : time;
}

/** A number as its cell shows it, though with all its digits: as a date, a percentage, or with the format's unit. */
function shown(written: string, code: string, epoch: number): string {
  const value = Number(written);
  const section = sectionFor(code, value);
  const pattern = section.replace(LITERAL, '');
  if (/^[ymdhs\s:./,0[\]-]+(am\/pm)?$/i.test(pattern) && /[ymdhs]/i.test(pattern))
    return momentOf(value, epoch, pattern) ?? written;
  if (pattern.includes('%')) return `${tidy(100 * value)}%`;
  const literals = [...section.matchAll(LITERAL)].map(([, quoted, escaped, money]) => quoted ?? escaped ?? money ?? '');
  const unit = (literals.join('') + (/\p{Sc}/u.exec(pattern)?.[0] ?? '')).trim();
  if (!worthOf(unit, 'rate') && Object.keys(unitsIn(unit).units).length === 0) return written;
  // Each comma after the last digit shows the number a thousand times smaller.
  const thousands = /[0#](,*)[^0#]*$/.exec(pattern)?.[1].length ?? 0;
  return `${tidy(value / 1000 ** thousands)} ${unit}`;
}

/** Shows a workbook's numbers by the style of their cells. */
export function formatterOf(styles: Element, countsFrom1904: boolean): (written: string, style: number) => string {
  const own = new Map(
    styles
      .at('numFmts')
      .all('numFmt')
      .map((format) => [format.attribute('numFmtId'), format.attribute('formatCode')]),
  );
  const codes = styles
    .at('cellXfs')
    .all('xf')
    .map((style) => {
      const id = style.attribute('numFmtId');
      return (own.get(id) ?? builtIn(Number(id))).slice(0, 255);
    });
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (written, style) =>
    codes.at(style) && written !== '' && Number.isFinite(Number(written))
      ? shown(written, codes[style], epoch)
      : written;
}
