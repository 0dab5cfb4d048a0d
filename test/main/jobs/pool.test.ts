import { afterAll, expect, test } from 'vitest';
import { WorkerPool } from '../../../src/main/jobs/pool';
import { scratch } from '../../support/scratch';

const worker = `exports.runTask = async ({ name, input }) => {
  if (name === 'die') process.exit(1);
  if (name === 'spin') for (;;);
  await new Promise((resolve) => setTimeout(resolve, 200));
  return { output: input };
};`;
const pool = new WorkerPool(scratch().write('worker.cjs', worker), 1);
afterAll(() => pool.close());

const run = (name, input?, signal = new AbortController().signal) => pool.runner(signal)(name, input);

test('a worker that dies fails only its own task', async () => {
  const outcomes = await Promise.allSettled([run('echo', 1), run('die'), run('echo', 2)]);
  expect(outcomes).toMatchObject([{ value: 1 }, { status: 'rejected' }, { value: 2 }]);
  expect(await run('echo', 3)).toBe(3);
});

test('a quick task does not wait behind a run, which can be cancelled in mid-loop', async () => {
  const cancel = new AbortController();
  const spinning = run('spin', undefined, cancel.signal);
  expect(await run('echo', 1)).toBe(1);
  cancel.abort();
  await expect(spinning).rejects.toThrow(/abort/);
});
