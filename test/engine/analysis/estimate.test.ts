import { afterAll, expect, test } from 'vitest';
import { estimate } from '../../../src/engine/analysis/estimate';
import { simulate } from '../../../src/engine/simulation/simulate';
import { expectAgrees, expectClose } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { linked, networkOf, oneQueue, poisson, voice } from '../../support/networks';
import { everySource, syntheticTraces } from '../../support/sources';

const job = pooledJob();
afterAll(job.close);

const first = (document, levels?) => estimate(networkOf(document, syntheticTraces), { levels }).queues[0];

test('Poisson flows of one size get the exact M/D/1 tail, down to 5e-12', () => {
  const { overflow, meanWait } = first(
    oneQueue({ capacity: 1e6 }, poisson(5e5), { count: 3, source: poisson(1e5) }),
    [7500],
  );
  expect(overflow[0]).toMatchObject({ method: 'M/D/1', standing: 'exact' });
  expectClose(overflow[0].value, 5.14009464555e-12, 1e-6);
  expectClose(meanWait, 0.002, 1e-9);
});

test('behind another queue the same formula is only an estimate', () => {
  const document = linked({
    nodes: [
      { id: 'b', capacity: 1e6 },
      { id: 'a', capacity: 2e6 },
    ],
    flows: [{ id: 'f', path: ['a', 'b'], source: poisson(8e5) }],
  });
  expect(first(document, [500]).overflow[0].standing).toBe('estimate');
  expect(first(document, [500]).notes[0]).toMatch(/upstream/);
});

test('M/M/1/K matches simulation', async () => {
  const document = oneQueue({ capacity: 1e6, buffer: '6 packets' }, poisson(1.2e6, { exponential: 125 }));
  const levels = [0, 300, 1200];
  const { queues } = await simulate(networkOf(document), { levels, duration: 30, warmup: 1 }, job);
  first(document, levels).overflow.forEach(({ value, method }, i) => {
    expect(method).toBe('M/M/1/K');
    expectAgrees(queues[0].overflow[i], value);
  });
});

test('an overloaded buffer gets a bound, and a level beyond it gets 0', () => {
  const { overflow } = first(oneQueue({ capacity: 1e5, buffer: 5000 }, { count: 10, source: voice }), [1000, 5000]);
  expect(overflow).toMatchObject([
    { value: 1, standing: 'bound' },
    { value: 0, standing: 'exact' },
  ]);
});

const atLoad = (source, count, load) => {
  const { load: offered } = first(oneQueue({ capacity: 1e12 }, { count, source }), [1]);
  return oneQueue({ capacity: (1e12 * offered) / load }, { count, source });
};

test.each(Object.entries(everySource))('%s: the tail falls, and reaches 1e-9', (_, source) => {
  const { overflow } = first(atLoad(source, 40, 0.7));
  overflow.slice(1).forEach(({ value }, i) => expect(value).toBeLessThanOrEqual(overflow[i].value * (1 + 1e-6)));
  expect(overflow.at(-1).value).toBeLessThan(1e-9);
});

const cases = Object.entries(everySource).flatMap(([name, source]) => [
  [name, 30, 0.8, source],
  [name, 3, 0.3, source],
]);

// The estimate is meant to err high. A factor 2 below or 20 above is far outside what simulation noise could explain.
test.each(cases)(
  '%s × %i at load %f: within a factor of 2 below and 20 above simulation',
  async (_, count, load, source) => {
    const document = atLoad(source, count, load);
    const { queues } = await simulate(
      networkOf(document, syntheticTraces),
      { duration: 600 / count, warmup: 5, replications: 100 },
      job,
    );
    const measured = queues[0].overflow.filter(({ level, low }) => level > 0 && low > 1e-3);
    expect(measured.length).toBeGreaterThan(0);
    first(
      document,
      measured.map(({ level }) => level),
    ).overflow.forEach(({ level, value }, i) => {
      expect(value, `at ${level}`).toBeGreaterThan(measured[i].low / 2);
      // For a shaped source the formula is a worst case, with no limit on how far above it lies.
      if (!source.shaper) expect(value, `at ${level}`).toBeLessThan(measured[i].high * 20);
    });
  },
);
