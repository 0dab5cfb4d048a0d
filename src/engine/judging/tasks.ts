import type { Job, OnProgress } from '../base/job';
import type { Run } from '../methods/method';
import { examine } from './examine';
import { samplerOf, type MethodName } from './methods';

/** One object for all of a run's replications, so that a cluster is sent it once. */
export interface Order {
  method: MethodName;
  run: Run;
}

export const judgingTasks = {
  examine,
  sample: ({ order, number }: { order: Order; number: number }, onProgress?: OnProgress) =>
    samplerOf(order.method).replicate(order.run, number, onProgress),
  conclude: ({ order, totals }: { order: Order; totals: unknown }) =>
    samplerOf(order.method).conclude(order.run, totals),
};

export type JudgingJob = Job<typeof judgingTasks>;
