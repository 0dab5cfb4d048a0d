import { showPercent, showProbability, showRate } from '../../src/engine/base/display';
import { BACKLOG_AXIS, formulaPoint, SHARE_AXIS } from '../../src/engine/charts/plot';
import { figureCell, numberCell } from '../../src/engine/charts/table';
import {
  bullets,
  callout,
  chart,
  facts,
  heading,
  paragraph,
  picture,
  section,
  table,
  tiles,
} from '../../src/engine/document/blocks';

export const AWKWARD_NAMES = [
  '=1+1',
  '<script>alert(1)</script>',
  'Zürich→Łódź',
  'A->B',
  '東京 서울',
  'R&D "lab" {a|b}',
  '_x0041_',
];

/** A synthetic report with every kind of block, and `names` wherever a user's text can stand. */
export function sampleReport(names = AWKWARD_NAMES) {
  const measured = (value) => ({ value, low: value / 2, high: 2 * value, standing: 'simulated' });
  const unseen = { value: 0, low: 0, high: 3e-7, standing: 'bound' };
  const series = names.map((name, i) => ({
    name,
    colour: i,
    look: i % 2 ? 'formula' : 'measured',
    points: [1, 2, 3, 4].map((x) =>
      i % 2 ? formulaPoint(1000 * x, 10 ** (-x - i / 4)) : { x: 1000 * x, ...measured(10 ** (-x - i / 4)) },
    ),
  }));
  const rules = [{ axis: 'y', at: 1e-3, label: names[2], tone: 'bad' }];
  const rows = names.map((name, i) => [
    { text: name },
    numberCell(1234567.891 * (i + 1), showRate),
    numberCell(0.1 + 0.2, showPercent),
    figureCell(i === 0 ? unseen : measured(1.23456e-4 * i), showProbability),
    { text: 'met', tone: 'good' },
  ]);
  const shapes = names.flatMap((text, i) => [
    { kind: 'circle', at: [20, 12 + 16 * i], radius: 5, fill: i },
    {
      kind: 'path',
      points: [
        [30, 12 + 16 * i],
        [90, 12 + 16 * i],
      ],
      arrow: true,
      stroke: 'accent',
      dashed: i % 2 === 1,
    },
    { kind: 'label', at: [100, 12 + 16 * i], text, bold: i === 2 },
  ]);
  return {
    title: names.slice(0, 3).join(' '),
    subtitle: 'Synthetic',
    sections: [
      {
        ...section(
          { id: 'first', title: 'First' },
          callout('bad', names[0], names[1]),
          tiles(
            [names[2], numberCell(2e7, showRate)],
            ['Loss', figureCell(measured(0.01), showProbability)],
            ['Name', names[0]],
          ),
          table(
            { name: 'Links', columns: ['Link', 'Capacity', 'Load', 'Loss', 'Verdict'], rows },
            { caption: names[1] },
          ),
          bullets(names),
          facts(...names.map((name) => [name, name])),
        ),
        ownPage: true,
      },
      section(
        { id: 'second', title: names[1] },
        heading(names[2]),
        paragraph(names.join(', ')),
        chart({ title: names[0], x: BACKLOG_AXIS, y: SHARE_AXIS, series, rules }),
        picture({ name: names[1], width: 300, height: 8 + 16 * names.length, shapes }),
      ),
    ],
  };
}
