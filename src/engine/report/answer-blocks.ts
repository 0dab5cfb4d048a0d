import { sumOf } from '../base/arrays';
import { FIGURE_KEY } from '../charts/figure-text';
import type { Cell, Table } from '../charts/table';
import { bullets, callout, chart, paragraph, smallPrint, table, type MaybeBlock } from '../document/blocks';
import { labelOf, whenOf, withNames, type Based } from '../planning/answers/basis';
import { planAnswer } from '../planning/answers/capacities';
import { captureNotes } from '../planning/answers/captures';
import { cutOffNote, type WithCuts } from '../planning/answers/cuts';
import { failureAnswer, type FailureResult } from '../planning/answers/failures';
import { orderSheet } from '../planning/answers/order';
import { findingsTable, overloadsTable, SHARES } from '../planning/answers/tables';
import { tailPlot } from '../planning/answers/tail-plot';
import { capitalised, hasInexactFigures, notesOn, sentences, type Answer } from '../planning/answers/wording';
import type { Plan } from '../planning/plan';

const MOST = { charts: 12, orderRows: 500, targets: 40, overloads: 8, failures: 8 };

const urgencyOf = (row: Cell[]) =>
  sumOf(row.entries(), ([i, { tone }]) => (tone === 'bad' ? 2 : Number(tone === 'doubt')) * 3 ** i);

/** A missed target must not be among the rows that a page cuts. */
function cutTable(whole: Table & { caption?: string }, most: number): MaybeBlock {
  const isCut = whole.rows.length > most && whole.columns[0] === 'Target';
  const rows = isCut ? whole.rows.toSorted((a, b) => urgencyOf(b) - urgencyOf(a)) : whole.rows;
  return table({ ...whole, rows }, { caption: whole.caption, most });
}

/** An answer just as the screen and the terminal give it. */
export function answerBlocks(answer: Answer, mostOf: (table: Table) => number): MaybeBlock[] {
  const { tone, title, label, text, tables, notes } = answer;
  return [
    callout(tone, title, sentences(label, text)),
    ...tables.map((each) => cutTable(each, mostOf(each))),
    bullets(notes),
    hasInexactFigures(answer) && smallPrint(FIGURE_KEY),
  ];
}

export function orderBlocks(plan: Based<Plan & WithCuts>): MaybeBlock[] {
  const [headline, ...rest] = answerBlocks(planAnswer(plan), ({ columns }) =>
    columns[0] === 'Where' ? MOST.orderRows : MOST.targets,
  );
  return [headline, table(orderSheet(withNames(plan)), { most: 0 }), ...rest];
}

/** Its tables are told apart by name, since a spreadsheet has both states in one place. */
export function failureBlocks(result: Based<FailureResult>): MaybeBlock[] {
  const answer = failureAnswer(result);
  const tables = answer.tables.map((each) =>
    result.basis.planned ? { ...each, name: `${each.name}, with the plan` } : each,
  );
  return answerBlocks({ ...answer, tables }, () => MOST.failures);
}

export function tailBlocks(plan: Based<Plan & WithCuts>): MaybeBlock[] {
  const { state } = whenOf(plan.basis);
  const { before, targets, changes } = plan;
  const changed = changes.length > 0;
  const plots = before.targets
    .map((now, i) => ({
      margin: now.margin,
      plot: tailPlot(capitalised(state), now, changed ? targets[i] : undefined),
    }))
    .sort((a, b) => a.margin - b.margin || 0)
    .flatMap(({ plot }) => plot ?? []);
  return [
    paragraph(sentences(labelOf(plan.basis), targets.length === 0 && 'It has no targets on delay or loss.')),
    cutTable({ ...findingsTable(capitalised(state), before.targets), caption: SHARES }, MOST.targets),
    cutTable(overloadsTable(`Overloads ${state}`, before.overloads), MOST.overloads),
    changed && cutTable(findingsTable('With the plan', targets), MOST.targets),
    targets.length > 0 &&
      bullets([...notesOn([...before.targets, ...targets]), ...captureNotes(plan.captures), ...cutOffNote(plan)]),
    ...plots
      .slice(0, MOST.charts)
      .map((plot) =>
        chart(plot, 'The target is met if the curve passes under the point where the dotted lines cross.'),
      ),
    plots.length > MOST.charts && smallPrint(`Charts are drawn for the ${MOST.charts} targets with the least margin.`),
  ];
}
