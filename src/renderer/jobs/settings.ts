import type { z } from 'zod';
import { DEFAULTS } from '../../engine/base/defaults';
import { showPercent, showProbability } from '../../engine/base/display';
import { fraction, quantity, time, timeOrZero, wholeNumber } from '../../engine/base/fields';

export type SettingKey = 'duration' | 'warmup' | 'replications' | 'seed' | 'precision' | 'tolerance' | 'floor';
/** As typed. An empty setting is left to Tailplan. */
export type TypedSettings = Partial<Record<SettingKey, string>>;

export const SETTINGS: Record<SettingKey, { label: string; usual: string; schema: z.ZodType<number> }> = {
  duration: { label: 'Duration', usual: 'automatic', schema: time },
  warmup: { label: 'Warm-up', usual: 'automatic', schema: timeOrZero },
  replications: { label: 'Replications', usual: 'automatic', schema: wholeNumber(1, 100_000) },
  seed: { label: 'Seed', usual: '1', schema: wholeNumber(0, 2 ** 32 - 1) },
  precision: { label: 'Precision', usual: showPercent(DEFAULTS.precision), schema: fraction },
  tolerance: { label: 'Tolerance', usual: showPercent(DEFAULTS.tolerance), schema: fraction },
  floor: {
    label: 'Down to probability',
    usual: showProbability(DEFAULTS.floor),
    schema: quantity('ratio', (x) => x >= 1e-12 && x <= 0.5, 'from 1e-12 to 0.5'),
  },
};

export function readSettings(typed: TypedSettings) {
  const values: Partial<Record<SettingKey, number>> = {};
  const problems: TypedSettings = {};
  for (const key of Object.keys(SETTINGS) as SettingKey[]) {
    if (!typed[key]?.trim()) continue;
    const read = SETTINGS[key].schema.safeParse(typed[key]);
    if (read.success) values[key] = read.data;
    else problems[key] = `${SETTINGS[key].label}: ${read.error.issues[0].message}`;
  }
  return { values, problems, problem: Object.values(problems).at(0) };
}
