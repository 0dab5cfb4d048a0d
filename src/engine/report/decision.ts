import { sumOf } from '../base/arrays';
import { showCount } from '../base/display';
import { FIGURE_KEY } from '../charts/figure-text';
import { numberCell, type Cell } from '../charts/table';
import { bullets, callout, smallPrint, table, tiles, type MaybeBlock } from '../document/blocks';
import { whenOf, type Based } from '../planning/answers/basis';
import { addedCell, planAnswer } from '../planning/answers/capacities';
import { sentences, showCost, tally } from '../planning/answers/wording';
import type { Plan } from '../planning/plan';

/** What fits on the smallest paper, in rows of the changes and the targets, and the rows that other parts displace. */
const ROOM = { rows: 10, note: 1.5, overloads: 4 };
const MOST = { notes: 2, otherRows: 3 };

const urgencyOf = (row: Cell[]) =>
  sumOf(row.entries(), ([i, { tone }]) => (tone === 'bad' ? 2 : Number(tone === 'doubt')) * 3 ** i);

/** How many changes and targets page one lists. */
export function rowsOnPageOne(plan: Plan): { changes: number; targets: number } {
  const notes = Math.min(MOST.notes, planAnswer(plan).notes.length);
  const rows = Math.floor(ROOM.rows - ROOM.note * notes - (plan.overloads.length > 0 ? ROOM.overloads : 0));
  const changes = Math.min(plan.changes.length, Math.max(Math.ceil(rows / 2), rows - plan.targets.length));
  return { changes, targets: rows - changes };
}

/** Page one of a plan's report. */
export function decisionBlocks(plan: Based<Plan>): MaybeBlock[] {
  const { tone, title, label, text, tables, notes } = planAnswer(plan);
  const metOf = (findings: Plan['targets']) => ({ text: `${tally(findings).met} of ${findings.length}` });
  const changed = plan.changes.length > 0;
  const room = rowsOnPageOne(plan);
  const shortened = (each: (typeof tables)[number]) => {
    const most = { 'What to change': room.changes, Targets: room.targets }[each.name] ?? MOST.otherRows;
    // A missed target must not be among the rows that are cut.
    const rows = each.rows.length > most ? each.rows.toSorted((a, b) => urgencyOf(b) - urgencyOf(a)) : each.rows;
    return table({ ...each, rows }, { caption: each.caption, most: Math.max(1, most) });
  };
  return [
    callout(tone, title, sentences(label, text)),
    tiles(
      plan.targets.length > 0 && [
        `${plan.basis.ahead ? 'Met' : 'Targets met'} ${whenOf(plan.basis).state}`,
        metOf(plan.before.targets),
      ],
      plan.targets.length > 0 && changed && ['Met with the plan', metOf(plan.targets)],
      ['Capacity to add', addedCell(plan)],
      plan.cost === undefined
        ? ['Changes', numberCell(plan.changes.length, showCount)]
        : ['Cost', numberCell(plan.cost, showCost)],
    ),
    ...tables.map(shortened),
    bullets(notes.slice(0, MOST.notes)),
    smallPrint(
      sentences(
        notes.length > MOST.notes && 'More notes are under “Targets and tails”.',
        FIGURE_KEY,
        plan.cost === undefined && changed && 'No price list was given, so the plan adds the least capacity.',
      ),
    ),
  ];
}
