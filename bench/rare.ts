// Importance sampling against exact values and against packets. Times are CPU seconds on one thread.
// npm run bench -- rare [checks [PATTERN] | plans [PATTERN] | fresh [PATTERN] | coverage [SEEDS [PATTERN]]]
import { showNumber } from '../src/engine/base/display';
import { check } from '../src/engine/planning/check';
import { plan } from '../src/engine/planning/plan';
import { readTraceFile } from '../src/main/files/trace-file';
import reference from '../test/reference/rare-events.json';
import { pooledJob } from '../test/support/jobs';
import { setupOf } from '../test/support/planning';
import { FAST_CASES, figureBy, FIVE_HOPS, RARE_CASES, tiltedFigure } from '../test/support/rare-cases';
import { dataFile } from '../test/support/shared-data';

const show = (value) => showNumber(value, 3);
const isConfirmed = ({ standing, met }) => met !== null && (standing === 'simulated' || standing === 'exact');

async function timed(work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

async function setupWithTraces(scenario) {
  const setup = setupOf(scenario);
  for (const { source } of scenario.flows)
    if (source.type === 'trace') setup.traces.set(source.file, (await readTraceFile(dataFile(source.file))).trace);
  return setup;
}

const deepCases = (pattern = '') =>
  [...reference.cases, ...FAST_CASES, FIVE_HOPS].filter(({ id }) => !id.endsWith('1e-3') && id.match(pattern));

async function checks(job, pattern) {
  const times = [];
  let right = true;
  for (const { id, scenario, truth, trap } of deepCases(pattern)) {
    const setup = await setupWithTraces(scenario);
    const [{ targets }, seconds] = await timed(() => check(setup, {}, job));
    const [found] = targets;
    const { value, low, high, met, limit, method, model } = found;
    const good = Math.abs(Math.log(value / truth)) < Math.log(1.4) && met === truth < limit;
    // The trap is left to other methods, and need only be right or unconfirmed.
    const passes = trap ? good || !isConfirmed(found) : good && isConfirmed(found) && high < 1.7 * low;
    right &&= passes;
    times.push(seconds);
    console.log(
      `${passes ? '' : 'WRONG '}${id}: ${show(value / truth)} × exact, ends ${show(high / low)} apart, ${method}, ${model?.run.replications ?? 'no'} samples, ${show(seconds)} s. ${found.reason ?? ''}`,
    );
  }
  times.sort((a, b) => a - b);
  console.log(`Median ${show(times[times.length >> 1])} s, slowest ${show(times.at(-1))} s`);
  return right && times[times.length >> 1] < 3 && times.at(-1) < 20;
}

async function plans(job, pattern) {
  let right = true;
  for (const { id, scenario, leastCapacity } of deepCases(pattern).filter((each) => each.leastCapacity)) {
    const setup = await setupWithTraces(scenario);
    const [{ changes, targets }, seconds] = await timed(() => plan(setup, { downsize: true }, job));
    const ratio = (changes.at(0)?.capacity ?? scenario.nodes[0].capacity) / leastCapacity;
    const passes = ratio >= 0.995 && ratio <= 1.02 && isConfirmed(targets[0]) && targets[0].met && seconds < 20;
    right &&= passes;
    console.log(
      `${passes ? '' : 'WRONG '}${id}: ${showNumber(ratio, 4)} × the least, ${targets[0].method}, ${show(seconds)} s`,
    );
  }
  return right;
}

/** The intervals are those of chance alone, so a case counts only as far as its exact value is that of packets. */
async function coverage(job, seeds = '8', pattern = '') {
  let [runs, covered] = [0, 0];
  for (const { id, scenario, truth, allowance = 0, trap } of deepCases(pattern)) {
    if (trap) continue;
    const setup = await setupWithTraces(scenario);
    const figures = [];
    for (let seed = 1; seed <= Number(seeds); seed++) figures.push(await tiltedFigure(setup, job, seed));
    const measured = figures.filter((figure) => figure?.standing === 'simulated');
    const holding = measured.filter(({ low, high }) => low <= truth * (1 + allowance) && high >= truth).length;
    const mean = measured.reduce((sum, { value }) => sum + value / truth, 0) / measured.length;
    console.log(`${id}: ${holding} of ${measured.length} cover, mean ${show(mean)} × exact`);
    [runs, covered] = [runs + measured.length, covered + holding];
  }
  console.log(`${covered} of ${runs} intervals cover`);
  return covered >= 0.9 * runs;
}

async function fresh(job, pattern = '') {
  let agree = true;
  const told = ({ value, high, standing, reason }) =>
    `${show(value)} ±${Math.round(100 * (high / value - 1))}% ${standing === 'simulated' ? '' : `${standing} (${reason ?? show(high)})`}`;
  for (const { name, levels, at, traces } of RARE_CASES.filter((each) => each.name.match(pattern))) {
    const shallow = { ...setupOf(at(levels[0], 1e-6)), traces };
    const [plain, tilted] = [await figureBy('packets', shallow, job), await figureBy('tilted', shallow, job)];
    const [{ targets }, seconds] = await timed(() => check({ ...setupOf(at(levels[1], 1e-9)), traces }, {}, job));
    const passes = Math.abs(Math.log(tilted.value / plain.value)) < 1.5 * Math.hypot(tilted.noise, plain.noise);
    agree &&= passes;
    console.log(
      `${passes ? '' : 'APART '}${name}: packets ${told(plain)}, tilted ${told(tilted)}; deep ${told(targets[0])} in ${targets[0].model?.run.replications} samples, ${show(seconds)} s`,
    );
  }
  return agree;
}

const PARTS = { checks, plans, coverage, fresh };

export async function benchRare(part?, ...args) {
  if (part && !Object.hasOwn(PARTS, part)) throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}.`);
  const job = pooledJob(1);
  let met = true;
  for (const name of part ? [part] : Object.keys(PARTS)) met = (await PARTS[name](job, ...args)) && met;
  await job.close();
  return met;
}
