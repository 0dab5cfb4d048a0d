import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findChromium } from '../../scripts/browsers.js';
import { BUDGET } from '../../src/engine/base/defaults';
import { hopsPerSecond } from '../../src/engine/network/load';
import type { Network } from '../../src/engine/network/network';
import { simulate } from '../../src/engine/simulation/simulate';
import { findElectron, hasDisplay } from '../../src/main/cli/find-electron';
import { startChromium, startElectron } from '../../test/e2e/support/hosts';
import { pooledJob, root } from '../../test/support/jobs';

const REPLICATIONS = 20;

interface StudyOptions {
  threads?: number;
  /** In packet-hops. */
  budget?: number;
  between?: (fractionDone: number) => void;
}

/**
 * A whole study, with its planning, copying and summing up. A short one first starts the threads.
 * `between` is called before each replication; the CPU time of any process that it starts is not counted.
 */
export async function timeStudy(network: Network, warmup: number, options: StudyOptions = {}) {
  const { threads = 1, budget = BUDGET, between } = options;
  const duration = budget / REPLICATIONS / hopsPerSecond(network) - warmup;
  const job = pooledJob(threads);
  await simulate(network, { replications: threads, warmup, duration: duration / 2 }, job);
  const run = (name, input, onProgress) => {
    if (name === 'replicate') between?.(input.number / REPLICATIONS);
    return job.run(name, input, onProgress);
  };
  const [began, used] = [performance.now(), process.cpuUsage()];
  const result = await simulate(network, { replications: REPLICATIONS, warmup, duration }, { ...job, run });
  const [seconds, { user, system }] = [(performance.now() - began) / 1000, process.cpuUsage(used)];
  await job.close();
  return { result, seconds, hopsPerCpuSecond: result.packetHops / ((user + system) / 1e6) };
}

export async function inScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A command in a process of its own, from start to exit. */
export function timeCommand(...args: (string | number)[]) {
  return inScratchFolder((folder) => {
    const [hook, usage] = ['hook.cjs', 'usage.json'].map((name) => path.join(folder, name));
    const note = `require('fs').writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage()))`;
    writeFileSync(hook, `if (require('worker_threads').isMainThread) process.on('exit', () => ${note});`);
    const began = performance.now();
    const command = ['-r', hook, path.join(root, 'bin/tailplan.js'), ...args.map(String), '--json'];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1e9 });
    // Status 1 is an answer too: a target is missed.
    if (status !== 0 && status !== 1) throw new Error(stderr);
    const output = JSON.parse(stdout);
    const seconds = (performance.now() - began) / 1000;
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(usage, 'utf8'));
    return { output, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakBytes: 1024 * maxRSS };
  });
}

/** From starting the process, with an empty library, until the first button would take a click. The median of three. */
export async function timeLaunch() {
  const inElectron = hasDisplay() && findElectron(root) !== undefined;
  if (!inElectron) process.env.CHROMIUM_PATH = findChromium() ?? '';
  const launch = async (home: string) => {
    const began = performance.now();
    const host = await (inElectron ? startElectron : startChromium)(home);
    try {
      await host.page.getByRole('button', { name: 'Open file…' }).click({ trial: true });
      return (performance.now() - began) / 1000;
    } finally {
      await host.close();
    }
  };
  const times = [await inScratchFolder(launch), await inScratchFolder(launch), await inScratchFolder(launch)];
  return { host: inElectron ? 'Electron' : 'Chromium', seconds: times.sort((a, b) => a - b)[1] };
}
