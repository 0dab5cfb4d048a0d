import path from 'node:path';
import { tasks } from '../../src/engine/tasks';
import { WorkerPool } from '../../src/main/jobs/pool';

export const root = path.join(import.meta.dirname, '../..');
export const workerFile = path.join(root, 'out/main/worker.cjs');

const quiet = { onProgress() {}, onLongRun() {} };

/** Runs tasks from the source, on this thread. */
export const inlineJob = {
  ...quiet,
  threads: 1,
  run: async (name, input, onProgress) => tasks[name](input, onProgress),
};

/** Runs tasks in the built workers, which are several times faster than source under the test runner. */
export function pooledJob(threads = 2) {
  const pool = new WorkerPool(workerFile, threads);
  return { ...quiet, threads, run: pool.runner(new AbortController().signal), close: () => pool.close() };
}
