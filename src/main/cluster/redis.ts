import { Redis } from 'ioredis';
import { InputError } from '../../engine/base/input-error';
import { codeOf } from '../files/faults';
import type { RedisAddress } from './address';

const CONNECT_MS = 5000;
const FAREWELL_MS = 1000;

const REASONS: [RegExp, string][] = [
  [/ECONNREFUSED/, 'nothing listens there. Start Redis, or check the host and port'],
  [/ENOTFOUND|EAI_AGAIN/, 'there is no such host'],
  [/NOAUTH/, 'it asks for a password'],
  [/WRONGPASS|invalid password/i, 'it refuses the user name or password'],
  [/TIMEDOUT|timed out/i, 'it does not answer'],
  [/\bOOM\b/, 'it is out of memory'],
  [/\bMISCONF\b/, 'it cannot write to its disk'],
  [/\bREADONLY\b/, 'it is a read-only replica'],
];

/** Redis may quote a command's arguments in its errors, so their text is passed on only without the password. */
export function aboutRedis(error: unknown, { shown, options: { password } }: RedisAddress): InputError {
  const message = error instanceof Error ? error.message : String(error);
  const known = REASONS.find(([pattern]) => pattern.test(`${codeOf(error)} ${message}`));
  const reason = known?.[1] ?? (password ? message.replaceAll(password, '…') : message).replace(/\.$/, '');
  return new InputError(`Cannot use Redis at ${shown}: ${reason}.`);
}

/** Why a worker gave a replication up. Only what is neither Redis's doing nor a worker's death is Tailplan's fault. */
export function aboutFailedJob(reason: string, address: RedisAddress): Error {
  if (REASONS.some(([pattern]) => pattern.test(reason))) return aboutRedis(reason, address);
  if (reason.includes('stalled')) return new InputError('The run has stopped, because worker after worker died on it.');
  return new Error(`A cluster worker failed: ${reason}`);
}

/** Waits for last words to Redis, but not for a Redis that hangs. */
export const briefly = (farewells: unknown[]) =>
  Promise.race([Promise.allSettled(farewells), new Promise((resolve) => setTimeout(resolve, FAREWELL_MS).unref())]);

/** Fails at once if Redis cannot be reached. Later it reconnects, and commands wait for that. */
export async function connect(address: RedisAddress): Promise<Redis> {
  const redis = new Redis({
    ...address.options,
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    // BullMQ's blocking commands must outlive a break in the connection.
    maxRetriesPerRequest: null,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('timed out')), CONNECT_MS);
      redis.on('error', reject);
      redis.connect().then(() => redis.ping().then(resolve, reject), reject);
    });
    return redis;
  } catch (error) {
    redis.disconnect();
    throw aboutRedis(error, address);
  } finally {
    clearTimeout(timer);
  }
}
