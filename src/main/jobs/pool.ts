import { setMaxListeners } from 'node:events';
import os from 'node:os';
import { Piscina } from 'piscina';
import { InputError } from '../../engine/input-error';
import type { RunTask } from '../../engine/job';
import type { TaskReply, TaskRequest, WorkerTasks } from './tasks';

/** Quick tasks, such as screening after an edit, get threads of their own so that they never wait behind a run. */
const SPARE_THREADS = 2;
const POLL_MS = 200;

export class WorkerPool {
  private readonly piscina: Piscina<TaskRequest, TaskReply>;

  constructor(
    workerFile: string,
    /** How many replications of one run go at once. */
    readonly threads = os.availableParallelism(),
  ) {
    this.piscina = new Piscina({
      filename: workerFile,
      name: 'runTask',
      minThreads: 1,
      maxThreads: threads + SPARE_THREADS,
      idleTimeout: 600_000,
      recordTiming: false,
    });
  }

  /** Runs tasks until `signal` aborts, which ends their threads at once. */
  runner(signal: AbortSignal): RunTask<WorkerTasks> {
    setMaxListeners(0, signal);
    return async <Name extends keyof WorkerTasks>(
      name: Name,
      input: unknown,
      onProgress?: (fraction: number) => void,
    ): Promise<Awaited<ReturnType<WorkerTasks[Name]>>> => {
      const progress = onProgress && new Int32Array(new SharedArrayBuffer(4));
      const poll = progress && setInterval(() => onProgress(Atomics.load(progress, 0) / 1000), POLL_MS);
      try {
        const reply = await this.piscina.run({ name, input, progress }, { signal });
        if ('refusal' in reply) throw new InputError(reply.refusal);
        return reply.output as Awaited<ReturnType<WorkerTasks[Name]>>;
      } finally {
        clearInterval(poll);
      }
    };
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
