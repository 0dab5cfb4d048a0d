import { randomUUID } from 'node:crypto';
import { Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../../engine/base/input-error';
import type { WorkerPool } from '../jobs/pool';
import type { RedisAddress } from './address';
import { Lapsed, ParcelReceiver } from './parcels';
import {
  BEAT_MS,
  isRemote,
  PREFIX,
  queueOf,
  replyKey,
  sessionKey,
  signIn,
  signOut,
  type Order,
  type Reply,
  type WorkerCard,
} from './protocol';
import { aboutRedis, briefly, connect } from './redis';
import { encode } from './wire';

const REPLY_SECONDS = 600;
/** A dead worker's replication goes to another after this and at most two checks. Threads compute, so locks are renewed on time. */
const LOCK_MS = 6000;
const STALL_CHECK_MS = 2000;
const MOST_DEATHS = 5;

/** Takes replications from the queue, and runs them on this machine's threads. */
export class ClusterWorker {
  private readonly parcels: ParcelReceiver;
  private readonly worker: Worker<Order>;
  private readonly beat: NodeJS.Timeout;

  static async start(address: RedisAddress, version: string, pool: WorkerPool, log: (line: string) => void) {
    const redis = await connect(address);
    const card = { id: randomUUID(), version, threads: pool.threads };
    let last = '';
    const complain = (error: unknown) => {
      const { message } = aboutRedis(error, address);
      if (message !== last) log(`${(last = message)} Trying again.`);
    };
    redis.on('ready', () => {
      if (last) log(`Connected to ${address.shown} again.`);
      last = '';
    });
    try {
      await signIn(redis, card);
    } catch (error) {
      redis.disconnect();
      throw aboutRedis(error, address);
    }
    return new ClusterWorker(redis, card, pool, complain);
  }

  private constructor(
    private readonly redis: Redis,
    private readonly card: WorkerCard,
    private readonly pool: WorkerPool,
    private readonly complain: (error: unknown) => void,
  ) {
    this.parcels = new ParcelReceiver(redis);
    this.worker = new Worker<Order>(queueOf(card.version), (job) => this.take(job), {
      connection: redis,
      prefix: PREFIX,
      concurrency: pool.threads,
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MOST_DEATHS,
      runRetryDelay: BEAT_MS,
    }).on('error', complain);
    this.beat = setInterval(() => this.connected && void signIn(redis, card).catch(complain), BEAT_MS);
  }

  private get connected(): boolean {
    return this.redis.status === 'ready';
  }

  /** What is under way is left for the other workers to take over. */
  async stop(): Promise<void> {
    clearInterval(this.beat);
    await briefly([this.connected && signOut(this.redis, this.card), this.worker.close(true)]);
    this.redis.disconnect();
  }

  private async take(job: Job<Order>): Promise<void> {
    const reply = await this.replyTo(job);
    await this.redis.set(replyKey(job.id ?? ''), encode(reply).text, 'EX', REPLY_SECONDS);
  }

  private async replyTo(job: Job<Order>): Promise<Reply> {
    const { name, data } = job;
    if (!isRemote(name)) return { refusal: `A worker does not run the task ${JSON.stringify(name)}.` };
    const unwanted = new AbortController();
    let fraction = 0;
    const look = async () => {
      if (!(await this.redis.exists(sessionKey(data.session)))) unwanted.abort();
      else if (fraction > 0) await job.updateProgress(fraction);
    };
    const watch = setInterval(() => this.connected && void look().catch(this.complain), BEAT_MS);
    try {
      await look();
      unwanted.signal.throwIfAborted();
      const input: Record<string, unknown> = {};
      for (const [key, value] of Object.entries(data.input))
        input[key] = typeof value === 'string' ? await this.parcels.receive(value) : value;
      return { output: await this.pool.runner(unwanted.signal)(name, input as never, (done) => (fraction = done)) };
    } catch (error) {
      if (unwanted.signal.aborted || error instanceof Lapsed) return { again: true };
      if (error instanceof InputError) return { refusal: error.message };
      throw error;
    } finally {
      clearInterval(watch);
    }
  }
}
