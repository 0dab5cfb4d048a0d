import { hopsPerSecond, queueLoads } from '../src/engine/network/load';
import { tracedNetwork } from '../test/support/advice-cases';
import { linked, networkOf, randomOf } from '../test/support/networks';

function dice(...seed) {
  const random = randomOf(...seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  return {
    random,
    between,
    spread: (low, high) => Math.exp(between(Math.log(low), Math.log(high))),
    pick: (...choices) => choices[Math.floor(between(0, choices.length))],
  };
}

/** A synthetic network of 3 to 6 queues with flows over up to four of them, cycles allowed, and a target in it. */
export function randomCase(seed) {
  const { random, between, spread, pick } = dice('network', seed);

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

const VIDEOS = [
  'terminator2_verbose',
  'silenceOfTheLambs_terse',
  'office-cam-low.txt.gz',
  'Verbose_Jurassic.dat.gz',
  'star-wars.data',
];

/** A synthetic feed-forward network of 2 to 5 FIFO queues, in which about half of the flows replay public video. */
export async function randomVideoCase(seed) {
  const { random, between, spread, pick } = dice('video network', seed);
  const video = () => ({ type: 'trace', file: `video/${pick(...VIDEOS)}`, packet: pick(1500, 1500, 1316, 576) });
  const other = () => {
    const [rate, packet] = [spread(3e5, 2e6), pick(500, 1250)];
    return pick(
      { type: 'fgn', rate, deviation: rate * between(0.15, 0.4), slot: 0.02, hurst: between(0.7, 0.85), packet },
      { type: 'poisson', rate, packet },
      { type: 'on-off', peak: 2 * rate, on: 0.05, off: 0.05, packet },
      { type: 'trace', file: 'ethernet/BC-pAug89-small.TL' },
    );
  };
  const upstream = 'abcd'.slice(0, pick(1, 2, 3, 4)).split('');
  const flows = [];
  const add = (path, count) =>
    flows.push({ id: `f${flows.length}`, path, count: Math.round(count), source: pick(video, other)() });
  upstream.forEach((id, i) => {
    const onwards = upstream.slice(i + 1).filter(() => random.uniform() < 0.35);
    add([id, ...onwards, ...(onwards.length === 0 || random.uniform() < 0.75 ? ['q'] : [])], spread(0.6, 3));
    for (let n = pick(1, 2); n > 0; n--) add([id], spread(1, 25));
  });
  for (let n = pick(0, 1, 2); n > 0; n--) add(['q'], spread(0.6, 3));

  const scenario = linked({ nodes: ['q', ...upstream].map((id) => ({ id, capacity: 1e15 })), flows });
  queueLoads(await tracedNetwork(scenario)).forEach(({ offered }, i) => {
    scenario.nodes[i].capacity = Math.max(1e4, (8 * offered) / (i === 0 ? between(0.35, 0.75) : between(0.25, 0.75)));
  });
  const network = await tracedNetwork(scenario);
  // Many short replications meet more of a film's scenes than a few long ones.
  const replications = Math.min(200, Math.max(30, Math.round(5e5 / hopsPerSecond(network))));
  return {
    network,
    run: { warmup: 3, duration: 12, replications },
    focus: { kind: 'queue', id: 'q' },
    floor: pick(1e-2, 1e-3),
  };
}
