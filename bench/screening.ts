// The instant screen on a synthetic network of 750 nodes, 900 links and 5,000 flows, no two with the same source.
import { createRequire } from 'node:module';
import { range } from '../src/engine/base/arrays';
import { DEFAULTS } from '../src/engine/base/defaults';
import { queueLoads } from '../src/engine/network/load';

import { pooledJob, workerFile } from '../test/support/jobs';
import { networkOf, randomOf } from '../test/support/networks';

const WANTED_MS = 200;

function largeNetwork() {
  const random = randomOf('large');
  const below = (count) => Math.floor(count * random.uniform());
  const ends = range(900).map((i) => (i < 749 ? [i + 1, Math.max(0, i - below(60))] : [i - 749, i - 748 + below(500)]));
  const links = ends.map(([from, to]) => ({ from, to, metric: 1 + below(100), capacity: 1e15 }));
  const source = () => ({
    type: 'on-off',
    peak: 1e6 * (1 + random.uniform()),
    on: 0.05 + random.uniform() / 5,
    off: 0.5,
    packet: 1000,
  });
  const flows = range(5000).map((id) => ({
    id,
    from: below(750),
    to: below(750),
    count: 1 + below(20),
    source: source(),
  }));
  const document = { nodes: range(750).map((id) => ({ id })), links, flows };
  const loads = queueLoads(networkOf(document));
  links.forEach(
    (link, i) =>
      (link.capacity = Math.max(
        1e7,
        (8 * Math.max(loads[2 * i].offered, loads[2 * i + 1].offered)) / (0.3 + random.uniform() / 2),
      )),
  );
  return networkOf(document);
}

async function medianTime(prepare, work) {
  const times = [];
  for (let round = 0; round < 9; round++) {
    const input = prepare();
    const began = performance.now();
    await work(input);
    times.push(performance.now() - began);
  }
  return times.toSorted((a, b) => a - b)[4];
}

export async function benchScreening() {
  const network = largeNetwork();
  const loads = queueLoads(network);
  const byFlows = [...loads.keys()]
    .filter((i) => loads[i].offered > 0)
    .sort((a, b) => loads[a].copies - loads[b].copies);
  const foci = [
    ['the quietest queue', { kind: 'queue', id: network.queues[byFlows[0]].id }],
    ['the median queue', { kind: 'queue', id: network.queues[byFlows[byFlows.length >> 1]].id }],
    ['the busiest queue', { kind: 'queue', id: network.queues[byFlows.at(-1)].id }],
    ['a flow', { kind: 'flow', id: '0' }],
  ];
  const { runTask } = createRequire(import.meta.url)(workerFile);
  const job = pooledJob(1);
  let met = true;
  for (const [label, focus] of foci) {
    // A fresh copy each time, as a worker gets, so that no source's tables are reused.
    const input = () => ({ network: structuredClone(network), focus, criterion: DEFAULTS });
    const alone = await medianTime(input, (copy) => runTask({ name: 'screen', input: copy }));
    const roundTrip = await medianTime(input, (copy) => job.run('screen', copy));
    const { chosen } = await job.run('screen', input());
    console.log(
      `${label}: ${alone.toFixed(0)} ms, or ${roundTrip.toFixed(0)} ms with copying to a worker and back; removes ${chosen.length} of ${network.queues.length} queues`,
    );
    met &&= alone < WANTED_MS;
  }
  await job.close();
  return met;
}
