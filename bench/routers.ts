// Imports a synthetic network with a day of hourly counters, and holds the estimate's loads against the true ones.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { range, sumOf } from '../src/engine/base/arrays';
import { plural, showNumber, showPercent, showSize } from '../src/engine/base/display';
import { Random, streamKey } from '../src/engine/statistics/random';
import { importTopology } from '../src/main/files/topology-file';
import { portsOf, prometheusOf, routerOf, START } from '../test/support/counters';
import { databaseOf } from '../test/support/databases';

export async function benchRouters(count = '500') {
  const random = new Random(streamKey(['routers']));
  const nodes = range(Number(count));
  // A ring, with one short and one long chord from each router.
  const links = nodes.flatMap((node) =>
    [1, 2 + 8 * random.uniform(), 10 + (nodes.length / 3) * random.uniform()].map((step) => ({
      ends: [node, (node + Math.floor(step)) % nodes.length],
      metric: Math.ceil(10 + step / 4 + 20 * random.uniform()),
      speed: 400e9,
    })),
  );
  const network = { names: nodes.map((node) => `r${node}`), links };
  const [sizes, phases] = [nodes.map(() => Math.exp(random.normal())), nodes.map(() => 24 * random.uniform())];
  const peaks = nodes.map((from) => nodes.map((to) => 1e6 * sizes[from] * sizes[to] * Math.exp(random.normal())));
  const demand = (from, to, hour) => peaks[from][to] * (2 + Math.cos((Math.PI * (hour - phases[to])) / 12));

  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  const files = { path: path.join(folder, 'database'), counters: path.join(folder, 'counters') };
  writeFileSync(files.path, databaseOf(network));
  writeFileSync(files.counters, prometheusOf(portsOf(network, demand, 24)));
  const before = process.cpuUsage();
  const { document, counts } = await importTopology(files).finally(() => rmSync(folder, { recursive: true }));
  const seconds = process.cpuUsage(before).user / 1e6;

  const route = routerOf(network);
  const rates = new Map(document.flows.map(({ from, to, rates }) => [`${from} ${to}`, rates[0]]));
  const found = route((from, to) => rates.get(`r${from} r${to}`) ?? 0);
  const loads = route((from, to) => demand(from, to, (Date.parse(document.periods[0]) / 1000 - START) / 3600));
  const error = sumOf(loads.keys(), (i) => Math.abs(found[i] - loads[i])) / sumOf(loads, (load) => load);
  console.log(
    `${plural(counts.nodes, 'router')}, ${plural(counts.links, 'link')}, ${plural(counts.flows, 'demand')} and ` +
      `${plural(document.periods.length, 'period')}: ${showNumber(seconds)} s of CPU, ` +
      `${showSize(1000 * process.resourceUsage().maxRSS)}. Loads are off by ${showPercent(error, 2)}.`,
  );
  return error < 0.03 && seconds < 60;
}
