import { afterAll, expect, test } from 'vitest';
import { DEFAULTS } from '../../../src/engine/base/defaults';
import { advise } from '../../../src/engine/decomposition/advise';
import { frontier } from '../../../src/engine/decomposition/frontier';
import { pooledJob } from '../../support/jobs';
import { networkOf } from '../../support/networks';
import { backup, branch, calls } from '../../support/tcp-planning';

const job = pooledJob();
afterAll(job.close);

/** The backup comes in over a fast link, and goes on over one of this speed. */
function line(capacity) {
  const document = branch([calls, { ...backup, path: ['s', 'a', 'b', 'c'] }], []);
  document.nodes.push({ id: 's' }, { id: 'c' });
  document.links.push(
    { from: 's', to: 'a', capacity: '100 Mbit/s', buffer: '1 MB' },
    { from: 'b', to: 'c', capacity, buffer: '100 ms' },
  );
  return networkOf(document);
}
const focus = { kind: 'queue', id: 'a->b' };
const verdictsOf = ({ queues }) =>
  Object.fromEntries(queues.map(({ id, verdict, basis }) => [id, `${verdict}, ${basis}`]));

test('a bottleneck behind the target is kept, and a fast queue is offered as unverified', async () => {
  const advice = await advise(line('2 Mbit/s'), focus, {}, job);
  expect(verdictsOf(advice)).toMatchObject({
    's->a': 'removable, predicted',
    'b->c': 'keep, predicted',
    'c->b': 'removable, exact',
  });
  expect(advice.predictedError).toBeNull();
  expect(advice.warnings.join()).toContain('Verify');
  expect(frontier(line('2 Mbit/s'), 's->a', 'a->b', DEFAULTS)).toBeNull();
});

test('a check confirms the fast queues gone, and rejects the bottleneck gone', async () => {
  const run = { verify: true, floor: 0.2, warmup: 8, duration: 60, replications: 20 };
  expect((await advise(line('100 Mbit/s'), focus, { ...run, remove: ['s->a', 'b->c'] }, job)).check.verdict).toBe(
    'removable',
  );
  expect((await advise(line('2 Mbit/s'), focus, { ...run, duration: 10, remove: ['b->c'] }, job)).check.verdict).toBe(
    'keep',
  );
});
