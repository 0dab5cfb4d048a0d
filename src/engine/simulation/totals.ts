import { obtain } from '../base/arrays';
import type { Bytes, Seconds } from '../base/units';
import { studentT } from '../statistics/distributions';
import { addReplication, emptySums, meanOf, totalOf, totalVariance, type RatioSums } from '../statistics/ratio-sums';
import type { ClassTally } from './kernel/backlog';
import type { TransferTally } from './kernel/completions';
import type { Tally } from './kernel/replication';
import type { Timeline } from './kernel/timeline';

export type ClassTotals = Record<'loss' | 'wait' | 'utilization', RatioSums>;

export interface QueueTotals extends ClassTotals, Record<'overflow' | 'drift', RatioSums> {
  largest: Bytes;
  classes: ClassTotals[];
}

export interface TransferTotals extends Record<'times' | 'time' | 'gain', RatioSums> {
  unfinished: number;
  longest: Seconds;
}

export interface FlowTotals extends Record<
  'waits' | 'excesses' | 'loss' | 'wait' | 'excess' | 'throughput',
  RatioSums
> {
  longestWait: Seconds;
  longestExcess: Seconds;
  transfers?: TransferTotals;
}

/** Replications folded together. Folding in order of their numbers makes the sums the same on any number of threads. */
export interface Totals {
  packetHops: number;
  queues: Map<number, QueueTotals>;
  flows: Map<number, FlowTotals>;
  /** The first replication's, if it recorded one. */
  timeline?: Timeline;
}

export const emptyTotals = (): Totals => ({ packetHops: 0, queues: new Map(), flows: new Map() });

export function fold(totals: Totals, tally: Tally): void {
  totals.packetHops += tally.packetHops;
  if (tally.timeline) totals.timeline ??= tally.timeline;
  for (const [index, queue] of tally.queues) {
    const sums = obtain(totals.queues, index, (): QueueTotals => ({
      overflow: emptySums(),
      loss: emptySums(),
      wait: emptySums(),
      utilization: emptySums(),
      drift: emptySums(),
      largest: 0,
      classes: [],
    }));
    addReplication(sums.overflow, queue.overflow, queue.arrivals);
    addReplication(sums.loss, [queue.drops], queue.arrivals);
    addReplication(sums.wait, [queue.waitSum], queue.arrivals - queue.drops);
    addReplication(sums.utilization, [queue.utilization], 1);
    addReplication(sums.drift, [queue.drift], 1);
    sums.largest = Math.max(sums.largest, queue.largest);
    queue.classes?.forEach((each, i) => (sums.classes[i] = withClass(sums.classes.at(i), each)));
  }
  for (const [index, flow] of tally.flows) {
    const sums = obtain(totals.flows, index, (): FlowTotals => {
      const waits = emptySums();
      // A flow whose excess is its wait has one histogram for both.
      const excesses = flow.excesses === flow.waits ? waits : emptySums();
      const means = { loss: emptySums(), wait: emptySums(), excess: emptySums(), throughput: emptySums() };
      return { waits, excesses, ...means, longestWait: 0, longestExcess: 0 };
    });
    addReplication(sums.waits, flow.waits, flow.delivered);
    if (sums.excesses !== sums.waits) addReplication(sums.excesses, flow.excesses, flow.delivered);
    addReplication(sums.loss, [flow.dropped], flow.sent);
    addReplication(sums.wait, [flow.waitSum], flow.delivered);
    addReplication(sums.excess, [flow.excessSum], flow.delivered);
    addReplication(sums.throughput, [flow.throughput], 1);
    sums.longestWait = Math.max(sums.longestWait, flow.longestWait);
    sums.longestExcess = Math.max(sums.longestExcess, flow.longestExcess);
    if (flow.transfers) sums.transfers = withTransfers(sums.transfers, flow.transfers);
  }
}

function withClass(
  before: ClassTotals | undefined,
  { arrivals, drops, waitSum, utilization }: ClassTally,
): ClassTotals {
  const sums = before ?? { loss: emptySums(), wait: emptySums(), utilization: emptySums() };
  addReplication(sums.loss, [drops], arrivals);
  addReplication(sums.wait, [waitSum], arrivals - drops);
  addReplication(sums.utilization, [utilization], 1);
  return sums;
}

function withTransfers(before: TransferTotals | undefined, tally: TransferTally): TransferTotals {
  const sums = before ?? { times: emptySums(), time: emptySums(), gain: emptySums(), unfinished: 0, longest: 0 };
  addReplication(sums.times, tally.times, tally.transfers);
  addReplication(sums.time, [tally.timeSum], tally.transfers);
  addReplication(sums.gain, [tally.gain], 1);
  sums.unfinished += tally.unfinished;
  sums.longest = Math.max(sums.longest, tally.longest);
  return sums;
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

/** Whether over 1% more transfers began than ended, and not by chance. Waits in a full buffer would not show it. */
export function pileUp({ gain, times }: TransferTotals): boolean {
  const excess = totalOf(gain, 0);
  // Small counts may agree exactly by chance.
  const variance = Math.max(totalVariance(gain, 0), gain.replications);
  return excess > times.packets / 100 && excess > studentT(gain.replications, 1e-4) * Math.sqrt(variance);
}

/** `fold`, for callers that start with no totals. */
export function foldInto(totals: Totals = emptyTotals(), tally: Tally): Totals {
  fold(totals, tally);
  return totals;
}
