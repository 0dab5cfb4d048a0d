import { randomUUID } from 'node:crypto';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../../engine/base/input-error';
import type { RedisAddress } from './address';
import { ParcelSender } from './parcels';
import {
  BEAT_MS,
  clockOf,
  PREFIX,
  queueOf,
  replyKey,
  sessionKey,
  type Order,
  type RemoteTask,
  type Reply,
} from './protocol';
import { aboutFailedJob, aboutRedis, briefly, connect } from './redis';
import { rollCall, type Roll } from './roll-call';
import { decode } from './wire';

const WANTED_MS = 20_000;
/** How long a run waits for Redis, or for a worker, to come back. */
const PATIENCE_MS = 15_000;
const MOST_TRIES = 4;

interface Pending {
  end(failure?: Error): void;
  onProgress?: (fraction: number) => void;
}

/** One command's use of a cluster. */
export class ClusterSession {
  private readonly id = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly queue: Queue<Order>;
  private readonly events: QueueEvents;
  private readonly beat: NodeJS.Timeout;
  private parcels: ParcelSender;
  private orders = 0;
  /** Beats in a row with no word from Redis, or of a worker. Counted, so that a laptop's sleep is not held against them. */
  private readonly silence = { redis: 0, workers: 0 };
  private stop!: (reason: Error) => void;
  private readonly stopped = new Promise<never>((_, reject) => (this.stop = reject));

  static async open(address: RedisAddress, version: string): Promise<ClusterSession> {
    const redis = await connect(address);
    try {
      const roll = await rollCall(redis, address, version);
      if (roll.problem) throw new InputError(roll.problem);
      const session = new ClusterSession(redis, address, version, roll, await clockOf(redis));
      // Commands keep their order, so this is done before any replication is queued.
      redis.set(sessionKey(session.id), 1, 'PX', WANTED_MS).catch((error) => session.stop(aboutRedis(error, address)));
      return session;
    } catch (error) {
      redis.disconnect();
      throw error instanceof InputError ? error : aboutRedis(error, address);
    }
  }

  private constructor(
    private readonly redis: Redis,
    private readonly address: RedisAddress,
    private readonly version: string,
    public roll: Roll,
    now: number,
  ) {
    this.stopped.catch(() => undefined);
    this.parcels = new ParcelSender(redis);
    const options = { connection: redis, prefix: PREFIX };
    // A break in the connection is for the beat to judge.
    const ignore = () => undefined;
    this.queue = new Queue<Order>(queueOf(version), options).on('error', ignore);
    // From a stated time, so that a quick reply cannot slip by before the listening starts.
    this.events = new QueueEvents(queueOf(version), { ...options, lastEventId: `${now - 1}-0` })
      .on('error', ignore)
      .on('progress', ({ jobId, data }) => this.pending.get(jobId)?.onProgress?.(Number(data)))
      .on('completed', ({ jobId }) => this.pending.get(jobId)?.end())
      .on('failed', ({ jobId, failedReason }) => this.pending.get(jobId)?.end(aboutFailedJob(failedReason, address)));
    this.beat = setInterval(() => this.watch(), BEAT_MS);
  }

  async run(name: RemoteTask, input: object, onProgress?: (fraction: number) => void): Promise<unknown> {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const reply = await Promise.race([this.order(name, input, onProgress), this.stopped]);
      if ('output' in reply) return reply.output;
      if ('refusal' in reply) throw new InputError(reply.refusal);
      this.parcels = new ParcelSender(this.redis);
    }
    throw new InputError(`Redis at ${this.address.shown} keeps losing this run's data. It may be short of memory.`);
  }

  /** Stops whatever the workers are still doing for this session. */
  async close(): Promise<void> {
    clearInterval(this.beat);
    this.stop(new Error('The cluster session has ended.'));
    await briefly([this.redis.del(sessionKey(this.id)), this.events.close(), this.queue.close()]);
    this.redis.disconnect();
  }

  private async order(name: RemoteTask, fields: object, onProgress?: Pending['onProgress']): Promise<Reply> {
    const jobId = `${this.id}-${this.orders++}`;
    const ended = new Promise<Error | undefined>((end) => this.pending.set(jobId, { end, onProgress }));
    const refuse = (error: unknown) => Promise.reject(aboutRedis(error, this.address));
    try {
      const input: Order['input'] = {};
      for (const [key, value] of Object.entries(fields) as [string, number | object | undefined][]) {
        if (typeof value === 'number') input[key] = value;
        else if (value !== undefined) input[key] = await this.parcels.send(value).catch(refuse);
      }
      const options = { jobId, removeOnComplete: true, removeOnFail: true };
      await this.queue.add(name, { session: this.id, input }, options).catch(refuse);
      const failure = await ended;
      if (failure) throw failure;
      const [text] = await Promise.all([this.redis.get(replyKey(jobId)), this.redis.del(replyKey(jobId))]).catch(
        refuse,
      );
      return text === null ? { again: true } : (decode(text) as Reply);
    } finally {
      this.pending.delete(jobId);
    }
  }

  private watch(): void {
    const { silence, address } = this;
    if (++silence.redis > PATIENCE_MS / BEAT_MS)
      this.stop(new InputError(`The run has stopped, because Redis at ${address.shown} no longer answers.`));
    if (this.redis.status === 'ready') this.renew().catch((error: unknown) => this.stop(aboutRedis(error, address)));
  }

  private async renew(): Promise<void> {
    const { silence, redis } = this;
    // Unlike PEXPIRE, SET is refused by a Redis that is full, whose workers could only seem to have gone.
    if (!(await redis.set(sessionKey(this.id), 1, 'PX', WANTED_MS, 'XX'))) {
      // Redis has restarted or this machine has slept. Replications with no reply are ordered again.
      await redis.set(sessionKey(this.id), 1, 'PX', WANTED_MS);
      for (const pending of this.pending.values()) pending.end();
    }
    const roll = await rollCall(redis, this.address, this.version);
    silence.redis = 0;
    if (!roll.problem) [this.roll, silence.workers] = [roll, 0];
    else if (++silence.workers > PATIENCE_MS / BEAT_MS)
      this.stop(new InputError(`The run has stopped, because its workers have gone. ${roll.problem}`));
  }
}
