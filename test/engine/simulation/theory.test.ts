import { afterAll, expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { advise } from '../../../src/engine/decomposition/advise';
import { simulate } from '../../../src/engine/simulation/simulate';
import { expectAgrees, expectClose } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { linked, networkOf, oneQueue, poisson } from '../../support/networks';
import { queueingCases } from '../../support/reference';

const job = pooledJob();
afterAll(job.close);

const run = (document, options = {}) =>
  simulate(networkOf(document), { duration: 100, warmup: 5, replications: 20, ...options }, job);

test.each([...queueingCases('mm1'), ...queueingCases('md1').filter(({ id }) => id !== 'md1-deep')])(
  '$id',
  async ({ inputs, outputs }) => {
    const { pps, packetBytes, meanPacketBytes, capacityBps, levelsBytes } = inputs;
    const source = poisson(8 * pps * (packetBytes ?? meanPacketBytes), packetBytes ?? { exponential: meanPacketBytes });
    const { queues, flows } = await run(oneQueue({ capacity: capacityBps }, source), { levels: levelsBytes });
    outputs.pBacklogAbove.forEach((expected, i) => expectAgrees(queues[0].overflow[i], expected));
    expectAgrees(queues[0].meanWait, outputs.meanWaitS);
    expectAgrees(flows[0].meanDelay, outputs.meanWaitS + 0.001);
  },
);

test('md1-deep: a level never exceeded gets a bound that holds, not 0', async () => {
  const [{ inputs, outputs }] = queueingCases('md1').filter(({ id }) => id === 'md1-deep');
  const { overflow } = (
    await run(oneQueue({ capacity: 1e6 }, poisson(8e5)), { levels: inputs.levelsBytes, duration: 1000 })
  ).queues[0];
  [0, 1].forEach((i) => expectAgrees(overflow[i], outputs.pBacklogAbove[i]));
  for (const i of [2, 3]) {
    expect(overflow[i]).toMatchObject({ value: 0, standing: 'bound' });
    expect(overflow[i].high).toBeGreaterThan(outputs.pBacklogAbove[i]);
    expect(overflow[i].high).toBeLessThan(1e-4);
  }
});

test('M/M/1 percentiles of waiting and of whole delay', async () => {
  const [flow] = (await run(oneQueue({ capacity: 1e6 }, poisson(8e5, { exponential: 125 })), { duration: 300 })).flows;
  for (const { percent, low, high } of flow.waitPercentiles)
    expect(Math.log(0.8 / (1 - percent / 100)) / 200).toSatisfy((x) => low <= x && x <= high);
  for (const { percent, low, high } of flow.delayPercentiles)
    expect(-Math.log(1 - percent / 100) / 200).toSatisfy((x) => low <= x && x <= high);
  for (const point of flow.delayTail.filter(({ value }) => value > 0.001 && value < 0.9))
    expectAgrees(point, Math.exp(-200 * point.level));
});

const underEach = (cases) =>
  cases.flatMap((entry) => ['fifo', 'priority', 'wfq'].map((scheduler) => ({ ...entry, scheduler })));

test.each(underEach(queueingCases('mm1k')))(
  '$id under $scheduler',
  async ({ inputs: { rho, K }, outputs, scheduler }) => {
    const { queues, flows } = await run(
      oneQueue({ capacity: 1e6, buffer: `${K} packets`, scheduler }, poisson(rho * 1e6, { exponential: 125 })),
      { duration: 50 },
    );
    expectAgrees(queues[0].loss, outputs.loss);
    expect(flows[0].loss.value).toBe(queues[0].loss.value);
  },
);

test.each(queueingCases('priority'))(
  '$id',
  async ({ inputs: { pps, meanPacketBytes, sizeLaw, capacityBps }, outputs }) => {
    const flows = meanPacketBytes.map((size, i) => ({
      priority: i + 1,
      source: poisson(8 * pps[i] * size, sizeLaw === 'fixed' ? size : { exponential: size }),
    }));
    const result = await run(oneQueue({ capacity: capacityBps, scheduler: 'priority' }, ...flows.toReversed()));
    result.flows.toReversed().forEach(({ meanWait }, i) => expectAgrees(meanWait, outputs.meanWaitS[i]));
  },
);

test('WFQ favours weight, and obeys the conservation law', async () => {
  const { flows, queues } = await run(
    oneQueue({ capacity: 1e6, scheduler: 'wfq' }, { weight: 4, source: poisson(4e5) }, poisson(4e5)),
  );
  expect(flows[0].meanWait.high).toBeLessThan(flows[1].meanWait.low / 2);
  expectAgrees(queues[0].meanWait, 0.002);
});

const tandem = ({ capacitiesBps }) =>
  linked({
    nodes: capacitiesBps.map((capacity, id) => ({ id, capacity })),
    flows: [{ id: 'f', path: ['0', '1'], source: poisson(8e5) }],
  });
const [smoothing, bottleneck] = queueingCases('fixedSizeTandem');

test('tandem-smoothing: a faster link never queues, and the slower one must be kept', async () => {
  const levels = smoothing.inputs.levelsBytes;
  const document = tandem(smoothing.inputs);
  expect((await run(document, { levels })).queues[1].overflow.map(({ value }) => value)).toEqual(
    smoothing.outputs.pBacklogAboveOriginal,
  );
  const { check } = await advise(
    networkOf(document),
    { kind: 'queue', id: '1' },
    { verify: true, remove: ['0'], duration: 30, warmup: 1 },
    job,
  );
  expect(check).toMatchObject({ verdict: 'keep', worstError: { value: -1 }, understates: false });

  document.nodes[0].removed = true;
  const { queues } = await run(document, { levels });
  smoothing.outputs.pBacklogAboveFirstRemoved.forEach((expected, i) => expectAgrees(queues[0].overflow[i], expected));
});

test('tandem-bottleneck: each packet waits what it would at the slowest link alone', async () => {
  const document = tandem(bottleneck.inputs);
  const full = await run(document);
  expectAgrees(full.flows[0].meanWait, bottleneck.outputs.meanTotalWaitS);
  expectAgrees(full.queues[1].meanWait, bottleneck.outputs.meanWaitSecondS);

  document.nodes[0].removed = true;
  expectClose((await run(document)).flows[0].meanDelay.value, full.flows[0].meanDelay.value, 1e-9);
});

test.each(queueingCases('ndd1'))(
  '$id',
  async ({ inputs: { sources, periodInServiceTimes, levelsPackets }, outputs }) => {
    const source = { type: 'cbr', rate: 1e6 / periodInServiceTimes, packet: 125 };
    const period = periodInServiceTimes / 1000;
    const options = {
      levels: levelsPackets.map((level) => 125 * level),
      warmup: period,
      duration: period,
      replications: 3000,
    };
    const { queues } = await run(oneQueue({ capacity: 1e6 }, { count: sources, source }), options);
    outputs.pArrivalAbove.forEach((expected, i) => expectAgrees(queues[0].overflow[i], expected, options));
  },
);

// Packets also queue behind each other, so level 0 is not the fluid's however small they are.
test.each(queueingCases('ams'))('$id with small packets', async ({ inputs, outputs }) => {
  const source = { type: 'on-off', peak: inputs.peakBps, on: inputs.onS, off: inputs.offS, packet: 20 };
  const options = { levels: inputs.levelsBytes.slice(1), warmup: 20, duration: 6000 / inputs.sources };
  const { queues } = await run(oneQueue({ capacity: inputs.capacityBps }, { count: inputs.sources, source }), options);
  outputs.pArrivalAbove
    .slice(1)
    .forEach((expected, i) => expectAgrees(queues[0].overflow[i], expected, { widest: 0.5 }));
});

test('95% intervals cover the M/D/1 truth in at least 90% of 200 studies', async () => {
  const truths = [0.002, 0.8, 0.554891814302, 0.154624887821, 0.0275940607594, 0.000156843630701];
  const covered = truths.map(() => 0);
  for (const seed of range(200)) {
    const [queue] = (
      await run(oneQueue({ capacity: 1e6 }, poisson(8e5)), {
        seed,
        duration: 10,
        warmup: 1,
        levels: [0, 125, 500, 1000, 2500],
      })
    ).queues;
    [queue.meanWait, ...queue.overflow].forEach(
      ({ low, high }, i) => (covered[i] += Number(low <= truths[i] && truths[i] <= high)),
    );
  }
  console.info(`Of 200 intervals, for the mean wait and five levels, these cover the truth: ${covered.join(', ')}`);
  for (const count of covered) expect(count).toBeGreaterThanOrEqual(180);
  // Intervals that never miss would be too wide.
  expect(Math.min(...covered)).toBeLessThan(198);
});
