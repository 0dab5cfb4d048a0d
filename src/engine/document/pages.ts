import { plural } from '../base/display';
import { PALETTES, type ChartTheme } from '../charts/theme';
import { PAPERS, type Paper } from './choices';
import type { BlockOf, Ink, ReportDocument, Section } from './document';

/** What the PDF and the web page share. A report is always light, since it may be printed. */
export const COLOURS = {
  text: '#1a1d24',
  'text-soft': '#596070',
  line: '#dfe2e8',
  'line-strong': '#9aa1ae',
  panel: '#ffffff',
  page: '#f6f7f9',
  accent: '#3b54d6',
  good: '#12703f',
  'good-wash': '#e2f5ea',
  doubt: '#855700',
  'doubt-wash': '#fcf1d6',
  bad: '#b92b27',
  'bad-wash': '#fde9e7',
};

const isNamed = (ink: string): ink is keyof typeof COLOURS => Object.hasOwn(COLOURS, ink);

export function colourOf(ink: Ink): string {
  if (typeof ink === 'number') return PALETTES.light[ink % PALETTES.light.length];
  return isNamed(ink) ? COLOURS[ink] : ink;
}

export const FONT = 'Inter, Segoe UI, Helvetica, Arial, sans-serif';

export const PRINT_THEME: ChartTheme = {
  font: FONT,
  text: COLOURS.text,
  faint: COLOURS['line-strong'],
  line: COLOURS.line,
  panel: COLOURS.panel,
  colourOf,
};

/** In points. */
export const MARGIN = 46;
export const textWidthOn = (paper: Paper) => PAPERS[paper].width - 2 * MARGIN;

/** An image that has been checked, as a data URL, with its size in pixels. */
export interface Logo {
  url: string;
  width: number;
  height: number;
}

/** How a report is set on pages. */
export interface Stationery {
  paper: Paper;
  author?: string;
  logo?: Logo;
}

/** In points, beside the title. */
export function logoSize({ width, height }: Logo): { width: number; height: number } {
  const scale = Math.min(130 / width, 38 / height);
  return { width: width * scale, height: height * scale };
}

/** Without the tables that are only for spreadsheets. */
export const forPages = (document: ReportDocument): ReportDocument => ({
  ...document,
  sections: document.sections.map((section) => ({
    ...section,
    blocks: section.blocks.filter((block) => block.kind !== 'table' || block.most !== 0),
  })),
});

export const startsAppendix = (sections: Section[], i: number) =>
  i > 0 && sections[i].appendix === true && !sections[i - 1].appendix;

/** The rows that a page shows, which columns hold numbers, and a note that says what is left out. */
export function shownTable({ columns, rows, most, caption }: BlockOf<'table'>) {
  const numeric = columns.map((_, column) => column > 0 && rows.some((row) => row.at(column)?.amount));
  const cut = rows.length > most ? `Not shown: ${plural(rows.length - most, 'more row')}. XLSX and CSV hold all.` : '';
  const shown = rows.slice(0, most).map((row) => columns.map((_, column) => row.at(column) ?? { text: '' }));
  return { rows: shown, numeric, note: [caption, cut].filter(Boolean).join(' ') };
}

/** Control characters and broken surrogates are not allowed in XML, and have no glyph. */
export const printable = (text: string) =>
  text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n]|[\p{Cs}\uFFFE\uFFFF]/gu, ' ');

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export const escapeMarkup = (text: string) => printable(text).replace(/[&<>"']/g, (sign) => ENTITIES[sign]);
export const unescapeMarkup = (markup: string) =>
  markup.replace(/&#?\w+;/g, (entity) => Object.keys(ENTITIES).find((sign) => ENTITIES[sign] === entity) ?? entity);
