import type { Command } from 'commander';
import { plural } from '../../engine/base/display';
import { parseAddress } from '../cluster/address';
import { WorkerPool } from '../jobs/pool';
import { installedSetup } from '../paths';
import { say, stopRequested, threadsOf } from './terminal';

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description('run replications for other machines')
    .requiredOption('--redis <url>', 'the Redis that they share, such as redis://host:6379')
    .option('--threads <n>', 'worker threads (default: one for each core)')
    .action(async (flags: { redis: string; threads?: string }) => {
      const address = parseAddress(flags.redis);
      const { workerFile, version } = installedSetup();
      const { ClusterWorker } = await import('../cluster/worker');
      const pool = new WorkerPool(workerFile, threadsOf(flags));
      try {
        pool.start();
        const worker = await ClusterWorker.start(address, version, pool, say);
        say(`Tailplan ${version} is working for ${address.shown} on ${plural(pool.threads, 'thread')}.`);
        await stopRequested();
        await worker.stop();
        // BullMQ's own connection to a Redis that hangs would keep the process alive.
        setTimeout(() => process.exit(), 500).unref();
      } finally {
        await pool.close();
      }
    });
}
