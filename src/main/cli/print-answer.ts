import { FIGURE_KEY } from '../../engine/charts/figure-text';
import type { Cell } from '../../engine/charts/table';
import { hasInexactFigures, type Answer } from '../../engine/planning/answers/wording';
import { paragraphs, table } from './table';

/** The rest is in the JSON. */
const MOST_ROWS = 40;

const printCell = ({ text, detail }: Cell) => (detail ? `${text} (${detail})` : text);

export function printAnswer(answer: Answer): string {
  const { title, label, text, tables, notes } = answer;
  const shown = tables.filter(({ rows }) => rows.length > 0);
  return paragraphs(
    [`${title}.`, label, text].filter(Boolean).join('\n'),
    ...shown.map(({ name, columns, rows, caption }) => {
      const cut = rows.length > MOST_ROWS && `  ${rows.length - MOST_ROWS} more rows are in --json.`;
      const lines = rows.slice(0, MOST_ROWS).map((row) => row.map(printCell));
      return [name, table(columns, lines, '  '), cut, caption && `  ${caption}`].filter(Boolean).join('\n');
    }),
    notes.join('\n'),
    hasInexactFigures(answer) && FIGURE_KEY,
  );
}
