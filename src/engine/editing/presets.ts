import type { SourceType } from '../scenario/source-schema';
import type { Entry } from './entries';

export interface Preset {
  name: string;
  /** What it assumes. These are typical figures, not measurements. */
  note: string;
  source: Entry;
  /** The preset that carries the same traffic over TCP. */
  overTcp?: string;
}

/** What a demand is made of where only its mean rate is known. */
export const MIXED_DATA: Entry = { type: 'on-off', peak: '10 Mbit/s', on: '50 ms', off: '200 ms', packet: 'imix' };

export const PRESETS: readonly Preset[] = [
  {
    name: 'G.711 voice',
    note: 'One call with silence suppression: 200 B of IP every 20 ms while someone talks.',
    source: { type: 'on-off', peak: '80 kbit/s', on: '352 ms', off: '650 ms', packet: '200 B' },
  },
  {
    name: 'G.711 voice, always on',
    note: 'One call without silence suppression: 200 B of IP every 20 ms.',
    source: { type: 'cbr', rate: '80 kbit/s', packet: '200 B' },
  },
  {
    name: 'Video call',
    note: 'One camera at 25 frames a second, whose frame sizes drift.',
    source: {
      type: 'ar1',
      rate: '1.5 Mbit/s',
      deviation: '450 kbit/s',
      slot: '40 ms',
      correlation: 0.8,
      packet: '1200 B',
    },
  },
  {
    name: 'Web',
    note: 'One user: heavy-tailed downloads between pauses.',
    source: { type: 'pareto', peak: '2 Mbit/s', on: '200 ms', off: '1.8 s', shape: 1.6, packet: 'imix' },
    overTcp: 'Web over TCP',
  },
  {
    name: 'Web over TCP',
    note: 'One user: a transfer about every three seconds, mostly small, from a server 20 ms away.',
    source: {
      type: 'tcp',
      extraRtt: '20 ms',
      arrivals: 0.35,
      size: { sizes: ['20 kB', '200 kB', '1 MB'], shares: [80, 18, 2] },
    },
  },
  {
    name: 'Bulk data',
    note: 'Long transfers at a fixed peak. Unlike TCP, they do not slow down under loss.',
    source: { type: 'on-off', peak: '10 Mbit/s', on: '1 s', off: '3 s', packet: '1500 B' },
    overTcp: 'Bulk data over TCP',
  },
  {
    name: 'Bulk data over TCP',
    note: 'One connection that never ends, such as a backup. It takes whatever the path has to spare.',
    source: { type: 'tcp', extraRtt: '30 ms' },
  },
];

const bursts = { peak: '1 Mbit/s', on: '100 ms', off: '400 ms' };
const gaussian = { rate: '1 Mbit/s', deviation: '250 kbit/s', slot: '40 ms' };
const packet = '1000 B';

/** The fields of each model, with values to start from. */
export const MODELS: Record<SourceType, Entry> = {
  poisson: { rate: '1 Mbit/s', packet },
  cbr: { rate: '1 Mbit/s', packet },
  'on-off': { ...bursts, packet },
  pareto: { ...bursts, shape: 1.6, packet },
  mmpp: { rates: ['2 Mbit/s', '500 kbit/s'], dwell: ['100 ms', '400 ms'], packet },
  fgn: { ...gaussian, hurst: 0.8, packet },
  ar1: { ...gaussian, correlation: 0.8, packet },
  access: { peak: '1 Mbit/s', load: 0.5, length: 10, split: 0.5, output: 'protocol', packet: '125 B' },
  tcp: {
    algorithm: undefined,
    slowStart: undefined,
    extraRtt: '20 ms',
    arrivals: undefined,
    size: undefined,
    window: undefined,
    packet: '1500 B',
  },
  trace: { file: undefined, stretch: undefined, packet: undefined },
};

export const modelNamed = (type: string) => Object.entries(MODELS).find(([name]) => name === type.toLowerCase())?.[1];

export function presetOf(source: unknown): Preset | undefined {
  const written = JSON.stringify(source);
  return PRESETS.find((preset) => JSON.stringify(preset.source) === written);
}
