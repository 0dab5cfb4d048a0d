import type { Table } from '../../engine/charts/table';
import type { Estimate } from '../../engine/statistics/estimate';

/** Users' names must not be able to move the cursor or change colours. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

export function table(head: string[], rows: string[][], indent = ''): string {
  const all = [head, ...rows].map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  const widths = head.map((_, column) => all.reduce((width, row) => Math.max(width, row[column].length), 0));
  return all
    .map(
      (row) =>
        indent +
        row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd(),
    )
    .join('\n');
}

/** Nothing for a table with no rows. */
export function printTable({ columns, rows }: Table): string | false {
  const texts = rows.map((row) => row.map(({ text, detail }) => (detail ? `${text} (${detail})` : text)));
  return rows.length > 0 && table(columns, texts);
}

export const factsTable = (facts: [string, string][]) =>
  table(
    facts.map(([name]) => name),
    [facts.map(([, value]) => value)],
  );

const MARKS = { simulated: '', unreliable: ' ?', estimate: ' ~' };
export const LEGEND =
  '(a to b) is a 95% interval. ? marks one that may be too narrow; ~ one that rests partly on a formula.';

export function withInterval(estimate: Estimate | undefined, show: (value: number) => string): string {
  if (!estimate) return '';
  const { value, low, high, standing } = estimate;
  if (standing === 'unknown') return standing;
  if (standing === 'exact') return show(value);
  if (standing === 'bound') return Number.isFinite(high) ? `below ${show(high)}` : 'not seen';
  return `${show(value)} (${show(low)} to ${show(high)})${MARKS[standing]}`;
}

export const paragraphs = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join('\n\n');
