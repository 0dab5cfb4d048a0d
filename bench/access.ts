// A 50-point delay curve of a shared-access channel, and the slot simulator against the proven delay.
// One 95% interval in twenty should miss, so the misses are counted over many seeds: npm run bench -- access [SEEDS]
import { readStudy } from '../src/engine/access/study';
import { range } from '../src/engine/base/arrays';
import { pooledJob } from '../test/support/jobs';

const WANTED_MS = 200;
const CURVES = [{ length: 1 }, { length: 10 }, { length: 100 }];
const HEAVIER = [{ split: 0.02 }, { model: 'two-class', length: 10 }, { model: 'station', busy: 0.3, requests: 0.2 }];
const LOADS = { 1: [0.14, 0.24], 10: [0.4, 0.7], 100: [0.5, 0.83] };

/** On a new thread each time, so that neither compiled code nor a capacity is left from before. */
async function timeCurve(settings) {
  const job = pooledJob(1);
  await job.run('accessSimulation', { study: readStudy({ model: 'priority', shares: 1 }), alongCurve: false });
  const start = performance.now();
  const { length } = await job.run('accessDelayCurve', readStudy(settings).channel);
  const took = performance.now() - start;
  await job.close();
  return { points: length, took };
}

async function benchCurve(settings) {
  const runs = [];
  while (runs.length < 5) runs.push(await timeCurve(settings));
  const { points, took } = runs.sort((a, b) => a.took - b.took)[2];
  console.log(
    `${JSON.stringify(settings)}: ${points} points and the capacity in ${took.toFixed(0)} ms (median of 5, cold)`,
  );
  return points === 50 && took < WANTED_MS;
}

const holds = ({ simulated, proven }) => simulated.low <= proven.high && proven.low <= simulated.high;

export async function benchAccess(seeds = '40') {
  let met = true;
  for (const settings of CURVES) met = (await benchCurve(settings)) && met;
  console.log('With no target:');
  for (const settings of HEAVIER) await benchCurve(settings);

  const job = pooledJob();
  for (const [length, loads] of Object.entries(LOADS)) {
    for (const load of loads) {
      const run = (i) =>
        job.run('accessSimulation', { study: readStudy({ length, load, seed: i + 1 }), alongCurve: false });
      const all = (await Promise.all(range(Number(seeds)).map(run))).map(([{ delays }]) => delays[0]);
      const [{ simulated, proven }] = all;
      console.log(
        `Length ${length}, load ${load}: proven ${proven.low.toFixed(3)}, simulated ${simulated.low.toFixed(3)} to ${simulated.high.toFixed(3)} slots; ` +
          `held for ${all.filter(holds).length} of ${all.length} seeds`,
      );
      // Chance alone stays within three standard deviations of the 5% that should miss.
      const misses = all.filter((each) => !holds(each)).length;
      met &&= misses <= 0.05 * all.length + 3 * Math.sqrt(0.05 * 0.95 * all.length);
    }
  }
  await job.close();
  return met;
}
