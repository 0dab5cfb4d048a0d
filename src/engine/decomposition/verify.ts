import { BUDGET } from '../base/defaults';
import { announce, inOrder } from '../base/job';
import type { RunSettings } from '../statistics/run-settings';
import type { ComparisonRequest, Sample } from './comparison';
import type { AdviceJob } from './tasks';
import type { RemovalFinding } from './verdict';

export interface RemovalCheck extends RemovalFinding {
  removed: string[];
  run: RunSettings;
  warnings: string[];
}

/** A check is never lengthened until a verdict appears, which would spoil its confidence. So it starts out generous. */
const LENGTHS_WANTED = 50;

/** Simulates a model with and without some queues, on common random numbers, and judges the difference. */
export async function verify(
  request: ComparisonRequest,
  settings: Partial<RunSettings>,
  job: AdviceJob,
  stage = 'Checking',
): Promise<RemovalCheck> {
  const { network, removed, criterion } = request;
  const comparison = await job.run('prepareComparison', request);
  const design = async (total?: number) =>
    job.run('designRun', {
      model: comparison.full,
      request: { ...settings, floor: criterion.floor, budget: 0.75 * BUDGET, total },
    });
  const least = (await design()).settings;
  const { settings: run, work, warnings } = await design(LENGTHS_WANTED * least.duration * least.replications);
  await announce(job, 1.5 * work);

  const [full, reduced]: Sample[][] = [[], []];
  await inOrder(
    job,
    stage,
    run.replications,
    (number, onProgress) => job.run('replicatePair', { comparison, settings: run, number }, onProgress),
    (pair) => {
      full.push(pair[0]);
      reduced.push(pair[1]);
    },
  );
  const finding = await job.run('removalVerdict', { comparison, criterion, settings: run, full, reduced });
  return { removed: removed.map((queue) => network.queues[queue].id), ...finding, run, warnings };
}
