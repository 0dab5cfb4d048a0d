import { afterAll, expect, test } from 'vitest';
import { advise } from '../../../src/engine/decomposition/advise';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { compareExperiment } from '../../support/experiments';
import { pooledJob } from '../../support/jobs';
import { networkOf } from '../../support/networks';
import { experiments, scenarioFrom } from '../../support/reference';
import { bellcoreTrace, withoutData } from '../../support/shared-data';

const job = pooledJob();
afterAll(job.close);

const experiment = (id) => experiments.find((entry) => entry.id === id);
const readTrace = async () => (await readTraceFile(bellcoreTrace)).trace;

// One of each kind, with verdicts far from the boundary. `npm run bench -- experiments` runs them all.
test.skipIf(withoutData).each([
  ['two-voice-N20-u0.8', false],
  ['two-voice-N20-u0.5', false],
  ['two-bellcore-N10-u0.8', false],
  ['two-bellcore-N50-u0.6', false],
  ['tandem-ratio1', false],
  ['tandem-ratio5', false],
  ['nine-video-remove5-u70-80', false],
  ['nine-video-only8', true],
])('%s (delay: %s) agrees with the reference within 4 combined standard errors', async (id, ofDelay) => {
  const { check, reference, errors, probabilities } = await compareExperiment(experiment(id), await readTrace(), job, {
    ofDelay,
    replications: 20,
  });
  expect(errors.length).toBeGreaterThanOrEqual(5);
  expect(Math.max(...errors, ...probabilities)).toBeLessThanOrEqual(4);
  expect(check.verdict).toBe(reference.verdict);
});

test.skipIf(withoutData).each(['nine-voice-only8', 'nine-video-only8'])(
  '%s: adding back the removed waits mends short delays',
  async (id) => {
    const { model, remove } = experiment(id);
    const network = networkOf(scenarioFrom(model), new Map([['bellcore', await readTrace()]]));
    const shortErrors = async (addBack) => {
      const { check } = await advise(
        network,
        { kind: 'flow', id: 'S1' },
        { verify: true, remove, addBack, duration: 200, warmup: 50 },
        job,
      );
      return Math.max(
        ...check.levels.filter(({ judged, level }) => judged && level < 0.3).map(({ error }) => Math.abs(error.value)),
      );
    };
    const [without, added] = [await shortErrors(false), await shortErrors(true)];
    console.info(`${id}: worst error under 300 ms is ${without.toFixed(3)} without, and ${added.toFixed(3)} with`);
    expect(without).toBeGreaterThan(0.15);
    expect(added).toBeLessThan(0.1);
  },
);
