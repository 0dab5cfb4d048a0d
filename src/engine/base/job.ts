import { showCount, showSpan } from './display';

export interface Progress {
  stage: string;
  fraction: number;
  /** While targets are judged: all that is decided so far. */
  found?: Found;
}

export interface Found {
  targets: number;
  met: number;
  missed: number;
  /** The targets that are missed by most, worst first: each by its index in the scenario, and in words. */
  worst: { target: number; event: string; value: number; limit: number; least?: true }[];
}

/** Each task is a pure function from plain data to plain data, so it can run on any thread. */
type TaskTable<Table> = Record<keyof Table, (...args: never[]) => unknown>;

export type OnProgress = (fraction: number) => void;

/** Runs a task from a table, wherever there is a processor for it. */
export type RunTask<Table extends TaskTable<Table>> = <Name extends keyof Table>(
  name: Name,
  input: Parameters<Table[Name]>[0],
  onProgress?: (fraction: number) => void,
) => Promise<Awaited<ReturnType<Table[Name]>>>;

/** Where a job runs, and whom it tells. */
export interface Host {
  threads: number;
  /** The threads of the cluster that replications go to, if they go to one. */
  clusterThreads?(): Promise<number | undefined>;
  onProgress(progress: Progress): void;
  /** Told before a long run starts. It may throw to stop it. */
  onLongRun(message: string): void | Promise<void>;
}

/** A job decides what to compute, and the tasks of its table compute it. */
export interface Job<Table extends TaskTable<Table>> extends Host {
  run: RunTask<Table>;
}

export const threadsOf = async (job: Host) => (await job.clusterThreads?.()) ?? job.threads;

/** A modest machine's packet-hops per second on one thread. */
const HOPS_PER_SECOND = 15e6;
const LONG = 300;

export async function announce(job: Host, work: number): Promise<void> {
  const seconds = work / (HOPS_PER_SECOND * (await threadsOf(job)));
  if (seconds < LONG) return;
  await job.onLongRun(
    `This run is about ${showCount(work)} packet-hops, and will take roughly ${showSpan(seconds)}. A shorter duration or a reduced model would be quicker.`,
  );
}

/** Runs numbered tasks side by side, and hands over their results in order, whichever finishes first. */
export async function inOrder<Result>(
  job: Host,
  stage: string,
  count: number,
  start: (number: number, onProgress: (fraction: number) => void) => Promise<Result>,
  take: (result: Result) => void,
): Promise<void> {
  const finished = new Map<number, Result>();
  let [started, taken, done] = [0, 0, 0];
  const lane = async () => {
    while (started < count) {
      const number = started++;
      let reported = 0;
      const advance = (fraction: number) => {
        done += Math.max(0, fraction - reported);
        reported = Math.max(fraction, reported);
        job.onProgress({ stage, fraction: Math.min(1, done / count) });
      };
      try {
        finished.set(number, await start(number, advance));
      } catch (error) {
        started = count;
        throw error;
      }
      advance(1);
      for (let next = finished.get(taken); next !== undefined; next = finished.get(taken)) {
        finished.delete(taken++);
        take(next);
      }
    }
  };
  job.onProgress({ stage, fraction: 0 });
  await Promise.all(Array.from({ length: Math.min(count, await threadsOf(job)) }, lane));
}
