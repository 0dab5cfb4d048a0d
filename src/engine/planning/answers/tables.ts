import { showNumber, showPercent, showRate } from '../../base/display';
import { figureCell, numberCell, verdictCell, type Cell, type Table } from '../../charts/table';
import type { Finding } from '../../judging/finding';
import { keyOf } from '../../network/topology';
import { describeTarget, isKind, isLeast, showFigureOf } from '../../scenario/targets';
import { isFormula } from '../../statistics/verdict';
import type { Check, Overload } from '../check';
import type { Rule } from '../rules-of-thumb';
import { passes } from '../search/limits';
import { inCase, tally } from './wording';

export const RULE_NAMES: Record<Rule, string> = { 'peak-rate': 'By peak rate', '70%': 'By 70% utilisation' };

function marginOf({ margin, standing, obstacle, least }: Finding): Cell {
  if (obstacle || !Number.isFinite(margin) || (standing === 'bound' && margin < 1))
    return { text: '–', order: obstacle ? 0 : Infinity };
  const factor = Math.max(margin, 1 / margin);
  const ratio = least ? margin : 1 / margin;
  const size = factor > 1e6 ? 'far' : factor < 2 ? showPercent(Math.abs(ratio - 1), 2) : `${showNumber(factor, 2)}×`;
  const text = `${standing === 'bound' && factor <= 1e6 ? 'at least ' : ''}${size} ${ratio <= 1 ? 'under' : 'over'}`;
  return { text, order: margin, amount: { value: margin, unit: least ? 'found / wanted' : 'allowed / found' } };
}

/** A formula's figure far below anything measurable is given as a ceiling, since its digits mean nothing. */
export function foundCell(finding: Finding): Cell {
  // An unlimited buffer that fills for ever has no share of losses to show.
  if (finding.obstacle === 'overload' && isKind(finding.target, 'loss')) return { text: 'overloaded', order: 1 };
  const cell = figureCell(finding, showFigureOf(finding.target));
  const negligible = finding.value < 1e-30 && isFormula(finding);
  return negligible ? { ...cell, text: 'under 1e-30' } : cell;
}

export function limitCell({ target, limit }: Pick<Finding, 'target' | 'limit'>): Cell {
  const cell = numberCell(limit, showFigureOf(target));
  return isLeast(target) ? { ...cell, text: `at least ${cell.text}` } : cell;
}

export const targetCell = ({ target, failure, period }: Pick<Finding, 'target' | 'failure' | 'period'>): Cell => ({
  text: describeTarget(target),
  detail: inCase(failure, period),
  link: failure && keyOf(failure.site),
});

export function findingsTable(name: string, findings: readonly Finding[]): Table {
  return {
    name,
    columns: ['Target', 'Allowed', 'Found', 'Margin', 'Verdict'],
    rows: findings.map((finding) => [
      targetCell(finding),
      limitCell(finding),
      foundCell(finding),
      marginOf(finding),
      verdictCell(finding),
    ]),
  };
}

export const SHARES = 'Allowed and found are shares of packets or transfers, unless they are rates.';

export function overloadsTable(name: string, overloads: readonly Overload[]): Table {
  return {
    name,
    columns: ['Queue', 'Capacity', 'Offered', 'Load'],
    rows: overloads.map(({ queue, capacity, offered, load, limit, failure, period }) => [
      { text: queue, detail: inCase(failure, period) },
      numberCell(capacity, showRate),
      numberCell(offered, showRate),
      loadCell(load, limit),
    ]),
  };
}

export const loadCell = (load: number, limit?: number): Cell => ({
  ...numberCell(load, showPercent),
  tone: passes(load, limit) ? 'bad' : undefined,
});

/** "4 × 10 Gbit/s", or the capacity alone where it is one circuit. */
export function circuitsCell({ capacity, members }: { capacity: number; members: number }): Cell {
  const cell = numberCell(capacity, showRate);
  return members > 1 ? { ...cell, text: `${members} × ${showRate(capacity / members)}` } : cell;
}

export function outcomeOf({ targets, overloads }: Pick<Check, 'targets' | 'overloads'>): Cell {
  const { missed, missedWords, open, openWords, doubtful } = tally(targets);
  if (missed > 0) return { text: `${missed} of ${targets.length} ${missedWords}`, tone: 'bad' };
  if (overloads.length > 0) return { text: 'overloaded', tone: 'bad' };
  if (open > 0) return { text: `${open} ${openWords}`, tone: 'doubt' };
  return targets.length === 0 ? { text: '–' } : { text: doubtful ? 'likely met' : 'met', tone: 'good' };
}
