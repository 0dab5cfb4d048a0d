// One workload here and in ns-3: three 3 Mbit/s FIFO links, 50 voice flows through all three and 50 more on each.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { range, sumOf } from '../src/engine/arrays';
import { showNumber, showTime } from '../src/engine/display';
import { simulate } from '../src/engine/simulation/simulate';
import { studentT } from '../src/engine/statistics/distributions';
import { pooledJob } from '../test/support/jobs';
import { networkOf, voice } from '../test/support/networks';

const WANTED = 100;
const NS3 = { runs: 8, warmup: 4, duration: 30 };
const OURS = { replications: 40, warmup: 4, duration: 300 };

function buildNs3() {
  const program = path.join(import.meta.dirname, '.build/three-links');
  mkdirSync(path.dirname(program), { recursive: true });
  const libraries = ['core', 'network', 'internet', 'point-to-point', 'applications', 'traffic-control'].map(
    (name) => `-lns3-${name}`,
  );
  const { status, stderr } = spawnSync(
    'g++',
    ['-O2', '-std=c++17', path.join(import.meta.dirname, 'ns3/three-links.cc'), '-o', program, ...libraries],
    { encoding: 'utf8' },
  );
  if (status !== 0)
    throw new Error(`Cannot build against ns-3. On Debian: apt-get install g++ libns3-dev\n${stderr ?? ''}`);
  return program;
}

export async function benchNs3() {
  const program = buildNs3();
  const hops = range(3).map((i) => [`n${i}`, `n${i + 1}`]);
  const network = networkOf({
    nodes: range(4).map((i) => ({ id: `n${i}` })),
    links: hops.map(([from, to]) => ({ from, to, capacity: 3e6, oneWay: true })),
    flows: [['n0', 'n3'], ...hops].map(([from, to]) => ({ id: from + to, from, to, count: 50, source: voice })),
  });

  const job = pooledJob(1);
  const began = performance.now();
  const ours = await simulate(network, OURS, job);
  const ourRate = ours.packetHops / ((performance.now() - began) / 1000);
  await job.close();

  const runs = range(NS3.runs).map((run) =>
    JSON.parse(execFileSync(program, [NS3.warmup, NS3.duration, run + 1].map(String), { encoding: 'utf8' })),
  );
  const theirRate = sumOf(runs, (run) => run.packetHops) / sumOf(runs, (run) => run.seconds);

  // Variance falls with the time measured, so our long run gives the spread that their short one should show.
  const gaps = ours.queues.map(({ id, meanWait }, i) => {
    const theirs = sumOf(runs, (run) => run.meanWaits[i]) / runs.length;
    const ourError = (meanWait.high - meanWait.value) / studentT(OURS.replications);
    const error = ourError * Math.sqrt(1 + (OURS.replications * OURS.duration) / (NS3.runs * NS3.duration));
    console.log(
      `mean wait at ${id}: ${showTime(meanWait.value)} here, ${showTime(theirs)} in ns-3; standard error of the gap ${showTime(error, 2)}`,
    );
    return Math.abs(theirs - meanWait.value) / error;
  });
  console.log(
    `million packet-hops a second on one thread: ${showNumber(ourRate / 1e6)} here, ${showNumber(theirRate / 1e6)} in ns-3`,
  );
  console.log(`${showNumber(ourRate / theirRate)} times ns-3 (wanted: ${WANTED})`);
  return ourRate >= WANTED * theirRate && gaps.every((gap) => gap <= 4);
}
