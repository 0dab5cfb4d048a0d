import { afterAll, expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { parseScenario } from '../../../src/engine/scenario/schema';
import { designRun } from '../../../src/engine/simulation/run-design';
import { simulate } from '../../../src/engine/simulation/simulate';
import { sweep } from '../../../src/engine/simulation/sweep';
import { findParameter } from '../../../src/engine/simulation/sweep-parameters';
import { transferSizes } from '../../../src/engine/traffic/tcp/transfer-sizes';
import { decode, encode } from '../../../src/main/cluster/wire';
import { expectAgrees, expectClose, expectMean } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { networkOf, randomOf } from '../../support/networks';
import { compareCase, tcpCase } from '../../support/tcp-cases';
import { cbr, oneLink, tcp } from '../../support/tcp-networks';

const [job, alone] = [pooledJob(2), pooledJob(1)];
afterAll(() => Promise.all([job.close(), alone.close()]));

const brief = { warmup: 10, duration: 20, replications: 4 };
const study = (document, options = brief, on = job) => simulate(networkOf(document), options, on);

test.each(['newreno-1', 'cubic-unequal', 'classes', 'linux-voice-transfers'])('%s is within tolerance', async (id) => {
  const { rows } = await compareCase(tcpCase(id), job);
  expect(rows.filter(({ within }) => !within)).toEqual([]);
});

test('with no flags, the run that is chosen is long enough', async () => {
  const { rows, result } = await compareCase(tcpCase('voice-priority'), job, {});
  expect(rows.filter(({ within }) => !within)).toEqual([]);
  expect(result.warnings).toEqual([]);
});

test('results do not depend on the number of threads, or on being sent to another machine', async () => {
  const { scenario } = tcpCase('classes');
  const document = { ...scenario, flows: [...scenario.flows, tcpCase('voice-transfers').scenario.flows[1]] };
  document.flows[3] = { ...document.flows[3], rate: '1 Mbit/s', count: undefined };
  const sent = (data) => decode(encode(data).text);
  const remote = { ...alone, run: async (name, input) => sent(await alone.run(name, sent(input))) };
  expect(await study(document, brief, remote)).toEqual(await study(document));
});

test('a small window gives window / round trip, with a removed queue inside the round trip', async () => {
  const document = oneLink({ capacity: 1e9, buffer: '1 MB' }, tcp({ window: 2 * 1448 }));
  const slow = { ...document, nodes: [{ id: 'a', capacity: 1e6, removed: true }, { id: 'b' }] };
  const [fast, held] = await Promise.all([study(document), study(slow, { ...brief, addBack: false })]);
  // Both packets are sent, after a random delay of half a packet's time at the slowest queue.
  expectClose(fast.flows[0].throughput.value, (2 * 1448 * 8) / (0.04 + 2.5 * 12e-6), 0.003);
  expectClose(held.flows[0].throughput.value, (2 * 1448 * 8) / (0.04 + 1.5 * 0.012), 0.01);
  expect(held.flows[0].throughput.standing).toBe('estimate');
});

test('with no queue on its path, a flow with a target gets its window in each round trip', async () => {
  const document = oneLink({ capacity: undefined }, tcp({ window: 20 * 1448 }));
  const { targets } = await study({ ...document, targets: [{ flow: 'f0', throughput: 1e6 }] });
  expectClose(targets[0].value, (20 * 1448 * 8) / 0.04, 0.003);
});

test.each([
  ['1 kB', 1],
  [10 * 1448, 1],
  [10 * 1448 + 1, 2],
  // The first packet is acknowledged alone, which leaves the tenth waiting for a partner.
  [28 * 1448, 2],
  [50 * 1448, 3],
])('on an idle fast link, a transfer of %s takes %i round trips', async (size, rounds) => {
  const { flows } = await study(oneLink({ capacity: 1e11 }, tcp({ arrivals: 2, size })));
  expectClose(flows[0].meanCompletion.value, rounds * 0.04, 0.001);
  expectClose(flows[0].completionPercentiles[2].value, rounds * 0.04, 0.001);
});

test('a lone packet that is lost costs a timeout', async () => {
  const source = tcp({ arrivals: 0.2, size: 1448 });
  const classes = [{ id: 'only', police: { rate: '60 kbit/s', burst: 1500 } }];
  const document = { ...oneLink({ capacity: 1e10, classes }, source), targets: [] };
  document.targets = [0.05, 0.27].map((completion) => ({ flow: 'f0', completion, probability: 0.5 }));
  const { targets } = await study(document, { warmup: 10, duration: 5000, replications: 20 });
  // The bucket is short for 0.2 s after each packet, as in Erlang's loss system; the timer takes 40 + 200 ms.
  expectAgrees(targets[0], 0.2 * 0.2);
  expect(targets[1].value).toBe(targets[0].value);
});

test.each([
  { exponential: 9000 },
  { sizes: [100, 20_000], shares: [3, 1] },
  { smallest: 1000, largest: 1e5, shape: 1 },
  { smallest: 3000, largest: 5e6, shape: 1.4 },
])('transfers of %j have the stated mean and number of packets', (spec) => {
  const [law, random] = [transferSizes(spec), randomOf('sizes')];
  const sizes = range(100_000).map(() => law.draw(random));
  expectMean(sizes, law.mean);
  expectMean(
    sizes.map((size) => Math.ceil(size / 1448)),
    law.packets(1448),
  );
});

test('every byte of a transfer is delivered once, however many are lost', async () => {
  const source = tcp({ arrivals: 20, size: '30 kB' });
  const { flows, warnings } = await study(oneLink({ buffer: '4 packets' }, source), {
    warmup: 20,
    duration: 200,
    replications: 4,
  });
  expect(flows[0].loss.value).toBeGreaterThan(0.2);
  expect(warnings.join()).toContain('Over 10% of the packets of "f0" are lost');
  expectClose(flows[0].throughput.value, (flows[0].transfers * 30_000 * 8) / 800, 0.005);
});

test('a connection keeps to one of its equal-cost paths', async () => {
  const { nodes, links } = oneLink({ buffer: '50 ms' });
  const document = {
    nodes,
    links: [links[0], { ...links[0], delay: 0.02 }],
    flows: [{ id: 'bulk', from: 'a', to: 'b', source: tcp() }],
  };
  const { flows, queues } = await study(document, { ...brief, replications: 10 });
  expectClose(flows[0].throughput.value, (1e7 * 1448) / 1500, 0.02);
  expect(queues.every(({ utilization }) => utilization > 0.05 && utilization < 0.95)).toBe(true);
});

test('no percentile passes what a full buffer allows, and the timeline shows the saw', async () => {
  const { flows, queues, timeline } = await study(oneLink({ buffer: '60 ms' }, tcp({ algorithm: 'newreno' })));
  expect(flows[0].waitPercentiles.at(-1).value).toBeGreaterThan(0.057);
  expect(flows[0].waitPercentiles[2].high).toBeLessThanOrEqual(0.06);
  expect(queues[0].backlogPercentiles.at(-1).value).toBeLessThanOrEqual(75_000);
  // The window peaks at the pipe plus the buffer, and halves.
  const [{ values }] = timeline.windows;
  expectClose(Math.max(...values), 125_000, 0.08);
  const falls = values
    .slice(1)
    .map((value, i) => value / values[i])
    .filter((ratio) => ratio < 1);
  expect(falls.length).toBeGreaterThan(1);
  for (const fall of falls) expectClose(fall, 0.5, 0.03);
  expectClose(Math.max(...timeline.backlogs[0].values), 75_000, 0.03);
});

test('starved transfers end the run, and are not passed off as measured', async () => {
  const classes = [{ id: 'first', priority: 1 }, { id: 'last' }];
  const flows = [{ class: 'first', count: 4, source: tcp() }, tcp({ arrivals: 1, size: '20 kB' })];
  const result = await study(oneLink({ capacity: 2e6, classes, buffer: '300 ms' }, ...flows), {
    ...brief,
    duration: 10,
  });
  expect(result.flows[1].unfinished).toBe(result.flows[1].transfers);
  expect(result.flows[1].meanCompletion.standing).toBe('unreliable');
  expect(result.warnings.join()).toContain('had not ended long after the run');
});

test('transfers that endless flows leave too little are seen to pile up', async () => {
  const classes = [{ id: 'x', weight: 3 }, { id: 'y' }];
  const beside = (rate) => ({
    ...oneLink(
      { classes, buffer: '50 ms' },
      { class: 'x', count: 4, source: tcp() },
      { rate, source: tcp({ arrivals: 1, size: '20 kB' }) },
    ),
    targets: [{ flow: 'f1', completion: 1000, probability: 0.1 }],
  });
  const [light, heavy] = await Promise.all(
    [1.5e6, 2.8e6].map((rate) => study(beside(rate), { ...brief, replications: 12 })),
  );
  expect([light.flows[1].pilingUp, light.targets[0].met]).toEqual([false, true]);
  expect([heavy.flows[1].pilingUp, heavy.targets[0].met]).toEqual([true, null]);
  expect(heavy.warnings.join()).toContain('begin faster than they end');
});

test('completion times are called unchecked where waits pass 200 ms', async () => {
  const warnings = async (buffer) =>
    (await study(oneLink({ buffer }, tcp(), tcp({ arrivals: 2, size: '20 kB' })))).warnings.join();
  expect(await warnings('400 ms')).toContain('completion times are unchecked');
  expect(await warnings('100 ms')).not.toContain('unchecked');
});

test('TCP that is too fast is refused, unless the run is given; a short one is then warned of', () => {
  const network = networkOf(oneLink({ capacity: 1e11, buffer: '40 ms' }, { count: 200, source: tcp() }));
  const request = { floor: 1e-3, budget: 2e8 };
  expect(() => designRun({ network }, request)).toThrow('TCP here is too fast to simulate');
  expect(designRun({ network }, { ...request, duration: 1 })).toMatchObject({
    settled: false,
    warnings: [expect.stringContaining('TCP here needs a warm-up')],
  });
});

test('a removed queue that would hold TCP back is named', async () => {
  const document = oneLink({ buffer: '50 ms' }, tcp());
  document.nodes[0] = { id: 'a', capacity: 5e6, buffer: '50 ms', removed: true };
  expect((await study(document)).warnings.join()).toContain('The removed queue "a" would carry');
});

test("a sweep can vary a class's weight", async () => {
  const classes = [{ id: 'x', weight: 1 }, { id: 'y' }];
  const document = oneLink({ classes, buffer: '100 ms' }, { class: 'x', count: 4, source: tcp() }, cbr(2e7));
  const { place } = findParameter(parseScenario(document), 'p.x.weight');
  const { points } = await sweep({ document, traces: new Map(), place, values: [1, 4] }, brief, job);
  [0.5, 0.8].forEach((share, i) => expectClose(points[i].simulation.queues[0].classes[0].utilization, share, 0.01));
});
