import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../../src/engine/planning/check';
import { afterFailure, sweepFailures } from '../../../src/engine/planning/failures';
import { plan } from '../../../src/engine/planning/plan';
import { inlineJob } from '../../support/jobs';
import { poisson } from '../../support/networks';
import { erlangOverflow, leastCapacity, setupOf } from '../../support/planning';

/** Floyd and Warshall's distances, then each demand poured from node to node. It lists no paths, and shares no code with the router. */
function pouredLoads({ nodes, links, flows }, failure) {
  const ids = nodes.map(({ id }) => id);
  const dead = failure.list === 'nodes' ? ids[failure.index] : undefined;
  const arcs = links
    .flatMap((link, index) => [
      { ...link, key: `${index} false`, index },
      ...(link.oneWay ? [] : [{ ...link, from: link.to, to: link.from, key: `${index} true`, index }]),
    ])
    .filter(
      ({ from, to, index }) => from !== dead && to !== dead && !(failure.list === 'links' && failure.index === index),
    );
  const far = Object.fromEntries(ids.map((a) => [a, Object.fromEntries(ids.map((b) => [b, a === b ? 0 : Infinity]))]));
  for (const { from, to, metric } of arcs) far[from][to] = Math.min(far[from][to], metric);
  for (const via of ids)
    for (const a of ids) for (const b of ids) far[a][b] = Math.min(far[a][b], far[a][via] + far[via][b]);

  const [loads, cutOff] = [{}, []];
  for (const { id, from, to, count, source } of flows) {
    if (far[from][to] === Infinity) cutOff.push(id);
    const held = { [from]: count * source.rate };
    for (const node of ids.filter((each) => far[each][to] < Infinity).sort((a, b) => far[b][to] - far[a][to])) {
      const onward = arcs.filter((arc) => arc.from === node && arc.metric + far[arc.to][to] === far[node][to]);
      for (const arc of onward) {
        loads[arc.key] = (loads[arc.key] ?? 0) + (held[node] ?? 0) / onward.length;
        held[arc.to] = (held[arc.to] ?? 0) + (held[node] ?? 0) / onward.length;
      }
    }
  }
  return { loads, cutOff };
}

function expectPoured(document) {
  const setup = setupOf(document);
  const sweep = sweepFailures({ setup });
  const keyOf = ({ site }) => `${site.index} ${site.reverse}`;
  const poured = sweep.failures.map(({ site }) => pouredLoads(document, site));
  expect(sweep.failures).toHaveLength(document.nodes.length + document.links.length);
  sweep.failures.forEach(({ site, cutOff }, i) => {
    expect(cutOff).toEqual(poured[i].cutOff);
    for (const queue of afterFailure({ setup, failure: site }).queues)
      expect(queue.offered).toBeCloseTo(poured[i].loads[keyOf(queue)] ?? 0, 4);
  });
  const whole = pouredLoads(document, { list: 'none' });
  for (const queue of sweep.queues) {
    expect(queue.offered).toBeCloseTo(Math.max(...[whole, ...poured].map(({ loads }) => loads[keyOf(queue)] ?? 0)), 4);
    expect((queue.cause ? pouredLoads(document, queue.cause.site) : whole).loads[keyOf(queue)] ?? 0).toBeCloseTo(
      queue.offered,
      4,
    );
  }
  return sweep;
}

const link = (from, to, more = {}) => ({ from, to, metric: 1, capacity: 1e7, ...more });
const nodesOf = (ids) => [...ids].map((id) => ({ id }));
const demand = (from, to, rate, count = 1) => ({ id: `${from}${to}`, from, to, count, source: poisson(rate, 1000) });

test('loads after each failure match an independent calculation, over equal-cost paths and parallel links', () => {
  const links = [
    link('a', 'b'),
    link('a', 'b'),
    link('a', 'c'),
    link('b', 'd'),
    link('c', 'd'),
    link('d', 'e', { id: 'main' }),
    link('d', 'e', { id: 'spare', metric: 2 }),
    link('e', 'f'),
  ];
  const { queues, failures } = expectPoured({
    nodes: nodesOf('abcdef'),
    links,
    flows: [demand('a', 'e', 1e6, 9), demand('f', 'a', 3e6), demand('b', 'd', 2e6)],
  });
  expect(queues.find(({ queue }) => queue === 'b->d')).toMatchObject({
    normalLoad: 0.8,
    load: 1.1,
    cause: { name: 'link a – c' },
  });
  expect(queues.find(({ queue }) => queue === 'spare:d->e')).toMatchObject({
    normalLoad: 0,
    load: 0.9,
    cause: { name: 'link d – e (main)' },
  });
  expect(failures.find(({ name }) => name === 'node d')).toMatchObject({
    cutOff: ['ae', 'fa', 'bd'],
    lostRate: 14e6,
    busiest: null,
  });
});

test('and so they do on random networks', async () => {
  const ends = fc.uniqueArray(fc.constantFrom(...'abcdef'), { minLength: 2, maxLength: 2 });
  const extras = fc.array(fc.tuple(ends, fc.integer({ min: 1, max: 3 }), fc.boolean()), { maxLength: 9 });
  const demands = fc.array(fc.tuple(ends, fc.integer({ min: 1, max: 7 })), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.property(extras, demands, (more, wanted) => {
      const chain = [...'abcde'].map((from, i) => link(from, 'bcdef'[i], { metric: 2 }));
      const links = [...chain, ...more.map(([[from, to], metric, oneWay]) => link(from, to, { metric, oneWay }))];
      expectPoured({
        nodes: nodesOf('abcdef'),
        links,
        flows: wanted.map(([[from, to], count], i) => ({ ...demand(from, to, 1e5, count), id: `f${i}` })),
      });
    }),
    { numRuns: 40 },
  );
});

test('a fixed path stays on a parallel link, and otherwise gives way to the shortest', () => {
  const links = [
    link('a', 'b'),
    link('a', 'b', { metric: 9 }),
    link('b', 'c'),
    link('a', 'c', { capacity: undefined }),
  ];
  const setup = setupOf({
    nodes: nodesOf('abc'),
    links,
    flows: [
      { id: 'f', path: ['a', 'b', 'c'], source: poisson(1e6) },
      { id: 'local', path: ['b'], source: poisson(1e6) },
    ],
  });
  const busy = (list, index) =>
    afterFailure({ setup, failure: { list, index } }).queues.flatMap(({ queue, load }) => (load > 0 ? queue : []));
  expect(busy('links', 0)).toEqual(['2:a->b', 'b->c']);
  expect(busy('links', 2)).toEqual([]);
  expect(afterFailure({ setup, failure: { list: 'nodes', index: 1 } })).toMatchObject({
    rerouted: ['f'],
    cutOff: ['local'],
  });
});

const twin = {
  nodes: nodesOf('ab'),
  links: [link('a', 'b', { id: 'x' }), link('a', 'b', { id: 'y', delay: 0.03 })],
  flows: [demand('a', 'b', 1e6, 12)],
  targets: [{ queue: 'x:a->b', backlog: 20_000, probability: 1e-4 }],
};

test('a plan for failures sizes each link for the traffic that it then carries', async () => {
  expect((await plan(setupOf(twin), {}, inlineJob)).changes).toEqual([]);
  const { changes, before, targets, cutOff } = await plan(setupOf(twin), { failures: true }, inlineJob);
  expect(before.targets[0]).toMatchObject({ met: false, obstacle: 'overload', failure: { name: 'link a – b (y)' } });
  expect(
    changes[0].capacity / leastCapacity((capacity) => erlangOverflow(12e6 / capacity, 20), 1e-4, 12e6),
  ).toBeCloseTo(1.005, 2);
  expect(changes[1]).toMatchObject({ queue: 'y:a->b', capacity: 12.7e6 });
  expect(targets[0].met).toBe(true);
  expect(cutOff).toEqual(['ab']);
});

test('a detour that is too long is named, since no capacity can mend it', async () => {
  const links = [twin.links[0], { ...twin.links[1], metric: 2 }];
  const setup = setupOf({
    ...twin,
    links,
    flows: [demand('a', 'b', 1e6)],
    targets: [{ flow: 'ab', delay: 0.02, probability: 1e-3 }],
  });
  expect((await check(setup, {}, inlineJob)).targets[0].met).toBe(true);
  const { changes, targets } = await plan(setup, { failures: true }, inlineJob);
  expect(changes).toEqual([]);
  expect(targets[0]).toMatchObject({ met: false, obstacle: 'propagation', failure: { name: 'link a – b (x)' } });
});

test('a route that is too long stays a miss, though a failure would shorten it', async () => {
  const links = [{ ...twin.links[0], metric: 2 }, twin.links[1]];
  const targets = [{ flow: 'ab', delay: 0.02, probability: 1e-3 }];
  const setup = setupOf({ ...twin, links, flows: [demand('a', 'b', 1e6)], targets });
  expect((await check(setup, { failures: true }, inlineJob)).targets).toMatchObject([
    { met: false, obstacle: 'propagation', failure: undefined },
  ]);
});
