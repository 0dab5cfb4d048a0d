import type { Estimate, TailPoint } from '../statistics/estimate';
import type { LevelGrid } from '../statistics/level-grid';
import { meanOf } from '../statistics/ratio-sums';
import { Tail, type TailContext } from '../statistics/tail';
import { doubted, estimated, percentiles, type Percentile } from './marks';
import { pileUp, type TransferTotals } from './totals';

/** Completion runs from the request to the last byte, on an open connection with a fresh window. */
export interface TransferFigures {
  /** Those that began in the measured time. */
  transfers: number;
  /** Those that had not ended long after it. They count with the time that they had taken by then. */
  unfinished: number;
  /** They began faster than they ended, so the run shows no steady state. */
  pilingUp: boolean;
  meanCompletion: Estimate;
  completionPercentiles: Percentile[];
  /** The share of transfers that take longer than each level. */
  completionTail: TailPoint[];
}

/** With more than this share unfinished, even the percentiles may be too low. */
const FEW_UNFINISHED = 1e-3;

export function completionTail(grid: LevelGrid, sums: TransferTotals, context: TailContext): Tail {
  const erratic = context.erratic || sums.unfinished > FEW_UNFINISHED * sums.times.packets;
  return new Tail(grid, sums.times, { ...context, erratic }, sums.longest);
}

export function transferFigures(
  tail: Tail,
  sums: TransferTotals,
  erratic: boolean,
  shortened: boolean,
): TransferFigures {
  const mark = <T extends Estimate>(estimate: T) => estimated(estimate, shortened);
  return {
    transfers: sums.times.packets,
    unfinished: sums.unfinished,
    pilingUp: pileUp(sums),
    meanCompletion: mark(doubted(meanOf(sums.time, 0), erratic || sums.unfinished > 0)),
    completionPercentiles: percentiles(tail).map(mark),
    completionTail: tail.shownLevels().map((level) => mark({ level, ...tail.at(level) })),
  };
}
