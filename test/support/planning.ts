import { queueLoads } from '../../src/engine/network/load';
import { setupOf as settled } from '../../src/engine/network/setup';
import { parseScenario } from '../../src/engine/scenario/schema';
import { linked, networkOf, randomOf } from './networks';

export const setupOf = (document) => settled(parseScenario(document), new Map());

/** Erlang's sum for P(backlog > level) in M/D/1, level in packets. It cancels badly, so it is summed in exact integers. */
export function erlangOverflow(load, level) {
  const ONE = 10n ** 200n;
  const fixed = (x) => (BigInt(Math.round(x * 1e12)) * ONE) / 10n ** 12n;
  const times = (a, b) => (a * b) / ONE;
  const exp = (x) => {
    let sum = 0n;
    for (let [term, n] = [ONE, 1n]; term !== 0n; term = times(term, x) / n++) sum += term;
    return sum;
  };
  let sum = 0n;
  for (let k = 0; k <= level; k++) {
    const x = times(fixed(load), fixed(level) - BigInt(k) * ONE);
    let term = exp(x);
    for (let n = 1; n <= k; n++) term = -times(term, x) / BigInt(n);
    sum += term;
  }
  return Number(ONE - times(ONE - fixed(load), sum)) / 1e200;
}

/** The least capacity at which `probability(capacity)` is within the limit. */
export function leastCapacity(probability, limit, meanRate) {
  let [short, enough] = [meanRate, 1e6 * meanRate];
  while (enough / short > 1.00001) {
    const middle = Math.sqrt(short * enough);
    if (probability(middle) <= limit) enough = middle;
    else short = middle;
  }
  return enough;
}

/** A synthetic network of 2 to 5 queues, some too slow, with mixed traffic and schedulers and up to four targets of all kinds. */
export function randomPlanningCase(seed) {
  const random = randomOf('planning', seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const spread = (low, high) => Math.exp(between(Math.log(low), Math.log(high)));
  const pick = (...choices) => choices[Math.floor(between(0, choices.length))];
  const source = () => {
    const packet = pick(200, 576, 1500, 'imix');
    const gap = spread(0.01, 0.04);
    const rate = (8 * (packet === 'imix' ? 340 : packet)) / gap;
    const [burst, peaky] = [spread(2, 12) * gap, spread(1.5, 5)];
    return pick(
      { type: 'on-off', peak: rate * peaky, on: burst / peaky, off: burst - burst / peaky, packet },
      { type: 'poisson', rate, packet },
      { type: 'mmpp', rates: [3 * rate, rate / 2], dwell: [burst / 4, burst], packet },
      {
        type: 'ar1',
        rate,
        deviation: rate * between(0.2, 0.35),
        slot: 2 * gap,
        correlation: between(0.3, 0.8),
        packet,
      },
    );
  };

  const ids = [...'abcde'.slice(0, pick(2, 3, 4, 5))];
  const walk = (length) =>
    ids
      .map((id) => [random.uniform(), id])
      .sort(([x], [y]) => x - y)
      .slice(0, length)
      .map(([, id]) => id);
  const paths = [walk(pick(2, 3)), walk(pick(1, 2, 3)), ...ids.map((id) => [id])];
  const flows = paths.map((path, i) => ({
    id: `f${i}`,
    path,
    count: Math.round(spread(3, 25)),
    priority: pick(1, 2),
    weight: spread(0.5, 4),
    source: source(),
  }));
  const document = linked({ nodes: ids.map((id) => ({ id, capacity: 1e15 })), flows, targets: [] }, () => 0.002);

  const probability = () => pick(1e-2, 3e-3, 1e-3);
  queueLoads(networkOf(document)).forEach(({ offered }, i) => {
    const node = document.nodes[i];
    Object.assign(node, {
      capacity: Math.round((8 * offered) / between(0.7, 1.15)),
      scheduler: pick('fifo', 'fifo', 'fifo', 'priority', 'wfq'),
    });
    const kind = i < 3 ? pick('backlog', 'loss', 'none') : 'none';
    if (kind === 'backlog')
      document.targets.push({ queue: node.id, backlog: Math.round(spread(5e3, 30e3)), probability: probability() });
    if (kind === 'loss') {
      node.buffer = Math.round(spread(8e3, 30e3));
      document.targets.push({ queue: node.id, loss: probability() });
    }
  });
  document.targets.push({ flow: 'f0', delay: spread(0.03, 0.15), probability: probability() });
  return document;
}
