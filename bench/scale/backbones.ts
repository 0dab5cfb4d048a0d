import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { MeanLoads } from '../../src/engine/network/mean-loads';
import { propagationOf } from '../../src/engine/network/network';
import { networkOf } from '../../test/support/networks';
import { setupOf } from '../../test/support/planning';
import { dataFile } from '../../test/support/shared-data';

const SPEEDS = [10e9, 40e9, 100e9, 400e9];
const [LOAD, WAIT, LIMIT] = [0.85, 1e-3, 1e-4];

const SOURCES = {
  bursty: (times) => ({ type: 'on-off', peak: 1e9 * times, on: 0.1, off: 0.4, packet: 1500 }),
  users: (times) => ({ type: 'on-off', peak: 10e6 * times, on: 0.05, off: 0.2, packet: 'imix' }),
};

function sectionsOf(name) {
  const bytes = readFileSync(dataFile(`topologies/sndlib/${name}.txt${name === 'brain' ? '.gz' : ''}`));
  const text = (name === 'brain' ? gunzipSync(bytes) : bytes).toString('latin1');
  return (title) =>
    text
      .split(`\n${title} (\n`)[1]
      .split('\n)')[0]
      .split('\n')
      .map((line) => line.match(/[^\s()]+/g))
      .filter(Boolean);
}

function metresBetween(a, b) {
  const [x1, y1, x2, y2] = [a.x, a.y, b.x, b.y].map((degrees) => (degrees * Math.PI) / 180);
  const chord = Math.sin((y2 - y1) / 2) ** 2 + Math.cos(y1) * Math.cos(y2) * Math.sin((x2 - x1) / 2) ** 2;
  return 2 * 6371e3 * Math.asin(Math.sqrt(chord));
}

/**
 * An SNDlib network with synthetic speeds and sources. Routes go by distance, the busiest link carries 85% of 400 Gbit/s,
 * and each link has the least speed that keeps it within 85%. Every loaded port may hold 1 ms for 1 packet in 10,000,
 * and with `delays` every demand may wait 2 ms. `rates` and `copies` scale the traffic, the speeds and the levels.
 */
export function backbone(name, { traffic = 'bursty', delays = false, rates = 1, copies = 1 } = {}) {
  const rows = sectionsOf(name);
  const nodes = rows('NODES').map(([id, x, y]) => ({ id, x: Number(x), y: Number(y) }));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const pairs = [...new Set(rows('LINKS').map(([, a, b]) => [a, b].sort().join(' ')))].sort();
  const links = pairs.map((pair, i) => {
    const [from, to] = pair.split(' ');
    const metres = metresBetween(byId.get(from), byId.get(to));
    // Its number breaks ties, so that each demand has one shortest path.
    return { from, to, capacity: 1e15, delay: metres / 2e8, metric: Math.round(metres) + 1000 + i };
  });
  const flows = rows('DEMANDS')
    .filter((row) => Number(row[4]) > 0)
    .map(([, from, to, , value]) => ({
      id: `${from} to ${to}`,
      from,
      to,
      rate: Number(value),
      source: SOURCES[traffic](rates),
    }));

  const loads = new MeanLoads(setupOf({ nodes, links, flows }));
  const { offered } = loads.in();
  const unit = (LOAD * SPEEDS.at(-1)) / Math.max(...offered) / 8;
  for (const flow of flows) flow.rate = Number((flow.rate * unit * rates * copies).toPrecision(6));
  for (const link of links) link.capacity = 0;
  loads.queues.forEach(({ site: { index } }, queue) => {
    const speed = SPEEDS.find((each) => each * LOAD >= 8 * unit * offered[queue] * (1 - 1e-9));
    links[index].capacity = Math.max(links[index].capacity, speed * rates * copies);
  });
  const targets = loads.queues
    .filter((_, queue) => offered[queue] > 0)
    .map(({ id, site }) => ({ queue: id, backlog: (links[site.index].capacity * WAIT) / 8, probability: LIMIT }));
  for (const { id, routes } of delays ? networkOf({ nodes, links, flows }).flows : [])
    targets.push({ flow: id, delay: propagationOf(routes[0]) + 2 * WAIT, probability: LIMIT });
  return { nodes, links, flows, targets };
}
