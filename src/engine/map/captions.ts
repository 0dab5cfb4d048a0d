import { sumOf } from '../base/arrays';
import type { BitsPerSecond } from '../base/units';

/** Whole percents, but never rounded to idle or to full. */
export function showLoad(ratio: number): string {
  if (ratio > 0 && ratio < 0.005) return '<1%';
  return ratio >= 0.995 && ratio < 1 - 1e-9 ? '>99%' : `${Math.round(100 * ratio)}%`;
}

const PREFIXES = [
  [1e12, 'T'],
  [1e9, 'G'],
  [1e6, 'M'],
  [1e3, 'k'],
] as const;

/** "10G", or for a bundle whose members add up to `capacity`, "4×10G". */
export function circuitSize(capacity: BitsPerSecond, members = 1): string {
  const speed = Number((capacity / members).toPrecision(3));
  const [factor, prefix] = PREFIXES.find(([least]) => speed >= least) ?? [1, ' bit/s'];
  return `${members > 1 ? `${members}×` : ''}${Number((speed / factor).toPrecision(3))}${prefix}`;
}

/** In ems: no letter of Inter is wider than its class. */
const WIDTHS: [RegExp, number][] = [
  [/[ ijlI.,:;']/, 0.31],
  [/[frt|()/\\[\]!]/, 0.42],
  [/[a-ln-vx-z?]/, 0.63],
  [/[\d+<>=×_EFLPRSBJ-]/, 0.68],
  [/[A-LN-VX-ZÀ-ÅÇ-åç-ÿ]/, 0.79],
];
const widthOf = (letter: string) => WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 1.04;
const LATIN = Array.from({ length: 256 }, (_, code) => widthOf(String.fromCharCode(code)));

/** The engine has no fonts at hand, so this errs on the wide side. */
export const textWidth = (text: string, size: number) =>
  size * sumOf(text, (letter) => LATIN[letter.charCodeAt(0)] ?? 1.04);

export function shortened(text: string, most: number): string {
  const letters = [...text.replace(/\s/g, ' ')];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}
