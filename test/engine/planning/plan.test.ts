import { afterAll, expect, test } from 'vitest';
import { admit } from '../../../src/engine/planning/admission';
import { planAnswer } from '../../../src/engine/planning/answers/capacities';
import { growthAnswer } from '../../../src/engine/planning/answers/growth';
import { leastBuffers } from '../../../src/engine/planning/buffers';
import { check } from '../../../src/engine/planning/check';
import { growth } from '../../../src/engine/planning/growth';
import { readRates } from '../../../src/engine/scenario/growth-rates';
import { plan } from '../../../src/engine/planning/plan';
import { simulate } from '../../../src/engine/simulation/simulate';
import { expectAgrees } from '../../support/expectations';
import { inlineJob, pooledJob } from '../../support/jobs';
import { linked, networkOf, oneQueue, poisson, untiltable } from '../../support/networks';
import { auditPlan } from '../../support/plan-audit';
import { erlangOverflow, leastCapacity, randomPlanningCase, setupOf } from '../../support/planning';

const job = pooledJob();
afterAll(() => job.close());

const RATE = 8.1e6;
const md1 = (capacity, target, count = 1) =>
  setupOf({ ...oneQueue({ capacity }, { count, source: poisson(RATE / count, 1000) }), targets: [target] });
const backlog = (packets, probability) => ({ queue: 'q', backlog: 1000 * packets, probability });

function expectJustEnough(capacity, exact) {
  expect(capacity / exact).toBeGreaterThan(0.99);
  expect(capacity / exact).toBeLessThan(1.03);
}

test.each([
  [0, 0.3],
  [1, 1e-3],
  [4.5, 1e-6],
  [20, 1e-3],
  [20, 1e-12],
  [100, 0.05],
])('M/D/1 with %d packets at %d gets the exact capacity', async (packets, limit) => {
  const exact = leastCapacity((capacity) => erlangOverflow(RATE / capacity, packets), limit, RATE);
  for (const [present, downsize] of [
    [RATE / 2, false],
    [1.001 * RATE, false],
    [50 * exact, true],
  ]) {
    const { changes, targets } = await plan(md1(present, backlog(packets, limit)), { downsize }, inlineJob);
    expectJustEnough(changes[0].capacity, exact);
    expect(targets[0]).toMatchObject({ met: true, standing: 'exact' });
  }
});

test('so does its delay, and a network that is good enough is left alone', async () => {
  const target = { flow: 'f0', delay: 0.004, probability: 1e-4 };
  const late = (capacity) => erlangOverflow(RATE / capacity, Math.min(60, (0.004 * capacity) / 8000 - 1));
  const exact = leastCapacity(late, 1e-4, RATE);
  expectJustEnough((await plan(md1(RATE, target), {}, inlineJob)).changes[0].capacity, exact);
  expect((await plan(md1(1.001 * exact, target), {}, inlineJob)).changes).toEqual([]);
});

test('behind a fast link, where no formula is exact, simulation finds the same capacity', async () => {
  const document = linked({
    nodes: [
      { id: 'core', capacity: 1e10 },
      { id: 'q', capacity: RATE },
    ],
    flows: [{ id: 'f', path: ['core', 'q'], source: poisson(RATE, 1000) }],
    targets: [backlog(10, 1e-3)],
  });
  const { changes, targets } = await plan(setupOf(document), {}, job);
  expect(targets[0]).toMatchObject({ met: true, standing: 'simulated' });
  expectJustEnough(
    changes[0].capacity,
    leastCapacity((capacity) => erlangOverflow(RATE / capacity, 10), 1e-3, RATE),
  );
});

test.each([2, 8])('random network %d holds in a fresh simulation, and needs every upgrade', async (seed) => {
  const { planned, asPlanned, trimmed } = await auditPlan(randomPlanningCase(seed), job, 1e7);
  expect(planned.changes.length).toBeGreaterThan(0);
  expect(asPlanned.worst).toBeLessThan(1);
  for (const { missed } of trimmed) expect(missed).toBe(true);
});

test('a plan too rare to simulate says so, beside what the rules of thumb buy', async () => {
  const targets = [{ queue: 'q', backlog: 8000, probability: 1e-9 }];
  const result = await plan(
    setupOf({ ...oneQueue({ capacity: 5e5 }, { count: 20, source: untiltable }), targets }),
    {},
    job,
  );
  expect(result.targets[0]).toMatchObject({ met: true, standing: 'estimate', tooRare: true });
  expect(planAnswer(result).notes[0]).toContain('by Anick-Mitra-Sondhi');
  expect(result.rules).toMatchObject([
    { rule: 'peak-rate', changes: [{ capacity: 20 * 64_000 }], targets: [{ met: true }] },
    { rule: '70%', changes: [{ capacity: 643_000 }], targets: [{ met: false }] },
  ]);
  expect(result.changes[0].capacity).toBeGreaterThan(643_000);
  expect(result.changes[0].capacity).toBeLessThan(20 * 64_000);
});

test('a catalogue gives the cheapest speed that does, or says that none does', async () => {
  const catalogue = [9e6, 10e6, 11e6, 12e6, 100e6].map((capacity, i) => ({ capacity, cost: 100 * (i + 1) }));
  for (const packets of [8, 12, 20, 40]) {
    const wanted = catalogue.find(({ capacity }) => erlangOverflow(RATE / capacity, packets) <= 1e-3);
    expect(await plan(md1(1e6, backlog(packets, 1e-3)), { catalogue }, inlineJob)).toMatchObject({
      changes: [wanted],
      cost: wanted.cost,
    });
  }
  const { targets } = await plan(md1(1e6, backlog(0, 1e-3)), { catalogue }, inlineJob);
  expect(targets[0]).toMatchObject({ met: false, reason: expect.stringContaining('catalogue') });
});

test('nothing is bought for a delay that propagation alone exceeds, but an overload is still mended', async () => {
  const document = {
    nodes: [{ id: 'a' }, { id: 'b' }],
    links: [{ from: 'a', to: 'b', capacity: 1e6, delay: 0.03 }],
    flows: [
      { id: 'out', from: 'a', to: 'b', source: poisson(5e5) },
      { id: 'back', from: 'b', to: 'a', source: poisson(19e5) },
    ],
    targets: [{ flow: 'out', delay: 0.02, probability: 0.01 }],
  };
  const result = await plan(setupOf(document), {}, inlineJob);
  expect(result.changes).toMatchObject([{ queue: 'b->a', queues: ['a->b', 'b->a'], capacity: 2e6 }]);
  expect(planAnswer(result).notes).toEqual([
    'For out delayed over 20 ms: No capacity can meet it: propagation alone takes 30 ms.',
  ]);
});

const mm1k = (load, seats) => ((1 - load) * load ** seats) / (1 - load ** (seats + 1));

test.each([
  [0.5, 1e-2],
  [0.8, 1e-6],
  [0.95, 1e-4],
  [1.2, 0.2],
])('the least buffer of M/M/1/K at load %d and loss %d is exact', async (load, loss) => {
  const document = {
    ...oneQueue({ capacity: 1e6, buffer: '3 packets' }, poisson(load * 1e6, { exponential: 125 })),
    targets: [{ queue: 'q', loss }],
  };
  let packets = 1;
  while (mm1k(load, packets) > loss) packets++;
  expect((await leastBuffers(setupOf(document), {}, inlineJob)).buffers).toMatchObject([
    { buffer: { packets }, loss: { met: true } },
  ]);
});

/** With room for K packets, the loss is (1 − ρ)q / (1 − ρq), where q is the chance of meeting over K − 1 with no limit. */
function md1k(load, room) {
  const q = erlangOverflow(load, room - 1);
  return ((1 - load) * q) / (1 - load * q);
}

test.each([
  ['12 packets', 12, 1e-8],
  ['4.5 kB', 4.5, 1e-2],
])('M/D/1 with a buffer of %s gets the exact capacity for its loss', async (buffer, room, loss) => {
  const document = {
    ...oneQueue({ capacity: RATE / 2, buffer }, poisson(RATE, 1000)),
    targets: [{ queue: 'q', loss }],
  };
  const { changes, targets } = await plan(setupOf(document), { duration: 5 }, inlineJob);
  expect(targets[0]).toMatchObject({ met: true, method: 'M/D/1/K' });
  expectJustEnough(
    changes[0].capacity,
    leastCapacity((capacity) => md1k(RATE / capacity, room), loss, RATE),
  );
});

test.each([['5 packets'], [560]])('the exact loss with a buffer of %s agrees with simulation', async (buffer) => {
  const document = { ...oneQueue({ capacity: 1e6, buffer }, poisson(8e5)), targets: [{ queue: 'q', loss: 0.1 }] };
  const [exact] = (await check(setupOf(document), {}, inlineJob)).targets;
  expect(exact.standing).toBe('exact');
  expectAgrees((await simulate(networkOf(document), { duration: 100 }, job)).targets[0], exact.value);
});

test('behind a fast link, a simulated least buffer lies at the exact one, and none helps an overload', async () => {
  const document = (rate) =>
    linked({
      nodes: [
        { id: 'core', capacity: 1e10 },
        { id: 'q', capacity: 1e6 },
      ],
      flows: [{ id: 'f', path: ['core', 'q'], source: poisson(rate) }],
      targets: [{ queue: 'q', loss: 1e-3 }],
    });
  const [{ buffer, loss }] = (await leastBuffers(setupOf(document(8e5)), {}, job)).buffers;
  expect(loss.method).toBe('simulation');
  expect(md1k(0.8, buffer / 125)).toBeLessThan(1e-3);
  expect(md1k(0.8, (0.9 * buffer) / 125)).toBeGreaterThan(1e-3);
  expect((await leastBuffers(setupOf(document(11e5)), {}, inlineJob)).buffers[0].buffer).toBeNull();
});

test.each([20e6, 9e6, 8e6])('as many Poisson flows are admitted to %d bit/s as M/D/1 allows', async (capacity) => {
  let count = 0;
  while (erlangOverflow(((count + 1) * RATE) / 81 / capacity, 10) <= 1e-4) count++;
  const result = await admit(md1(capacity, backlog(10, 1e-4), 81), 'f0', {}, inlineJob);
  expect(result).toMatchObject({ count, more: count - 81 });
  expect(result.rules[1]).toMatchObject({
    rule: '70%',
    count: Math.round(0.7 * (capacity / 1e5)),
    targets: [{ met: false }],
  });
});

test.each([0.03, 0.2, 1.5])('at a growth of %d a year, the month of the first miss is that of M/D/1', async (rate) => {
  const loadAt = (month) => (RATE * (1 + rate) ** (month / 12)) / 15e6;
  const firstMonth = (holds) => Array.from({ length: 601 }, (_, month) => month).find((month) => holds(loadAt(month)));
  const result = await growth(
    md1(15e6, backlog(10, 1e-3)),
    { rates: { usual: rate, flows: [] }, years: 50 },
    inlineJob,
  );
  expect(result.targets).toMatchObject([
    { years: firstMonth((load) => erlangOverflow(load, 10) > 1e-3) / 12, queue: 'q', standing: 'exact' },
  ]);
  expect(result.overloads).toEqual([{ queue: 'q', years: firstMonth((load) => load >= 1) / 12 }]);
});

test('growth finds the queue that the growing flow fills, and the true date', async () => {
  const document = linked({
    nodes: [
      { id: 'a', capacity: 1e9 },
      { id: 'b', capacity: 1e6 },
      { id: 'c', capacity: 1e6 },
    ],
    flows: [
      { id: 'f', path: ['a', 'b'], source: poisson(1e5) },
      { id: 'video', path: ['b'], count: 4, source: poisson(1e5) },
      { id: 'still', path: ['c'], source: poisson(5e5) },
    ],
    targets: [
      { flow: 'f', delay: 0.011, probability: 1e-2 },
      { queue: 'c', backlog: 2500, probability: 1e-3 },
    ],
  });
  const { targets } = await growth(setupOf(document), { rates: readRates(['video=10%']), years: 10 }, job);
  const load = 1e6 / leastCapacity((capacity) => erlangOverflow(1e6 / capacity, 10), 1e-2, 1e6);
  const years = Math.log((10 * load - 1) / 4) / Math.log(1.1);
  expect(targets[0].queue).toBe('b');
  expect(Math.abs(targets[0].years - years)).toBeLessThan(targets[0].high - targets[0].low + 1 / 12);
  expect(targets[1].years).toBeNull();
});

test('a delay that lasts only because the buffer drops packets says so', async () => {
  const document = {
    ...oneQueue({ capacity: 1e6, buffer: '10 packets' }, poisson(5e5)),
    targets: [{ flow: 'f0', delay: 0.02, probability: 1e-2 }],
  };
  const result = await growth(setupOf(document), { rates: readRates(['100%']), years: 2, duration: 5 }, job);
  expect(result.targets[0].years).toBeNull();
  expect(growthAnswer(result).notes).toEqual([expect.stringMatching(/in 2 years: The flow loses 50% of its packets/)]);
});

test('many targets share one halving of the months, and each gets the month that M/D/1 gives', async () => {
  const ids = [...'abcdefghij'];
  const rateOf = (i) => 1e5 + 6e4 * i;
  const document = {
    nodes: ids.map((id) => ({ id, capacity: 1e6 })),
    flows: ids.map((id, i) => ({ id, path: [id], source: poisson(rateOf(i), 1000) })),
    targets: ids.map((queue) => ({ queue, backlog: 10_000, probability: 1e-3 })),
  };
  const { targets } = await growth(setupOf(document), { rates: readRates(['30%']), years: 5 }, inlineJob);
  const missedIn = (i, month) => {
    const load = (rateOf(i) * 1.3 ** (month / 12)) / 1e6;
    return load >= 1 || erlangOverflow(load, 10) > 1e-3;
  };
  const expected = ids.map((_, i) => [...Array(61).keys()].find((month) => missedIn(i, month)));
  expect(expected).toContain(undefined);
  expect(targets.map(({ years }) => (years === null ? undefined : Math.round(12 * years)))).toEqual(expected);
  expect(targets.map(({ queue, standing }) => [queue, standing])).toEqual(
    ids.map((id, i) => [expected[i] === undefined ? null : id, 'exact']),
  );
});
