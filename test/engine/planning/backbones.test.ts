import { describe, expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { outagesOf } from '../../../src/engine/network/outages';
import { demands, Rerouter } from '../../../src/engine/network/rerouting';
import { withSites } from '../../../src/engine/network/setup';
import { planAnswer } from '../../../src/engine/planning/answers/capacities';
import { loadsAnswer } from '../../../src/engine/planning/answers/loads';
import { check } from '../../../src/engine/planning/check';
import { afterFailure, sweepFailures } from '../../../src/engine/planning/failures';
import { grownSetup } from '../../../src/engine/planning/grown-traffic';
import { growth } from '../../../src/engine/planning/growth';
import { meanLoads } from '../../../src/engine/planning/loads';
import { plan } from '../../../src/engine/planning/plan';
import { readRates } from '../../../src/engine/scenario/growth-rates';
import { inlineJob } from '../../support/jobs';
import { randomBackbone, walkedLoads, walkedPeaks } from '../../support/operations';
import { erlangOverflow, setupOf } from '../../support/planning';

const catalogue = [
  { capacity: 10e9, cost: 5 },
  { capacity: 100e9, cost: 23 },
  { capacity: 400e9, cost: 61 },
];
const source = { type: 'poisson', packet: 1000 };
const nodesOf = (ids) => [...ids].map((id) => ({ id }));

describe.each(range(25))('random backbone %i', (seed) => {
  const document = randomBackbone(seed);
  const setup = setupOf(document);

  test('its loads, and its least cost, are those found by brute force', async () => {
    const peaksAt = walkedPeaks(document);
    for (const { site, capacity, members, normalLoad, load } of sweepFailures({ setup }).queues) {
      const { normal, failed } = peaksAt(`${site.index} ${site.reverse}`);
      expect(normalLoad).toBeCloseTo(normal / capacity, 9);
      expect(load).toBeCloseTo(Math.max(failed, members > 1 ? (normal * members) / (members - 1) : 0) / capacity, 9);
    }

    const costs = document.links.map(({ capacity, members }, index) => {
      const peaks = [false, true].map((reverse) => peaksAt(`${index} ${reverse}`));
      const holds = (speed, count) =>
        peaks.every(
          ({ normal, failed }) =>
            normal <= 0.5 * speed * count + 1 &&
            failed <= 0.8 * speed * count + 1 &&
            (count === 1 || normal <= 0.8 * speed * (count - 1) + 1),
        );
      if (holds(capacity / members, members)) return 0;
      const prices = catalogue.flatMap(({ capacity: speed, cost }) =>
        [1, 2, 3, 4].filter((n) => holds(speed, n)).map((n) => cost * (speed === capacity / members ? n - members : n)),
      );
      return Math.min(...prices);
    });
    const rules = { failures: true, maxLoad: 0.5, maxLoadInFailure: 0.8 };
    const found = await plan(setup, { ...rules, catalogue, bundle: 4 }, inlineJob);
    expect(found.cost).toBe(costs.reduce((a, b) => a + b));
    expect(found.order).toHaveLength(costs.filter(Boolean).length);
    const changes = found.changes.map(({ site, capacity, members }) => ({ site, capacity, members }));
    expect((await check(withSites(setup, changes), rules, inlineJob)).overloads).toEqual([]);
  });

  test('the paths that are simulated under a shared risk carry those loads', () => {
    const rerouter = new Rerouter(setup);
    for (const outage of outagesOf(setup.scenario, ['risks'])) {
      const walked = walkedLoads(document, 1, ({ risks }) => risks.includes(outage.risk));
      const { network } = rerouter.after(outage, 1);
      const expected = network.queues.map(({ site }) =>
        expect.closeTo((walked[`${site.index} ${site.reverse}`] ?? 0) / 8, 0),
      );
      expect(demands(network)).toEqual(expected);
    }
    expect(rerouter.in(2).flows).toHaveLength(document.flows.filter(({ rates }) => rates?.[2] !== 0).length);
  });
});

/** A bundle from a to b, with a longer way round by c. */
const triangle = (more = {}) => ({
  periods: ['day', 'night'],
  nodes: nodesOf('abc'),
  links: [
    { from: 'a', to: 'b', capacity: 20e9, members: 2 },
    { from: 'a', to: 'c', capacity: 10e9, risks: ['duct'] },
    { from: 'c', to: 'b', capacity: 10e9 },
  ],
  flows: [
    { id: 'ab', from: 'a', to: 'b', rates: [2e9, 6e9], source },
    { id: 'ca', from: 'c', to: 'a', rates: [4e9, 0], source },
  ],
  ...more,
});

test('an order names the failure, the period and the month that force each row, most urgent first', async () => {
  const [today, rates] = [setupOf(triangle()), readRates(['50%'])];
  const options = { failures: true, maxLoad: 0.8, maxLoadInFailure: 0.8, catalogue, currency: 'EUR' };
  const setup = grownSetup({ setup: today, rates, years: 2 });
  const found = await plan(setup, { ...options, outlook: { setup: today, rates, months: 24 } }, inlineJob);
  // 6 Gbit/s passes 80% of 10 Gbit/s after ln(8/6) / ln(1.5) years, which is 8.5 months.
  const both = { month: 8, period: 'night', reason: 'load', loadBefore: expect.closeTo(1.35, 9) };
  expect(found.order).toMatchObject([
    {
      ...both,
      name: 'link a – b',
      failure: { name: 'one member of link a – b' },
      buy: 1,
      cost: 5,
      after: { members: 3 },
    },
    { ...both, name: 'link a – c', failure: { name: 'link a – b' }, buy: 2, after: { members: 3, speed: 10e9 } },
    { ...both, name: 'link c – b', buy: 1, after: { members: 2 } },
  ]);
  expect(planAnswer(found).title).toBe('Upgrade 3 links, adding 40 Gbit/s, at a cost of 20 EUR');
});

test('growth dates each limit under failures, with a rate for each flow', async () => {
  const options = { rates: readRates(['-10%', 'ca=100%']), years: 3, failures: ['risks'], maxLoadInFailure: 0.9 };
  const { overloads } = await growth(setupOf(triangle()), options, inlineJob);
  const months = Math.ceil(12 * Math.log2(9 / 4));
  expect(overloads.map(({ queue, years }) => [queue, Math.round(12 * years)])).toEqual([
    ['c->a', months],
    ['c->b', months],
    ['b->a', months + 12],
  ]);
});

test('a lost member moves no traffic, and takes its share of the capacity', () => {
  const { queues, rerouted } = afterFailure({
    setup: setupOf(triangle()),
    failure: { list: 'links', index: 0, member: true },
  });
  expect(rerouted).toEqual([]);
  expect(queues[0]).toMatchObject({ queue: 'a->b', capacity: 20e9, load: 0.6, period: 'night' });
});

test('the sites that hang on one link are named, and no others', () => {
  const { nodes, links, flows } = triangle();
  const spur = { id: 'da', from: 'd', to: 'a', rate: 1e9, source };
  const document = triangle({
    nodes: [...nodes, { id: 'd', name: 'Dover' }],
    links: [...links, { from: 'b', to: 'd', capacity: 10e9 }],
    flows: [...flows, spur],
  });
  const loads = meanLoads({ setup: setupOf(document), rules: { failures: true } });
  expect(loads.cuts.exposed.map(({ failure, nodes: ids }) => [failure.name, ids])).toEqual([
    ['link b – Dover', ['d']],
    ['node b', ['d']],
  ]);
  expect(loadsAnswer(loads).notes).toEqual(['Dover hangs on link b – Dover alone. Only another route prevents that.']);
});

test('in a tree, it is the leaf that hangs on its link, and not the far end of its flow', () => {
  const links = ['ab', 'bc', 'bd'].map(([from, to]) => ({ from, to, capacity: 1e9 }));
  const setup = setupOf({
    nodes: nodesOf('abcd'),
    links,
    flows: [{ id: 'ac', from: 'a', to: 'c', rate: 1e6, source }],
  });
  const { exposed } = meanLoads({ setup, rules: { failures: ['links'] } }).cuts;
  expect(exposed.map(({ nodes }) => nodes)).toEqual([['a'], ['c']]);
});

describe('tail targets', () => {
  const line = (link, target) => ({
    periods: ['day', 'night'],
    nodes: nodesOf('ab'),
    links: [{ from: 'a', to: 'b', ...link }],
    flows: [{ id: 'ab', from: 'a', to: 'b', rates: [0, 12e6], source }],
    targets: [target],
  });
  const inTime = { queues: 'all', backlog: '5 ms', probability: 1e-6 };
  const packetsIn = (capacity) => (0.005 * capacity) / 8000;

  test('are judged in the worst period, on what is left of a bundle', async () => {
    const setup = setupOf(line({ capacity: 24e6, members: 3 }, inTime));
    const [whole] = (await check(setup, {}, inlineJob)).targets;
    expect(whole).toMatchObject({ met: true, period: 'night', target: { queue: 'a->b', backlog: 15_000 } });
    expect(whole.value / erlangOverflow(0.5, packetsIn(24e6))).toBeCloseTo(1, 4);
    const [worst] = (await check(setup, { failures: ['members'] }, inlineJob)).targets;
    expect(worst).toMatchObject({ met: false, period: 'night', failure: { name: 'one member of link a – b' } });
    expect(worst.value / erlangOverflow(0.75, packetsIn(16e6))).toBeCloseTo(1, 4);
  });

  test('on a flow are not held against a period in which it is silent', async () => {
    const { targets } = await check(setupOf(line({}, { flow: 'ab', delay: 1, probability: 0.01 })), {}, inlineJob);
    expect(targets).toMatchObject([{ met: true }]);
  });

  test('buy the fewest members that meet a backlog in time, and are dated by it', async () => {
    const today = setupOf(line({ capacity: 32e6, members: 4 }, inTime));
    const rates = readRates(['100%']);
    const holds = (rate, members) =>
      rate < 8e6 * (members - 1) && erlangOverflow(rate / 8e6 / (members - 1), packetsIn(8e6 * (members - 1))) <= 1e-6;
    const stages = [];
    const options = {
      failures: ['members'],
      catalogue: [{ capacity: 8e6, cost: 1 }],
      outlook: { setup: today, rates, months: 12 },
      onDraft: ({ stage, changes }) => stages.push([stage, changes[0]?.members]),
    };
    const found = await plan(grownSetup({ setup: today, rates, years: 1 }), options, inlineJob);
    const members = range(9).find((n) => n > 1 && holds(24e6, n));
    const month = range(13).findLast((m) => holds(12e6 * 2 ** (m / 12), 4));
    expect(found.order).toMatchObject([{ reason: 'target', after: { members }, cost: members - 4, month }]);
    expect(found.targets).toMatchObject([{ met: true, target: { backlog: (0.005 * members * 8e6) / 8 } }]);
    expect(month).toBeGreaterThan(0);
    expect(stages).toEqual([['loads', 5], ...['found', 'confirmed', 'ordered'].map((stage) => [stage, members])]);
  });
});
