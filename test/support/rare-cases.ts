import { NetworkView } from '../../src/engine/analysis/network-view';
import { judge } from '../../src/engine/judging/judge';
import { BUDGETS } from '../../src/engine/methods/method';
import { tilted } from '../../src/engine/methods/tilted/tilted';
import { buildNetwork } from '../../src/engine/network/network';
import reference from '../reference/rare-events.json';
import { linked, oneQueue, poisson, randomOf, traceOf, voice } from './networks';

const onOff = (peak, on, off, packet) => ({ type: 'on-off', peak, on, off, packet });
const mmpp = (rates, dwell, packet) => ({ type: 'mmpp', rates, dwell, packet });
const flow = (id, path, source, more = {}) => ({ id, path: [...path], source, ...more });
const chain = (nodes, flows, delay = 0) =>
  linked(
    {
      nodes: Object.entries(nodes).map(([id, node]) => ({ id, ...(node.capacity ? node : { capacity: node }) })),
      flows,
    },
    () => delay,
  );
const backlog = (queue) => (level, probability) => ({ queue, backlog: level, probability });
const delay = (id) => (level, probability) => ({ flow: id, delay: level, probability });

const frames = randomOf('frames');
const TRACES = new Map([
  [
    'frames',
    traceOf(
      Array.from({ length: 400 }, (_, i) => i / 25),
      Array.from({ length: 400 }, (_, i) => Math.ceil((i % 10 === 0 ? 4000 : 1200) * (0.5 + frames.uniform()))),
    ),
  ],
]);

const tail = (name, network, target, levels) => ({
  name,
  levels,
  traces: TRACES,
  at: (level, limit) => ({ ...network, targets: [target(level, limit)] }),
});
const loss = (name, networkWith, levels) => ({
  name,
  levels,
  traces: TRACES,
  at: (level, limit) => ({ ...networkWith(level), targets: [{ queue: 'q', loss: limit }] }),
});

const FIVE = { a: 8e6, b: 8e6, c: 8e6, d: 8e6, e: 8e6 };
const crossing = (ids, source, more?) => [...ids].map((id) => flow(`at-${id}`, id, source, more));

/** Synthetic cases with no exact value. Each has a level near 1e-3, for packets to check, and a far deeper one. */
export const RARE_CASES = [
  tail(
    'mixed sizes',
    oneQueue({ capacity: 8e6 }, poisson(3e6, 'imix'), poisson(2.6e6, 200)),
    backlog('q'),
    [8e3, 25e3],
  ),
  tail(
    'CBR of mixed sizes',
    oneQueue({ capacity: 8e6 }, { count: 60, source: { type: 'cbr', rate: 1e5, packet: 'imix' } }),
    backlog('q'),
    [8e3, 18e3],
  ),
  tail(
    'voice at the packet scale',
    oneQueue({ capacity: 3.2e6 }, { count: 80, source: voice }),
    delay('f0'),
    [1e-3, 2e-3],
  ),
  tail(
    'on-off of mixed sizes',
    oneQueue({ capacity: 4e6 }, { count: 8, source: onOff(1e6, 0.02, 0.08, 'imix') }),
    delay('f0'),
    [0.016, 0.06],
  ),
  tail(
    'three states',
    oneQueue({ capacity: 8e6 }, { count: 3, source: mmpp([2e5, 1.5e6, 5e6], [0.05, 0.03, 0.01], 1000) }),
    backlog('q'),
    [18e3, 70e3],
  ),
  tail(
    'rare surges',
    oneQueue({ capacity: 8e6 }, poisson(3e6, 1000), mmpp([1e5, 12e6], [30, 0.02], 1000)),
    backlog('q'),
    [15e3, 250e3],
  ),
  tail(
    'fGn',
    oneQueue(
      { capacity: 4e6 },
      { count: 2, source: { type: 'fgn', rate: 1.2e6, deviation: 5e5, slot: 0.01, hurst: 0.7, packet: 500 } },
    ),
    backlog('q'),
    [1.5e3, 7e3],
  ),
  tail(
    'AR(1) in debt',
    oneQueue(
      { capacity: 4e6 },
      { type: 'ar1', rate: 1.5e6, deviation: 1.5e6, slot: 0.005, correlation: -0.3, packet: 200 },
    ),
    backlog('q'),
    [1400, 3500],
  ),
  tail(
    'a trace among models',
    oneQueue(
      { capacity: 8e6 },
      { count: 8, source: { type: 'trace', file: 'frames', packet: 1000 } },
      poisson(2.5e6, 500),
    ),
    delay('f0'),
    [0.008, 0.036],
  ),
  loss('loss in bytes', (buffer) => oneQueue({ capacity: 8e6, buffer }, poisson(5.6e6, 'imix')), [7e3, 27e3]),
  loss(
    'loss in packets',
    (places) =>
      oneQueue({ capacity: 8e6, buffer: `${places} packets` }, poisson(3e6, 'imix'), {
        count: 4,
        source: mmpp([2e5, 2e6], [0.06, 0.02], 600),
      }),
    [36, 140],
  ),
  tail(
    'WFQ',
    chain({ q: { capacity: 8e6, scheduler: 'wfq' } }, [
      flow('f', 'q', poisson(2e6, 500), { weight: 1 }),
      flow('g', 'q', poisson(2.5e6, 1000), { weight: 2 }),
      flow('h', 'q', onOff(1e6, 0.02, 0.06, 1000), { count: 6 }),
    ]),
    delay('f'),
    [0.017, 0.065],
  ),
  tail(
    'top priority',
    chain({ q: { capacity: 8e6, scheduler: 'priority' } }, [
      flow('f', 'q', poisson(2.4e6, 200), { priority: 1 }),
      flow('g', 'q', poisson(4e6, 1500), { priority: 2 }),
    ]),
    delay('f'),
    [0.0022, 0.0036],
  ),
  tail(
    'low priority over two hops',
    chain(
      { a: { capacity: 8e6, scheduler: 'priority' }, b: { capacity: 8e6, scheduler: 'priority' } },
      [flow('f', 'ab', poisson(1e6, 500), { priority: 2 }), ...crossing('ab', poisson(4e6, 1000), { priority: 1 })],
      0.004,
    ),
    delay('f'),
    [0.034, 0.09],
  ),
  tail(
    'five bottlenecks',
    chain(FIVE, [flow('f', 'abcde', poisson(4e5, 500)), ...crossing('abcde', poisson(5.2e6, 1000))], 0.003),
    delay('f'),
    [0.034, 0.06],
  ),
  tail(
    'three bottlenecks, half through',
    chain({ a: 8e6, b: 8e6, c: 8e6 }, [
      flow('f', 'abc', poisson(2.8e6, 1000)),
      ...crossing('abc', poisson(2.8e6, 1000)),
    ]),
    delay('f'),
    [0.018, 0.04],
  ),
  tail(
    'a shaping queue upstream',
    chain({ a: 9.6e6, b: 8e6 }, [flow('f', 'ab', poisson(6.4e6, 1000))]),
    backlog('b'),
    [12e3, 42e3],
  ),
  tail(
    'bursts shaped upstream',
    chain(
      { a: 6e6, b: 8e6 },
      [flow('f', 'ab', onOff(4e6, 0.01, 0.04, 500), { count: 4 }), flow('g', 'b', poisson(2.5e6, 1000))],
      0.002,
    ),
    backlog('b'),
    [22e3, 80e3],
  ),
  tail(
    'a clump from upstream',
    chain({ a: 40e6, b: 8e6 }, [
      flow('f', 'ab', poisson(4e6, 1000)),
      flow('g', 'a', mmpp([1e6, 120e6], [10, 0.005], 1500)),
    ]),
    backlog('b'),
    [7e3, 60e3],
  ),
  tail(
    'a path that parts and meets again',
    chain(
      { a: 8e6, b: 8e6, c: 8e6, d: 12e6 },
      [
        flow('f', 'abc', poisson(1e6, 500)),
        flow('g', 'ac', poisson(2e6, 1000)),
        flow('h', 'dc', poisson(2.5e6, 'imix')),
        ...crossing('ab', poisson(2.5e6, 1000)),
      ],
      0.005,
    ),
    delay('f'),
    [0.023, 0.045],
  ),
];

const fast = (name, count, capacity, level, truth) => ({
  id: name,
  truth,
  scenario: {
    ...oneQueue({ capacity }, { count, source: onOff(1e9, 0.1, 0.4, 1500) }),
    targets: [backlog('q')(level, truth / 2)],
  },
});

/** The exact values are the Anick-Mitra-Sondhi fluid queue's, by its Riccati equation, weighted by arrival rate. */
export const FAST_CASES = [
  fast('100 Gbit/s', 400, 100.5e9, 468e6, 1.00457e-9),
  fast('few large sources', 10, 5.5e9, 95e6, 2.86074e-9),
  {
    // The first link sends in order and the second never queues, so the delay is the first one's backlog.
    id: 'a slower link, then a faster',
    truth: 2.86074e-9,
    scenario: {
      ...chain({ a: 5.5e9, b: 5.6e9 }, [flow('f', 'ab', onOff(1e9, 0.1, 0.4, 1500), { count: 10 })], 0.01),
      targets: [delay('f')(0.01 + (8 * 95e6) / 5.5e9, 1e-9)],
    },
  },
  {
    id: 'a finite buffer',
    truth: 7.322e-5,
    scenario: {
      ...oneQueue({ capacity: 100.5e9, buffer: 12.5e6 }, { count: 400, source: onOff(1e9, 0.1, 0.4, 1500) }),
      targets: [{ queue: 'q', loss: 1e-5 }],
    },
  },
];

/** P(the sum of independent M/M/1 waits is over `time`). Each is 0, or with the chance `load` exponential. */
function waitsOver(hops, load, decay, time) {
  let [total, ways, term, erlang] = [0, 1, Math.exp(-decay * time), 0];
  for (let k = 1; k <= hops; k++) {
    [ways, erlang, term] = [(ways * (hops - k + 1)) / k, erlang + term, (term * decay * time) / k];
    total += ways * load ** k * (1 - load) ** (hops - k) * erlang;
  }
  return total;
}

/** A probe of no load to speak of, over five equal bottlenecks and four links of 2 ms. */
export const FIVE_HOPS = {
  id: 'five bottlenecks',
  truth: waitsOver(5, 0.7, 300, 0.1),
  scenario: {
    ...chain(
      FIVE,
      [flow('f', 'abcde', poisson(80, 1)), ...crossing('abcde', poisson(5.6e6, { exponential: 1000 }))],
      0.002,
    ),
    targets: [delay('f')(0.108005, 2e-9)],
  },
};

export const referenceCase = (id) => reference.cases.find((each) => each.id === id);

export async function figureBy(method, setup, job, seed = 1, thorough = true) {
  const effort = { settings: { method, seed }, budgets: [(method === 'packets' ? 2 : 1) * BUDGETS.quick], thorough };
  return (await judge(setup, [{ targets: [0] }], effort, job, '')).findings.get(0);
}

/** By importance sampling, even where an exact formula would answer first. None if it declines. */
export async function tiltedFigure({ scenario, traces }, job, seed = 1, thorough = true) {
  const view = new NetworkView(buildNetwork(scenario, traces));
  const questions = [{ place: 0, target: scenario.targets[0], budget: BUDGETS.quick }];
  let outcome = tilted.design({ view, questions, settings: { seed }, thorough, forced: true });
  while (outcome.runs?.length) {
    const order = { method: 'tilted', run: outcome.runs[0] };
    const numbers = Array.from({ length: order.run.replications }, (_, number) => number);
    const tallies = await Promise.all(numbers.map((number) => job.run('sample', { order, number })));
    outcome = await job.run('conclude', { order, totals: tallies.reduce(tilted.sampler.fold) });
  }
  return outcome.answers?.at(0)?.figure;
}
