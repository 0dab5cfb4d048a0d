import { readFileSync } from 'node:fs';
import path from 'node:path';
import { create, type Font } from 'fontkit';
import type { TFontDictionary } from 'pdfmake/interfaces';
import { obtain, sumOf } from '../../../engine/base/arrays';
import { printable } from '../../../engine/document/pages';
import { paths } from '../../paths';

interface Family {
  name: string;
  file: string;
  bold?: string;
  /** Its name within a collection. */
  member?: string;
}

/** In order of preference. Each is read only once a character needs it. */
const FAMILIES: Family[] = [
  { name: 'Inter', file: 'Inter-Regular.ttf', bold: 'Inter-SemiBold.ttf' },
  { name: 'DejaVu', file: 'DejaVuSans.ttf' },
  { name: 'Thai', file: 'NotoSansThai-Regular.ttf' },
  { name: 'Devanagari', file: 'NotoSansDevanagari-Regular.ttf' },
  { name: 'Han', file: 'wqy-microhei.ttc', member: 'WenQuanYiMicroHei' },
];

const fileOf = ({ file, bold }: Family, isBold: boolean) => path.join(paths.fonts, (isBold && bold) || file);

const opened = new Map<string, Font>();
function fontOf(family: Family, bold = false): Font {
  const file = fileOf(family, bold);
  return obtain(opened, file, () => create(readFileSync(file), family.member) as Font);
}

export const PDF_FONTS = Object.fromEntries(
  FAMILIES.map((family) => {
    const source = (bold: boolean) => (family.member ? [fileOf(family, bold), family.member] : fileOf(family, bold));
    return [family.name, { normal: source(false), bold: source(true) }];
  }),
) as TFontDictionary;

export interface Run {
  text: string;
  font: string;
}

const GRAPHEMES = new Intl.Segmenter('en');
const UNSEEN = /\p{Default_Ignorable_Code_Point}/gu;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}\p{M}]+(?: +[\p{Script=Hebrew}\p{Script=Arabic}\p{M}]+)+/gu;

/** Sets text in the fonts that have its characters, and remembers those that none has. */
export class Typesetter {
  readonly missing = new Set<string>();
  private readonly widths = new Map<string, number>();

  runs(text: string): Run[] {
    const clean = printable(text).normalize().replace(UNSEEN, '');
    if (/^[ -~\n]*$/.test(clean)) return [{ text: clean, font: FAMILIES[0].name }];
    // The PDF library turns each right-to-left word round, but not the order of the words.
    const ordered = clean.replace(RIGHT_TO_LEFT, (words) => words.split(' ').reverse().join(' '));
    const runs: Run[] = [];
    for (const { segment } of GRAPHEMES.segment(ordered)) {
      const points = Array.from(segment, (character) => character.codePointAt(0) ?? 0);
      const family = FAMILIES.find((each) =>
        points.every((point) => point === 10 || fontOf(each).hasGlyphForCodePoint(point)),
      );
      if (!family) this.missing.add(segment);
      const run = {
        text: family ? segment : points.map((point) => `[U+${point.toString(16).toUpperCase()}]`).join(''),
        font: (family ?? FAMILIES[0]).name,
      };
      const last = runs.at(-1);
      if (last?.font === run.font) last.text += run.text;
      else runs.push(run);
    }
    return runs;
  }

  width(text: string, size: number, bold = false): number {
    const widthOf = (run: Run) => {
      const font = fontOf(FAMILIES.find(({ name }) => name === run.font) ?? FAMILIES[0], bold);
      return font.layout(run.text).advanceWidth / font.unitsPerEm;
    };
    // Word by word, as the PDF library does, which also lets the cache do most of the work.
    const words = text.split(/(?<= )/);
    return size * sumOf(words, (word) => obtain(this.widths, `${+bold}${word}`, () => sumOf(this.runs(word), widthOf)));
  }

  /** Cut short with an ellipsis if it is too wide. */
  fitted(text: string, size: number, room: number): string {
    if (this.width(text, size) <= room) return text;
    const letters = Array.from(text).slice(0, 300);
    while (letters.length > 1 && this.width(`${letters.join('')}…`, size) > room) letters.pop();
    return `${letters.join('')}…`;
  }
}
