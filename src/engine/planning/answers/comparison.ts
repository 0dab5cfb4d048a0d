import { showCount } from '../../base/display';
import { sideBySide } from '../../charts/side-by-side';
import { numberCell, verdictCell, type Cell, type Table } from '../../charts/table';
import { describeTarget } from '../../scenario/targets';
import type { Plan } from '../plan';
import { whenOf, withNames, type Based } from './basis';
import { addedCell } from './capacities';
import { circuitsCell, foundCell, outcomeOf } from './tables';
import { capitalised, showMoney } from './wording';

type Row = [name: string, cell: Cell];

function totalsOf(plan: Based<Plan>): Row[] {
  const { basis, cost, currency, changes } = plan;
  return [
    ['Cost', { text: cost === undefined ? 'no price list' : showMoney(cost, currency) }],
    ['Changes', numberCell(changes.length, showCount)],
    ['Capacity added', addedCell(plan)],
    ['Traffic', { text: whenOf(basis).time }],
    ['Failures', { text: basis.failures ? 'survives one' : 'none' }],
    ['Targets with the plan', outcomeOf(plan)],
  ];
}

/** Plans side by side, one to a column. */
export function comparisonTables(plans: readonly { name: string; result: Based<Plan> }[]): Table[] {
  const named = plans.map(({ result }) => withNames(result));
  const table = (name: string, head: string, rowsOf: (plan: Based<Plan>) => Row[], absent?: string): Table => ({
    name,
    columns: [head, ...plans.map((plan) => plan.name)],
    rows: sideBySide(named.map(rowsOf), absent),
  });
  return [
    table('In all', 'Figure', totalsOf),
    table(
      'What each buys',
      'Where',
      ({ order, currency }) =>
        order.map(({ name, after, cost }) => [
          capitalised(name),
          { ...circuitsCell(after), detail: cost === undefined ? undefined : showMoney(cost, currency) },
        ]),
      'no change',
    ),
    table('Targets with each', 'Target', ({ targets }) =>
      targets.map((finding) => [
        describeTarget(finding.target),
        { ...verdictCell(finding), detail: foundCell(finding).text },
      ]),
    ),
  ].filter(({ rows }) => rows.length > 0);
}
