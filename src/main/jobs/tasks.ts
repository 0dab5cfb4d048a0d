import { editingTasks } from '../../engine/editing/tasks';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { tasks } from '../../engine/tasks';
import type { Traces } from '../../engine/traffic/sources';
import { isBundle, openBundle, packScenario } from '../files/bundle';
import { importTasks } from '../files/import-tasks';
import { planningFileTasks } from '../files/planning-tasks';
import { reportTasks } from '../files/report-tasks';
import { loadScenarioFile, openScenarioFile, stableNetwork } from '../files/scenario-file';
import { traceTasks } from '../files/trace-tasks';

/** What a worker thread can do: the engine's tasks, and the reading of files. */
export const workerTasks = {
  ...tasks,
  ...editingTasks,
  ...traceTasks,
  ...importTasks,
  ...reportTasks,
  ...planningFileTasks,
  isBundle,
  openBundle,
  packScenario,
  loadScenarioPeriod: ({ file, period }: { file: string; period?: string }) => loadScenarioFile(file, period),
  openScenarioFile,
  stableNetwork: (input: { document: ScenarioDocument; traces: Traces; period?: string }) =>
    stableNetwork(input.document, input.traces, input.period),
};

export type WorkerTasks = typeof workerTasks;

export interface TaskRequest {
  name: keyof WorkerTasks;
  input: unknown;
  /** Shared with the caller, who polls it: thousandths done. */
  progress?: Int32Array;
}

/** An error's class does not survive the trip between threads, so a refusal comes back as a value. */
export type TaskReply = { output: unknown } | { refusal: string };
