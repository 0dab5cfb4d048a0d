import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumOf } from '../../../src/engine/base/arrays';
import { Replication } from '../../../src/engine/simulation/kernel/replication';
import { horizonOf } from '../../../src/engine/simulation/kernel/run';
import { sentBy } from '../../../src/engine/simulation/kernel/wiring';
import { naiveSimulation } from '../../support/naive-simulator';
import { linked, networkOf, poisson, randomOf } from '../../support/networks';
import { everySource, syntheticTraces } from '../../support/sources';

const ids = ['a', 'b', 'c', 'd', 'e'];

/** Any paths, loops included, and any load. Few speeds and sizes, so that many events fall on the same instant. */
function networks({ source, capacity, count, removed }) {
  const node = fc.record({
    capacity,
    removed,
    scheduler: fc.constantFrom('fifo', 'priority', 'wfq'),
    buffer: fc.constantFrom(undefined, 3000, '1 packet', '5 packets'),
  });
  const path = fc
    .array(fc.constantFrom(...ids), { minLength: 1, maxLength: 5 })
    .map((walk) => walk.filter((id, i) => id !== walk[i - 1]));
  const flow = fc.record({
    path,
    source,
    count,
    priority: fc.integer({ min: 1, max: 3 }),
    weight: fc.constantFrom(1, 2.5, 7),
  });
  return fc
    .tuple(fc.array(node, { minLength: 5, maxLength: 5 }), fc.array(flow, { minLength: 1, maxLength: 6 }), fc.nat())
    .map(([nodes, flows, seed]) => {
      const random = randomOf(seed);
      const document = {
        nodes: nodes.map((entry, i) => ({ id: ids[i], ...entry })),
        flows: flows.map((entry, id) => ({ id, ...entry })),
      };
      return networkOf(
        linked(document, () => [0, 0, 0.002, 0.3][Math.floor(4 * random.uniform())]),
        syntheticTraces,
      );
    });
}

const anyNetwork = networks({
  source: fc.constantFrom(...Object.values(everySource), poisson(1e5, 100)),
  capacity: fc.constantFrom(2e5, 4e5, 8e5),
  count: fc.integer({ min: 1, max: 4 }),
  removed: fc.constantFrom(false, false, false, true),
});

/** The tally, and each flow's counted packets as they leave. */
function record(network, settings, options = {}) {
  const exits = [];
  const onExit = (...packet) => exits.push(packet);
  const replication = new Replication({ network }, settings, 0, { ...options, onExit });
  const { queues, flows } = replication.run();
  const byFlow = [...replication.wiring.flows.values()].map(({ firstStep, endStep }) =>
    exits.filter(([step]) => step >= firstStep && step < endStep),
  );
  return { queues, flows, byFlow };
}

const settings = { seed: 5, warmup: 0.5, duration: 2, replications: 1 };

test('the fast paths of a chain give the packets of the event kernel, ties and frames included', async () => {
  const source = fc.constantFrom(...Object.values(everySource), { type: 'cbr', rate: 1e5, packet: 100 });
  const node = fc.record({
    capacity: fc.constantFrom(2e5, 4e5, 8e5),
    scheduler: fc.constantFrom('fifo', 'priority'),
    buffer: fc.constantFrom(undefined, undefined, 3000),
  });
  const chain = fc.tuple(fc.array(node, { minLength: 3, maxLength: 3 }), source, source).map(([nodes, far, near]) => {
    const flows = [
      { id: 'far', path: ['a', 'b', 'c'], priority: 1, source: far },
      ...[...'abc'].map((id) => ({ id, path: [id], priority: 2, source: near })),
    ];
    const targets = [{ queue: 'b', backlog: 777, probability: 0.1 }];
    const document = { nodes: nodes.map((entry, i) => ({ id: ids[i], ...entry })), flows, targets };
    return networkOf(linked(document), syntheticTraces);
  });
  // Long enough for a line to hold several batches.
  const longer = { ...settings, duration: 12 };
  await fc.assert(
    fc.property(chain, (network) => {
      expect(record(network, longer)).toEqual(record(network, longer, { eventsOnly: true }));
    }),
    { numRuns: 30 },
  );
});

test('the kernels agree packet for packet, with any window', async () => {
  await fc.assert(
    fc.property(anyNetwork, fc.constantFrom(3, 50, 5000), (network, windowPackets) => {
      const usual = record(network, settings);
      for (const options of [{ eventsOnly: true }, { windowPackets }])
        expect(record(network, settings, options)).toEqual(usual);
    }),
    { numRuns: 150 },
  );
});

test('they agree on a busy mesh too, where queues in cycles run ahead of each other and merge many lines', async () => {
  const flow = fc.record({
    path: fc.shuffledSubarray(ids, { minLength: 2 }),
    source: fc.constantFrom(everySource.cbr, everySource['on-off'], everySource.poisson, everySource.trace),
    count: fc.integer({ min: 1, max: 5 }),
  });
  const flows = fc.array(flow, { minLength: 12, maxLength: 12 });
  const scheduler = fc.constantFrom('fifo', 'priority');
  await fc.assert(
    fc.property(flows, scheduler, fc.constantFrom(0, 1e-4, 0.02, 0.5), (entries, scheduler, delay) => {
      const nodes = ids.map((id) => ({ id, capacity: 2e6, buffer: '30 packets', scheduler }));
      const document = { nodes, flows: entries.map((entry, id) => ({ id, priority: 1 + (id % 2), ...entry })) };
      const network = networkOf(
        linked(document, () => delay),
        syntheticTraces,
      );
      expect(record(network, settings)).toEqual(record(network, settings, { eventsOnly: true }));
    }),
    { numRuns: 25 },
  );
});

test('they agree with a textbook simulator', async () => {
  const source = fc.constantFrom(poisson(9e4, { exponential: 300 }), everySource.mmpp);
  const capacity = fc.constantFrom(311e3, 473e3, 829e3);
  await fc.assert(
    fc.property(networks({ source, capacity, count: fc.constant(1), removed: fc.constant(false) }), (network) => {
      const run = { ...settings, warmup: 0, duration: 0.7 };
      const expected = naiveSimulation(network, run.seed, run.duration, horizonOf(network, run));
      record(network, run).byFlow.forEach((packets, flow) => {
        expect(packets.map(([, , size]) => size)).toEqual(expected[flow].map(([size]) => size));
        packets.forEach(([, , , wait], i) => expect(wait).toBeCloseTo(expected[flow][i][1], 9));
      });
    }),
    { numRuns: 100 },
  );
});

test('at every moment, packets in = out + dropped + queued', async () => {
  await fc.assert(
    fc.property(anyNetwork, (network) => {
      const replication = new Replication({ network }, { ...settings, warmup: 0, duration: 10 }, 0);
      const { flows, sink, switchboard, stops, doors } = replication.wiring;
      for (const time of [0.1, 0.7, 2]) {
        replication.advanceTo(time);
        const lines = [...stops.values()].flatMap(({ inputs, station }) => [...inputs, ...station.held]);
        const queued = sumOf(lines, (line) => line.length) + sumOf(doors.values(), ({ staged }) => staged.length);
        expect(sink.delivered + switchboard.dropped + queued).toBe(sumOf(flows.values(), sentBy));
      }
    }),
  );
});

test('every counted packet is followed to its end, and busy time never exceeds the time that passed', async () => {
  await fc.assert(
    fc.property(anyNetwork, (network) => {
      const { queues, flows } = record(network, settings);
      for (const { sent, delivered, dropped } of flows.values()) expect(delivered + dropped).toBe(sent);
      expect(sumOf(queues.values(), (queue) => queue.drops)).toBe(sumOf(flows.values(), (flow) => flow.dropped));
      expect(
        sumOf(queues.values(), (queue) => queue.waitSum) - sumOf(flows.values(), (flow) => flow.waitSum),
      ).toBeGreaterThan(-1e-6);

      const replication = new Replication({ network }, settings, 0);
      replication.advanceTo(1);
      for (const { station } of replication.wiring.stops.values())
        expect(station.backlog.busyUntil(1)).toBeLessThanOrEqual(1 + 1e-12);
    }),
  );
});

test('a burst far denser than the window is still put in order', () => {
  const source = { type: 'on-off', peak: 1e9, on: 1e-4, off: 1, packet: 100 };
  const network = networkOf({
    nodes: [{ id: 'q', capacity: 1e7 }],
    flows: [{ id: 'f', path: ['q'], count: 300, source }],
  });
  const [coarse, fine] = [1e6, 1].map((windowPackets) => record(network, settings, { windowPackets }));
  expect(coarse.flows.get(0).delivered).toBeGreaterThan(50_000);
  expect(coarse.flows).toEqual(fine.flows);
});
