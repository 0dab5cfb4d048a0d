import { expect, test } from 'vitest';
import { buildNetwork } from '../../../src/engine/network/network';
import { demands } from '../../../src/engine/network/rerouting';
import { parseScenario } from '../../../src/engine/scenario/schema';
import { describeTarget } from '../../../src/engine/scenario/targets';
import { readDocument } from '../../../src/engine/scenario/text';
import { setupOf } from '../../support/planning';

const source = { type: 'poisson', packet: 1000 };
const triangle = (changes = {}) => ({
  periods: ['day', 'night'],
  nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
  links: [
    { from: 'a', to: 'b', capacity: 8e6 },
    { from: 'b', to: 'c', capacity: 16e6, reverseMetric: 9 },
    { from: 'a', to: 'c', capacity: 8e6, metric: 5 },
  ],
  flows: [
    { id: 'out', from: 'a', to: 'c', rates: [8000, '16 kbit/s'], source },
    { id: 'back', from: 'c', to: 'a', rates: [0, 800], source },
  ],
  ...changes,
});
const networkOf = (document, period = 0) => buildNetwork(parseScenario(document), new Map(), period);
const loadsOf = (network) =>
  Object.fromEntries(demands(network).flatMap((rate, i) => (rate > 0 ? [[network.queues[i].id, 8 * rate]] : [])));

test('each direction has its own metric, and each period its own traffic', () => {
  expect(loadsOf(networkOf(triangle()))).toEqual({ 'a->b': 8000, 'b->c': 8000 });
  expect(loadsOf(networkOf(triangle(), 1))).toEqual({ 'a->b': 16000, 'b->c': 16000, 'c->a': 800 });
});

test('shortest paths go round a node that carries no transit', () => {
  const nodes = [{ id: 'a' }, { id: 'b', transit: false }, { id: 'c' }];
  expect(loadsOf(networkOf(triangle({ nodes })))).toEqual({ 'a->c': 8000 });
  const links = triangle().links.slice(0, 2);
  expect(() => networkOf(triangle({ nodes, links }))).toThrow('without passing a node that carries no transit');
});

test('a target on many becomes one on each, and a time becomes bytes at each capacity', () => {
  const targets = [
    { queues: 'all', backlog: '2 ms', probability: 1e-3 },
    { flows: ['out'], delay: 1, probability: 1e-3 },
  ];
  const settled = setupOf(triangle({ targets, flows: triangle().flows.slice(0, 1) })).scenario.targets;
  expect(settled).toMatchObject([{ queue: 'a->b', backlog: 2000 }, { queue: 'b->c', backlog: 4000 }, { flow: 'out' }]);
  expect(describeTarget(settled[0])).toBe('backlog at a->b over 2 ms');
  const ofAll = [{ flows: 'all', delay: 1, probability: 1e-3 }];
  expect(networkOf(triangle({ targets: ofAll })).targets).toMatchObject([{ flow: 'out' }]);
});

test('requirements are read with their units', () => {
  const text = `requirements: { maxLoad: 70%, failures: [risks, links], growth: 30%,
    catalogue: [{ capacity: 100G, cost: 9 }, { capacity: 10G, cost: 2 }] }`;
  expect(parseScenario(readDocument(text, 'net.yaml')).requirements).toEqual({
    maxLoad: 0.7,
    failures: ['links', 'risks'],
    growth: { usual: 0.3, flows: [] },
    catalogue: [
      { capacity: 10e9, cost: 2 },
      { capacity: 100e9, cost: 9 },
    ],
  });
});

const flow = (fields) => ({ flows: [{ id: 'f', from: 'a', to: 'b', source, ...fields }] });
test.each([
  [flow({ rates: [1] }), 'flows[0].rates: has 1 rate for 2 periods'],
  [flow({ rates: [1, 2], rate: 3 }), 'flows[0].rates: the flow has a rate too'],
  [flow({ rates: [1, -2] }), 'flows[0].rates[1]: must be from 0'],
  [{ periods: undefined }, 'flows[0].rates: needs the scenario to name its periods'],
  [{ periods: ['day', 'day'] }, 'periods[1]: "day" is named twice'],
  [{ links: [{ from: 'a', to: 'b', members: 0 }] }, 'links[0].members: must be a whole number'],
  [{ links: [{ from: 'a', to: 'b', oneWay: true, reverseMetric: 2 }] }, 'a one-way link has no reverse'],
  [{ requirements: { maxLoad: 80 } }, 'requirements.maxLoad: must be from 1% to 100%'],
  [{ requirements: { failures: ['ducts'] } }, 'requirements.failures[0]: "ducts" is not known'],
  [{ targets: [{ queues: ['a->b', 'a->z'], loss: 0.1 }] }, 'targets[0].queues[1]: unknown queue "a->z"'],
  [{ targets: [{ queues: 'every', loss: 0.1 }] }, 'targets[0].queues: expected "all" or a list'],
  [{ targets: [{ queue: 'a->b', queues: 'all', loss: 0.1 }] }, 'give either queue or queues'],
])('%j is refused', (changes, message) => expect(() => networkOf(triangle(changes))).toThrow(message));
