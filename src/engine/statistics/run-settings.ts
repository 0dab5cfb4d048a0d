import type { Seconds } from '../base/units';

export interface RunSettings {
  seed: number;
  warmup: Seconds;
  duration: Seconds;
  replications: number;
}
