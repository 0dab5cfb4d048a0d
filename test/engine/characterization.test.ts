import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sumOf } from '../../src/engine/base/arrays';
import { parseWith } from '../../src/engine/base/fields';
import { bandwidthFor, momentTable, sharing } from '../../src/engine/characterization/effective-bandwidth';
import { envelope } from '../../src/engine/characterization/envelope';
import { fitModels } from '../../src/engine/characterization/fits';
import { hurstOf } from '../../src/engine/characterization/hurst';
import { rateSeries } from '../../src/engine/characterization/rate-series';
import { subjectOf } from '../../src/engine/characterization/subject';
import { sourceOfFit } from '../../src/engine/characterization/wording';
import { sourceSchema } from '../../src/engine/scenario/source-schema';
import { Random, streamKey } from '../../src/engine/statistics/random';
import { Emissions } from '../../src/engine/traffic/core/source';
import { makeSource } from '../../src/engine/traffic/sources';

let traces = 0;
const subjectFrom = (times, sizes, shape?) =>
  subjectOf({
    hash: `synthetic ${traces++}`,
    times: Float64Array.from(times, (time) => time - times[0]),
    sizes: Uint32Array.from(sizes),
    shape,
  });

function emitted(source, duration, seed = 1, known = new Map()) {
  const out = new Emissions();
  makeSource(parseWith(sourceSchema, source), known)
    .emitter(new Random(streamKey([seed])), duration)
    .emit(duration, out);
  return [out.times.subarray(0, out.length), out.sizes.subarray(0, out.length)];
}
const generated = (source, duration, seed?) => subjectFrom(...emitted(source, duration, seed));
const poisson = { type: 'poisson', rate: 8e6, packet: 1000 };

test.each([0.6, 0.7, 0.8, 0.9])('the Hurst estimate of fGn with H = %d is within 0.05', (hurst) => {
  for (const seed of range(5)) {
    const subject = generated({ type: 'fgn', rate: 8e6, deviation: 2e6, slot: 0.01, hurst, packet: 500 }, 200, seed);
    expect(Math.abs(hurstOf(subject).value - hurst)).toBeLessThan(0.05);
  }
});

test('Poisson packets have no long memory', () => {
  const { value, high } = hurstOf(generated(poisson, 100));
  // Four standard errors.
  expect(Math.abs(value - 0.5)).toBeLessThan(2 * (high - value));
});

const smallTraces = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 1000 }), fc.integer({ min: 40, max: 1500 })), {
    minLength: 3,
    maxLength: 40,
  })
  .map((records) => {
    let time = 0;
    return subjectFrom(
      records.map(([gap]) => (time += gap / 1000)),
      records.map(([, size]) => size),
    );
  });

test('the envelope is the largest excess of any stretch of packets', async () => {
  const property = fc.property(smallTraces, (subject) => {
    const { times, sizes } = subject.trace;
    for (const { rate, peak } of envelope(subject)) {
      const excesses = range(times.length).flatMap((last) =>
        range(last + 1).map(
          (first) => sumOf(sizes.subarray(first, last + 1), Number) - (rate / 8) * (times[last] - times[first]),
        ),
      );
      expect(peak).toBeCloseTo(Math.max(...excesses), 5);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('the rate in each bin of a zoomed span is that of its packets', () => {
  const subject = generated(poisson, 10);
  const { start, width, rates } = rateSeries(subject, { from: 3.2, to: 3.5 });
  const bytesIn = (bin) =>
    1000 * subject.trace.times.filter((time) => Math.floor((time - start) / width) === bin).length;
  rates.forEach((rate, bin) => expect((rate * width) / 8).toBeCloseTo(bytesIn(bin), 6));
});

test('the effective bandwidth of Poisson packets is that of theory, and sharing brings it towards the mean', () => {
  const table = momentTable(generated(poisson, 200));
  const theta = -Math.log(1e-2) / 10_000;
  // α = λ(exp(θL) − 1)/θ. The trace's sampling error at this θ is about 1%.
  expect(
    bandwidthFor(table, { probability: 1e-2, buffer: 10_000 }).value / ((8000 * Math.expm1(1000 * theta)) / theta),
  ).toBeCloseTo(1, 1);
  const loads = [1, 10, 100].map((copies) => sharing(table, { probability: 1e-3, wait: 0.005 }, copies).load);
  expect(loads).toEqual(loads.toSorted((a, b) => a - b));
  expect(loads[2]).toBeGreaterThan(0.95);
  expect(loads[2]).toBeLessThan(1);
});

test.each([
  [{ type: 'on-off', peak: 4e6, on: 0.05, off: 0.15, packet: 1000 }, 'peak'],
  [{ type: 'ar1', rate: 2e6, deviation: 6e5, slot: 0.02, correlation: 0.8, packet: 500 }, 'deviation'],
])('a trace of $type traffic is fitted well by its own model', (source, parameter) => {
  const own = fitModels(generated(source, 600)).fits.find((fit) => fit.source.type === source.type);
  expect(own.verdict).toBe('good');
  // Some 3,000 bursts give a variance to about 4%.
  expect(Math.abs(own.source[parameter] / source[parameter] - 1)).toBeLessThan(0.16);
  expect(parseWith(sourceSchema, sourceOfFit(own))).toEqual(own.source);
});

test('a model without long memory is not passed for a trace with it', () => {
  const { fits } = fitModels(
    generated({ type: 'fgn', rate: 2e6, deviation: 5e5, slot: 0.02, hurst: 0.85, packet: 500 }, 1000),
    0.85,
  );
  const verdictOf = (type) => fits.find(({ source }) => source.type === type).verdict;
  expect(verdictOf('fgn')).not.toBe('poor');
  expect(verdictOf('on-off')).not.toBe('good');
});

test('counts are replayed evenly, silence included, and frames as packets', () => {
  const counts = subjectFrom([0, 20], [3e6, 1.5e6], { kind: 'counts', interval: 10, spread: 10, period: 40 }).trace;
  const frames = subjectFrom([0, 0.04], [4000, 100], { kind: 'frames', interval: 0.04, period: 0.08 }).trace;
  const known = new Map(Object.entries({ counts, frames }));
  const [times] = emitted({ type: 'trace', file: 'counts' }, 40, 1, known);
  expect(times.length).toBe(3000);
  expect(Math.min(...times.slice(1).map((time, i) => time - times[i]))).toBeCloseTo(1500 / 3e5, 9);
  // The rate is 300, 0, 150 and 0 kB/s, each a quarter of the time.
  const variance = (3e5 ** 2 + 1.5e5 ** 2) / 4 - (4.5e5 / 4) ** 2;
  expect(makeSource({ type: 'trace', file: 'counts', stretch: 1 }, known).variance(0.1) / 0.01 / variance).toBeCloseTo(
    1,
    6,
  );
  expect([...emitted({ type: 'trace', file: 'frames' }, 0.08, 1, known)[1]].sort()).toEqual([100, 1000, 1500, 1500]);
});

test('a fit of the model that made the trace is not said to buy too little', () => {
  const { fits } = fitModels(generated({ type: 'on-off', peak: 4e6, on: 0.05, off: 0.15, packet: 1000 }, 600));
  expect(fits.find(({ source }) => source.type === 'on-off').shortfall).toBeUndefined();
});
