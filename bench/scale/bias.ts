import { fluidQueue } from '../../src/engine/analysis/fluid-queue';
import { showNumber } from '../../src/engine/base/display';
import { check } from '../../src/engine/planning/check';
import { bursty } from '../../test/support/fluid';
import { pooledJob } from '../../test/support/jobs';
import { oneQueue } from '../../test/support/networks';
import { setupOf } from '../../test/support/planning';

/** Copies, and the deviations of their rate that the link has to spare. */
const LINKS = [
  [3, 1.3],
  [10, 2.75],
  [40, 2.2],
  [60, 2.2],
  [60, 3.2],
  [400, 1],
  [400, 3.1],
  [2000, 2.5],
];
const PROBABILITIES = [1e-2, 1e-3, 2e-4];

/** Long runs against the exact fluid queue of Anick, Mitra and Sondhi. */
export async function benchBias() {
  const job = pooledJob(1);
  const ratios = [];
  let held = true;
  for (const [count, spare] of LINKS) {
    const capacity = 1e9 * (0.2 * count + spare * 0.4 * Math.sqrt(count));
    const exact = fluidQueue({ sources: count, peak: 1e9 / 8, on: 0.1, off: 0.4 }, capacity / 8).seenByArrivals;
    const targets = PROBABILITIES.filter((probability) => exact(3e5) > probability).map((probability) => {
      let backlog = 3e5;
      while (exact(backlog) > probability) backlog *= 1.05;
      return { queue: 'q', backlog, probability };
    });
    const setup = setupOf({ ...oneQueue({ capacity }, { count, source: bursty() }), targets });
    const result = await check(setup, { method: 'fluid', duration: 8e4, replications: 20 }, job);
    const own = result.targets.map(({ value, target }) => value / exact(target.backlog));
    held &&= result.targets.every(
      ({ low, high, target }) => low <= exact(target.backlog) && exact(target.backlog) <= high,
    );
    console.log(
      `${count} copies with ${spare} deviations to spare: ${own.map((ratio) => showNumber(ratio)).join(', ')}`,
    );
    ratios.push(...own);
  }
  await job.close();
  console.log(`Fluid over exact: from ${showNumber(Math.min(...ratios))} to ${showNumber(Math.max(...ratios))}.`);
  return held;
}
