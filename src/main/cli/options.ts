import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { DEFAULTS } from '../../engine/base/defaults';
import { InputError } from '../../engine/base/input-error';
import { aboutFile } from '../files/faults';

export type Flags<Valued extends string> = Partial<Record<Valued | 'threads', string>> & { json?: boolean };
export type RunFlags<Valued extends string> = Flags<
  Valued | 'duration' | 'warmup' | 'replications' | 'seed' | 'floor' | 'cluster' | 'period'
> & {
  addBack: boolean;
};

export const split = (list: string | undefined) =>
  list
    ?.split(',')
    .map((item) => item.trim())
    .filter(Boolean);
/** The flag for a key such as `timeUnit`. */
export const flagOf = (key: string) => `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function withFlags(command: Command, flags: Record<string, [value: string, help: string]>): Command {
  for (const [key, [value, help]] of Object.entries(flags)) command.option(`${flagOf(key)} <${value}>`, help);
  return command;
}

export const PERIOD = ['--period <name>', 'use the traffic of this period (default: the first)'] as const;
export const LEVELS = ['--levels <sizes>', 'backlog levels, such as 1000,8kB,64KiB'] as const;

export function onFile(program: Command, name: string, description: string): Command {
  return program
    .command(`${name} <file>`)
    .description(description)
    .option('--json', 'print one JSON object, in bit/s, bytes and seconds');
}

export function replicating(command: Command): Command {
  return command
    .option('--duration <time>', 'measured time of each replication')
    .option('--warmup <time>', 'unmeasured time before it')
    .option('--replications <n>', 'independent replications')
    .option('--seed <n>', 'the same seed gives the same result (default: 1)')
    .option('--threads <n>', 'worker threads (default: one for each core)')
    .option('--cluster <url>', 'run replications on the workers of this Redis, such as redis://host:6379');
}

export function simulating(command: Command): Command {
  return replicating(command)
    .option(...PERIOD)
    .option('--floor <probability>', `the rarest probability that matters (default: ${DEFAULTS.floor})`)
    .option('--no-add-back', "leave waiting at removed queues out of a flow's delay");
}

/** Asked before the run, so that a slip costs no time. */
export function refuseOutput(file: string, out: string, flag = '--out'): void {
  if (existsSync(out) && existsSync(file) && realpathSync(out) === realpathSync(file)) {
    throw new InputError(`${flag} would overwrite ${file}, the file being read`);
  }
  try {
    accessSync(path.dirname(out), constants.W_OK);
  } catch (error) {
    throw aboutFile(error, path.dirname(out));
  }
}
