import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { answer } from '../../../src/engine/access/answer';
import { delayCurve } from '../../../src/engine/access/curves';
import { readStudy } from '../../../src/engine/access/study';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { Renewal, substitute } from '../../../src/engine/channel/renewal';
import { capacityAt, capacityOf, linearBound, linearCapacity } from '../../../src/engine/channel/stack-capacity';
import { oneClass, StackEquations } from '../../../src/engine/channel/stack-equations';
import { StackSolution } from '../../../src/engine/channel/stack-solution';
import { stationDelays } from '../../../src/engine/channel/station';
import { expectClose } from '../../support/expectations';

const between = (least, most) => fc.integer({ min: 0, max: 1000 }).map((i) => least + ((most - least) * i) / 1000);
const lengths = fc.constantFrom(1, 2, 7, 100, 5000);
const holds = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 8, numRuns });
const twoClasses = (length, share, high, low) => ({
  length,
  classes: [
    { share, split: high },
    { share: 1 - share, split: low },
  ],
});

function expectInside(inner, outer) {
  expect(inner.low).toBeGreaterThanOrEqual(outer.low * (1 - 1e-10));
  expect(inner.high).toBeLessThanOrEqual(outer.high * (1 + 1e-10));
  expect(inner.low).toBeLessThanOrEqual(inner.high * (1 + 1e-10));
}

test('of the many solutions of x_k = 1 + x_{k+1}/2, the solver closes on the least', () => {
  const matrix = () => Float64Array.from(range(100), (i) => (i % 11 === 1 ? 0.5 : 0));
  const [ones, inflow] = [range(10).fill(1), range(10).map((k) => (k === 9 ? 0.5 : 0))];
  // The tail is the constant θ, which serves once θ/2 ≥ 1.
  const renewal = Renewal.factor(matrix());
  expect(renewal.lower(ones)[0]).toBe(2 - 2 ** -9);
  expect(renewal.upper(ones, { inflow, conditions: () => [{ cost: 1, room: 0.5 }] }).head[0]).toBe(2);
  expect(renewal.upper(ones, { inflow, conditions: () => [{ cost: 1, room: 0 }] })).toBeUndefined();

  const fed = ones.map((one, k) => one + 5 * inflow[k]);
  expect(substitute(matrix(), ones, range(10).fill(0), 3)[0]).toBe(1.75);
  expect(substitute(matrix(), fed, range(10).fill(5), 3)[0]).toBe(2.375);
});

test('a coarse truncation encloses a fine one', () => {
  holds(
    60,
    lengths,
    between(0.2, 0.8),
    between(0.01, 0.97),
    fc.integer({ min: 4, max: 14 }),
    (length, split, share, N) => {
      const stack = oneClass(length, split);
      const capacity = capacityOf(stack);
      expectInside(capacity, capacityAt(stack, N, 1e-12));
      expect(linearCapacity(length, split)).toBeLessThan(capacity.low);
      const [coarse, fine] = [N, 60].map((truncation) => StackSolution.at(stack, share * capacity.low, truncation));
      expectInside(fine.cycle, coarse.cycle);
      expectInside(fine.delay(0), coarse.delay(0));
    },
  );
});

test('the same holds for two classes, and for a station', () => {
  holds(12, lengths, between(0.05, 0.95), between(0.5, 0.85), between(0.25, 0.5), (length, share, high, low) => {
    const stack = twoClasses(length, share, high, low);
    const [coarse, fine] = [8, 18].map((N) => StackSolution.at(stack, 0.8 * linearCapacity(length, 0.85), N));
    expect(fine.certified).toBe(true);
    for (const kind of [0, 1]) expectInside(fine.delay(kind), coarse.delay(kind));
  });
  holds(20, between(0, 0.9), between(0.05, 0.9), between(0.05, 0.95), (busy, asked, used) => {
    const requests = asked * (1 - busy);
    const [coarse, fine] = [6, 25].map((N) =>
      stationDelays({ busy, requests, local: used * (1 - busy - requests) }, N),
    );
    expectInside(fine.local, coarse.local);
    expectInside(fine.requests, coarse.requests);
  });
});

test('the supersolution holds in rows far past its head, and rises with the senders', () => {
  holds(25, lengths, between(0.15, 0.85), between(0.3, 0.999), (length, split, share) => {
    const stack = oneClass(length, split);
    const load = share * capacityAt(stack, 12, 1e-6).low;
    const { upper } = StackSolution.at(stack, load, 12).lengths;
    const x = range(151).map((k) => upper[k] ?? (upper[13] / 12) * (k - 1));
    const { matrix } = new StackEquations(stack, load, 150).build();
    for (let k = 1; k <= 120; k++) {
      const next = (k === 1 ? length + 1 : 1) + sumOf(x.keys(), (j) => matrix[151 * k + j] * x[j]);
      expect(next).toBeLessThanOrEqual(x[k] * (1 + 1e-10));
      // This is what makes a certificate at one load a proof for every lighter one.
      expect(x[k]).toBeGreaterThanOrEqual(x[k - 1]);
    }
  });
});

test('the closed-form bound lies above the interval lengths', () => {
  const { beta, gamma } = linearBound(5, 0.4, 0.6);
  const { lower } = StackSolution.at(oneClass(5, 0.4), 0.6, 60).lengths;
  for (let k = 1; k < 30; k++) expect(lower[k]).toBeLessThan(beta * k - gamma);
});

test('two classes with one split are one class', () => {
  const two = StackSolution.at(twoClasses(3, 0.3, 0.45, 0.45), 0.45, 20);
  const { low } = StackSolution.at(oneClass(3, 0.45), 0.45, 40).delay(0);
  for (const kind of [0, 1]) expectClose(two.delay(kind).high, low, 1e-9);
});

test('very long messages queue as in M/D/1', () => {
  const { meanDelay } = answer(readStudy({ length: 100_000, load: 0.8 }));
  expectClose(meanDelay.high, 100_000 * (1 + 0.8 / (2 * 0.2)), 2e-4);
});

test('a station with no requests and nothing upstream is the plain slotted queue', () => {
  const { classes } = answer(readStudy({ model: 'station', load: 0.6 }));
  expect(classes).toHaveLength(1);
  for (const end of Object.values(classes[0].meanDelay)) expectClose(end, 1.75, 1e-9);
});

test.each([
  { length: 1 },
  { length: 100, split: 0.3 },
  { model: 'two-class', length: 4 },
  { model: 'priority', shares: '1,2' },
  { model: 'station', busy: 0.7, requests: 0.2 },
  { model: 'station', busy: 0.7, requests: 0.4 },
])('%j is unstable, with no delay, at every load from its capacity up', (settings) => {
  const { maxThroughput } = answer(readStudy(settings));
  for (const over of [0, 1e-9, 0.01, 0.2, 5, 1e6]) {
    const found = answer(readStudy({ ...settings, load: Math.max(1e-9, maxThroughput.high + over) }));
    expect(found).toMatchObject({ stable: false, meanDelay: null, cycleLength: null, output: null, maxThroughput });
    expect(found.classes.filter(({ meanDelay }) => meanDelay !== null)).toEqual([]);
  }
});

test('a load between the bounds on the capacity gets no upper bound on its delay', () => {
  const { low } = answer(readStudy({})).maxThroughput;
  expect(answer(readStudy({ load: low }))).toMatchObject({ stable: null, meanDelay: { high: Infinity } });
});

test('a delay curve has 50 points, and rises from the delay of a lone message', () => {
  const curve = delayCurve(readStudy({ length: 10 }).channel).map(({ delays }) => delays[0]);
  expect(curve).toHaveLength(50);
  expect(answer(readStudy({ length: 10, load: 0 })).meanDelay.high).toBeCloseTo(11.5, 9);
  curve.forEach(({ low }, i) => expect(low).toBeGreaterThan(curve[i - 1]?.high ?? 11.5));
});
