import type { Redis } from 'ioredis';
import { plural } from '../../engine/base/display';
import type { RedisAddress } from './address';
import { presentWorkers } from './protocol';

/** The workers that can be used. */
export interface Roll {
  workers: number;
  threads: number;
  /** Why nothing can run. */
  problem?: string;
  warning?: string;
}

export async function rollCall(redis: Redis, { shown }: RedisAddress, version: string): Promise<Roll> {
  const present = await presentWorkers(redis);
  const usable = present.filter((worker) => worker.version === version);
  const others = present.filter((worker) => worker.version !== version);
  const versions = [...new Set(others.map((worker) => worker.version))].join(', ');
  const refused =
    others.length > 0
      ? `Refused ${plural(others.length, 'worker')} of another version (${versions}; this is ${version}).`
      : undefined;
  const roll = { workers: usable.length, threads: usable.reduce((sum, { threads }) => sum + threads, 0) };
  if (usable.length > 0) return { ...roll, warning: refused };
  const cure = `Start one with: tailplan worker --redis ${shown}`;
  return { ...roll, problem: [refused, `No worker is ready at ${shown}.`, cure].filter(Boolean).join(' ') };
}
