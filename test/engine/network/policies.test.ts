import { expect, test } from 'vitest';
import { estimate } from '../../../src/engine/analysis/estimate';
import { whyNotOpenLoop } from '../../../src/engine/network/closed-loop';
import { queueLoads, refuseOverload } from '../../../src/engine/network/load';
import { sourceOf } from '../../../src/engine/network/network';
import { classAt } from '../../../src/engine/network/policies';
import { linked, networkOf, poisson } from '../../support/networks';
import { cbr, oneLink, tcp } from '../../support/tcp-networks';

const red = (min, max) => ({ type: 'red', min, max, probability: 0.1 });
const withClasses = (...classes) => oneLink({ classes }, cbr(1e6));
const transfers = (rate) => ({ rate, source: tcp({ arrivals: 1, size: '50 kB' }) });

test('times and percentages are of the shaped rate, and a class that joins another has its queue', () => {
  const classes = [
    { id: 'voice', priority: 1, police: { rate: '10%', burst: '3 kB' }, buffer: '20 ms' },
    { id: 'gold', weight: 3, aqm: red('10 ms', '30 ms') },
    { id: 'scavenger', joins: 'gold', aqm: red('5 packets', '9 packets') },
    { id: 'rest', buffer: 'unlimited' },
  ];
  const [queue] = networkOf(oneLink({ classes, shape: '80%', buffer: '100 ms' }, cbr(1e6))).queues;
  expect(queue).toMatchObject({ capacity: 1e6, bufferBytes: 1e5, bufferTime: 0.1, policy: { lineRate: 1.25e6 } });
  expect(queue.policy.classes).toMatchObject([
    { priority: 1, bufferBytes: 2e4, police: { rate: 1e5, burst: 3000 } },
    { weight: 3, bufferBytes: 1e5, aqm: { inPackets: false, min: 1e4, max: 3e4 } },
    { host: 1, weight: 3, aqm: { inPackets: true, min: 5, max: 9 } },
    { weight: 1, bufferBytes: Infinity },
  ]);
  expect([{ class: 'gold' }, { class: 'elsewhere' }, {}].map((flow) => classAt(queue.policy, flow))).toEqual([1, 3, 3]);
});

test("a flow's rate scales its transfers, headers included", () => {
  const network = networkOf(oneLink({}, transfers(5e6)));
  const [flow] = network.flows;
  expect(flow.copies * network.sources[0].arrivals).toBeCloseTo(5e6 / 8 / (50_000 + 35 * 52), 9);
  expect(flow.copies * sourceOf(network, flow).meanRate).toBeCloseTo(5e6 / 8, 6);
});

test.each([
  [oneLink({}, tcp({ arrivals: 3 })), 'flows[0].source.size: is missing'],
  [oneLink({}, tcp({ size: '1 MB' })), 'flows[0].source.arrivals: is missing'],
  [oneLink({}, tcp({ algorithm: 'bbr' })), 'Choose from cubic, newreno'],
  [oneLink({}, tcp({ algorithm: 'newreno', slowStart: 'hystart' })), 'slowStart: is for CUBIC'],
  [oneLink({}, tcp({ packet: 52 })), 'packet: must be over the 52 B of headers'],
  [oneLink({}, tcp({ window: 64 })), 'window: must hold at least one packet'],
  [oneLink({}, tcp({ shaper: { rate: 1e6, burst: 3000 } })), 'shaper: TCP takes no shaper'],
  [oneLink({}, tcp({ arrivals: 1, size: { smallest: 9, largest: 9, shape: 1 } })), 'size.largest: must be above'],
  [oneLink({ delay: 0 }, tcp({ extraRtt: 0 })), 'extraRtt: TCP needs a round trip above 0'],
  [oneLink({}, { rate: 1e6, source: tcp() }), 'flows[0].rate: endless TCP takes whatever rate'],
  [oneLink({ classes: [{ id: 'voice' }] }, { class: 'Voice', source: tcp() }), 'class: no policy has a class "Voice"'],
  [oneLink({ policy: 'wan' }, tcp()), 'links[0].policy: unknown policy "wan"'],
  [oneLink({ classes: [{ id: 'a' }], scheduler: 'fifo' }, tcp()), 'a policy or a scheduler, not both'],
  [oneLink({ classes: [{ id: 'a' }], capacity: undefined }, tcp()), 'links[0].policy: needs a capacity'],
  [oneLink({ classes: [{ id: 'a' }], shape: 0.5 }, tcp()), 'shape: "0.5" is only 0.5 bit/s'],
  [oneLink({ classes: [{ id: 'a' }], shape: '120%' }, tcp()), 'at most 100%'],
  [withClasses(), 'policies[0].classes: needs at least one class'],
  [withClasses({ id: 'a' }, { id: 'a' }), 'classes[1].id: "a" is already'],
  [withClasses({ id: 'a', priority: 1, weight: 2 }), 'a priority or a weight, not both'],
  [withClasses({ id: 'a', joins: 'a' }), 'joins: no other class is called "a"'],
  [withClasses({ id: 'a', joins: 'b' }, { id: 'b', joins: 'a' }), 'no queue of its own'],
  [withClasses({ id: 'a' }, { id: 'b', joins: 'a', weight: 2 }), 'weight: belongs to the queue of "a"'],
  [withClasses({ id: 'a', aqm: { type: 'codel' } }, { id: 'b', joins: 'a', aqm: red(1, 2) }), 'RED cannot be added'],
  [withClasses({ id: 'a', aqm: red('5 packets', '20 ms') }), 'aqm.max: is in time, but min is in packets'],
  [withClasses({ id: 'a', aqm: red('9 kB', '9 kB') }), 'aqm.max: must be above min'],
  [withClasses({ id: 'a', aqm: { type: 'pie' } }), 'aqm.type: "pie" is not known'],
  [withClasses({ id: 'a', aqm: { type: 'codel', target: 5 } }), 'target: must be shorter than the interval'],
])('bad input %# is refused with its place and cause', (document, message) => {
  expect(() => networkOf(document)).toThrow(message);
});

const [first, policed] = [
  { id: 'x', priority: 1 },
  { id: 'x', police: { rate: '20%', burst: 3000 } },
];
const rest = { id: 'y' };
const marked = (flow) => ({ class: 'x', ...(flow.source ? flow : { source: flow }) });

test.each([
  [oneLink({ buffer: '10 ms' }, transfers(1e7)), 'would pile up for ever'],
  [oneLink({ buffer: '10 ms', classes: [first, rest] }, marked(cbr(6e6)), transfers(5e6)), 'at most 4 Mbit/s'],
  [oneLink({ buffer: '10 ms', classes: [policed, rest] }, marked(transfers(3e6))), 'at most 2 Mbit/s'],
  [oneLink({ classes: [{ id: 'x' }, rest] }, marked(cbr(2e6)), cbr(9e6)), 'class "y" is offered 9 Mbit/s'],
])('no steady state %# is refused', (document, message) => {
  expect(() => refuseOverload(networkOf(document))).toThrow(message);
});

test('a flood that is policed at one port starves nothing at the next', () => {
  const network = networkOf(
    linked({
      policies: [
        { id: 'edge', classes: [policed] },
        { id: 'core', classes: [first, rest] },
      ],
      nodes: ['edge', 'core'].map((id) => ({ id, capacity: 1e7, policy: id })),
      flows: [
        { id: 'flood', path: ['edge', 'core'], ...marked(cbr(5e7)) },
        { id: 'web', path: ['core'], ...transfers(7e6) },
      ],
    }),
  );
  expect(() => refuseOverload(network)).not.toThrow();
  expect(queueLoads(network)[1].ratio).toBeCloseTo(0.9, 9);
});

test('endless TCP and a policed flood are no overload', () => {
  const network = networkOf(oneLink({ classes: [policed, rest] }, marked(cbr(5e7)), { count: 50, source: tcp() }));
  expect(() => refuseOverload(network)).not.toThrow();
  expect(queueLoads(network)[0].ratio).toBeCloseTo(0.2, 9);
});

test.each([
  [oneLink({}, tcp()), 'may queue its whole window of 4 MB'],
  [oneLink({ buffer: '9 ms', classes: [rest], shape: '1 Gbit/s' }, tcp()), 'That port runs at its capacity'],
  [withClasses({ id: 'a', police: { rate: 1e6, burst: 500 } }), 'The burst of class "a" at "a->b" is 500 B'],
  [withClasses({ id: 'a', buffer: '0.1 ms' }), 'The buffer of class "a" at "a->b" is 125 B'],
])('a setting seldom meant %# is warned of', (document, message) => {
  expect(networkOf(document).warnings).toEqual([expect.stringContaining(message)]);
});

test('formulas decline where TCP passes and downstream of it, but not upstream', () => {
  const network = networkOf(
    linked({
      nodes: ['before', 'shared', 'after'].map((id) => ({ id, capacity: 1e7, buffer: '50 ms' })),
      flows: [
        { id: 'open', path: ['before', 'shared', 'after'], source: poisson(1e6) },
        { id: 'bulk', path: ['shared'], source: tcp() },
      ],
    }),
  );
  const [before, shared, after] = estimate(network, {}).queues;
  expect(before.overflow.length).toBeGreaterThan(0);
  expect(shared).toMatchObject({ overflow: [], declined: expect.stringContaining('TCP passes "shared"') });
  expect(after).toMatchObject({ overflow: [], declined: expect.stringContaining('upstream of "after"') });
  expect(whyNotOpenLoop(networkOf(withClasses(rest)), [0])).toContain('has a policy');
});
