import { showNumber } from '../../src/engine/base/display';
import { judge } from '../../src/engine/judging/judge';
import { BUDGETS } from '../../src/engine/methods/method';
import { describeTarget } from '../../src/engine/scenario/targets';
import { simulate } from '../../src/engine/simulation/simulate';
import { isMet } from '../../src/engine/statistics/verdict';
import { hopsPerSecond } from '../../src/engine/network/load';
import { pooledJob } from '../../test/support/jobs';
import { networkOf } from '../../test/support/networks';
import { setupOf } from '../../test/support/planning';
import { isConfirmed } from './measure';
import { FAMILIES } from './slow-networks';

const HOPS = 1.5e7;
const REPLICATIONS = 20;

/** The fluid, forced, against packets through the whole network. */
export async function benchPackets(family?, count = '40', first = '101') {
  if (family) return compare(family, count, first);
  const results = [await compare('mixed', count, first)];
  for (const other of ['equal-cost', 'crowd']) results.push(await compare(other, 20, first));
  return results.every(Boolean);
}

async function compare(family, count, first) {
  const job = pooledJob(1);
  const totals = { targets: 0, declined: 0, confirmed: 0, opposite: 0, apart: 0 };
  const ratios = [];
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    const { document, traces } = FAMILIES[family](seed);
    const network = networkOf(document, traces);
    const duration = Math.round(HOPS / REPLICATIONS / hopsPerSecond(network));
    const truths = (await simulate(network, { seed, duration, warmup: 3, replications: REPLICATIONS }, job)).targets;
    const places = [...document.targets.keys()];
    const effort = {
      settings: { seed, method: 'fluid', duration, replications: REPLICATIONS },
      budgets: places.map(() => BUDGETS.quick),
      thorough: true,
    };
    const { findings } = await judge({ ...setupOf(document), traces }, [{ targets: places }], effort, job, 'Comparing');
    for (const [place, finding] of findings) {
      const truth = truths[place];
      totals.targets++;
      totals.declined += Number(!finding.method.startsWith('fluid'));
      if (!finding.method.startsWith('fluid')) continue;
      const opposite = isConfirmed(finding) && isMet(truth, finding.limit) === !finding.met;
      const apart = finding.low > truth.high || finding.high < truth.low;
      totals.confirmed += Number(isConfirmed(finding));
      totals.opposite += Number(opposite);
      totals.apart += Number(apart);
      const sharp = truth.high < 2 * truth.low && finding.standing === 'simulated';
      if (sharp) ratios.push(finding.value / truth.value);
      if (apart || (sharp && Math.abs(Math.log(ratios.at(-1))) > Math.log(1.3))) {
        const [ours, theirs] = [finding, truth].map((each) =>
          [each.value, each.low, each.high].map((x) => x.toExponential(2)).join(' '),
        );
        console.log(
          `network ${seed}, ${describeTarget(finding.target)}: fluid ${ours}; packets ${theirs}${apart ? '  APART' : ''}`,
        );
      }
    }
  }
  await job.close();
  ratios.sort((a, b) => a - b);
  const at = (share) => showNumber(ratios[Math.round(share * (ratios.length - 1))]);
  console.log(
    `${count} ${family} networks, ${totals.targets} targets: the fluid declined ${totals.declined} and confirmed ${totals.confirmed}. ` +
      `${totals.opposite} verdicts are opposite, and ${totals.apart} intervals do not meet.`,
  );
  console.log(
    `Fluid over packets, for the ${ratios.length} that both measured well: median ${at(0.5)}, 90% from ${at(0.05)} to ${at(0.95)}, all from ${at(0)} to ${at(1)}.`,
  );
  return totals.opposite === 0;
}
