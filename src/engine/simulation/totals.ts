import { obtain } from '../base/arrays';
import { studentT } from '../statistics/distributions';
import { addReplication, emptySums, meanOf, totalOf, totalVariance, type RatioSums } from '../statistics/ratio-sums';
import type { Tally } from './kernel/replication';

export type QueueTotals = Record<'overflow' | 'loss' | 'wait' | 'utilization' | 'drift', RatioSums>;
export type FlowTotals = Record<'waits' | 'excesses' | 'loss' | 'wait' | 'excess', RatioSums>;

/** Replications folded together. Folding in order of their numbers makes the sums the same on any number of threads. */
export interface Totals {
  packetHops: number;
  queues: Map<number, QueueTotals>;
  flows: Map<number, FlowTotals>;
}

export const emptyTotals = (): Totals => ({ packetHops: 0, queues: new Map(), flows: new Map() });

export function fold(totals: Totals, tally: Tally): void {
  totals.packetHops += tally.packetHops;
  for (const [index, queue] of tally.queues) {
    const sums = obtain(totals.queues, index, () => ({
      overflow: emptySums(),
      loss: emptySums(),
      wait: emptySums(),
      utilization: emptySums(),
      drift: emptySums(),
    }));
    addReplication(sums.overflow, queue.overflow, queue.arrivals);
    addReplication(sums.loss, [queue.drops], queue.arrivals);
    addReplication(sums.wait, [queue.waitSum], queue.arrivals - queue.drops);
    addReplication(sums.utilization, [queue.utilization], 1);
    addReplication(sums.drift, [queue.drift], 1);
  }
  for (const [index, flow] of tally.flows) {
    const sums = obtain(totals.flows, index, () => {
      const waits = emptySums();
      // A flow whose excess is its wait has one histogram for both.
      const excesses = flow.excesses === flow.waits ? waits : emptySums();
      return { waits, excesses, loss: emptySums(), wait: emptySums(), excess: emptySums() };
    });
    addReplication(sums.waits, flow.waits, flow.delivered);
    if (sums.excesses !== sums.waits) addReplication(sums.excesses, flow.excesses, flow.delivered);
    addReplication(sums.loss, [flow.dropped], flow.sent);
    addReplication(sums.wait, [flow.waitSum], flow.delivered);
    addReplication(sums.excess, [flow.excessSum], flow.delivered);
  }
}

/** Queues whose mean wait changed by over a twentieth between the halves of the window, and not by chance. */
export function driftingQueues({ queues }: Totals): Set<number> {
  const falseAlarm = Math.min(1e-4, 1e-3 / queues.size);
  const drifts = ({ drift, wait }: QueueTotals) => {
    const change = Math.abs(totalOf(drift, 0));
    const large = change / drift.replications > Math.max(1e-10, meanOf(wait, 0).value / 20);
    return large && change > studentT(drift.replications, falseAlarm) * Math.sqrt(totalVariance(drift, 0));
  };
  return new Set([...queues].filter(([, sums]) => drifts(sums)).map(([index]) => index));
}

/** `fold`, for callers that start with no totals. */
export function foldInto(totals: Totals = emptyTotals(), tally: Tally): Totals {
  fold(totals, tally);
  return totals;
}
