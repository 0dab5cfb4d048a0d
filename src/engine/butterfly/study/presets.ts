import type { Entry } from '../../editing/entries';
import type { SettingName } from './settings';
import { CAMERAS, type SourceKey, type TraceKey } from './streams';

export type Changes = Partial<Record<SettingName | TraceKey, number | string> & Record<SourceKey, Entry>>;

export const powers = (power: number | string): Changes => ({ power1: power, power2: power, power3: power });

/** Sources along the bottom, each below its destination, and the relay `relay` metres up the middle. */
export const square = (side: number, relay: number): Changes => ({
  ...{ x1: 0, y1: 0, x2: side, y2: 0, x3: side / 2, y3: relay },
  ...{ x5: 0, y5: side, x6: side, y6: side },
});

export const THIRDS: Changes = { codingShare1: 1 / 3, codingShare2: 1 / 3, routingShare1: 1 / 3, routingShare2: 1 / 3 };

/** Thermal noise of −174 dBm/Hz, and a noise figure of 7 dB. */
const REAL_RADIOS: Changes = { ...powers(0.1), noise: '-167 dBm/Hz', gain: '-40 dB' };

/** The standard settings are the published path-loss case, and each preset says how it differs. */
export const PRESETS = {
  cameras: {
    title: 'Two synthetic cameras',
    settings: {
      ...{ question: 'size', source1: CAMERAS[0], source2: CAMERAS[1], target: 'delay' },
      ...{ ...REAL_RADIOS, pathLoss: 3.5, bandwidth: '5 MHz', ...square(220, 110) },
    },
  },
  'path-loss': { title: 'Published: path loss', settings: {} },
  awgn: { title: 'Published: AWGN', settings: { links: 'awgn', ...powers(0.1), ...THIRDS } },
  realistic: { title: 'Realistic noise', settings: { ...REAL_RADIOS, pathLoss: 3, target: 'buffer' } },
  wired: { title: 'Wired, with a delay target', settings: { links: 'wired', target: 'delay' } },
} satisfies Record<string, { title: string; settings: Changes }>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
