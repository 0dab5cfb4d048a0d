import { obtain } from '../arrays';
import { addReplication, emptySums, type RatioSums } from '../statistics/ratio-sums';
import type { Tally } from './replication';

export type QueueTotals = Record<'overflow' | 'loss' | 'wait' | 'utilization', RatioSums>;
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
    }));
    addReplication(sums.overflow, queue.overflow, queue.arrivals);
    addReplication(sums.loss, [queue.drops], queue.arrivals);
    addReplication(sums.wait, [queue.waitSum], queue.arrivals - queue.drops);
    addReplication(sums.utilization, [queue.utilization], 1);
  }
  for (const [index, flow] of tally.flows) {
    const sums = obtain(totals.flows, index, () => ({
      waits: emptySums(),
      excesses: emptySums(),
      loss: emptySums(),
      wait: emptySums(),
      excess: emptySums(),
    }));
    addReplication(sums.waits, flow.waits, flow.delivered);
    addReplication(sums.excesses, flow.excesses, flow.delivered);
    addReplication(sums.loss, [flow.dropped], flow.sent);
    addReplication(sums.wait, [flow.waitSum], flow.delivered);
    addReplication(sums.excess, [flow.excessSum], flow.delivered);
  }
}
