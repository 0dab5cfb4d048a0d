import { expect, test } from 'vitest';
import { withSites } from '../../../src/engine/network/setup';
import { tuneAnswer } from '../../../src/engine/planning/answers/tune';
import { tune } from '../../../src/engine/planning/tuning/tune';
import { randomBackbone, walkedPeaks } from '../../support/operations';
import { setupOf } from '../../support/planning';

const effort = 0.01;

test('one metric splits a flow over two ways, and the longer delay is told', () => {
  const link = (from, to) => ({ from, to, capacity: 10e9, delay: '5 ms' });
  const setup = setupOf({
    nodes: [...'abc'].map((id) => ({ id })),
    links: [link('a', 'b'), link('a', 'c'), link('c', 'b')],
    flows: [{ id: 'ab', from: 'a', to: 'b', rate: 12e9, source: { type: 'poisson', packet: 1000 } }],
  });
  const found = tune({ setup, rules: {}, changes: 5, seed: 1, effort });
  expect(found).toMatchObject({
    before: { load: 1.2, lacking: expect.closeTo(2e9, -1), delay: 0.005 },
    after: { load: 0.6, lacking: 0, delay: 0.01 },
    changes: [{ link: 0, from: 'a', to: 'b', metric: 2, reverseMetric: 1 }],
  });
  expect(tuneAnswer(found).text).toBe('The longest propagation delay goes from 5 ms to 10 ms.');
});

test.each([1, 3, 6])('on random backbone %i, what it claims is what its metrics give', (seed) => {
  const setup = setupOf(randomBackbone(seed));
  const request = { setup, rules: { failures: true, maxLoad: 0.5, maxLoadInFailure: 0.5 }, changes: 2, seed, effort };
  const { before, after, changes } = tune(request);
  expect(changes.length).toBeLessThanOrEqual(2);
  expect(after.lacking).toBeLessThan(before.lacking);
  expect(tune(request).changes).toEqual(changes);

  const metrics = changes.map(({ site, metric, reverseMetric }) => ({ site, metric, reverseMetric }));
  const { scenario } = withSites(setup, metrics);
  const peaksAt = walkedPeaks(scenario);
  const needs = scenario.links.map(({ members }, index) => {
    const peaks = [false, true].map((reverse) => peaksAt(`${index} ${reverse}`));
    return Math.max(
      ...peaks.flatMap(({ normal, failed }) => [failed, members > 1 ? (normal * members) / (members - 1) : 0]),
    );
  });
  const lacking = needs.reduce((sum, need, i) => sum + Math.max(0, need / 0.5 - scenario.links[i].capacity), 0);
  expect(after.lacking).toBeCloseTo(lacking, -2);
  expect(after.load).toBeCloseTo(Math.max(...needs.map((need, i) => need / scenario.links[i].capacity)), 9);
});
