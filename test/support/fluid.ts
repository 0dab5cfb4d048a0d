import { NetworkView } from '../../src/engine/analysis/network-view';
import { fluid } from '../../src/engine/methods/fluid/fluid';
import { BUDGETS } from '../../src/engine/methods/method';
import { queueLoads } from '../../src/engine/network/load';
import { linked, networkOf, randomOf } from './networks';

export const bursty = (peak = 1e9) => ({ type: 'on-off', peak, on: 0.1, off: 0.4, packet: 1500 });

/** What the fluid makes of a scenario's targets, before any run. */
export function offerFor(document, { forced = true, settings = {}, traces = undefined } = {}) {
  const network = networkOf(document, traces);
  const questions = network.targets.map((target, place) => ({ place, target, budget: BUDGETS.quick }));
  return fluid.design({ view: new NetworkView(network), questions, settings, thorough: true, forced });
}

/**
 * A synthetic network of 1 to 4 queues that packets can still simulate, with every kind of source that the fluid takes,
 * all schedulers, finite buffers and cycles. Its targets lie where about 1 packet in 100 exceeds them.
 */
export function randomFluidCase(seed) {
  const random = randomOf('fluid case', seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const spread = (low, high) => Math.exp(between(Math.log(low), Math.log(high)));
  const pick = (...choices) => choices[Math.floor(between(0, choices.length))];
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
  const wires = new NetworkView(networkOf(document));
  queueLoads(wires.network).forEach(({ offered }, i) => {
    // The deviation of the rate over 10 ms.
    const deviation = Math.sqrt(wires.traffic.at(i).variances[50]) / 0.01;
    const capacity = 8 * (offered + Math.max(0.05 * offered, between(1, 1.9) * deviation));
    Object.assign(document.nodes[i], { capacity, scheduler: pick('fifo', 'fifo', 'fifo', 'priority', 'wfq') });
  });

  const view = new NetworkView(networkOf(document));
  const level = (queue) => Math.round(view.backlogAt(queue, spread(0.01, 0.1))) + 12_000;
  const probability = () => spread(3e-3, 6e-2);
  ids.forEach((id, i) => {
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
  return document;
}
