// The whole `failures` command on a large network, and `tune` against the searches that others have made.
// npm run bench -- operations [failures [PERIODS] | tune [SEED]]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { range } from '../src/engine/base/arrays';
import { root } from '../test/support/jobs';
import { randomOf } from '../test/support/networks';
import { dataFile } from '../test/support/shared-data';

const USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`;

/** The built command, with the processor time and the peak memory of all its threads. */
function tailplan(...args) {
  const command = ['--import', USAGE, path.join(root, 'bin/tailplan.js'), ...args, '--json'];
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1e9 });
  if (stdout === '') throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  return { result: JSON.parse(stdout), seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** Routers scattered on a plane and linked to their nearest, so that paths are as long as a real network's. */
function largeNetwork({ routers, links: count, demands, periods }) {
  const random = randomOf('operations', 1);
  const points = range(routers).map(() => [random.uniform(), random.uniform()]);
  const far = (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]);
  const nearest = (a, others) => others.filter((b) => b !== a).sort((b, c) => far(a, b) - far(a, c));
  const pairs = new Map();
  const join = (a, b) => pairs.size < count && pairs.set([a, b].sort().join(), [a, b]);
  for (let a = 1; a < routers; a++) join(a, nearest(a, range(a))[0]);
  const neighbours = range(routers).map((a) => nearest(a, range(routers)));
  for (let rank = 0; pairs.size < count; rank++) neighbours.forEach((own, a) => join(a, own[rank]));

  const rate = () => Math.round(1e6 + 4e7 * random.uniform());
  const flows = range(demands).map((i) => ({
    id: `d${i}`,
    from: `r${i % routers}`,
    to: `r${(i + 1 + Math.floor((routers - 1) * random.uniform())) % routers}`,
    ...(periods > 1 ? { rates: range(periods).map(rate) } : { rate: rate() }),
    source: { type: 'poisson', rate: 1e7, packet: 1000 },
  }));
  const links = [...pairs.values()].map(([a, b]) => ({
    from: `r${a}`,
    to: `r${b}`,
    metric: Math.ceil(100 * far(a, b)),
    capacity: 400e9,
  }));
  const nodes = range(routers).map((i) => ({ id: `r${i}` }));
  return { ...(periods > 1 && { periods: range(periods).map((i) => `hour ${i}`) }), nodes, links, flows };
}

function benchFailures(folder, periods = 1) {
  const file = path.join(folder, 'large.json');
  const network = largeNetwork({ routers: 500, links: 1500, demands: 50_000, periods: Number(periods) });
  writeFileSync(file, JSON.stringify(network));
  const { result, seconds, megabytes } = tailplan('failures', file);
  console.log(`${result.failures.length} failures: ${seconds.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB`);
  return result.failures.length === 2000 && seconds < 10 && megabytes < 1000;
}

/** REPETITA's first matrix of each, and the highest load that a separate search reached with five changes. */
const SEARCHED = [
  ['Abilene.graph', 'Abilene.0000.demands', 0.905],
  ['Geant2012.graph', 'Geant2012.0000.demands', 1.048],
  ['rf1755_real_hard.graph', 'rf1755_real_hard.demands', 1.055],
];

function benchTune(folder, seed = '1') {
  const file = path.join(folder, 'network.json');
  const inData = (name) => dataFile(`topologies/repetita/${name}`);
  const met = SEARCHED.map(([graph, demands, reached]) => {
    const imported = tailplan('import', inData(graph), '--demands', inData(demands), '--links', 'paired');
    writeFileSync(file, JSON.stringify(imported.result));
    const { result, seconds } = tailplan('tune', file, '--seed', seed);
    const [before, after] = [result.before.load.toFixed(3), result.after.load.toFixed(3)];
    console.log(
      `${graph}: ${before} to ${after}, against ${reached}; ${result.steps} steps, ${seconds.toFixed(1)} s of CPU`,
    );
    return result.after.load <= 1.05 * reached && seconds < 30;
  });
  return met.every(Boolean);
}

const PARTS = { failures: benchFailures, tune: benchTune };

export function benchOperations(wanted?, ...args) {
  if (wanted && !Object.hasOwn(PARTS, wanted)) throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}.`);
  const folder = mkdtempSync(path.join(tmpdir(), 'tailplan-bench-'));
  try {
    return (wanted ? [wanted] : Object.keys(PARTS)).map((name) => PARTS[name](folder, ...args)).every(Boolean);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
