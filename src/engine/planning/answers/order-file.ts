import { writeCsv } from '../../charts/csv';
import { bullets, paragraph, section, table } from '../../document/blocks';
import type { ReportDocument } from '../../document/document';
import type { Plan } from '../plan';
import { withNames, type Based } from './basis';
import { planAnswer } from './capacities';
import { orderSheet } from './order';

/** One rectangle, with rates in bit/s and loads as ratios. */
export function orderCsv(plan: Based<Plan>): string {
  const { columns, rows } = orderSheet(withNames(plan));
  const heads = columns.map((name) => (name.startsWith('Speed') ? `${name} (bit/s)` : name));
  const lines = rows.map((row) => row.map(({ text, amount }) => amount?.value ?? text));
  // Without the byte-order mark, Excel garbles names outside ASCII.
  return `\uFEFF${writeCsv([heads, ...lines])}\r\n`;
}

/** For a workbook, which has room to say what the order was made for. */
export function orderDocument(plan: Based<Plan>): ReportDocument {
  const { title, label, notes } = planAnswer(plan);
  const named = withNames(plan);
  const blocks = [paragraph(`${title}.`), table(orderSheet(named)), bullets([...notes, ...named.warnings])];
  return {
    title: `Order for ${plan.basis.scenario}`,
    subtitle: label,
    sections: [section({ id: 'order', title: 'Order' }, blocks)],
  };
}
