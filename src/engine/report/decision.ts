import { maxOf, minOf, sumOf } from '../base/arrays';
import { plural, showCount, showPercent, showRate } from '../base/display';
import { numberCell, type Cell, type Table } from '../charts/table';
import { bullets, callout, heading, smallPrint, table, tiles, type MaybeBlock } from '../document/blocks';
import type { Block } from '../document/document';
import { shortened } from '../map/captions';
import { labelOf, whenOf, withNames, type Based } from '../planning/answers/basis';
import { planAnswer } from '../planning/answers/capacities';
import { captureNotes } from '../planning/answers/captures';
import type { WithCuts } from '../planning/answers/cuts';
import { costColumn, deadlineCell } from '../planning/answers/order';
import { firstRemedy } from '../planning/answers/remedies';
import { circuitsCell, loadCell } from '../planning/answers/tables';
import { capitalised, sentences, showCost, showMoney, stateOf, tally } from '../planning/answers/wording';
import type { Loads } from '../planning/loads';
import type { OrderRow } from '../planning/order';
import type { Plan } from '../planning/plan';
import { roomBeside } from './page-room';
import { briefly, cutRisk, loadRisks, targetRisks, worstMiss } from './risks';

export interface Decision {
  plan: Based<Plan & WithCuts>;
  /** Mean loads with no purchase and with the plan, in its year. `today` is there if that is a later one. */
  loads: { then: Based<Loads>; planned: Based<Loads>; today?: Based<Loads> };
}

const ESTIMATED = 'The traffic is estimated from port counters, so a circuit may need more than is planned.';
const LISTED = { most: 5, least: 3 };
/** In points. Its name, legend and caption take `trim`. */
const MAP = { least: 130, most: 330, trim: 46 };

const addedBy = ({ before, after }: OrderRow) => after.capacity - before.capacity;
export const largestFirst = (order: OrderRow[]) =>
  order.toSorted((a, b) => (b.cost ?? 0) - (a.cost ?? 0) || addedBy(b) - addedBy(a));

/** "Now" would be read as the plan's year, which the page also speaks of. */
const neededCell = (row: OrderRow): Cell => ({ text: row.month === 0 ? 'at once' : deadlineCell(row).text });

function purchasesTable(plan: Plan, listed: number): Table {
  const rows = largestFirst(plan.order);
  const costCells = (cost?: number) => (plan.cost === undefined ? [] : [numberCell(cost, showCost)]);
  const rest = rows.slice(listed);
  const others = [
    ...[plural(rest.length, 'other purchase'), '', '', '', '', ''].map((text) => ({ text })),
    ...costCells(sumOf(rest, ({ cost }) => cost ?? 0)),
  ];
  return {
    name: rest.length > 0 ? 'The largest purchases' : 'What to buy',
    columns: [
      'Where',
      'From',
      'To',
      'Load without it',
      'With it',
      'Needed',
      ...(plan.cost === undefined ? [] : [costColumn(plan)]),
    ],
    rows: [
      ...rows
        .slice(0, listed)
        .map((row, i) => [
          { text: `${i + 1}. ${capitalised(briefly(row.name))}` },
          circuitsCell(row.before),
          circuitsCell(row.after),
          loadCell(row.loadBefore, plan.limits?.failure ?? plan.limits?.normal),
          loadCell(row.load),
          neededCell(row),
          ...costCells(row.cost),
        ]),
      ...(rest.length > 0 ? [others] : []),
    ],
  };
}

function costTile({ cost, currency, changes }: Plan): Cell {
  if (changes.length === 0) return { text: 'nothing' };
  if (cost === undefined) return { text: 'not priced', detail: 'no price list was given' };
  const cell = numberCell(cost, (amount) => showMoney(amount, currency), currency);
  return currency ? cell : { ...cell, detail: 'in the price list’s currency' };
}

function deadlineTile({ order, cost, currency }: Plan): Cell | undefined {
  const soonest = minOf(order, ({ month }) => month ?? Infinity);
  const first = order.filter(({ month }) => month === soonest);
  if (first.length === 0) return undefined;
  const price =
    cost === undefined
      ? ''
      : `, for ${showMoney(
          sumOf(first, (row) => row.cost ?? 0),
          currency,
        )}`;
  const share = first.length < order.length ? `${first.length} of the ${order.length}${price}` : undefined;
  return { ...neededCell(first[0]), detail: share };
}

function outcomeTile({ plan, loads }: Decision): [string, Cell] {
  const changed = plan.changes.length > 0;
  const metOf = (findings: Plan['targets']) => `${tally(findings).met} of ${findings.length}`;
  const highest = ({ circuits }: Loads) => maxOf(circuits, ({ load }) => load);
  const [what, after, before] =
    plan.targets.length > 0
      ? [
          tally(plan.targets).doubtful ? 'Likely met' : 'Met',
          { text: `${tally(plan.targets).met} of ${plural(plan.targets.length, 'target')}` },
          metOf(plan.before.targets),
        ]
      : ['Highest load', numberCell(highest(loads.planned), showPercent), showPercent(highest(loads.then))];
  return changed ? [`${what} with the plan`, { ...after, detail: `${before} without it` }] : [what, after];
}

function outcomeWords(plan: Plan): string {
  const lead = plan.changes.length > 0 && 'With the plan,';
  if (plan.targets.length > 0) return lead ? sentences(`${lead} ${stateOf(plan).words}.`, worstMiss(plan.targets)) : '';
  const words = plan.overloads.length === 0 && !plan.limits ? 'nothing is overloaded' : stateOf(plan).words;
  return lead ? `${lead} ${words}.` : '';
}

/** Page one: what to spend, what happens otherwise, and where the money goes. `mapOf` is given the height left. */
export function decisionBlocks(decision: Decision, mapOf: (listed: number, tallest: number) => Block): MaybeBlock[] {
  const { loads } = decision;
  const { tone } = planAnswer(decision.plan);
  // What failures cut off is told below the headline, by name.
  const { title } = planAnswer({ ...decision.plan, cuts: undefined });
  const remedy = decision.plan.changes.length > 0 && firstRemedy(decision.plan);
  const plan = withNames(decision.plan);
  const { basis, changes, addedCapacity } = plan;
  const changed = changes.length > 0;
  const time = basis.ahead ? whenOf(basis).time : 'today';
  const deadline = deadlineTile(plan);
  const added = `${addedCapacity < 0 ? 'saving' : 'adding'} ${showRate(Math.abs(addedCapacity))}`;
  const risks = [...loadRisks(loads.then, loads.today), ...targetRisks(plan.before.targets, time)];
  const above = [
    callout(
      tone,
      shortened(title, 240),
      sentences(
        outcomeWords(plan),
        remedy && shortened(`Or buy nothing, and ${remedy}.`, 160),
        basis.failures ? cutRisk(plan) : 'Failures were not planned for.',
        basis.estimated && ESTIMATED,
      ),
    ),
    tiles(
      ['Cost', costTile(plan)],
      changed && ['Purchases', { ...numberCell(changes.length, showCount), detail: added }],
      deadline && ['First needed', deadline],
      outcomeTile(decision),
    ),
    risks.length > 0 && heading(changed ? 'If nothing is bought' : 'What is at risk'),
    bullets(risks),
  ];
  const below = smallPrint(
    sentences(
      labelOf({ ...basis, scenario: briefly(basis.scenario) }),
      changed && 'A load is the mean traffic over the capacity, in the worst case.',
      plan.targets.length === 0 && 'Delay and loss were not judged.',
      captureNotes(plan.captures).at(0),
    ),
  );
  const listing = (count: number) => table(purchasesTable(plan, count));
  const roomWith = (count: number) => roomBeside([...above, listing(count), below]) - MAP.trim;
  // One other purchase would take as much room as its own row.
  let listed = changes.length === LISTED.most + 1 ? changes.length : LISTED.most;
  while (listed > LISTED.least && roomWith(listed) < MAP.least) listed--;
  return [...above, listing(listed), mapOf(listed, Math.max(MAP.least, Math.min(MAP.most, roomWith(listed)))), below];
}
