import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumOf } from '../../../src/engine/base/arrays';
import { Replication } from '../../../src/engine/simulation/kernel/replication';
import { expectClose } from '../../support/expectations';
import { linked, networkOf, oneQueue, poisson, randomOf, voice } from '../../support/networks';
import { cbr, oneLink, tcp } from '../../support/tcp-networks';

const run = { seed: 3, warmup: 1, duration: 4, replications: 1 };

function record(document, settings = {}, options = {}) {
  const exits = [];
  const onExit = (...packet) => exits.push(packet);
  const replication = new Replication({ network: networkOf(document) }, { ...run, ...settings }, 0, {
    ...options,
    onExit,
  });
  const { queues, flows } = replication.run();
  const byFlow = [...replication.wiring.flows.values()].map(({ firstStep, endStep }) =>
    exits.filter(([step]) => step >= firstStep && step < endStep),
  );
  return { queues: [...queues.values()], flows: [...flows.values()], byFlow };
}

const inClass = (name, source, count = 1) => ({ class: name, source, count });
const red = (min, max, probability = 0.1) => ({ type: 'red', min, max, probability });
const lossOf = ({ dropped, sent }) => dropped / sent;

const anyClass = fc
  .record({
    service: fc.constantFrom({ priority: 1 }, { priority: 2 }, { weight: 1 }, { weight: 3.5 }),
    police: fc.constantFrom(undefined, undefined, { rate: '30%', burst: '4 kB' }),
    buffer: fc.constantFrom(undefined, '1 packet', '6 packets', '40 ms'),
    aqm: fc.constantFrom(undefined, red('1 kB', '5 kB', 0.5), { type: 'codel' }, { type: 'fq-codel', interval: 0.02 }),
  })
  .map(({ service, ...rest }) => ({ ...service, ...rest }));

const ids = ['a', 'b', 'c'];

/** Any paths, loops included, through ports of every kind, under any load. */
function documents(...sources) {
  const node = fc.record({
    capacity: fc.constantFrom(6e5, 2e6),
    buffer: fc.constantFrom(undefined, '4 packets', '60 ms'),
    removed: fc.constantFrom(false, false, false, true),
    service: fc.constantFrom({ policy: 'p' }, { policy: 'p' }, {}, { scheduler: 'priority' }, { scheduler: 'wfq' }),
  });
  const flow = fc.record({
    path: fc
      .array(fc.constantFrom(...ids), { minLength: 1, maxLength: 4 })
      .map((walk) => walk.filter((id, i) => id !== walk[i - 1])),
    source: fc.constantFrom(poisson(4e5, 'imix'), voice, ...sources),
    count: fc.integer({ min: 1, max: 3 }),
    class: fc.constantFrom('x', 'y', 'joined', undefined),
    priority: fc.integer({ min: 1, max: 2 }),
  });
  const exactly = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
  return fc
    .tuple(exactly(anyClass), exactly(node), fc.array(flow, { minLength: 1, maxLength: 4 }), fc.nat())
    .map(([[x, y, z], nodes, flows, seed]) => {
      const random = randomOf(seed);
      const classes = [
        { id: 'x', ...x },
        { id: 'y', ...y },
        { id: 'joined', joins: 'y' },
        { id: 'z', ...z },
      ];
      const document = {
        policies: [{ id: 'p', shape: '90%', classes }],
        nodes: nodes.map(({ service, ...rest }, i) => ({ id: ids[i], ...rest, ...service })),
        flows: flows.map((entry, id) => ({ id, ...entry })),
      };
      return linked(document, () => [0, 0.002, 0.03][Math.floor(3 * random.uniform())]);
    });
}

const small = { window: '30 kB' };
const withTcp = documents(
  tcp(small),
  tcp({ ...small, algorithm: 'newreno', packet: 576 }),
  tcp({ arrivals: 2, size: { exponential: '8 kB' } }),
);
const brief = { warmup: 0.5, duration: 1.5 };

test('packets are conserved under every policy, with TCP or without', async () => {
  await fc.assert(
    fc.property(withTcp, (document) => {
      const { queues, flows } = record(document, brief);
      for (const { sent, delivered, dropped } of flows) expect(delivered + dropped).toBe(sent);
      expect(sumOf(queues, ({ drops }) => drops)).toBe(sumOf(flows, ({ dropped }) => dropped));
      for (const queue of queues.filter(({ classes }) => classes)) {
        for (const field of ['arrivals', 'drops', 'waitSum', 'utilization'])
          expect(sumOf(queue.classes, (each) => each[field])).toBeCloseTo(queue[field], 6);
      }
    }),
    { numRuns: 80 },
  );
});

test('no packet depends on the length of the windows, or on being watched', async () => {
  await fc.assert(
    fc.property(withTcp, (document) => {
      expect(record(document, brief, { windowPackets: 7, timelineSpan: 0.5 })).toEqual(record(document, brief));
    }),
    { numRuns: 30 },
  );
});

test('with open-loop traffic, the kernels agree packet for packet under every policy', async () => {
  await fc.assert(
    fc.property(documents(), (document) => {
      expect(record(document, brief, { eventsOnly: true })).toEqual(record(document, brief));
    }),
    { numRuns: 30 },
  );
});

test('in no stretch of time does a policer pass more than its bucket allows', async () => {
  const source = fc.constantFrom(poisson(2e6, 'imix'), cbr(3e6, 700), tcp(), tcp({ arrivals: 9, size: '20 kB' }));
  await fc.assert(
    fc.property(
      source,
      fc.integer({ min: 2e5, max: 15e5 }),
      fc.integer({ min: 1500, max: 2e4 }),
      (own, rate, burst) => {
        const policies = [{ id: 'p', classes: [{ id: 'only', police: { rate, burst } }] }];
        const [exits] = record({ ...oneQueue({ capacity: 1e7, policy: 'p' }, own), policies }, { warmup: 0 }).byFlow;
        // The most by which any stretch that ends here exceeds the rate.
        let [excess, most, last] = [0, 0, 0];
        for (const [, time, size, wait] of exits) {
          const arrival = time - wait - size / 1.25e6;
          excess = Math.max(0, excess - ((arrival - last) * rate) / 8) + size;
          [most, last] = [Math.max(most, excess), arrival];
        }
        expect(most).toBeLessThanOrEqual(burst + 0.01);
        expect(most).toBeGreaterThan(Math.min(burst, 1e4) - 1500);
      },
    ),
    { numRuns: 30 },
  );
});

test('a policer passes its rate of a flood, and all of a source at exactly that rate', () => {
  const classes = [{ id: 'only', police: { rate: '10%', burst: 1000 } }];
  expect(record(oneLink({ classes }, cbr(1e6))).flows[0].dropped).toBe(0);
  expectClose(record(oneLink({ classes }, cbr(4e6))).flows[0].throughput, 1e6, 0.005);
});

test('a policy of one class is a FIFO, and one of priorities is the priority scheduler', () => {
  const flows = [1, 2].map((priority) => ({ priority, source: poisson(4.6e6, 'imix') }));
  const marked = flows.map((flow) => ({ ...flow, class: flow.priority }));
  const classes = [1, 2].map((priority) => ({ id: priority, priority }));
  const pairs = [
    [oneLink({ buffer: '9 kB' }, ...flows), oneLink({ buffer: '9 kB', classes: [{ id: 'all' }] }, ...flows)],
    [oneLink({ scheduler: 'priority' }, ...flows), oneLink({ classes }, ...marked)],
  ];
  for (const [plain, ours] of pairs.map((pair) => pair.map((document) => record(document).flows))) {
    expect(ours.map(({ dropped }) => dropped)).toEqual(plain.map(({ dropped }) => dropped));
    ours.forEach(({ waitSum }, i) => expectClose(waitSum, plain[i].waitSum, 1e-6));
  }
});

test('weighted classes share bytes of the shaped rate by weight, and what one leaves goes to the others', () => {
  const classes = [{ id: 'x', weight: 3 }, { id: 'y' }, { id: 'z', weight: 4 }];
  const flows = [inClass('x', cbr(9e6, 200)), inClass('y', cbr(9e6, 1500)), inClass('z', cbr(1e6))];
  const [queue] = record(oneLink({ classes, shape: 5e6, buffer: '20 ms' }, ...flows)).queues;
  [0.6, 0.2, 0.2].forEach((share, i) => expectClose(queue.classes[i].utilization, share, 0.005));
  expect(queue.classes[2].drops).toBe(0);
});

test('under a steady overload, RED settles where it drops just the excess', () => {
  const classes = [{ id: 'only', aqm: red('20 packets', '120 packets', 0.1) }];
  const [flow] = record(oneLink({ classes }, cbr(1e7 / 0.9)), { warmup: 10, duration: 20 }).flows;
  // After a drop, the next comes at a place uniform on 1 to 1/p. So 2p/(1 + p) are dropped.
  const waiting = 20 + (100 * (0.1 / 1.9)) / 0.1;
  expectClose(lossOf(flow), 0.1, 0.02);
  expectClose(flow.waitSum / flow.delivered, (waiting + 0.5) * 0.0008, 0.02);
});

test('under WRED the class with the lower thresholds takes the drops, and both wait alike', () => {
  const classes = [
    { id: 'gold', aqm: red('60 kB', '90 kB') },
    { id: 'bronze', joins: 'gold', aqm: red('10 ms', '30 ms', 0.5) },
  ];
  const flows = ['gold', 'bronze'].map((name) => inClass(name, poisson(5.5e6, 1000)));
  const [gold, bronze] = record(oneLink({ classes }, ...flows), { warmup: 5, duration: 20 }).flows;
  expect(gold.dropped).toBe(0);
  expectClose(lossOf(bronze), 1 / 5.5, 0.15);
  expectClose(bronze.waitSum / bronze.delivered, gold.waitSum / gold.delivered, 0.1);
});

test("against a flood, CoDel's drops grow with the square of time", () => {
  const classes = [{ id: 'only', aqm: { type: 'codel', interval: 0.05 } }];
  const replication = new Replication({ network: networkOf(oneLink({ classes }, cbr(3e7))) }, { ...run, warmup: 0 }, 0);
  replication.advanceTo(2);
  let drops = 0;
  // Waits pass the target after 7.5 ms, and drop n is followed by a pause of interval / √n.
  for (let time = 0.0075 + 0.05; time < 2; time += 0.05 / Math.sqrt(drops)) drops++;
  expectClose(replication.wiring.switchboard.dropped, drops, 0.005);
});

test('FQ-CoDel shares by copy, and a full buffer costs a light flow nothing', () => {
  const classes = [{ id: 'only', aqm: { type: 'fq-codel' } }];
  const flows = [{ count: 3, source: cbr(6e6, 1500) }, cbr(6e6, 500), cbr(1e5, 200)];
  const { flows: tallies, byFlow } = record(oneLink({ classes, buffer: '200 packets' }, ...flows));
  const [three, one, light] = tallies;
  expectClose(three.throughput, 0.75 * 9.9e6, 0.02);
  expectClose(one.throughput, 0.25 * 9.9e6, 0.02);
  expect(light.dropped).toBe(0);
  expect(Math.max(...byFlow[2].map(([, , , wait]) => wait))).toBeLessThanOrEqual(0.0012 + 1e-9);
});
