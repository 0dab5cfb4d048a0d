import { isDoubtful } from '../../src/engine/statistics/verdict';
import { pooledJob } from '../../test/support/jobs';

export const isConfirmed = (finding) => finding.met !== null && !isDoubtful(finding);

/** CPU seconds of the whole process, for work on one fresh thread. */
export async function measured(work) {
  const job = pooledJob(1);
  const before = process.cpuUsage();
  try {
    const result = await work(job);
    const { user, system } = process.cpuUsage(before);
    return { result, seconds: (user + system) / 1e6 };
  } finally {
    await job.close();
  }
}
