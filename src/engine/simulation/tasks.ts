import { estimate, type EstimateRequest } from '../analysis/estimate';
import { NetworkView } from '../analysis/network-view';
import { removedWaits } from '../analysis/removed-waits';
import type { Job, OnProgress } from '../base/job';
import type { Network } from '../network/network';
import type { RunSettings } from '../statistics/run-settings';
import { Summary } from './figures';
import { Replication } from './kernel/replication';
import type { Model } from './kernel/run';
import { designRun, type RunRequest } from './run-design';
import { sweepVariants } from './sweep';
import { timelineSpanOf } from './tcp-scales';
import type { Totals } from './totals';

export const simulationTasks = {
  designRun: (input: { model: Model; request: RunRequest }) => designRun(input.model, input.request),
  removedWaits: (network: Network) => removedWaits(new NetworkView(network)),
  replicate: (input: { model: Model; settings: RunSettings; number: number }, onProgress?: OnProgress) => {
    const timelineSpan = input.number === 0 ? timelineSpanOf(input.model.network) : 0;
    return new Replication(input.model, input.settings, input.number, { onProgress, timelineSpan }).run();
  },
  summarize: (input: { model: Model; settings: RunSettings; totals: Totals }) =>
    new Summary(input.model, input.settings, input.totals).figures(),
  sweepVariants,
  estimate: (input: { network: Network; request: EstimateRequest }) => estimate(input.network, input.request),
};

export type SimulationJob = Job<typeof simulationTasks>;
