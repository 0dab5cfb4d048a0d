import type { z } from 'zod';
import type { Progress, RunTask } from '../../engine/base/job';
import type { Based } from '../../engine/planning/answers/basis';
import type { Plan } from '../../engine/planning/plan';
import type { ClusterSetting } from '../cluster/setting';
import type { WorkerTasks } from '../jobs/tasks';
import type { Store } from '../store/store';

/** What a command can tell its caller before it ends. */
export type Report = { progress: Progress } | { notice: string } | { warning: string } | { draft: Based<Plan> };

export interface Context {
  threads: number;
  run: RunTask<WorkerTasks>;
  report(report: Report): void;
  /** Opened on first use, so that commands on files never load SQLite. */
  store(): Promise<Store>;
  libraryFile: string;
  examplesFolder: string;
  cluster: { setting: ClusterSetting; version: string; threads: () => Promise<number | undefined> };
}

export interface Command<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input;
  handle(input: z.output<Input>, context: Context): Promise<Output>;
  /** It writes to a path that its caller names, so no page may call it. */
  terminalOnly?: boolean;
}

export function command<Input extends z.ZodType, Output>(
  input: Input,
  handle: (input: z.output<Input>, context: Context) => Promise<Output>,
): Command<Input, Output> {
  return { input, handle };
}

/** A run that would take long, and that the caller has not said to start. */
export class LongRun extends Error {}
