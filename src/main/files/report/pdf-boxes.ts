import type { Content, CustomTableLayout } from 'pdfmake/interfaces';
import type { BlockOf } from '../../../engine/document/document';
import { COLOURS } from '../../../engine/document/pages';
import type { Typesetter } from './fonts';
import { cellLines, SIZES, SMALL, words } from './pdf-table';

const BOX: CustomTableLayout = {
  hLineWidth: () => 0,
  paddingLeft: () => 9,
  paddingRight: () => 9,
  paddingTop: () => 6,
  paddingBottom: () => 5,
};

export function pdfCallout({ tone, title, text }: BlockOf<'callout'>, room: number, typesetter: Typesetter): Content {
  const stack = [
    words(typesetter, title, { bold: true, fontSize: 11, color: COLOURS[tone ?? 'text'] }),
    ...(text ? [words(typesetter, text, { marginTop: 1 })] : []),
  ];
  return {
    table: {
      widths: [room - 21],
      body: [[{ stack, fillColor: COLOURS[tone ? (`${tone}-wash` as const) : 'page'] }]],
    },
    layout: { ...BOX, vLineWidth: (i) => (i === 0 ? 3 : 0), vLineColor: COLOURS[tone ?? 'accent'] },
    unbreakable: true,
    marginBottom: 9,
  };
}

export function pdfTiles({ items }: BlockOf<'tiles'>, room: number, typesetter: Typesetter): Content {
  const width = (room + 6) / items.length - 24;
  const cells = items.map(({ label, cell }) => {
    const fontSize = Math.max(SIZES.body, Math.min(14, (width - 1) / typesetter.width(cell.text, 1, true)));
    const stack = [words(typesetter, label, SMALL), ...cellLines(typesetter, cell, { fontSize, bold: true })];
    return { stack, fillColor: COLOURS.page };
  });
  return {
    table: { widths: items.map(() => width), body: [cells] },
    layout: { ...BOX, vLineWidth: (i) => (i === 0 || i === items.length ? 0 : 6), vLineColor: COLOURS.panel },
    unbreakable: true,
    marginBottom: 9,
  };
}

export function pdfFacts({ items }: BlockOf<'facts'>, room: number, typesetter: Typesetter): Content {
  const body = items.map(({ label, cell }) => [
    words(typesetter, label, { color: COLOURS['text-soft'] }),
    { stack: cellLines(typesetter, cell) },
  ]);
  return {
    table: { widths: [130, room - 138], body, dontBreakRows: true },
    layout: 'noBorders',
    marginBottom: 8,
  };
}
