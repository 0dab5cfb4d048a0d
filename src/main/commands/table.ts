import type { z } from 'zod';
import { designCommands } from './design';
import { libraryCommands } from './library';
import { runCommands } from './runs';
import { studyCommands } from './studies';
import { sweepCommands } from './sweeps';

/** Everything that a user can do. The window, the browser and the terminal all go through it. */
export const commands = { ...studyCommands, ...sweepCommands, ...libraryCommands, ...designCommands, ...runCommands };

type Commands = typeof commands;
export type CommandName = keyof Commands;
export type CommandInput<Name extends CommandName> = z.input<Commands[Name]['input']>;
export type CommandOutput<Name extends CommandName> = Awaited<ReturnType<Commands[Name]['handle']>>;

export interface Failure {
  /** `input`: the user can mend it. `long-run`: call again with `confirmed`. `fault`: ours. */
  kind: 'input' | 'long-run' | 'cancelled' | 'fault';
  message: string;
}

export type Outcome<Output = unknown> = { output: Output } | { failure: Failure };

export type { Report } from './command';
export type { RunEntry, StoredRun } from '../store/runs';
export type { ScenarioEntry } from '../store/scenarios';
export type { AttachedTrace } from '../store/traces';
