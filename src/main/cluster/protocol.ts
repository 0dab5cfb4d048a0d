import type { Redis } from 'ioredis';
import type { WorkerTasks } from '../jobs/tasks';

/** The tasks that are worth a trip. A worker does no others, so it never opens a file. */
const REMOTE_TASKS = ['replicate', 'replicatePair', 'sample'] as const satisfies (keyof WorkerTasks)[];
export type RemoteTask = (typeof REMOTE_TASKS)[number];
export const isRemote = (name: string): name is RemoteTask => REMOTE_TASKS.some((task) => task === name);

export const PREFIX = 'tailplan';
/** Each version has its own queue, so that no worker is ever handed another's work. */
export const queueOf = (version: string) => `replications-${version.replace(/[^\w.]/g, '-')}`;
/** It stands while a run is wanted. When a client cancels or dies, it goes, and the workers stop. */
export const sessionKey = (session: string) => `${PREFIX}:session:${session}`;
export const replyKey = (job: string) => `${PREFIX}:reply:${job}`;

export interface Order {
  session: string;
  /** The fields of the task's input: numbers as they are, and all else by its name in the parcel store. */
  input: Record<string, number | string>;
}

/** `again`: the run or its data had lapsed in Redis. */
export type Reply = { output: unknown } | { refusal: string } | { again: true };

export const BEAT_MS = 1000;
const PRESENT_MS = 8000;
const ROLL = `${PREFIX}:workers`;

export interface WorkerCard {
  id: string;
  version: string;
  threads: number;
}

/** In milliseconds. Machines disagree about the time, so all of them go by Redis. */
export async function clockOf(redis: Redis): Promise<number> {
  const [seconds, micros] = await redis.time();
  return 1000 * Number(seconds) + Math.floor(Number(micros) / 1000);
}

export async function signIn(redis: Redis, card: WorkerCard): Promise<void> {
  const now = await clockOf(redis);
  await redis
    .multi()
    .zremrangebyscore(ROLL, 0, now)
    .zadd(ROLL, now + PRESENT_MS, JSON.stringify(card))
    .exec();
}

export const signOut = (redis: Redis, card: WorkerCard) => redis.zrem(ROLL, JSON.stringify(card));

export async function presentWorkers(redis: Redis): Promise<WorkerCard[]> {
  const cards = await redis.zrangebyscore(ROLL, await clockOf(redis), '+inf');
  return cards.map((card) => JSON.parse(card) as WorkerCard);
}
