import { showCount } from '../../base/display';
import { InputError } from '../../base/input-error';
import { inOrder } from '../../base/job';
import type { Butterfly } from '../model/model';
import type { FluidCheck } from './check-figures';
import type { CheckRequest } from './check-options';
import type { FluidTails } from './fluid';
import type { ButterflyJob } from './tasks';

const [LONG_RUN, LONGEST_RUN] = [2e9, 1e12];

/** Runs one scheme at its limit, or at a ratio of it, and holds each buffer's tail against the target. */
export async function checkBySimulation(
  model: Butterfly,
  request: CheckRequest,
  job: ButterflyJob,
): Promise<FluidCheck> {
  const design = await job.run('designButterflyCheck', { model, request });
  const { run, replications, switches } = design;
  const work = switches * replications * (run.warmup + run.duration);
  const size = `This check is about ${showCount(work)} switches of sources and links`;
  if (work > LONGEST_RUN) throw new InputError(`${size}, and the most is ${showCount(LONGEST_RUN)}. Shorten it.`);
  if (work > LONG_RUN) await job.onLongRun(`${size}, and will take minutes or more.`);
  const tails: FluidTails[] = [];
  const start = (number: number) => job.run('replicateButterfly', { run, number });
  await inOrder(job, 'Simulating', replications, start, (tail) => tails.push(tail));
  return job.run('summarizeButterflyCheck', { model, design, tails });
}
