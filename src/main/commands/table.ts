import type { z } from 'zod';
import { accessCommands } from './access';
import { butterflyCommands } from './butterfly';
import { clusterCommands } from './cluster';
import { designCommands } from './design';
import { importCommands } from './imports';
import { libraryCommands } from './library';
import { planReportCommands } from './plan-report';
import { planningCommands } from './planning';
import { keptPlanCommands } from './plans';
import { recoveryCommands } from './recovery';
import { reportCommands } from './reports';
import { runCommands } from './runs';
import { simulationCommands } from './simulation';
import { studyCommands } from './studies';
import { sweepCommands } from './sweeps';
import { traceImportCommands } from './trace-imports';
import { traceCommands } from './traces';

/** Everything that a user can do. The window, the browser and the terminal all go through it. */
export const commands = {
  ...simulationCommands,
  ...sweepCommands,
  ...libraryCommands,
  ...recoveryCommands,
  ...designCommands,
  ...runCommands,
  ...traceCommands,
  ...traceImportCommands,
  ...importCommands,
  ...planningCommands,
  ...keptPlanCommands,
  ...planReportCommands,
  ...reportCommands,
  ...butterflyCommands,
  ...accessCommands,
  ...studyCommands,
  ...clusterCommands,
};

type Commands = typeof commands;
export type CommandName = keyof Commands;
export type CommandInput<Name extends CommandName> = z.input<Commands[Name]['input']>;
export type CommandOutput<Name extends CommandName> = Awaited<ReturnType<Commands[Name]['handle']>>;

export interface Failure {
  /** `input`: the user can mend it. `long-run`: call again with `confirmed`. `fault`: ours. */
  kind: 'input' | 'long-run' | 'cancelled' | 'fault';
  message: string;
  /** The library's file is damaged, and `library.recover` may help. */
  recoverable?: true;
}

export type Outcome<Output = unknown> = { output: Output } | { failure: Failure };

export type { Report } from './command';
export type { RunEntry } from '../store/runs';
export type { ScenarioEntry } from '../store/documents';
export type { StudyEntry, StudyKind } from '../store/studies';
export type { AttachedTrace } from '../store/traces';
