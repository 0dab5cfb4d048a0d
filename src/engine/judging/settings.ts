import type { RunSettings } from '../statistics/run-settings';
import type { MethodName } from './methods';

export interface JudgeSettings extends Partial<RunSettings> {
  /** The one method whose runs may be used. */
  method?: MethodName;
  /** Figures that will be shown may take this many times the usual work. */
  effort?: number;
}

export const MOST_EFFORT = 64;

/** Keeps the streams of a search apart from those that confirm its answer, and from any seed that a user would try. */
const OTHER_SEEDS = 2 ** 41;

export const settingsOf = ({ seed = 1, duration, warmup, replications, method, effort }: JudgeSettings) => ({
  seed,
  duration,
  warmup,
  replications,
  method,
  effort,
});

export const onOtherSeed = (settings: JudgeSettings, round = 0) => ({
  ...settings,
  seed: (settings.seed ?? 1) + OTHER_SEEDS * (1 + round),
});
