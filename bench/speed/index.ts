// npm run bench -- speed            every target of speed and scale
// npm run bench -- speed ROW ...    some of them
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { maxOf } from '../../src/engine/base/arrays';
import { showNumber, showSize } from '../../src/engine/base/display';
import type { Network } from '../../src/engine/network/network';
import { table } from '../../src/main/cli/table';
import { readTraceFile } from '../../src/main/files/trace-file';
import { root } from '../../test/support/jobs';
import { bellcoreTrace } from '../../test/support/shared-data';
import { raceNs3, type Ns3Workload } from './ns3';
import { inScratchFolder, timeCommand, timeLaunch, timeStudy } from './timing';
import { bulkLink, fgnLinks, mesh, priorityLinks, ring, traceLinks, voiceLinks, voiceScenario } from './workloads';

interface Outcome {
  measured: string;
  target: string;
  met: boolean;
}

const MOST_STANDARD_ERRORS = 4;

const millions = (rate: number) => `${showNumber(rate / 1e6)} M hops/s`;

/** Kept from the voice row, if that has run. */
let voiceRate: number | undefined;

async function againstNs3(name: Ns3Workload, network: Network, budget: number, wanted: number): Promise<Outcome> {
  const { ours, theirs, figures } = await raceNs3(name, network, budget);
  if (name === 'voice') voiceRate = ours;
  const rows = figures.map((figure) => [figure.what, figure.ours, figure.theirs, figure.error, figure.gap.toFixed(1)]);
  console.log(`${table([name, 'Tailplan', 'ns-3', 'Standard error', 'Gap in errors'], rows)}\n`);
  const gap = maxOf(figures, (figure) => figure.gap);
  return {
    measured: `${millions(ours)}, ${showNumber(ours / theirs)} × ns-3's ${showNumber(theirs / 1e6)}; within ${gap.toFixed(1)} errors`,
    target: `${wanted} ×; ${MOST_STANDARD_ERRORS} errors`,
    met: ours >= wanted * theirs && gap <= MOST_STANDARD_ERRORS,
  };
}

/** Two TCPs differ by more than chance, so their figures need only show that both did the same work. */
async function tcpAgainstNs3(): Promise<Outcome> {
  const { ours, theirs, figures } = await raceNs3('tcp', bulkLink(), 6e7);
  const rows = figures.map((figure) => [figure.what, figure.ours, figure.theirs]);
  console.log(`${table(['tcp', 'Tailplan', 'ns-3'], rows)}\n`);
  const factor = maxOf(figures, ({ ratio }) => Math.max(ratio, 1 / ratio));
  return {
    measured: `${millions(ours)}, ${showNumber(ours / theirs)} × ns-3's ${showNumber(theirs / 1e6)}; within a factor of ${factor.toFixed(2)}`,
    target: '100 ×; 1.5',
    met: ours >= 100 * theirs && factor <= 1.5,
  };
}

async function againstVoice(network: Network, warmup: number, budget: number, parts: number): Promise<Outcome> {
  const rate = (await timeStudy(network, warmup, { budget })).hopsPerCpuSecond;
  const share = rate / (voiceRate ??= (await timeStudy(voiceLinks(), 4)).hopsPerCpuSecond);
  return { measured: `${millions(rate)}, ${share.toFixed(2)} of voice`, target: `1/${parts}`, met: share >= 1 / parts };
}

async function twoThreads(): Promise<Outcome> {
  const [one, two] = [
    await timeStudy(voiceLinks(), 4, { threads: 1, budget: 4e8 }),
    await timeStudy(voiceLinks(), 4, { threads: 2, budget: 4e8 }),
  ];
  const [gain, same] = [one.seconds / two.seconds, isDeepStrictEqual(one.result, two.result)];
  return {
    measured: `${gain.toFixed(2)} × one, with ${same ? 'the same' : 'DIFFERENT'} results`,
    target: '1.8 ×',
    met: gain >= 1.8 && same,
  };
}

/** Each is one replication, so that nothing is freed on the way. The time to start the command is taken off both. */
function tenTimesAsLong(): Promise<Outcome> {
  return inScratchFolder(async (folder) => {
    const file = path.join(folder, 'voice.json');
    writeFileSync(file, JSON.stringify(voiceScenario));
    const run = (duration: number) =>
      timeCommand('simulate', file, '--threads', 1, '--replications', 1, '--warmup', 0, '--duration', duration);
    const [idle, short, long] = [await run(1), await run(4000), await run(40_000)];
    const time = (long.cpuSeconds - idle.cpuSeconds) / (short.cpuSeconds - idle.cpuSeconds);
    const memory = long.peakBytes / short.peakBytes;
    return {
      measured: `${time.toFixed(1)} × the time, ${memory.toFixed(2)} × the memory (${showSize(long.peakBytes)})`,
      target: '10 × (up to 11, for noise); 1.2 ×',
      met: time <= 11 && memory <= 1.2,
    };
  });
}

async function launch(): Promise<Outcome> {
  const { host, seconds } = await timeLaunch();
  return { measured: `${seconds.toFixed(2)} s in ${host}`, target: '2 s', met: seconds < 2 };
}

async function advice(): Promise<Outcome> {
  const file = path.join(root, 'resources/examples/nine-node.yaml');
  const { output, seconds, cpuSeconds } = await timeCommand('advise', file, '--target', 8, '--verify');
  return {
    measured: `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of CPU) for ${1 + output.otherChecks.length} checks`,
    target: '10 s',
    met: seconds < 10,
  };
}

async function check(): Promise<Outcome> {
  const file = path.join(root, 'resources/examples/branch-offices.yaml');
  const { cpuSeconds } = await timeCommand('check', file, '--threads', 1);
  return { measured: `${cpuSeconds.toFixed(1)} s of CPU`, target: '3 s', met: cpuSeconds < 3 };
}

const ROWS: Record<string, () => Promise<Outcome>> = {
  voice: () => againstNs3('voice', voiceLinks(), 2e8, 400),
  ring: () => againstNs3('ring', ring(), 1e8, 150),
  priority: () => againstNs3('priority', priorityLinks(), 1e8, 150),
  tcp: tcpAgainstNs3,
  trace: async () => againstVoice(traceLinks((await readTraceFile(bellcoreTrace)).trace), 4, 1e8, 3),
  fgn: () => againstVoice(fgnLinks(), 100, 1e8, 3),
  mesh: () => againstVoice(mesh(), 0.5, 2e8, 3),
  threads: twoThreads,
  length: tenTimesAsLong,
  launch,
  advice,
  check,
};

export async function benchSpeed(...wanted: string[]): Promise<boolean> {
  if (wanted.some((name) => !Object.hasOwn(ROWS, name)))
    throw new Error(`Choose from ${Object.keys(ROWS).join(', ')}.`);
  const outcomes: (Outcome & { name: string })[] = [];
  for (const name of wanted.length > 0 ? wanted : Object.keys(ROWS)) outcomes.push({ name, ...(await ROWS[name]()) });
  const rows = outcomes.map(({ name, measured, target, met }) => [name, measured, target, met ? 'met' : 'MISSED']);
  console.log(table(['Row', 'Measured', 'Target', ''], rows));
  return outcomes.every(({ met }) => met);
}
