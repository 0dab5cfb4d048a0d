import { afterAll, describe, expect, test } from 'vitest';
import { changedDocument } from '../../../src/engine/editing/site-changes';
import { METHOD_NAMES } from '../../../src/engine/judging/methods';
import { withSites } from '../../../src/engine/network/setup';
import { admit } from '../../../src/engine/planning/admission';
import { checkAnswer } from '../../../src/engine/planning/answers/check';
import { growthAnswer } from '../../../src/engine/planning/answers/growth';
import { leastBuffers } from '../../../src/engine/planning/buffers';
import { check } from '../../../src/engine/planning/check';
import { growth } from '../../../src/engine/planning/growth';
import { plan } from '../../../src/engine/planning/plan';
import { pooledJob } from '../../support/jobs';
import { setupOf } from '../../support/planning';
import { backup, branch, calls, SHORT, web } from '../../support/tcp-planning';

const job = pooledJob();
afterAll(job.close);

const checked = (document, options = {}) => check(setupOf(document), { ...SHORT, ...options }, job);
const late = { flow: 'calls', delay: '25 ms', probability: 0.01 };
const atLeast = (throughput) => ({ flow: 'backup', throughput });
/** Endless flows keep the line full, and 52 of each 1,500 B are headers. */
const PAYLOAD = 1448 / 1500;

describe('verdicts', () => {
  test('a throughput is a least value, and is left open within the gap to Linux', async () => {
    const result = await checked(branch([backup], ['3 Mbit/s', '4.2 Mbit/s', '5 Mbit/s'].map(atLeast)));
    const [under, near, over] = result.targets;
    expect(under.value / (4e6 * PAYLOAD)).toBeCloseTo(1, 1);
    expect([under, near, over]).toMatchObject([{ met: true, limit: 3e6, least: true }, { met: null }, { met: false }]);
    expect(under.margin).toBeCloseTo(under.value / 3e6, 9);
    expect(near.reason).toContain('Linux');
    expect(checkAnswer(result).text).toMatch(/About 3\.\d+ Mbit\/s is what backup gets, where 5 Mbit\/s is wanted/);
  });

  test('a loss that Linux might well keep under its limit is not called missed', async () => {
    const scenario = (loss) => branch([web], [{ flow: 'web', loss }], { buffer: '20 ms' });
    const [{ value }] = (await checked(scenario(0.5))).targets;
    const verdictAt = async (loss) => (await checked(scenario(loss))).targets[0].met;
    expect([await verdictAt(value / 5), await verdictAt(value / 2), await verdictAt(2 * value)]).toEqual([
      false,
      null,
      true,
    ]);
  });

  test('the loss of an open-loop flow agrees with M/M/1/K, and one too rare to see is estimated', async () => {
    const source = { type: 'poisson', rate: '3.2 Mbit/s', packet: { exponential: '500 B' } };
    const lossAt = async (buffer, loss) =>
      (await checked(branch([{ ...calls, count: 1, source }], [{ flow: 'calls', loss }], { buffer }))).targets[0];
    const measured = await lossAt('10 packets', 0.05);
    const exact = (0.2 * 0.8 ** 10) / (1 - 0.8 ** 11);
    expect(Math.abs(measured.value - exact)).toBeLessThan(measured.high - measured.low);
    expect(await lossAt('200 packets', 1e-9)).toMatchObject({ met: true, standing: 'estimate' });
  });

  test.each(METHOD_NAMES.filter((name) => name !== 'packets'))('%s declines TCP and policies', async (method) => {
    const policed = branch([calls], [late], { policy: 'p' }, { policies: [{ id: 'p' }] });
    for (const document of [branch([calls, web], [late]), policed])
      expect((await checked(document, { method })).targets).toMatchObject([
        { met: null, standing: 'unknown', reason: expect.stringMatching(/TCP|policy/) },
      ]);
  });

  test('a queue behind the target counts, since TCP slows down for it', async () => {
    const document = branch(
      [{ ...backup, path: ['a', 'b', 'c'] }],
      [{ queue: 'a->b', backlog: '20 kB', probability: 0.01 }],
    );
    document.nodes.push({ id: 'c' });
    document.links.push({ from: 'b', to: 'c', capacity: '1 Mbit/s', delay: 0, buffer: '100 ms' });
    expect((await checked(document)).targets).toMatchObject([{ met: true, model: { kept: ['a->b', 'b->c'] } }]);
  });

  test('a failure that moves only an endless flow is found, though no mean load changes', async () => {
    const document = branch(
      [calls, { ...backup, path: undefined, from: 'c', to: 'b' }],
      [{ queue: 'a->b', backlog: '20 kB', probability: 0.01 }],
    );
    document.nodes.push({ id: 'c' });
    document.links.push(
      { ...document.links[0], from: 'c' },
      { ...document.links[0], from: 'c', to: 'a', capacity: '1G' },
    );
    expect((await checked(document)).targets[0].met).toBe(true);
    expect((await checked(document, { failures: ['links'] })).targets).toMatchObject([
      { met: false, failure: { name: 'link c – b' } },
    ]);
  });

  test('transfers that offer the capacity are an overload, and a round trip bounds completion', async () => {
    const targets = [
      { flow: 'web', completion: '1 s', probability: 0.01 },
      { flow: 'web', completion: '25 ms', probability: 0.01 },
    ];
    const result = await checked(branch([{ ...web, count: 3 }], targets));
    expect(result.targets.map(({ obstacle }) => obstacle)).toEqual(['overload', 'propagation']);
  });
});

test('TCP that is too fast to simulate gets no figure, purchase, date, buffer or count', async () => {
  const targets = [late, { queue: 'a->b', loss: 0.01 }];
  const setup = setupOf(branch([calls, { ...backup, count: 400 }], targets, { capacity: '100 Gbit/s' }));
  const planned = await plan(setup, {}, job);
  expect(planned).toMatchObject({ changes: [], remedies: [], rules: [] });
  expect(planned.targets[0]).toMatchObject({ met: null, value: NaN, reason: expect.stringContaining('too fast') });
  const dates = await growth(setup, { rates: { usual: 0.2, flows: [] }, years: 2 }, job);
  expect(growthAnswer(dates)).toMatchObject({ tone: 'doubt', title: 'No date can be given for 2 targets' });
  expect((await leastBuffers(setup, {}, job)).buffers[0].buffer).toBeNull();
  await expect(admit(setup, 'calls', {}, job)).rejects.toThrow('too fast');
});

describe('searches', () => {
  test('a throughput is bought at its payload rate and a margin, by raising the shape', async () => {
    const shaped = branch(
      [backup],
      [atLeast('3 Mbit/s')],
      { capacity: '100 Mbit/s', policy: 'p' },
      { policies: [{ id: 'p', shape: '2 Mbit/s' }] },
    );
    const { changes, targets } = await plan(setupOf(shaped), SHORT, job);
    expect(targets[0].met).toBe(true);
    expect(changes[0].capacity).toBeGreaterThan((1.04 * 3e6) / PAYLOAD);
    expect(changes[0].capacity).toBeLessThan((1.3 * 3e6) / PAYLOAD);
    const written = changedDocument(shaped, changes);
    expect(written.links).toEqual(shaped.links);
    expect(setupOf(written).scenario.policies[0].shape).toBe(changes[0].capacity);
  });

  test.each([
    ['50%', '30 Mbit/s', ['p', 'p']],
    ['2 Mbit/s', '15 Mbit/s', ['p-1', 'p']],
  ])('under a shape of %s, a port that must serve 15 Mbit/s needs a line of %s', (shape, line, policies) => {
    const document = branch([backup], [], { policy: 'p' }, { policies: [{ id: 'p', shape }] });
    document.links.push({ ...document.links[0], id: 'other' });
    const changes = [{ site: { list: 'links', index: 0 }, capacity: 15e6 }];
    const written = changedDocument(document, changes);
    expect([written.links[0].capacity, written.links.map(({ policy }) => policy)]).toEqual([line, policies]);
    expect(withSites(setupOf(document), changes).scenario).toEqual(setupOf(written).scenario);
  });

  test('a throughput beyond the windows buys nothing', async () => {
    const narrow = { ...backup, source: { ...backup.source, window: '5 kB' } };
    const { changes, targets } = await plan(setupOf(branch([narrow], [atLeast('10 Mbit/s')])), SHORT, job);
    expect(changes).toEqual([]);
    expect(targets[0].reason).toContain('its windows allow at most 4 Mbit/s');
  });

  test('endless TCP gets what growing calls leave, which dates its throughput', async () => {
    const steady = { ...calls, count: 1, source: { type: 'cbr', rate: '1 Mbit/s', packet: '1000 B' } };
    const policies = [{ id: 'p', classes: [{ id: 'voice', priority: 1 }, { id: 'rest' }] }];
    const setup = setupOf(
      branch([{ ...steady, class: 'voice' }, backup], [atLeast(2e6 * PAYLOAD)], { policy: 'p' }, { policies }),
    );
    const rates = { usual: 0, flows: [['calls', 0.5]] };
    const [{ years }] = (await growth(setup, { ...SHORT, rates, years: 3 }, job)).targets;
    expect(Math.abs(years - Math.log(2) / Math.log(1.5))).toBeLessThan(2 / 12);
  });

  test('the least buffer for transfers is finite, though short runs see no loss in a large one', async () => {
    const bursty = { ...web, source: { ...web.source, arrivals: 1, size: '200 kB' } };
    const setup = setupOf(branch([bursty], [{ queue: 'a->b', loss: 0.002 }]));
    const [{ buffer }] = (await leastBuffers(setup, SHORT, job)).buffers;
    // It need never hold more than the few transfers that are under way at once.
    expect(buffer).toBeGreaterThan(20e3);
    expect(buffer).toBeLessThan(2e6);
  });

  test('the most endless connections that fit keep within a loss target, and twice as many do not', async () => {
    const scenario = (count) => branch([{ ...backup, count }], [{ queue: 'a->b', loss: 0.04 }]);
    const { count, targets, rules } = await admit(setupOf(scenario(2)), 'backup', SHORT, job);
    expect([count > 2, targets[0].met, rules]).toEqual([true, true, []]);
    expect((await checked(scenario(2 * count))).targets[0].met).not.toBe(true);
  });
});
