// Traces and heavy tails: the reference cases, and how often intervals that are called simulated hold the truth.
// npm run bench -- traces [checks | plans | coverage [STUDIES [KIND]]]
import { readFileSync, writeFileSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { NetworkView } from '../src/engine/analysis/network-view';
import { sumOf } from '../src/engine/base/arrays';
import { showNumber } from '../src/engine/base/display';
import { judge } from '../src/engine/judging/judge';
import { AMPLE, longMemoryOf } from '../src/engine/methods/packets/long-memory';
import { buildNetwork } from '../src/engine/network/network';
import { check } from '../src/engine/planning/check';
import { plan } from '../src/engine/planning/plan';
import { describeVerdict } from '../src/engine/statistics/verdict';
import { pooledJob } from '../test/support/jobs';
import { oneQueue } from '../test/support/networks';
import { setupOf } from '../test/support/planning';
import { dataFile } from '../test/support/shared-data';
import { burstyTrace } from '../test/support/synthetic-traces';

const MOST_SECONDS = 20;
const isConfirmed = (finding) => ['met', 'missed'].includes(describeVerdict(finding));

/** Each case gets new threads, so that it pays for its own tables. */
async function* answers(command, ask) {
  const { cases } = JSON.parse(
    readFileSync(path.join(import.meta.dirname, '../test/reference/heavy-tails.json'), 'utf8'),
  );
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  for (const { id, scenario, truth } of cases.filter((each) => each.command === command)) {
    const traced = scenario.flows.filter(({ source }) => source.file);
    for (const { source } of traced) source.file = dataFile(source.file);
    writeFileSync(path.join(folder, 'case.json'), JSON.stringify(scenario));
    const [job, before] = [pooledJob(1), process.cpuUsage()];
    const result = await ask((await job.run('loadSetupFile', path.join(folder, 'case.json'))).setup, {}, job);
    const { user, system } = process.cpuUsage(before);
    await job.close();
    yield { id, truth, result, traced: traced.length > 0, seconds: (user + system) / 1e6 };
  }
  rmSync(folder, { recursive: true });
}

async function checks() {
  const counts = { targets: 0, confirmed: 0, wrong: 0, held: 0, slowest: 0 };
  for await (const { id, truth, result, traced, seconds } of answers('check', check)) {
    result.targets.forEach((finding, i) => {
      const { value, error, met } = truth[i];
      // The truth is itself measured, and is given to six digits at most.
      const slack = 2 * error + 1e-5 * value;
      counts.targets++;
      counts.confirmed += +isConfirmed(finding);
      counts.wrong += +(finding.met === !met);
      counts.held += +(finding.low <= value + slack && finding.high >= value - slack);
      const figures = [finding.value, finding.low, finding.high].map((each) => showNumber(each / value)).join(' ');
      console.log(
        `${id}: ${describeVerdict(finding)} by ${finding.method}; value and ends over the truth ${figures}; ${showNumber(seconds)} s`,
      );
    });
    if (traced) counts.slowest = Math.max(counts.slowest, seconds);
  }
  console.log(counts);
  return counts.confirmed >= 20 && counts.wrong === 0 && counts.held >= 20 && counts.slowest < MOST_SECONDS;
}

async function plans() {
  let met = true;
  for await (const { id, truth, result, seconds } of answers('plan', plan)) {
    const [ratio, [finding]] = [result.changes[0].capacity / truth.capacity, result.targets];
    console.log(
      `${id}: ${showNumber(ratio, 4)} times the least, ${describeVerdict(finding)}; ${showNumber(seconds)} s`,
    );
    met &&= ratio >= 1 && ratio <= 1.1 && describeVerdict(finding) === 'met';
  }
  return met;
}

const pareto = (shape, off) => ({ type: 'pareto', peak: 160_000, on: 0.1, off, shape, packet: 1000 });
const fgn = (hurst) => ({ type: 'fgn', rate: 4e5, deviation: 1e5, slot: 0.04, hurst, packet: 1000 });
/** Synthetic, and coarse so that a study is cheap. Each limit is about the rarest that the least design vouches for. */
const STUDIES = {
  trace: [4e6, { count: 5, source: { type: 'trace', file: 'bursty' } }, 1e-3, [45_000, 90_000]],
  'pareto-1.4': [1e6, { count: 10, source: pareto(1.4, 0.3) }, 3e-3, [5000, 7000, 9000]],
  'pareto-1.5-few': [3.3e5, { count: 4, source: pareto(1.5, 0.9) }, 0.04, [3500, 5000, 8000]],
  'pareto-1.25': [1.1e6, { count: 12, source: pareto(1.25, 0.4) }, 8e-3, [4500, 6500, 9000]],
  'fgn-0.8': [5.6e5, { source: fgn(0.8) }, 3e-3, [1300, 2000, 2800]],
  'fgn-0.88': [6e5, { source: fgn(0.88) }, 7e-3, [1000, 2000, 3000]],
};

/** The least design that is vouched for. The truth is the mean of all studies; `checks` looks for bias. */
async function coverageOf(name, studies, job) {
  const [capacity, flow, probability, levels] = STUDIES[name];
  const targets = levels.map((backlog) => ({ queue: 'q', backlog, probability }));
  const setup = {
    ...setupOf({ ...oneQueue({ capacity }, flow), targets }),
    traces: new Map([['bursty', burstyTrace(1)]]),
  };
  const network = buildNetwork(setup.scenario, setup.traces);
  const warmup = longMemoryOf(new NetworkView(network), probability)?.warmup;
  const design = warmup ? { warmup, duration: AMPLE.durationInWarmups * warmup, replications: AMPLE.replications } : {};
  const effort = { budgets: levels.map(() => 1), thorough: true };
  const all = [];
  for (let seed = 1; seed <= studies; seed++) {
    const trials = [{ targets: [...levels.keys()] }];
    all.push((await judge(setup, trials, { ...effort, settings: { ...design, seed } }, job, 'Measuring')).findings);
  }
  const counts = levels.map((_, i) => {
    const findings = all.map((each) => each.get(i));
    const truth = sumOf(findings, ({ value }) => value) / studies;
    const vouched = findings.filter(({ standing }) => standing === 'simulated');
    const held = vouched.filter(({ low, high }) => low <= truth && truth <= high).length;
    const under = vouched.filter(({ high }) => high < truth).length;
    console.log(
      `${name} at ${showNumber(truth)}: ${vouched.length} of ${studies} simulated, ${held} cover, ${under} too low`,
    );
    return { simulated: vouched.length, held };
  });
  // Coverage that came of vouching for hardly anything would mean little.
  const useful = sumOf(counts, ({ simulated }) => simulated) > (studies * levels.length) / 2;
  return useful && counts.every(({ simulated, held }) => held >= 0.9 * simulated);
}

async function coverage(studies = '200', only?: string) {
  const job = pooledJob(1);
  let met = true;
  for (const name of only ? [only] : Object.keys(STUDIES)) met = (await coverageOf(name, Number(studies), job)) && met;
  await job.close();
  return met;
}

export async function benchTraces(part?: string, ...args: string[]) {
  let met = true;
  for (const each of [checks, plans, coverage]) if (!part || part === each.name) met = (await each(...args)) && met;
  return met;
}
