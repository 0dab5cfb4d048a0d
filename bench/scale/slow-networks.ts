import { NetworkView } from '../../src/engine/analysis/network-view';
import { queueLoads } from '../../src/engine/network/load';
import { linked, networkOf, randomOf } from '../../test/support/networks';
import { burstyTrace } from '../../test/support/synthetic-traces';

function drawsOf(name, seed) {
  const random = randomOf(name, seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const spread = (low, high) => Math.exp(between(Math.log(low), Math.log(high)));
  const pick = (...choices) => choices[Math.floor(between(0, choices.length))];
  return { random, between, spread, pick };
}

/**
 * A synthetic network of 1 to 4 queues that packets can still simulate, with every kind of source that the fluid takes,
 * all schedulers, finite buffers and cycles.
 */
function mixed(seed) {
  const draws = drawsOf('fluid case', seed);
  const { random, between, spread, pick } = draws;
  const source = () => {
    const packet = pick(1500, 1500, 576, 'imix');
    const [peak, on, share] = [spread(4e6, 16e6), spread(0.03, 0.12), between(0.15, 0.5)];
    const onOff = { peak, on, off: on / share - on, packet };
    const gaussian = { rate: peak / 2, deviation: peak * between(0.1, 0.2), slot: on / 2, packet };
    return pick(
      { type: 'on-off', ...onOff },
      { type: 'on-off', ...onOff },
      { type: 'on-off', ...onOff },
      { type: 'mmpp', rates: [peak, peak / 10], dwell: [on, onOff.off], packet },
      { type: 'mmpp', rates: [peak, peak / 3, 0], dwell: [on, on, onOff.off], packet },
      { type: 'pareto', ...onOff, shape: between(2.2, 3) },
      { type: 'ar1', ...gaussian, correlation: between(0.3, 0.8) },
      { type: 'fgn', ...gaussian, hurst: between(0.55, 0.75) },
      { type: pick('poisson', 'cbr'), rate: peak / 5, packet },
    );
  };
  const ids = [...'abcd'.slice(0, pick(1, 2, 3, 3, 4))];
  const walk = () =>
    ids
      .map((id) => [random.uniform(), id])
      .sort(([x], [y]) => x - y)
      .slice(0, pick(2, 3))
      .map(([, id]) => id);
  const flows = [walk(), walk(), ...ids.map((id) => [id])].map((path, i) => ({
    id: `f${i}`,
    path,
    count: Math.round(spread(3, 25)),
    priority: pick(1, 2),
    weight: spread(0.5, 2),
    source: source(),
  }));
  const document = linked({ nodes: ids.map((id) => ({ id, capacity: 1e15 })), flows, targets: [] }, () =>
    pick(0, 0.005),
  );
  return sized(document, draws);
}

/** Two equal-cost paths. Few copies, so that the ones that are sprayed over both count. */
function equalCost(seed) {
  const draws = drawsOf('equal-cost case', seed);
  const { between, spread, pick } = draws;
  const source = () => {
    const on = spread(0.03, 0.12);
    return { type: 'on-off', peak: spread(6e6, 24e6), on, off: on * between(1, 4), packet: pick(1500, 'imix') };
  };
  const flows = [
    ...[0, 1].map((i) => ({ id: `across${i}`, from: 'a', to: 'd', count: pick(1, 3, 5, 8), source: source() })),
    ...[...'abcd'].map((id) => ({ id, path: [id], count: pick(2, 4, 8), source: source() })),
  ];
  const links = ['ab', 'ac', 'bd', 'cd'].map(([from, to]) => ({ from, to, oneWay: true, delay: 0.002 }));
  return sized({ nodes: [...'abcd'].map((id) => ({ id, capacity: 1e15 })), links, flows, targets: [] }, draws);
}

/** One queue with sources that the fluid takes as Gaussian, and at times a few large ones among them. */
function crowd(seed) {
  const draws = drawsOf('crowd case', seed);
  const { between, spread, pick } = draws;
  const traces = new Map([['bursty', burstyTrace(seed, 100_000, pick(10, 20))]]);
  const pareto = (peak, shape) => ({ type: 'pareto', peak, on: 0.05, off: between(0.1, 0.4), shape, packet: 1500 });
  const many = Math.round(spread(410, 700));
  const main = [
    { count: many, source: pareto(spread(2e6, 4e6), between(1.6, 2.6)) },
    { count: many, source: { type: 'trace', file: 'bursty' } },
    {
      count: Math.round(spread(20, 200)),
      source: { type: 'access', peak: 2e6, load: between(0.2, 0.5), packet: 500, length: pick(10, 30) },
    },
  ][seed % 3];
  const large = pick([], [{ count: pick(1, 3), source: pareto(spread(1e7, 4e7), between(2.2, 3)) }]);
  const flows = [main, ...large].map((flow, i) => ({ id: `f${i}`, path: ['a'], ...flow }));
  // With the usual room, so many sources would queue only packet by packet.
  return sized({ nodes: [{ id: 'a', capacity: 1e15 }], flows, targets: [] }, draws, traces, 0.5);
}

export const FAMILIES = { mixed, 'equal-cost': equalCost, crowd };

/** Gives the nodes capacities, and sets targets where about 1 packet in 100 exceeds them. */
function sized(document, { random, between, spread, pick }, traces = new Map(), room = 1) {
  const wires = new NetworkView(networkOf(document, traces));
  queueLoads(wires.network).forEach(({ offered }, i) => {
    // The deviation of the rate over 10 ms.
    const deviation = Math.sqrt(wires.traffic.at(i).variances[50]) / 0.01;
    const capacity = 8 * (offered + room * Math.max(0.05 * offered, between(1, 1.9) * deviation));
    Object.assign(document.nodes[i], { capacity, scheduler: pick('fifo', 'fifo', 'fifo', 'priority', 'wfq') });
  });

  const view = new NetworkView(networkOf(document, traces));
  const level = (queue) => Math.round(view.backlogAt(queue, spread(0.01, 0.1))) + 12_000;
  const probability = () => spread(3e-3, 6e-2);
  document.nodes.forEach(({ id }, i) => {
    if (random.uniform() < 0.25) {
      document.nodes[i].buffer = level(i) + 3000;
      document.targets.push({ queue: id, loss: probability() / 10 });
    } else document.targets.push({ queue: id, backlog: level(i), probability: probability() });
  });
  for (const { id, routes } of view.network.flows.slice(0, 2)) {
    const waits = routes[0].queues.map((queue) => level(queue) / view.network.queues[queue].capacity);
    const travel = routes[0].delays.reduce((sum, delay) => sum + delay, 0.001);
    document.targets.push({ flow: id, delay: travel + Math.max(...waits), probability: probability() });
  }
  return { document, traces };
}
