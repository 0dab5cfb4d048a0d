import type { Otherwise } from '../assumptions';
import type { Row } from '../tables/sheet';
import { filled } from '../text/cells';

const NOUN = String.raw`(?:[ _]?(?:node|site|router|pop)s?)?[\s:↓→▼►>-]*`;
const SENDS = String.raw`(?:from|src|sources?|origins?|ingress|senders?|von|quelle)`;
const RECEIVES = String.raw`(?:to|dst|dest|destinations?|targets?|egress|receivers?|nach|ziel)`;
const [SENDER, RECEIVER] = [SENDS, RECEIVES].map((words) => new RegExp(`^[\\s↓→]*${words}${NOUN}$`, 'i'));

/** 1 for a label of those who send, −1 for one of those who receive, and else 0. */
const sideOf = (label = '') => {
  const bare = label
    .slice(0, 100)
    .replace(/\(.*\)/, '')
    .trim();
  return SENDER.test(bare) ? 1 : RECEIVER.test(bare) ? -1 : 0;
};

/** A label may have a column of its own, to the left of the rows' names. */
export function withoutSideLabel(rows: Row[]): { rows: Row[]; sideLabel?: string } {
  const beside = rows.filter(({ cells }) => filled(cells.slice(1)).length > 1);
  const labels = new Set(filled(beside.map(({ cells }) => cells[0])));
  const [sideLabel] = labels;
  if (labels.size !== 1 || sideOf(sideLabel) === 0 || beside.length < 3) return { rows };
  return {
    rows: rows.map((row) =>
      row.number >= beside[0].number && row.cells.length > 1 ? { ...row, cells: row.cells.slice(1) } : row,
    ),
    sideLabel,
  };
}

/** As in "columns are sources" or "rows: destination". */
function sideInWords(title: string): number {
  const [, axis = '', sends] =
    new RegExp(
      String.raw`\b(row|col(?:umn)?)s?\W+(?:(?:are|is|the)\s+)*(?:(${SENDS}|sends?)|${RECEIVES}|receives?)\b`,
      'i',
    ).exec(title) ?? [];
  return axis === '' ? 0 : (/^row/i.test(axis) ? 1 : -1) * (sends ? 1 : -1);
}

/** Whether rows or columns send, by the labels `above` the header, in its `corner`, and `beside` the rows. */
export function sendersOf(
  above: string[][],
  corner: string,
  beside?: string,
): Otherwise<'rows' | 'columns'> | undefined {
  const [ofRows, ofColumns] = corner.split(/[\\/|]/);
  const stated =
    (ofColumns === undefined ? 0 : sideOf(ofRows) || -sideOf(ofColumns)) ||
    sideOf(beside) ||
    -(
      above
        .flatMap((cells) => cells.slice(1))
        .map(sideOf)
        .findLast(Boolean) ?? 0
    ) ||
    (above.flat().map(sideInWords).find(Boolean) ?? 0);
  if (stated !== 0) return [stated > 0 ? 'rows' : 'columns'];
  if (sideOf(corner) < 0)
    return ['columns', `Columns were taken to send to rows, since "${corner}" stands above the rows' names.`];
  const lone = sideOf(above.at(-1)?.[0]);
  if (sideOf(corner) === 0 && lone > 0)
    return ['columns', 'Columns were taken to send to rows, by the label above them.'];
  return undefined;
}

export const isAxisLabel = (cell: string) => sideOf(cell) !== 0;
