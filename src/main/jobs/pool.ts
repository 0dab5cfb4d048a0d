import { setMaxListeners } from 'node:events';
import os from 'node:os';
import { Piscina } from 'piscina';
import { InputError } from '../../engine/base/input-error';
import type { RunTask } from '../../engine/base/job';
import type { TaskReply, TaskRequest, WorkerTasks } from './tasks';

/** Quick tasks, such as screening after an edit, get threads of their own so that they never wait behind a run. */
const SPARE_THREADS = 2;
const POLL_MS = 200;
/** Newer versions of Node let each thread keep four times as much garbage, and are no faster for it. */
const YOUNG_HEAP_MB = 48;

export class WorkerPool {
  private piscina?: Piscina<TaskRequest, TaskReply>;
  private closed = false;

  constructor(
    private readonly workerFile: string,
    /** How many replications of one run go at once. */
    readonly threads = os.availableParallelism(),
  ) {}

  /** The first task starts the threads, unless this has. */
  start(): Piscina<TaskRequest, TaskReply> {
    if (this.closed) throw new InputError('Tailplan is stopping.');
    return (this.piscina ??= new Piscina({
      filename: this.workerFile,
      name: 'runTask',
      minThreads: 1,
      maxThreads: this.threads + SPARE_THREADS,
      idleTimeout: 600_000,
      recordTiming: false,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    }));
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
        const reply = await this.start().run({ name, input, progress }, { signal });
        if ('refusal' in reply) throw new InputError(reply.refusal);
        return reply.output as Awaited<ReturnType<WorkerTasks[Name]>>;
      } finally {
        clearInterval(poll);
      }
    };
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.piscina?.destroy();
  }
}
