import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { InputError } from '../../../src/engine/base/input-error';
import { queueLoads, refuseOverload } from '../../../src/engine/network/load';
import { readDocument } from '../../../src/engine/scenario/text';
import { expectClose } from '../../support/expectations';
import { linked, networkOf, oneQueue, poisson, voice } from '../../support/networks';

const nodes = (ids) => [...ids].map((id) => ({ id }));
const loadsOf = (document) => {
  const network = networkOf(document);
  return Object.fromEntries(queueLoads(network).map(({ ratio }, i) => [network.queues[i].id, ratio]));
};

test('a queue is wherever a capacity is, and parallel links name theirs', () => {
  const links = [
    { from: 'a', to: 'b', capacity: 1e6 },
    { id: 'x', from: 'b', to: 'c', capacity: 1e6 },
    { from: 'c', to: 'b', capacity: 1e6, oneWay: true },
    { from: 'a', to: 'c' },
  ];
  const { queues } = networkOf({ nodes: [{ id: 'a', capacity: 1e6 }, ...nodes('bc')], links });
  expect(queues.map(({ id }) => id)).toEqual(['a', 'a->b', 'b->a', 'x:b->c', 'x:c->b', '3:c->b']);
});

test('equal-cost splitting is even at every stage', () => {
  // From a: two ways to d, one of which splits again. Counting whole paths would give thirds.
  const links = ['ab1', 'bd2', 'ac1', 'ce1', 'cf1', 'ed1', 'fd1', 'ad4'].map(([from, to, metric]) => ({
    from,
    to,
    metric,
    oneWay: true,
    capacity: 1e6,
  }));
  const loads = loadsOf({
    nodes: nodes('abcdef'),
    links,
    flows: [{ id: 'f', from: 'a', to: 'd', source: poisson(1e6) }],
  });
  expect(loads).toEqual({
    'a->b': 0.5,
    'b->d': 0.5,
    'a->c': 0.5,
    'c->e': 0.25,
    'c->f': 0.25,
    'e->d': 0.25,
    'f->d': 0.25,
    'a->d': 0,
  });
});

test('two two-way splits in a row put a quarter on each path, and pin the copies that divide', () => {
  const links = ['ab', 'ab', 'bc', 'bc'].map(([from, to]) => ({ from, to, capacity: 1e6 }));
  const [flow] = networkOf({
    nodes: nodes('abc'),
    links,
    flows: [{ id: 'f', path: [...'abc'], count: 9, source: voice }],
  }).flows;
  expect(flow.routes).toMatchObject(range(4).map(() => ({ share: 0.25, pinned: 2, sprayShare: 0.25 })));
  expect(flow.sprayed).toBe(1);
});

test('on any graph, routes are shortest and their shares add up to 1', async () => {
  const link = fc
    .record({ from: fc.nat(5), to: fc.nat(5), metric: fc.integer({ min: 1, max: 3 }) })
    .filter(({ from, to }) => from !== to);
  await fc.assert(
    fc.property(fc.array(link, { maxLength: 14 }), (extra) => {
      const links = [...range(5).map((from) => ({ from, to: from + 1, metric: 2 })), ...extra].map((entry) => ({
        ...entry,
        delay: entry.metric,
      }));
      const distance = range(6).map((node) => (node === 0 ? 0 : Infinity));
      for (const { from, to, metric } of range(6).flatMap(() => links)) {
        [distance[to], distance[from]] = [
          Math.min(distance[to], distance[from] + metric),
          Math.min(distance[from], distance[to] + metric),
        ];
      }
      const [{ routes }] = networkOf({
        nodes: nodes('012345'),
        links,
        flows: [{ id: 'f', from: 0, to: 5, source: voice }],
      }).flows;
      expectClose(
        sumOf(routes, ({ share }) => share),
        1,
        1e-12,
      );
      for (const { delays } of routes) expect(delays).toEqual([distance[5]]);
    }),
  );
});

test("a flow's rate is met exactly, by the nearest number of copies", () => {
  const network = networkOf(oneQueue({ capacity: 2e6 }, { rate: '1 Mbit/s', source: voice }));
  expect(network.flows[0].copies).toBe(44);
  expectClose(queueLoads(network)[0].ratio, 0.5, 1e-12);
});

test('a Poisson source may leave its rate to the flow', () => {
  expect(loadsOf(oneQueue({ capacity: 2e6 }, { rate: '1 Mbit/s', source: { type: 'poisson', packet: 100 } }))).toEqual({
    q: 0.5,
  });
});

test('a rate far below one copy of the source is met, with a warning about its peak', () => {
  expect(networkOf(oneQueue({}, { rate: 2248.3, source: voice })).warnings).toEqual([
    expect.stringMatching(/peaks included, are multiplied by 0.1\./),
  ]);
});

test('an overloaded buffer passes only its capacity, so what follows it is stable', () => {
  const document = linked({
    nodes: [
      { id: 'a', capacity: 1e6, buffer: 1e4 },
      { id: 'b', capacity: 2e6 },
    ],
    flows: [{ id: 'f', path: ['a', 'b'], source: poisson(4e6) }],
  });
  expect(loadsOf(document)).toEqual({ a: 4, b: 0.5 });
  expect(() => refuseOverload(networkOf(document))).not.toThrow();
});

test('a load of exactly 100% is refused whatever the rounding', () => {
  expect(() => refuseOverload(networkOf(oneQueue({ capacity: 1e6 }, { count: 7, source: poisson(1e6 / 7) })))).toThrow(
    /"q" is overloaded/,
  );
});

test('ids stay as written, even where YAML would read a number or a truth value', () => {
  const document = readDocument('nodes: [{id: 1.10}, {id: 007}, {id: true}, {id: 1e3}]', 'f');
  expect(document.nodes.map(({ id }) => id)).toEqual(['1.10', '007', 'true', '1e3']);
});

test('a name may be left blank, but not a capacity', () => {
  expect(networkOf({ name: null, nodes: [{ id: 'a', name: '', capacity: 1 }] }).queues).toHaveLength(1);
  expect(() => networkOf({ nodes: [{ id: 'a', capacity: null }] })).toThrow(/capacity: expected a rate/);
});

test('a repeated key is refused in JSON too', () => {
  expect(() => readDocument('{"nodes": [],\n"nodes": [{"id": "a"}]}', 'f.json')).toThrow(/f.json, line 2.*unique/);
});

const grid = () => {
  const links = range(100).flatMap((i) => [
    ...(i % 10 < 9 ? [{ from: i, to: i + 1 }] : []),
    ...(i < 90 ? [{ from: i, to: i + 10 }] : []),
  ]);
  return { nodes: nodes(range(100)), links, flows: [{ id: 'f', from: 0, to: 99, source: voice }] };
};

test.each([
  [{ format: 2, future: 1 }, /needs a newer Tailplan/],
  [{ Nodes: [] }, /unknown key "Nodes". Did you mean "nodes"/],
  [{ nodes: nodes('aa') }, /nodes\[1\].id: "a" is already the id of nodes\[0\]/],
  [{ nodes: [{ id: 'a', buffer: 100 }] }, /nodes\[0\].buffer: needs a capacity/],
  [{ nodes: nodes('a'), links: [{ from: 'a', to: 'a' }] }, /joins "a" to itself/],
  [{ nodes: nodes('ab'), flows: [{ id: 'f', from: 'a', to: 'b', source: voice }] }, /no links lead from "a" to "b"/],
  [oneQueue({ capacity: 0 }, voice), /capacity: must be above 0/],
  [oneQueue({ capacity: 1, scheduler: 'lifo' }, voice), /scheduler: "lifo" is not known. Choose from fifo/],
  [oneQueue({}, { ...voice, type: 'onoff' }), /source.type: "onoff" is not known. Did you mean "on-off"/],
  [oneQueue({}, { ...voice, packet: undefined }), /source.packet: is missing/],
  [oneQueue({}, { ...voice, packet: { sizes: [1, 2], shares: [1] } }), /source.packet: needs as many shares/],
  [oneQueue({}, { ...voice, type: 'pareto', shape: 1 }), /shape: must be above 1/],
  [oneQueue({}, { ...voice, shaper: { rate: 1e5, burst: 10 } }), /burst of 10 B cannot hold a packet of 53 B/],
  [oneQueue({}, { count: 2, rate: 1e5, source: voice }), /both a count and a rate/],
  [oneQueue({}, { count: 1.5, source: voice }), /count: must be a whole number/],
  [oneQueue({}, { from: 'q', source: voice }), /either a path, or both from and to/],
  [{ ...oneQueue({}, voice), targets: [{ queue: 'q', loss: 0.1 }] }, /targets\[0\].queue: unknown queue "q"/],
  [grid(), /more than 4096 equal-cost paths/],
])('refusal %#', (document, message) => expect(() => networkOf(document)).toThrow(message));

test('any value in any place gives a network or an InputError', async () => {
  const valid = () => ({
    format: 1,
    nodes: [{ id: 'a', capacity: 1e6, buffer: 1e4 }, { id: 'b' }],
    links: [{ from: 'a', to: 'b', capacity: 1e6 }],
    flows: [{ id: 'f', path: ['a', 'b'], count: 2, source: { ...voice, shaper: { rate: 1e5, burst: 1e3 } } }],
    targets: [{ flow: 'f', delay: 1, probability: 0.1 }],
  });
  const places = (value) =>
    typeof value === 'object' ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])]) : [];
  await fc.assert(
    fc.property(fc.nat(), fc.jsonValue({ maxDepth: 2 }), (choice, value) => {
      const document = valid();
      const [holder, key] = places(document)[choice % places(document).length];
      holder[key] = value;
      try {
        expect(queueLoads(networkOf(document)).every(({ ratio }) => ratio >= 0)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1500 },
  );
});

test('a buffer that cannot hold a packet is told of, and one that can is not', () => {
  const warningsAt = (buffer) => networkOf(oneQueue({ capacity: 1e6, buffer }, poisson(5e5, 1500))).warnings;
  expect(warningsAt(100)).toEqual([expect.stringMatching(/is 100 B, so it drops every packet of 1.5 kB/)]);
  expect([warningsAt(1500), warningsAt('100 packets')]).toEqual([[], []]);
});
