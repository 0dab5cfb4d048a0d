import { describe, expect, test } from 'vitest';
import { lawOf } from '../../../../src/engine/methods/tilted/senders/laws';
import { layOut } from '../../../../src/engine/methods/tilted/lay-out';
import { NetworkView } from '../../../../src/engine/analysis/network-view';
import { sourceOf } from '../../../../src/engine/network/network';
import { Emissions } from '../../../../src/engine/traffic/core/source';
import { networkOf, oneQueue, poisson, randomOf, traceOf } from '../../../support/networks';

const SOURCES = {
  'Poisson, IMIX': poisson(1e6, 'imix'),
  'Poisson, exponential': poisson(1e6, { exponential: 400 }),
  CBR: { type: 'cbr', rate: 3e5, packet: 1000 },
  'CBR, IMIX': { type: 'cbr', rate: 3e5, packet: 'imix' },
  'on-off': { type: 'on-off', peak: 2e6, on: 0.004, off: 0.01, packet: 700 },
  'on-off, IMIX': { type: 'on-off', peak: 2e6, on: 0.004, off: 0.01, packet: 'imix' },
  MMPP: { type: 'mmpp', rates: [2e6, 2e5], dwell: [0.004, 0.01], packet: 500 },
  'MMPP of three states': { type: 'mmpp', rates: [0, 3e6, 1e6], dwell: [0.01, 0.003, 0.005], packet: 500 },
  'AR(1), often in debt': { type: 'ar1', rate: 1e6, deviation: 8e5, slot: 0.003, correlation: -0.4, packet: 700 },
  fGn: { type: 'fgn', rate: 1e6, deviation: 4e5, slot: 0.004, hurst: 0.8, packet: 700 },
  trace: { type: 'trace', file: 'frames', packet: 600, stretch: 0.5 },
};
const frames = randomOf('frames');
const TRACES = new Map([
  [
    'frames',
    traceOf(
      Array.from({ length: 60 }, (_, i) => (i === 0 ? 0 : 0.01 * (i + frames.uniform()))),
      Array.from({ length: 60 }, () => 1 + Math.floor(700 * frames.exponential())),
    ),
  ],
]);
const [SAMPLES, LENGTH, THETA] = [3000, 0.0103, 6e-4];

const bytesIn = ({ times, sizes }, end, from, to) => {
  let bytes = 0;
  for (let i = 0; i < end; i++) if (times[i] > from && times[i] <= to) bytes += sizes[i];
  return bytes;
};

function meanOf(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return { mean, variance: values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length ** 2 };
}

/** The bytes in windows of the simulator's own source: at any time, or just ahead of a packet. */
function simulated(source, tagged) {
  return Array.from({ length: 100 }, (_, number) => {
    const packets = new Emissions();
    source.emitter(randomOf('plain', number), 1.1).emit(1.1, packets);
    if (!tagged)
      return Array.from({ length: 40 }, (_, k) =>
        bytesIn(packets, packets.length, 0.1 + k / 41, 0.1 + k / 41 + LENGTH),
      );
    return [...packets.times.subarray(0, packets.length)].flatMap((time, i) =>
      time > 0.1 ? bytesIn(packets, i, time - LENGTH, time) : [],
    );
  });
}

describe.each(Object.keys(SOURCES))('%s', (name) => {
  const target = { queue: 'q', backlog: 1, probability: 0.1 };
  const network = networkOf(oneQueue({ capacity: 1e8 }, SOURCES[name]), TRACES);
  const layout = layOut(new NetworkView(network), target);

  test.each([false, true])("has the simulator's law once weighed back (tagged: %s)", (tagged) => {
    const to = tagged ? 0 : 0.002;
    const tilts = [
      { theta: THETA, from: to - LENGTH, to },
      { theta: 1.5 * THETA, from: -LENGTH / 3, to: 0 },
    ];
    const law = lawOf(layout, layout.streams[0]);
    const sender = law.sender({ copies: 1, tagged, span: { from: -0.03, to: 0.005 }, tilts });
    const random = randomOf('tilted', name);
    const samples = Array.from({ length: SAMPLES }, (_, i) => {
      const factor = sender.draw(random, (i % 3) - 1, law.sizes?.plain.draw(random));
      const [first, second] = sender.logRatios();
      const { packets } = sender;
      const bytes = bytesIn(packets, tagged ? sender.tagged : packets.length, to - LENGTH, to);
      return { bytes, weight: (3 * factor) / (1 + Math.exp(first) + Math.exp(second)), tilted: i % 3 === 1 };
    });
    const runs = simulated(sourceOf(network, network.flows[0]), tagged);
    const each = meanOf(runs.map((run) => run.length)).mean;
    for (const power of [0, 1, 3]) {
      const own = meanOf(samples.map(({ bytes, weight }) => weight * bytes ** power));
      const ratio = meanOf(runs.flat().map((bytes) => bytes ** power)).mean;
      const plain = meanOf(runs.map((run) => run.reduce((sum, bytes) => sum + bytes ** power - ratio, 0) / each));
      expect(Math.abs(own.mean - ratio), `moment ${power}`).toBeLessThanOrEqual(
        4 * Math.sqrt(own.variance + plain.variance) + 1e-9 * ratio,
      );
    }
    const drawn = meanOf(samples.filter(({ tilted }) => tilted).map(({ bytes }) => bytes)).mean;
    if (!tagged) expect(drawn).toBeGreaterThan(1.05 * law.meanRate * LENGTH);
  });
});
