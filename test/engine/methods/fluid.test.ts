import { afterAll, expect, test } from 'vitest';
import { fluidQueue } from '../../../src/engine/analysis/fluid-queue';
import { fitGaussian } from '../../../src/engine/methods/fluid/gaussian-fit';
import { Kernel } from '../../../src/engine/methods/fluid/kernel';
import { check } from '../../../src/engine/planning/check';
import { streamKey } from '../../../src/engine/statistics/random';
import { cases } from '../../reference/scale.json';
import { bursty, offerFor } from '../../support/fluid';
import { pooledJob } from '../../support/jobs';
import { linked, oneQueue } from '../../support/networks';
import { setupOf } from '../../support/planning';

const job = pooledJob();
afterAll(() => job.close());

const caseOf = (id) => cases.find((each) => each.id === id);
const port = (count, capacity, backlog, probability = 1e-4) => ({
  ...oneQueue({ capacity }, { count, source: bursty() }),
  targets: [{ queue: 'q', backlog, probability }],
});

test.each(['few-large-sources', '400G', 'many-small-sources', 'slower-then-faster', 'finite-buffer'])(
  'the interval for %s holds the exact fluid value',
  async (id) => {
    const { scenario, truth } = caseOf(id);
    const [finding] = (await check(setupOf({ ...scenario, targets: scenario.targets.slice(0, 1) }), {}, job)).targets;
    expect(finding).toMatchObject({ method: 'fluid simulation', standing: 'simulated', met: truth[0].value <= 1e-4 });
    expect(finding.low).toBeLessThan(truth[0].value);
    expect(finding.high).toBeGreaterThan(truth[0].value);
  },
);

test('a link that a slower one feeds never queues, whatever its sources would do to it', async () => {
  const { scenario } = caseOf('slower-then-faster');
  const [finding] = (await check(setupOf({ ...scenario, targets: scenario.targets.slice(1) }), {}, job)).targets;
  expect(finding).toMatchObject({ value: 0, met: true, model: { kept: ['a', 'b'] } });
});

test('steady traffic that a congested link bunches up is not settled as if it came from its source', async () => {
  const document = linked({
    nodes: [
      { id: 'core', capacity: 40e9 },
      { id: 'edge', capacity: 10e9 },
    ],
    flows: [
      { id: 'steady', path: ['core', 'edge'], count: 95, source: { type: 'cbr', rate: 1e8, packet: 'imix' } },
      { id: 'cross', path: ['core'], count: 125, source: bursty() },
    ],
    targets: [{ queue: 'edge', backlog: 1e6, probability: 1e-4 }],
  });
  expect((await check(setupOf(document), {}, job)).targets[0]).toMatchObject({
    met: false,
    method: 'fluid simulation',
  });
});

test.each([
  [12, 9.5e9, 1e8],
  [100, 45.5e9, 5e6],
  [1700, 440.5e9, 5e7],
])('the bound for %i sources lies above the exact value', (count, capacity, backlog) => {
  const exact = fluidQueue({ sources: count, peak: 1e9 / 8, on: 0.1, off: 0.4 }, capacity / 8).seenByArrivals(backlog);
  const [{ figure }] = offerFor(port(count, capacity, backlog, 1e6 * exact)).answers;
  expect(figure).toMatchObject({ method: 'fluid bound', standing: 'bound' });
  // What is left once the allowance for earlier queues is taken off.
  expect(figure.high - 1e3 * exact).toBeGreaterThan(exact);
});

test('thirty million copies are judged', async () => {
  const document = port(3e7, 7e13, 1e9);
  document.flows[0].source = bursty(1e7);
  const { targets } = await check(setupOf(document), {}, job);
  expect(targets[0]).toMatchObject({ met: true, standing: 'bound' });
});

test('it declines slow links, single packets, small buffers and shapers, each with its reason', () => {
  const reasonFor = (document, options?) => offerFor(document, options).declined.at(0)?.reason;
  expect(reasonFor(caseOf('chain-20').scenario, { forced: false })).toMatch(/affordable/);
  expect(offerFor(caseOf('priority').scenario).declined).toMatchObject([{ place: 2, reason: /single packets/ }]);
  expect(offerFor(caseOf('buffers').scenario).declined).toMatchObject([{ place: 2, reason: /so few packets/ }]);
  const shaped = port(400, 95e9, 1e7);
  shaped.flows[0].source = { ...bursty(), shaper: { rate: 9e8, burst: 1e7 } };
  expect(reasonFor(shaped)).toMatch(/shapers/);
});

test.each(['fifo', 'priority', 'wfq'])(
  'a ring of %s queues is as busy as it would be if no byte were lost or made',
  (scheduler) => {
    const ids = ['a', 'b', 'c'];
    const document = linked({
      nodes: ids.map((id) => ({ id, capacity: 30e9, scheduler })),
      flows: ids.map((id, i) => ({
        id,
        path: [id, ids[(i + 1) % 3]],
        count: 60,
        priority: 1 + (i % 2),
        source: bursty(),
      })),
      targets: [{ flow: 'a', delay: 0.01, probability: 1e-3 }],
    });
    const [{ layout }] = offerFor(document).runs;
    expect(layout.ports).toHaveLength(3);
    // Every byte meets a backlog above −1, so with packets in every slot the probe counts all that arrive.
    const packets = { random: 1, paced: 0, skew: 1, senders: 1, load: 0.8, reach: 1 };
    const kernel = new Kernel(
      { ...layout, ports: layout.ports.map((each) => ({ ...each, packets })) },
      streamKey([scheduler]),
    );
    const probes = ids.map((_, at) => ({ kind: 'backlog', port: at, levels: [-1], withPackets: false }));
    const slots = 40_000;
    // The rate deviates by 18%, and forgets in 10 slots: four standard errors are 1.6%.
    for (const [arrived] of kernel.run(probes, 0, slots)) expect(Math.abs(arrived / slots - 1)).toBeLessThan(0.016);
  },
);

test.each([0.5, 0.7, 0.9])('autoregressions match the variance of fGn with H = %f within 2 per cent', (hurst) => {
  const { terms } = fitGaussian((t) => t ** (2 * hurst), 1, 12);
  for (const n of [6, 12, 24]) {
    let variance = 0;
    for (const { correlation, deviation } of terms)
      for (let lag = 1 - n; lag < n; lag++)
        variance += deviation ** 2 * (n - Math.abs(lag)) * correlation ** Math.abs(lag);
    expect(Math.abs(variance / n ** (2 * hurst) - 1)).toBeLessThan(0.02);
  }
});

test('progress tells of the worst miss first, before the last target is decided', async () => {
  const document = port(400, 100.5e9, 1e6);
  document.targets = [9e8, 3e7, 1e6].map((backlog) => ({ queue: 'q', backlog, probability: 1e-4 }));
  const news = [];
  await check(setupOf(document), {}, { ...job, onProgress: ({ found }) => found && news.push(found) });
  expect(news).toContainEqual({ targets: 3, met: 1, missed: 0, worst: [] });
  expect(news.at(-1)).toMatchObject({ met: 1, missed: 2, worst: [{ target: 2 }, { target: 1 }] });
});
