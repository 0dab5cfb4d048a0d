import type { Progress } from '../../engine/base/job';

/** Where a stage stood at some time, in milliseconds. */
export type Mark = Progress & { time: number };

/** Seconds left in a stage at its pace so far. Undefined until there is enough to go on. */
export function timeLeft(start: Mark, now: Mark): number | undefined {
  const [seconds, done] = [(now.time - start.time) / 1000, now.fraction - start.fraction];
  return seconds < 1 || done <= 0 ? undefined : (seconds * (1 - now.fraction)) / done;
}
