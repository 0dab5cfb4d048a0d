import type { RunTask } from '../../engine/base/job';
import type { WorkerTasks } from '../jobs/tasks';
import type { RedisAddress } from './address';
import { isRemote } from './protocol';
import type { ClusterSession } from './session';

/** Sends one command's replications to a cluster. It connects on first need, so commands that simulate nothing never wait for Redis. */
export class Dispatch {
  private opening?: Promise<ClusterSession | undefined>;

  constructor(
    /** Gives none where local threads are to do the work. */
    private readonly address: () => RedisAddress | undefined,
    private readonly version: string,
    private readonly signal: AbortSignal,
    private readonly warn: (warning: string) => void,
  ) {
    signal.addEventListener('abort', () => void this.close());
  }

  async threads(): Promise<number | undefined> {
    return (await this.session())?.roll.threads;
  }

  /** Runs the tasks that travel on the cluster, if there is one, and all others with `local`. */
  runner(local: RunTask<WorkerTasks>): RunTask<WorkerTasks> {
    return (name, input, onProgress) => {
      if (!isRemote(name)) return local(name, input, onProgress);
      const output = this.session().then((session) =>
        session ? session.run(name, input as object, onProgress) : local(name, input, onProgress),
      );
      return output as Promise<never>;
    };
  }

  async close(): Promise<void> {
    const { opening } = this;
    this.opening = undefined;
    await (await opening?.catch(() => undefined))?.close();
  }

  private async session(): Promise<ClusterSession | undefined> {
    this.signal.throwIfAborted();
    return (this.opening ??= this.open());
  }

  private async open(): Promise<ClusterSession | undefined> {
    const address = this.address();
    if (!address) return undefined;
    const session = await (await import('./session')).ClusterSession.open(address, this.version);
    if (session.roll.warning) this.warn(session.roll.warning);
    return session;
  }
}
