import type { Job } from '../../base/job';
import { designCheck } from './check-design';
import { summarizeCheck } from './check-figures';
import { simulateFluid, type FluidRun } from './fluid';

export const checkTasks = {
  designButterflyCheck: designCheck,
  replicateButterfly: (input: { run: FluidRun; number: number }) => simulateFluid(input.run, input.number),
  summarizeButterflyCheck: summarizeCheck,
};

export type ButterflyJob = Job<typeof checkTasks>;
