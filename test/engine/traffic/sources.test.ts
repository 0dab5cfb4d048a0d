import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { parseWith } from '../../../src/engine/base/fields';
import { sourceSchema } from '../../../src/engine/scenario/source-schema';
import { Emissions } from '../../../src/engine/traffic/core/source';
import { fractionalNoise } from '../../../src/engine/traffic/models/fgn';
import { makeSource, scaleSource } from '../../../src/engine/traffic/sources';
import { expectClose, expectMean } from '../../support/expectations';
import { randomOf, traceOf } from '../../support/networks';
import { everySource, syntheticTraces } from '../../support/sources';

const modelOf = (spec, traces = syntheticTraces) => makeSource(parseWith(sourceSchema, spec), traces);

function packets(source, copy, cuts) {
  const emitter = source.emitter(randomOf('copy', copy), cuts.at(-1));
  const out = new Emissions();
  for (const until of cuts) emitter.emit(until, out);
  return range(out.length).map((i) => ({ time: out.times[i], size: out.sizes[i] }));
}

const bytesBy = (source, t, copies) =>
  range(copies).map((copy) => sumOf(packets(source, copy, [t]), ({ size }) => size));
const heavy = { type: 'pareto', peak: 120_000, on: 0.1, off: 0.3, shape: 1.4, packet: 100 };

describe.each(Object.entries({ ...everySource, 'heavy pareto': heavy }))('%s', (name, spec) => {
  const source = modelOf(spec);

  test.each([0.01, 0.2, 3])('starts stationary: its first %f s carry the mean rate', (t) => {
    expectMean(bytesBy(source, t, 4000), source.meanRate * t);
  });

  test('gives the same packets, in order, however time is cut', () => {
    const whole = packets(source, 1, [20]);
    expect(whole.length).toBeGreaterThan(0);
    expect(packets(source, 1, [0.001, 0.002, 3.3, 3.3, 7, 20])).toEqual(whole);
    expect(whole.every(({ time }, i) => time >= (whole[i - 1]?.time ?? 0) && time < 20)).toBe(true);
  });

  test('scales to any mean rate', () => {
    expectClose(
      makeSource(scaleSource(parseWith(sourceSchema, spec), 1.37), syntheticTraces).meanRate,
      1.37 * source.meanRate,
      1e-12,
    );
  });

  // A shaper's moments are bounds, the access protocol's are sampled, and a constant fluid has none.
  if (name === 'shaped' || name === 'access protocol' || name.startsWith('cbr')) return;

  test.each([0.1, 1, 10])('has the variance that its formula gives over %f s', (t) => {
    const squares = bytesBy(source, t, 3000).map((bytes) => (bytes - source.meanRate * t) ** 2);
    expectMean(squares, source.variance(t) + (source.paced ? source.sizes.mean ** 2 / 6 : 0));
  });

  test('has log moments whose first two derivatives are its mean and variance', () => {
    const t = 1;
    const step = 0.001 / Math.sqrt(source.variance(t));
    const [one, two] = [source.logMgf(step, t), source.logMgf(2 * step, t)];
    expectClose((4 * one - two) / (2 * step), source.meanRate * t, 1e-4);
    expectClose((two - 2 * one) / step ** 2, source.variance(t), 0.01);
  });
});

test.each([0.3, 0.6, 0.9])('fGn with H = %f has the exact covariance at short and long lags', (hurst) => {
  const paths = range(3000).map((copy) => fractionalNoise(hurst, randomOf('fgn', copy), 129));
  const power = (lag) => Math.abs(lag) ** (2 * hurst);
  for (const lag of [0, 1, 7, 128])
    expectMean(
      paths.map((path) => path[0] * path[lag]),
      (power(lag + 1) - 2 * power(lag) + power(lag - 1)) / 2,
    );
});

test('on-off copies as a group give the very packets that they give one by one, in order', async () => {
  const time = fc.constantFrom(0.002, 0.05, 0.4, 30);
  const cuts = fc.array(fc.double({ min: 0, max: 3, noNaN: true }));
  await fc.assert(
    fc.property(time, time, fc.integer({ min: 1, max: 40 }), cuts, (on, off, copies, early) => {
      const source = modelOf({ ...everySource['on-off'], on, off });
      const group = source.group.emitter(range(copies).map((copy) => randomOf('copy', copy)));
      const alone = range(copies).flatMap((copy) => packets(source, copy, [3]));
      expect(packets({ emitter: () => group }, 0, [...early.sort((a, b) => a - b), 3])).toEqual(
        alone.sort((a, b) => a.time - b.time),
      );
    }),
    { numRuns: 60 },
  );
});

test('a negative Gaussian rate is a debt, so the mean is not raised', () => {
  const source = modelOf({ type: 'ar1', rate: 8000, deviation: 16_000, slot: 0.05, correlation: 0, packet: 100 });
  const later = range(300).map((copy) =>
    sumOf(packets(source, copy, [60]), ({ time, size }) => (time > 10 ? size : 0)),
  );
  expectMean(later, 50_000);
  expect(source.warnings[0]).toMatch(/negative in 31%/);
});

test('a trace wraps after its span and one mean gap, and frames are cut into packets', () => {
  const source = modelOf(
    { type: 'trace', file: 't', stretch: 2, packet: 1000 },
    new Map([['t', traceOf([0, 1, 4], [2500, 1000, 10])]]),
  );
  const sent = packets(source, 3, [24]);
  expect(
    sent
      .slice(0, 5)
      .map(({ size }) => size)
      .sort(),
  ).toEqual([10, 1000, 1000, 1000, 500]);
  sent.slice(5).forEach(({ time }, i) => expectClose(time - sent[i].time, 12, 1e-12));
  expectClose(source.meanRate, 3510 / 12, 1e-12);
});

describe('the shaper', () => {
  const shaper = { peak: 400_000, rate: 160_000, burst: 4000 };

  test('keeps every window within both buckets, and fills them', () => {
    const sent = packets(
      modelOf({ type: 'pareto', peak: 2e6, on: 0.05, off: 0.8, shape: 2, packet: 'imix', shaper }),
      1,
      [40],
    );
    let closest = -Infinity;
    sent.forEach((from, i) => {
      let bytes = 0;
      for (const { time, size } of sent.slice(i)) {
        bytes += size;
        closest = Math.max(
          closest,
          bytes - Math.min(from.size + 50_000 * (time - from.time), 4000 + 20_000 * (time - from.time)),
        );
      }
    });
    expect(Math.abs(closest)).toBeLessThan(1e-6);
  });

  test('passes only its rate of a source that offers more, and says so', () => {
    const source = modelOf({ type: 'poisson', rate: 1e6, packet: 500, shaper });
    expectMean(bytesBy(source, 1.01, 300), 20_200);
    expect(source.meanRate).toBe(20_000);
    expect(source.warnings[0]).toMatch(/grows for ever/);
  });
});
