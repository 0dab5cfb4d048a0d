import type { Job, OnProgress } from '../base/job';
import type { Network } from '../network/network';
import type { simulationTasks } from '../simulation/tasks';
import type { RunSettings } from '../statistics/run-settings';
import { prepareComparison, replicatePair, type Comparison } from './comparison';
import type { Criterion, Focus } from './focus';
import { frontier } from './frontier';
import { describeReduction } from './reduction';
import { screen } from './screen';
import { trial } from './trial';
import { removalVerdict } from './verdict';

export const decompositionTasks = {
  screen: (input: { network: Network; focus: Focus; criterion: Criterion }) =>
    screen(input.network, input.focus, input.criterion),
  frontier: (input: { network: Network; queue: string; target: string; criterion: Criterion }) =>
    frontier(input.network, input.queue, input.target, input.criterion),
  describeReduction: (input: { network: Network; removed: number[] }) =>
    describeReduction(input.network, input.removed),
  prepareComparison,
  replicatePair: (input: { comparison: Comparison; settings: RunSettings; number: number }, onProgress?: OnProgress) =>
    replicatePair(input.comparison, input.settings, input.number, onProgress),
  removalVerdict,
  trial,
};

export type AdviceJob = Job<typeof simulationTasks & typeof decompositionTasks>;
