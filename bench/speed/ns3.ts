// Runs a workload in ns-3, and sets its results beside ours.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { sumOf } from '../../src/engine/base/arrays';
import { showPercent, showTime } from '../../src/engine/base/display';
import type { Network } from '../../src/engine/network/network';
import type { Simulation } from '../../src/engine/simulation/simulate';
import { studentT } from '../../src/engine/statistics/distributions';
import type { Estimate } from '../../src/engine/statistics/estimate';
import { timeStudy } from './timing';

const RUNS = 4;
const LENGTHS = {
  voice: { warmup: 4, duration: 30 },
  priority: { warmup: 4, duration: 30 },
  ring: { warmup: 0.05, duration: 1.5 },
  tcp: { warmup: 15, duration: 45 },
};
const LIBRARIES = ['core', 'network', 'internet', 'point-to-point', 'applications', 'traffic-control'];

export type Ns3Workload = keyof typeof LENGTHS;

interface Ns3Run {
  seconds: number;
  links: Record<string, number>[];
}

let program: string | undefined;

function build(): string {
  const built = path.join(import.meta.dirname, '../.build/workloads');
  mkdirSync(path.dirname(built), { recursive: true });
  const source = path.join(import.meta.dirname, '../ns3/workloads.cc');
  const flags = ['-O2', '-std=c++17', source, '-o', built, ...LIBRARIES.map((name) => `-lns3-${name}`)];
  const { status, stderr } = spawnSync('g++', flags, { encoding: 'utf8' });
  if (status !== 0)
    throw new Error(`Cannot build against ns-3. On Debian: apt-get install g++ libns3-dev\n${stderr ?? ''}`);
  return built;
}

/** Times a study here and the same workload in ns-3. They take turns, so that a change in the machine's speed hits both. */
export async function raceNs3(name: Ns3Workload, network: Network, budget: number) {
  const { warmup, duration } = LENGTHS[name];
  const runs: Ns3Run[] = [];
  const between = (fractionDone: number) => {
    if (fractionDone * RUNS < runs.length + 0.5) return;
    const args = [name, warmup, duration, runs.length + 1].map(String);
    runs.push(JSON.parse(execFileSync((program ??= build()), args, { encoding: 'utf8' })));
  };
  const { result, hopsPerCpuSecond } = await timeStudy(network, warmup, { budget, between });
  const hops = sumOf(runs, ({ links }) => sumOf(links, (link) => link.hops));
  return {
    ours: hopsPerCpuSecond,
    theirs: hops / sumOf(runs, (run) => run.seconds),
    figures: compare(name, result, runs),
  };
}

/** Each figure that both simulators measure, with their gap in standard errors. */
function compare(name: Ns3Workload, ours: Simulation, runs: Ns3Run[]) {
  const total = (link: number, field: string) => sumOf(runs, (run) => run.links[link][field]);

  // Variance falls with the time measured, so our long run gives the spread that their short one should show.
  const { replications, duration: ourDuration } = ours.run;
  const widening =
    Math.sqrt(1 + (replications * ourDuration) / (runs.length * LENGTHS[name].duration)) / studentT(replications);
  const pair = (what: string, { value, low, high }: Estimate, theirs: number, show: (value: number) => string) => {
    const error = ((high - low) / 2) * widening;
    return {
      what,
      ours: show(value),
      theirs: show(theirs),
      error: show(error),
      gap: Math.abs(theirs - value) / error,
      ratio: value / theirs,
    };
  };

  const figures = ours.queues.flatMap(({ id, meanWait, overflow, loss }, i) => {
    const [sent, drops] = [total(i, 'sent'), total(i, 'drops')];
    // A dropped packet met a backlog too.
    const metBacklog = (total(i, 'delayed') + drops) / (sent + drops);
    return [
      pair(`mean wait at ${id}`, meanWait, total(i, 'waitSum') / sent, showTime),
      pair(`packets that meet a backlog at ${id}`, overflow[0], metBacklog, showPercent),
      ...(name === 'ring' || name === 'tcp' ? [pair(`loss at ${id}`, loss, drops / (sent + drops), showPercent)] : []),
    ];
  });
  if (name === 'priority') {
    const wait = sumOf(ours.queues.keys(), (i) => total(i, 'urgentWaitSum') / total(i, 'urgentSent'));
    figures.push(pair('mean wait of the first class, end to end', ours.flows[0].meanWait, wait, showTime));
  }
  return figures;
}
