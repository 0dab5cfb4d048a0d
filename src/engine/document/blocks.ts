import { frameOf } from '../charts/chart-options';
import { digitsFor } from '../charts/figure-text';
import type { Axis, Plot } from '../charts/plot';
import { ticksOf, type Scale } from '../charts/scale';
import type { Amount, Cell, Table } from '../charts/table';
import type { Block, BlockOf, ReportCell, Section } from './document';

/** Builders return nothing for what would be empty, and `section` drops that, so a report has no empty parts. */
export type MaybeBlock = Block | false | undefined;
type Labelled = readonly [label: string, value: Cell | string] | false | undefined;

const MOST_ROWS = 200;

const finite = (value: number | undefined) => (Number.isFinite(value) ? value : undefined);

/** A bound has no value, only its upper end, and a formula has no interval. */
function plainAmount({ value, low, high, standing, unit }: Amount): Amount {
  const ends = low === high && standing !== 'bound' ? {} : { low: finite(low), high: finite(high) };
  return { value: standing === 'bound' ? undefined : finite(value), ...ends, standing, unit };
}

function plainCell(cell: Cell | string): ReportCell {
  if (typeof cell === 'string') return { text: cell };
  const { text, detail, tone, amount } = cell;
  return { text, detail, tone, amount: amount && plainAmount(amount) };
}

function labelled(kind: 'tiles' | 'facts', entries: Labelled[]): MaybeBlock {
  const items = entries.flatMap((entry) => (entry ? [{ label: entry[0], cell: plainCell(entry[1]) }] : []));
  return items.length > 0 && { kind, items };
}

export const heading = (text: string): Block => ({ kind: 'heading', text });
export const paragraph = (text: string): MaybeBlock => text !== '' && { kind: 'paragraph', text };
export const smallPrint = (text: string): MaybeBlock => text !== '' && { kind: 'paragraph', text, soft: true };
export const bullets = (items: readonly string[]): MaybeBlock =>
  items.length > 0 && { kind: 'bullets', items: [...new Set(items)] };

/** A verdict or a warning, set apart. */
export function callout(tone: Cell['tone'], title: string, text?: string): Block {
  return { kind: 'callout', tone, title, text };
}

/** Up to four headline figures, side by side. */
export const tiles = (...entries: Labelled[]) => labelled('tiles', entries);

/** Settings and the like, one to a line. */
export const facts = (...entries: Labelled[]) => labelled('facts', entries);

/** Cells from `figureCell` and `numberCell`, or with an `amount`, are numbers in a spreadsheet. */
export function table(
  { name, columns, rows }: Table,
  { caption, most = MOST_ROWS }: { caption?: string; most?: number } = {},
): MaybeBlock {
  return (
    rows.length > 0 && { kind: 'table', name, columns, rows: rows.map((row) => row.map(plainCell)), caption, most }
  );
}

function plainAxis({ name, unit, log, show }: Axis, scale: Scale): BlockOf<'chart'>['x'] {
  const digits = digitsFor(scale.max, scale.step ?? 0);
  const ticks = ticksOf(scale).map((at) => ({ at, text: show(at, digits) }));
  return { name, unit, log, min: scale.min, max: scale.max, ticks };
}

export function chart(plot: Plot, caption?: string): MaybeBlock {
  const { drawn, x, y } = frameOf(plot);
  const series = drawn
    .filter(({ points }) => points.length > 0)
    .map(({ name, colour, look, broad, points }) => ({
      name,
      colour,
      look,
      broad,
      points: points.map((point) => ({ ...plainAmount(point), x: point.x, note: point.note })),
    }));
  const rules = (plot.rules ?? []).filter(({ at }) => Number.isFinite(at));
  const axes = { x: plainAxis(plot.x, x), y: plainAxis(plot.y, y) };
  return series.length > 0 && { kind: 'chart', name: plot.title, ...axes, series, rules, caption };
}

export const picture = (drawing: Omit<BlockOf<'picture'>, 'kind'>): Block => ({ kind: 'picture', ...drawing });

/** A heading with nothing under it is dropped too. */
export function section(
  { id, title }: Pick<Section, 'id' | 'title'>,
  ...parts: (MaybeBlock | MaybeBlock[])[]
): Section {
  const all = parts.flat().filter((part) => part !== false && part !== undefined);
  const blocks = all.filter(({ kind }, i) => kind !== 'heading' || (all.at(i + 1)?.kind ?? 'heading') !== 'heading');
  return { id, title, blocks };
}
