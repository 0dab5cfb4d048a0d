// The synthetic networks that the simulator is timed on. Voice, priority, the ring and TCP are in ../ns3 too.
import { range } from '../../src/engine/base/arrays';
import { toBitsPerSecond } from '../../src/engine/base/units';
import { sourceOf } from '../../src/engine/network/network';
import type { Trace } from '../../src/engine/traffic/traces/trace-data';
import { networkOf, poisson, randomOf, voice } from '../../test/support/networks';

const nodes = (count: number) => range(count).map((i) => ({ id: `n${i}` }));

/** Three links in a row. `count` copies cross all three, and as many again cross each; those that go far have priority. */
function threeLinks(source: object, count: number, link: (i: number) => object) {
  const hops = range(3).map((i) => [`n${i}`, `n${i + 1}`]);
  const flows = [['n0', 'n3'], ...hops].map(([from, to], i) => ({
    id: from + to,
    from,
    to,
    count,
    source,
    priority: i ? 2 : 1,
  }));
  return { nodes: nodes(4), links: hops.map(([from, to], i) => ({ from, to, oneWay: true, ...link(i) })), flows };
}

/** 100 copies in all, at the 75% load of the voice workload. */
function hundredCopies(source: object, traces?: Map<string, Trace>) {
  const trial = networkOf(
    threeLinks(source, 25, () => ({ capacity: 1e12 })),
    traces,
  );
  const offered = 50 * toBitsPerSecond(sourceOf(trial, trial.flows[0]).meanRate);
  return networkOf(
    threeLinks(source, 25, () => ({ capacity: offered / 0.75 })),
    traces,
  );
}

export const voiceScenario = threeLinks(voice, 50, () => ({ capacity: 3e6 }));

export const voiceLinks = () => networkOf(voiceScenario);

/**
 * At equal speeds, a packet would often arrive at the very instant when the next to send is chosen. The two simulators
 * break that tie in different ways, so these links differ a little.
 */
export const priorityLinks = () =>
  networkOf(threeLinks(voice, 50, (i) => ({ capacity: [3.07e6, 3e6, 3.13e6][i], scheduler: 'priority' })));

export const traceLinks = (trace: Trace) =>
  hundredCopies({ type: 'trace', file: 'trace' }, new Map([['trace', trace]]));

/** The fGn source of the nine-node example, which draws a new rate for every 2.5 packets. */
export const fgnLinks = () =>
  hundredCopies({ type: 'fgn', rate: 5261, deviation: 5261, slot: 0.2, hurst: 0.8, packet: 53 });

/** Eight 100 Mbit/s links of 10 km in a one-way ring, at 90% load. Each node sends Poisson IMIX packets three links on. */
export function ring() {
  const node = (i: number) => `n${i % 8}`;
  return networkOf({
    nodes: nodes(8),
    links: range(8).map((i) => ({
      from: node(i),
      to: node(i + 1),
      oneWay: true,
      capacity: 1e8,
      delay: 50e-6,
      buffer: '24 packets',
    })),
    flows: range(8).map((i) => ({ id: node(i), from: node(i), to: node(i + 3), source: poisson(3e7, 'imix') })),
  });
}

/** Ten endless NewReno connections fill a 20 Mbit/s link, with a round trip of 60 ms and as much buffer. */
export const bulkLink = () =>
  networkOf({
    nodes: nodes(2),
    links: [{ from: 'n0', to: 'n1', oneWay: true, capacity: 2e7, delay: 0.03, buffer: '100 packets' }],
    flows: [{ id: 'bulk', from: 'n0', to: 'n1', count: 10, source: { type: 'tcp', algorithm: 'newreno' } }],
  });

/** 50 routers in a ring with 50 chords, 0.5 to 5 ms long, and 10,000 voice calls, each a flow of its own. Queues feed each other in cycles. */
export function mesh(delayScale = 1) {
  const random = randomOf('mesh');
  const below = (count: number) => Math.floor(count * random.uniform());
  const node = (i: number) => `n${i % 50}`;
  const links = range(100).map((i) => {
    const metric = 500 + below(4500);
    return { from: node(i), to: node(i + (i < 50 ? 1 : 2 + below(22))), metric, delay: metric * 1e-6 * delayScale };
  });
  const flows = range(10_000).map((id) => {
    const from = below(50);
    return { id, from: node(from), to: node(from + 1 + below(49)), source: voice };
  });
  const build = (capacityOf: (link: number) => number) =>
    networkOf({ nodes: nodes(50), links: links.map((link, i) => ({ ...link, capacity: capacityOf(i) })), flows });

  const trial = build(() => 1e12);
  const calls = trial.queues.map(() => 0);
  for (const { routes } of trial.flows)
    for (const { queues, share } of routes) for (const queue of queues) calls[queue] += share;
  // The busier direction runs at 75% load, with room for a few calls more so that thin links are not swamped.
  const callRate = toBitsPerSecond(sourceOf(trial, trial.flows[0]).meanRate);
  return build((link) => ((Math.max(calls[2 * link], calls[2 * link + 1]) + 5) * callRate) / 0.75);
}
