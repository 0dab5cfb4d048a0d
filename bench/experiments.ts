// Every reference experiment at its full length, against the independent simulator's results.
import { showError } from '../src/engine/base/display';
import { readTraceFile } from '../src/main/files/trace-file';
import { compareExperiment } from '../test/support/experiments';
import { pooledJob } from '../test/support/jobs';
import { experiments } from '../test/support/reference';
import { bellcoreTrace } from '../test/support/shared-data';

export async function benchExperiments() {
  const job = pooledJob();
  const { trace } = await readTraceFile(bellcoreTrace);
  let agree = true;
  console.log('experiment: verdict and worst error here / in the reference; largest gap in standard errors');
  for (const experiment of experiments) {
    for (const ofDelay of experiment.delayResult ? [false, true] : [false]) {
      const { check, reference, errors, probabilities } = await compareExperiment(experiment, trace, job, { ofDelay });
      const gaps = [errors, probabilities].map((distances) => Math.max(...distances));
      agree &&= errors.length > 0 && gaps.every((gap) => gap <= 4);
      const sides = `${check.verdict} ${showError(check.worstError.value)} / ${reference.verdict} ${showError(reference.worst.relErr)}`;
      console.log(
        `${experiment.id}${ofDelay ? ' (delay)' : ''}: ${sides}; error ${gaps[0].toFixed(1)}, probability ${gaps[1].toFixed(1)}`,
      );
    }
  }
  await job.close();
  return agree;
}
