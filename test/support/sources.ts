import { range } from '../../src/engine/base/arrays';
import { randomOf, traceOf, voice } from './networks';

/** A synthetic trace: bursts of one to eight packets at Poisson times. */
function burstyTrace() {
  const random = randomOf('trace');
  let now = 0;
  const times = range(3000).flatMap(() => {
    now += 0.08 * random.exponential();
    return range(1 + Math.floor(8 * random.uniform())).map(() => (now += 0.002));
  });
  return traceOf(
    times.map((time) => time - times[0]),
    times.map(() => (random.uniform() < 0.7 ? 64 : 700)),
  );
}

export const syntheticTraces = new Map([['bursts', burstyTrace()]]);

const gaussian = { rate: 40_000, deviation: 12_000, slot: 0.05, packet: 100 };
const channel = { type: 'access', peak: 130_000, load: 0.3, packet: 100, length: 3 };

/** One of each kind of source, at about 50 packets a second. */
export const everySource = {
  poisson: { type: 'poisson', rate: 140_000, packet: 'imix' },
  cbr: { type: 'cbr', rate: 64_000, packet: 160 },
  'cbr of mixed sizes': { type: 'cbr', rate: 100_000, packet: { sizes: [100, 1000], shares: [5, 1] } },
  'on-off': voice,
  pareto: { type: 'pareto', peak: 120_000, on: 0.1, off: 0.2, shape: 2.5, packet: 100 },
  mmpp: { type: 'mmpp', rates: [120_000, 20_000], dwell: [0.1, 0.4], packet: { exponential: 100 } },
  'mmpp of three states': { type: 'mmpp', rates: [0, 150_000, 30_000], dwell: [0.2, 0.1, 0.3], packet: 100 },
  fgn: { type: 'fgn', ...gaussian, hurst: 0.7 },
  ar1: { type: 'ar1', ...gaussian, correlation: 0.8 },
  'access protocol': { ...channel, output: 'protocol' },
  'access chain of the first order': { ...channel, output: 'first-order' },
  'access chain of the second order': { ...channel, output: 'second-order' },
  'access chain of three states': { ...channel, output: 'three-state' },
  trace: { type: 'trace', file: 'bursts', stretch: 1.1, packet: 500 },
  shaped: {
    type: 'on-off',
    peak: 200_000,
    on: 0.05,
    off: 0.2,
    packet: 100,
    shaper: { peak: 120_000, rate: 60_000, burst: 600 },
  },
};
