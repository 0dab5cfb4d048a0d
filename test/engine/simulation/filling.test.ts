import { afterAll, expect, test } from 'vitest';
import { check } from '../../../src/engine/planning/check';
import { simulate } from '../../../src/engine/simulation/simulate';
import { expectAgrees } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { networkOf, poisson } from '../../support/networks';
import { erlangOverflow, setupOf } from '../../support/planning';

const job = pooledJob();
afterAll(() => job.close());

/** M/D/1 at 80% load, most of whose traffic comes from so far away that it takes longer to arrive than a queue to settle. */
const fedFromAfar = (capacity, delay) => ({
  nodes: [
    { id: 'far', capacity: 1e3 * capacity },
    { id: 'q', capacity },
  ],
  links: [{ from: 'far', to: 'q', delay }],
  flows: [
    { id: 'remote', path: ['far', 'q'], source: poisson(0.7 * capacity, 1000) },
    { id: 'local', path: ['q'], source: poisson(0.1 * capacity, 1000) },
  ],
  targets: [
    { flow: 'local', delay: (6 * 8000) / capacity, probability: 0.01 },
    { flow: 'remote', delay: delay + (6.001 * 8000) / capacity, probability: 0.01 },
  ],
});
const truth = erlangOverflow(0.8, 5);

test('a check of a long, fast link sees the traffic that is still on its way', async () => {
  const { targets } = await check(setupOf(fedFromAfar(400e9, 0.08)), { method: 'packets' }, job);
  for (const finding of targets) {
    expect(finding).toMatchObject({ met: false, standing: 'simulated' });
    expectAgrees(finding, truth);
  }
});

test('a simulation warms up until its links are full, and says so if it was told not to', async () => {
  const network = networkOf(fedFromAfar(10e9, 0.05));
  const chosen = await simulate(network, { duration: 0.02 }, job);
  for (const figure of chosen.targets) expectAgrees(figure, truth);
  expect(chosen.warnings).toEqual([]);

  const hasty = await simulate(network, { warmup: 0.001, duration: 0.02 }, job);
  expect(hasty.warnings.join(' ')).toContain('Traffic takes 50 ms to reach the furthest queue');
});
