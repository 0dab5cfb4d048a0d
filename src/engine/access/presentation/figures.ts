import { showCount, showPercent } from '../../base/display';
import type { Bounds } from '../../channel/bounds';
import { digitsFor } from '../../charts/figure-text';
import type { Cell } from '../../charts/table';
import { exactly } from '../../statistics/estimate';
import type { Answer } from '../answer';
import { amountCell, boundsCell, estimateCell, type Measures } from './measures';

/** A figure that can be shown in slots, or in bit/s and seconds. */
export interface Figure {
  label: string;
  cell(measures: Measures): Cell;
}

const UNSTABLE: Cell = { text: 'Unstable', detail: 'grows without limit', tone: 'bad' };

/** Enough to tell the capacity from the load, and from a full channel. */
function capacityDigits({ maxThroughput: { low }, load }: Answer): number {
  return Math.max(digitsFor(low, 10 * (1 - low)), load === null ? 3 : digitsFor(low, Math.abs(low - load)));
}

const delayFigure = (label: string, delay: Bounds | null): Figure => ({
  label,
  cell: ({ time }) => (delay ? boundsCell(delay, time) : UNSTABLE),
});

/** The capacity, the load, and each class's delay. An overload has one delay, as a favoured class may not share it. */
export function mainFigures(answer: Answer): Figure[] {
  const { maxThroughput, load, stable, meanDelay, classes } = answer;
  const digits = capacityDigits(answer);
  const capacity: Figure = { label: 'Capacity', cell: (measures) => boundsCell(maxThroughput, measures.load, digits) };
  if (load === null) return [capacity];
  const delays =
    stable === false || classes.length === 1
      ? [delayFigure('Mean delay', meanDelay)]
      : classes.map((each) => delayFigure(`Mean delay, ${each.name.toLowerCase()}`, each.meanDelay));
  return [capacity, { label: 'Load', cell: (measures) => amountCell(load, measures.load, digits) }, ...delays];
}

export function furtherFigures(answer: Answer): Figure[] {
  const { model, classes, meanDelay, bestSplit, linearLower, accessDelay, cycleLength, output } = answer;
  const digits = Math.max(4, capacityDigits(answer));
  const merge = output?.merge;
  const figures: (Figure | false | null | undefined)[] = [
    model !== 'station' && classes.length > 1 && meanDelay && delayFigure('Mean delay, all classes', meanDelay),
    bestSplit && {
      label: `Capacity at the best split, ${bestSplit.split}`,
      cell: ({ load }) => boundsCell(bestSplit.maxThroughput, load, digits),
    },
    linearLower !== null && {
      label: 'Closed-form bound on the capacity',
      cell: ({ load }) => ({ ...boundsCell({ low: linearLower, high: Infinity }, load, digits), detail: 'proven' }),
    },
    accessDelay !== null && {
      label: 'Mean wait before the first attempt',
      cell: ({ time }) => estimateCell(exactly(accessDelay), time),
    },
    cycleLength && delayFigure('Mean length of a cycle', cycleLength),
    merge && {
      label: `Further delay at a link of the same rate that ${showCount(merge.channels)} such channels share`,
      cell: ({ time }) =>
        merge.meanDelay === null ? UNSTABLE : estimateCell({ ...exactly(merge.meanDelay), standing: 'estimate' }, time),
    },
  ];
  return figures.flatMap((figure) => (figure ? [figure] : []));
}

export interface Verdict {
  tone: 'good' | 'doubt' | 'bad';
  title: string;
  text: string;
}

export function verdictOf(answer: Answer, measures: Measures): Verdict | undefined {
  const { load, stable, maxThroughput } = answer;
  if (load === null) return undefined;
  const [capacity, offered] = mainFigures(answer).map((figure) => figure.cell(measures).text);
  if (stable === null)
    return {
      tone: 'doubt',
      title: 'Undecided',
      text: `The load, ${offered}, lies between the bounds on the capacity.`,
    };
  if (!stable) {
    const text = `The load, ${offered}, is not below the capacity, ${capacity}. The backlog and the delay grow without limit.`;
    return { tone: 'bad', title: 'Unstable', text };
  }
  // A stable load must not round to 100%.
  const used = Math.min(load / maxThroughput.low, 0.999999);
  const share = showPercent(used, digitsFor(1, 10 * (1 - used)));
  return { tone: 'good', title: 'Stable', text: `The load takes ${share} of the capacity.` };
}
