import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';
import { obtain } from '../../engine/base/arrays';
import { allocateTrace, type Trace } from '../../engine/traffic/traces/trace-data';
import { PREFIX } from './protocol';
import { bytesOf, decode, encode } from './wire';

const KEEP_SECONDS = 24 * 3600;
/** In packets: 3 MB a message, which holds up no other command for long. */
const CHUNK = 2 ** 18;
const MOST_HELD = 16;

const parcelKey = (name: string) => `${PREFIX}:parcel:${name}`;
const traceKey = (hash: string) => `${PREFIX}:trace:${hash}`;

/** Data has expired from Redis, or Redis has restarted. */
export class Lapsed extends Error {}

/** Puts models and traces in Redis under their hashes, unless they are there already. */
export class ParcelSender {
  private readonly parcels = new WeakMap<object, Promise<string>>();
  private readonly traces = new Map<string, Promise<void>>();

  constructor(private readonly redis: Redis) {}

  /** Gives the parcel's name. */
  send(data: object): Promise<string> {
    return obtain(this.parcels, data, async () => {
      const { text, traces } = encode(data);
      for (const trace of traces) await obtain(this.traces, trace.hash, () => this.sendTrace(trace));
      const name = createHash('sha256').update(text).digest('hex');
      const parcel = `${traces.map(({ hash }) => hash).join()}\n${text}`;
      if (!(await this.redis.expire(parcelKey(name), KEEP_SECONDS)))
        await this.redis.set(parcelKey(name), parcel, 'EX', KEEP_SECONDS);
      return name;
    });
  }

  /** The count of packets goes last, and marks the trace as whole. */
  private async sendTrace({ hash, times, sizes }: Trace): Promise<void> {
    const key = traceKey(hash);
    await this.redis.expire(key, KEEP_SECONDS);
    if (await this.redis.hexists(key, 'packets')) return;
    for (let first = 0; first < times.length; first += CHUNK) {
      const columns = [times, sizes].map((column) => bytesOf(column.subarray(first, first + CHUNK)));
      await this.redis.hset(key, first, Buffer.concat(columns));
      await this.redis.expire(key, KEEP_SECONDS);
    }
    await this.redis.hset(key, 'packets', times.length);
  }
}

/** Fetches parcels, and holds the latest, so that a trace reaches a worker once. */
export class ParcelReceiver {
  private readonly parcels = new Map<string, Promise<unknown>>();
  private readonly traces = new Map<string, Promise<Trace>>();

  constructor(private readonly redis: Redis) {}

  receive(name: string): Promise<unknown> {
    return held(this.parcels, name, async () => {
      const parcel = await this.redis.get(parcelKey(name));
      if (parcel === null) throw new Lapsed();
      const [hashes, text] = parcel.split('\n');
      const traces = new Map<string, Trace>();
      for (const hash of hashes.split(',').filter(Boolean))
        traces.set(hash, await held(this.traces, hash, () => this.receiveTrace(hash)));
      return decode(text, traces);
    });
  }

  private async receiveTrace(hash: string): Promise<Trace> {
    const packets = await this.redis.hget(traceKey(hash), 'packets');
    if (packets === null) throw new Lapsed();
    const { times, sizes } = allocateTrace(Number(packets));
    for (let first = 0; first < times.length; first += CHUNK) {
      const chunk = await this.redis.hgetBuffer(traceKey(hash), String(first));
      if (!chunk) throw new Lapsed();
      const copied = chunk.copy(bytesOf(times.subarray(first, first + CHUNK)));
      chunk.copy(bytesOf(sizes.subarray(first, first + CHUNK)), 0, copied);
    }
    return { hash, times, sizes };
  }
}

/** Keeps the most recently used. A failure is not kept. */
function held<Value>(shelf: Map<string, Promise<Value>>, key: string, fetch: () => Promise<Value>): Promise<Value> {
  const value = shelf.get(key) ?? fetch();
  shelf.delete(key);
  shelf.set(key, value);
  value.catch(() => shelf.delete(key));
  if (shelf.size > MOST_HELD) shelf.delete(shelf.keys().next().value ?? key);
  return value;
}
