import { parseWith } from '../../engine/base/fields';
import { InputError, quote } from '../../engine/base/input-error';
import type { RedisAddress } from '../cluster/address';
import { Dispatch } from '../cluster/dispatch';
import { ClusterSetting } from '../cluster/setting';
import { aboutMachine } from '../files/faults';
import { WorkerPool } from '../jobs/pool';
import { aboutDatabase, DamagedLibrary } from '../store/database';
import { libraryFile, Store } from '../store/store';
import { LongRun, type Command, type Report } from './command';
import { commands, type CommandInput, type CommandName, type CommandOutput, type Failure, type Outcome } from './table';

export interface HostSetup {
  workerFile: string;
  examplesFolder: string;
  dataFolder: string;
  /** Cluster workers must have the same. */
  version: string;
  threads?: number;
  /** Stands in for the window's setting, which the terminal ignores. */
  cluster?: () => RedisAddress | undefined;
}

export interface Caller {
  signal?: AbortSignal;
  report?: (report: Report) => void;
}

/** The command table with the machine behind it. Each host makes one. */
export class Application {
  private readonly pool: WorkerPool;
  private opening?: Promise<Store>;

  constructor(private readonly setup: HostSetup) {
    this.pool = new WorkerPool(setup.workerFile, setup.threads);
  }

  /** A failed open is tried afresh next time, since a lock may have gone. */
  store(): Promise<Store> {
    return (this.opening ??= Store.open(this.setup.dataFolder).catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    }));
  }

  async call<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    caller: Caller = {},
  ): Promise<CommandOutput<Name>> {
    return (await this.execute(commands[name], input, caller)) as CommandOutput<Name>;
  }

  /** For pages, whose messages are not trusted to name a command or to fit it. It never throws. */
  async answer(name: unknown, input: unknown, caller: Caller): Promise<Outcome> {
    try {
      const command: Command | undefined =
        typeof name === 'string' && Object.hasOwn(commands, name) ? commands[name as CommandName] : undefined;
      if (!command || command.terminalOnly) throw new InputError(`There is no command ${quote(String(name))}.`);
      return { output: (await this.execute(command, input, caller)) ?? null };
    } catch (error) {
      return { failure: failureOf(error, caller.signal) };
    }
  }

  /** Starts a worker thread while a page loads, so that its first question does not wait for one. */
  warmUp(): void {
    this.pool.start();
  }

  /** How many finished runs and plans the library has still not taken, after one more try. */
  async unsavedRuns(): Promise<number> {
    const store = await this.opening?.catch(() => undefined);
    const held = store ? [store.runs.waiting, store.plans.waiting] : [];
    for (const waiting of held) waiting.flush();
    return held.flatMap(({ rows }) => rows).length;
  }

  async close(): Promise<void> {
    await this.pool.close();
    (await this.opening?.catch(() => undefined))?.close();
  }

  private async execute(command: Command, input: unknown, { signal, report }: Caller): Promise<unknown> {
    // When one task of a command fails, its others are stopped too.
    const ended = new AbortController();
    const stop = () => ended.abort();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', stop);
    const { dataFolder, version, cluster } = this.setup;
    const setting = new ClusterSetting(dataFolder);
    const warn = (warning: string) => report?.({ warning });
    const dispatch = new Dispatch(cluster ?? (() => setting.read()), version, ended.signal, warn);
    try {
      return await command.handle(parseWith(command.input, input), {
        threads: this.pool.threads,
        run: dispatch.runner(this.pool.runner(ended.signal)),
        report: (news) => report?.(news),
        store: () => this.store(),
        libraryFile: libraryFile(dataFolder),
        examplesFolder: this.setup.examplesFolder,
        cluster: { setting, version, threads: () => dispatch.threads() },
      });
    } catch (error) {
      stop();
      throw aboutMachine(aboutDatabase(error, libraryFile(dataFolder)));
    } finally {
      await dispatch.close();
      signal?.removeEventListener('abort', stop);
    }
  }
}

function failureOf(error: unknown, signal: AbortSignal | undefined): Failure {
  if (signal?.aborted) return { kind: 'cancelled', message: 'Cancelled.' };
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof LongRun) return { kind: 'long-run', message };
  if (error instanceof DamagedLibrary) return { kind: 'input', message, recoverable: true };
  if (error instanceof InputError) return { kind: 'input', message };
  console.error(error);
  return { kind: 'fault', message: `Something went wrong in Tailplan: ${message}` };
}
