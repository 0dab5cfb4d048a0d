import { z } from 'zod';
import { LOOKS } from '../charts/plot';

/**
 * What a report says, apart from its format. It is plain JSON, so it can be made in a page, a worker or the terminal.
 * Build one with blocks.ts. Every string is text, never markup.
 */
const words = z.string();
const tone = z.enum(['good', 'doubt', 'bad']);

/** A number that cannot be told, such as the open end of an interval, is left out. */
const amount = z.object({
  value: z.number().optional(),
  low: z.number().optional(),
  high: z.number().optional(),
  standing: z.enum(['exact', 'simulated', 'unreliable', 'bound', 'estimate', 'unknown']).optional(),
  unit: words.optional(),
});
const cell = z.object({ text: words, detail: words.optional(), tone: tone.optional(), amount: amount.optional() });
const labelled = z.array(z.object({ label: words, cell }));

const axis = z.object({
  name: words,
  unit: words.optional(),
  log: z.boolean().optional(),
  min: z.number(),
  max: z.number(),
  ticks: z.array(z.object({ at: z.number(), text: words })),
});
const themed = z.union([tone, z.literal('text-soft')]);
const series = z.object({
  name: words,
  colour: z.union([z.int().nonnegative(), themed]),
  look: z.enum(LOOKS),
  broad: z.boolean().optional(),
  points: z.array(amount.extend({ x: z.number(), note: words.optional() })),
});
const rule = z.object({
  axis: z.enum(['x', 'y']),
  at: z.number(),
  label: words,
  tone: themed,
  labelFirst: z.boolean().optional(),
});

const INKS = ['text', 'line', 'line-strong', 'panel', 'page', 'accent', 'good-wash', 'doubt-wash', 'bad-wash'] as const;
/** A place in the charts' palette, a colour of the theme, or #rrggbb. */
const ink = z.union([
  z.int().nonnegative(),
  themed,
  z.enum(INKS),
  z.templateLiteral(['#', z.string().regex(/^[\da-f]{6}$/)]),
]);
const point = z.tuple([z.number(), z.number()]);
const paint = {
  fill: ink.optional(),
  stroke: ink.optional(),
  width: z.number().optional(),
  dashed: z.boolean().optional(),
  opacity: z.number().optional(),
};
const shape = z.discriminatedUnion('kind', [
  /** Closed if it has a fill. `arrow` puts a head on its last point. */
  z.object({ kind: z.literal('path'), points: z.array(point).min(2), arrow: z.boolean().optional(), ...paint }),
  z.object({ kind: z.literal('circle'), at: point, radius: z.number(), ...paint }),
  z.object({
    kind: z.literal('label'),
    /** The middle of the text's height. */
    at: point,
    text: words,
    size: z.number().optional(),
    anchor: z.enum(['start', 'middle', 'end']).optional(),
    bold: z.boolean().optional(),
    fill: ink.optional(),
  }),
]);

const block = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('heading'), text: words }),
  z.object({ kind: z.literal('paragraph'), text: words, soft: z.boolean().optional() }),
  z.object({ kind: z.literal('bullets'), items: z.array(words) }),
  z.object({ kind: z.literal('callout'), tone: tone.optional(), title: words, text: words.optional() }),
  z.object({ kind: z.literal('tiles'), items: labelled }),
  z.object({ kind: z.literal('facts'), items: labelled }),
  z.object({
    kind: z.literal('table'),
    name: words,
    columns: z.array(words).min(1),
    rows: z.array(z.array(cell)),
    caption: words.optional(),
    /** Pages show this many rows, and with 0 leave the table out. Spreadsheets hold all. */
    most: z.int().nonnegative(),
  }),
  z.object({
    kind: z.literal('chart'),
    name: words,
    x: axis,
    y: axis,
    series: z.array(series),
    rules: z.array(rule),
    caption: words.optional(),
  }),
  /** In points, with y downwards. A page is about 500 wide, and a wider picture is scaled to fit. */
  z.object({
    kind: z.literal('picture'),
    name: words,
    width: z.number().positive(),
    height: z.number().positive(),
    shapes: z.array(shape),
    caption: words.optional(),
  }),
]);

const section = z.object({
  id: words,
  title: words,
  blocks: z.array(block),
  /** What follows it starts on a new page. */
  ownPage: z.boolean().optional(),
  /** The first such section after the main text has the heading "Appendix" above it. */
  appendix: z.boolean().optional(),
});

export const reportDocument = z.object({ title: words, subtitle: words.optional(), sections: z.array(section) });

export type ReportDocument = z.output<typeof reportDocument>;
export type Section = z.output<typeof section>;
export type Block = z.output<typeof block>;
export type BlockOf<Kind extends Block['kind']> = Extract<Block, { kind: Kind }>;
export type ReportCell = z.output<typeof cell>;
export type Shape = z.output<typeof shape>;
export type Ink = z.output<typeof ink>;
