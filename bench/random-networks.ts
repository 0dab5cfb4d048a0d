import { queueLoads } from '../src/engine/scenario/load';
import { linked, networkOf, randomOf } from '../test/support/networks';

/** A synthetic network of 3 to 6 queues with flows over up to four of them, cycles allowed, and a target in it. */
export function randomCase(seed) {
  const random = randomOf('network', seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const spread = (low, high) => Math.exp(between(Math.log(low), Math.log(high)));
  const pick = (...choices) => choices[Math.floor(between(0, choices.length))];

  const source = () => {
    const packet = pick(100, 200, 576, 1500, 'imix');
    const gap = spread(0.01, 0.04);
    const rate = (8 * (packet === 'imix' ? 340 : packet)) / gap;
    const [burst, peaky] = [spread(2, 20) * gap, spread(1.5, 6)];
    const onOff = { peak: rate * peaky, on: burst / peaky, off: burst - burst / peaky, packet };
    return pick(
      { type: 'on-off', ...onOff },
      { type: 'on-off', ...onOff },
      { type: 'poisson', rate, packet },
      { type: 'mmpp', rates: [3 * rate, rate / 2], dwell: [burst / 4, burst], packet },
      { type: 'ar1', rate, deviation: rate * between(0.2, 0.5), slot: 2 * gap, correlation: between(0.3, 0.9), packet },
      { type: 'pareto', ...onOff, shape: between(2.2, 3) },
    );
  };

  const ids = 'abcdef'.slice(0, pick(3, 4, 5, 6)).split('');
  const [target, ...others] = ids;
  const walk = (choices, length) =>
    choices
      .map((id) => [random.uniform(), id])
      .sort((x, y) => x[0] - y[0])
      .slice(0, length)
      .map(([, id]) => id);
  const flows = [];
  const add = (path, count) =>
    flows.push({
      id: `f${flows.length}`,
      path,
      count: Math.round(count),
      priority: pick(1, 2, 3),
      weight: spread(0.5, 4),
      source: source(),
    });
  add([...walk(others, pick(1, 2, 2, 3)), target], spread(2, 12));
  if (random.uniform() < 0.5) add([...walk(others, pick(1, 2)), target], spread(2, 12));
  if (random.uniform() < 0.7) add([target], spread(2, 12));
  for (let i = pick(1, 2); i > 0; i--) add(walk(random.uniform() < 0.2 ? ids : others, pick(2, 2, 3)), spread(3, 40));
  for (const id of others) if (random.uniform() < 0.75) add([id], spread(5, 120));

  const document = linked({ nodes: ids.map((id) => ({ id, capacity: 1e15 })), flows }, () => pick(0, 0.002));
  queueLoads(networkOf(document)).forEach(({ offered }, i) => {
    const node = document.nodes[i];
    node.capacity = Math.max(1e4, (8 * offered) / (i === 0 ? between(0.55, 0.85) : between(0.15, 0.85)));
    node.scheduler = pick('fifo', 'fifo', 'fifo', 'fifo', 'priority', 'wfq');
    if (random.uniform() < 0.25) node.buffer = Math.round(spread(10e3, 300e3));
  });
  return {
    network: networkOf(document),
    focus: random.uniform() < 0.25 ? { kind: 'flow', id: 'f0' } : { kind: 'queue', id: target },
  };
}
