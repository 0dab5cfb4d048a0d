// Plans against the exact M/D/1 answer, and against simulations of random networks that the planner never saw.
// npm run bench -- plans [COUNT [FIRST]]
import { showError, showNumber } from '../src/engine/base/display';
import { plan } from '../src/engine/planning/plan';
import { pooledJob } from '../test/support/jobs';
import { oneQueue, poisson } from '../test/support/networks';
import { auditPlan } from '../test/support/plan-audit';
import { erlangOverflow, leastCapacity, randomPlanningCase, setupOf } from '../test/support/planning';

const AUDIT_HOPS = 4e7;
const CLOSE_HOPS = 6e8;

async function againstErlang(job) {
  const [rate, size] = [8.1e6, 1000];
  const errors = [];
  for (const limit of [0.1, 1e-3, 1e-6, 1e-9]) {
    for (const packets of [1, 4.5, 20, 60]) {
      const targets = [{ queue: 'q', backlog: packets * size, probability: limit }];
      const { changes } = await plan(
        setupOf({ ...oneQueue({ capacity: rate / 2 }, poisson(rate, size)), targets }),
        {},
        job,
      );
      const exact = leastCapacity((capacity) => erlangOverflow(rate / capacity, packets), limit, rate);
      errors.push(changes[0].capacity / exact - 1);
    }
  }
  console.log(
    `M/D/1, ${errors.length} cases: from ${showError(Math.min(...errors))} to ${showError(Math.max(...errors))} of the exact capacity`,
  );
  return errors.every((error) => error >= -0.01 && error <= 0.03);
}

export async function benchPlans(count = '20', first = '1') {
  const job = pooledJob();
  const exact = await againstErlang(job);
  const totals = { networks: 0, held: 0, upgrades: 0, needed: 0, surely: 0, overloading: 0 };
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    const { planned, seconds, asPlanned, trimmed } = await auditPlan(
      randomPlanningCase(seed),
      job,
      AUDIT_HOPS,
      CLOSE_HOPS,
    );
    const cuts = trimmed.map(({ overloaded, worst }) => (overloaded ? 'overload' : showNumber(worst, 2)));
    const unconfirmed = planned.targets.filter(({ met }) => met !== true).length;
    console.log(
      `network ${seed}: planned in ${showNumber(seconds, 2)} s${unconfirmed ? `, ${unconfirmed} unconfirmed` : ''}; worst target at ${showNumber(asPlanned.worst, 2)} of its limit; with 10% off: ${cuts.join(', ')}`,
    );
    totals.networks++;
    totals.held += Number(asPlanned.worst <= 1);
    totals.upgrades += trimmed.length;
    totals.needed += trimmed.filter(({ worst }) => worst > 1).length;
    totals.overloading += trimmed.filter(({ overloaded }) => overloaded).length;
    totals.surely += trimmed.filter(({ missed }) => missed).length;
  }
  await job.close();
  console.log(`${totals.held} of ${totals.networks} plans miss no target.`);
  console.log(
    `With 10% off, ${totals.needed} of ${totals.upgrades} upgrades miss a target or overload: ${totals.overloading} overload, and ${totals.surely - totals.overloading} miss beyond the 95% interval.`,
  );
  return exact && totals.held === totals.networks && totals.needed === totals.upgrades;
}
