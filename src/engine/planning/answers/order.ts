import { plural, showCount, showPercent, showRate } from '../../base/display';
import { numberCell, type Cell, type Table } from '../../charts/table';
import { keyOf } from '../../network/topology';
import { describeTarget } from '../../scenario/targets';
import type { OrderRow } from '../order';
import type { Plan } from '../plan';
import { circuitsCell, loadCell } from './tables';
import { capitalised, inCase, showCost } from './wording';

/** Why a row is there, without its case. */
export function reasonOf({ reason, target, loadBefore }: OrderRow): string {
  if (reason === 'load') return `load of ${showPercent(loadBefore)}`;
  if (reason === 'spare') return 'capacity to spare';
  return target ? describeTarget(target) : 'a target';
}

const MONTHS = new Intl.DateTimeFormat('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

export function deadlineCell({ month, neededBy }: OrderRow): Cell {
  if (month === null) return { text: '–', order: Infinity };
  if (month === 0) return { text: 'now', order: 0 };
  const within = `in ${plural(month, 'month')}`;
  return neededBy
    ? { text: MONTHS.format(new Date(neededBy)), detail: within, order: month }
    : { text: within, order: month };
}

export const costColumn = ({ currency }: Pick<Plan, 'currency'>) => (currency ? `Cost, ${currency}` : 'Cost');

/** The order, most urgent first. */
export function changesTable(plan: Pick<Plan, 'order' | 'cost' | 'currency'>): Table {
  const priced = plan.cost !== undefined;
  return {
    name: 'What to change',
    columns: ['Where', 'Now', 'Planned', 'Load then', ...(priced ? [costColumn(plan)] : []), 'Needed by', 'Because of'],
    rows: plan.order.map((row) => [
      { text: capitalised(row.name), link: keyOf(row.site) },
      circuitsCell(row.before),
      circuitsCell(row.after),
      loadCell(row.load),
      ...(priced ? [numberCell(row.cost, showCost)] : []),
      deadlineCell(row),
      { text: reasonOf(row), detail: inCase(row.failure, row.period) },
    ]),
  };
}

/** The same with one value to a cell, for a supplier or a spreadsheet. */
export function orderSheet(plan: Pick<Plan, 'order' | 'cost' | 'currency'>): Table {
  const text = (words = ''): Cell => ({ text: words });
  const columns: Record<string, (row: OrderRow) => Cell> = {
    Circuit: ({ name }) => text(capitalised(name)),
    'Members now': ({ before }) => numberCell(before.members, showCount),
    'Speed now': ({ before }) => numberCell(before.speed, showRate),
    'Members planned': ({ after }) => numberCell(after.members, showCount),
    'Speed planned': ({ after }) => numberCell(after.speed, showRate),
    'Circuits to order': ({ buy }) => numberCell(buy, showCount),
    ...(plan.cost !== undefined && {
      Cost: ({ cost }: OrderRow) => numberCell(cost, showCost),
      Currency: () => text(plan.currency),
    }),
    'Needed by': ({ neededBy }) => text(neededBy),
    'Months from now': ({ month }) => (month === null ? text() : numberCell(month, showCount)),
    Reason: (row) => text(reasonOf(row)),
    Failure: ({ failure }) => text(failure?.name),
    Period: ({ period }) => text(period),
    'Load without it': ({ loadBefore }) => numberCell(loadBefore, showPercent),
    'Load with it': ({ load }) => numberCell(load, showPercent),
  };
  const rows = plan.order.map((row) => Object.values(columns).map((cellOf) => cellOf(row)));
  return { name: 'Order', columns: Object.keys(columns), rows };
}
