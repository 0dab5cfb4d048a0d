import { obtain } from '../base/arrays';
import { kindsOf } from '../network/outages';
import { periodCount } from '../network/periods';
import type { Setup } from '../network/setup';
import type { GrowthRates } from '../scenario/growth-rates';
import { modelOf } from './check';
import type { LoadRules } from './search/limits';
import type { Future } from './search/months';
import { presentCapacities } from './search/sizing-model';
import type { PlanningJob } from './tasks';

/** Today's network, and how its traffic grows. */
export interface Outlook {
  setup: Setup;
  rates: GrowthRates;
  months: number;
}

/** Today's capacities under the traffic of each month to come. */
export function futureOf({ setup, rates, months }: Outlook, rules: LoadRules, job: PlanningJob) {
  const grown = (month: number) => job.run('grownSetup', { setup, rates, years: month / 12 });
  const hardest = async (month: number) => {
    const model = await modelOf(await grown(month), rules, job);
    return job.run('hardestCases', { model, capacities: presentCapacities(model) });
  };
  const known = new Map<number, ReturnType<typeof hardest>>();
  const casesIn = (month: number) => obtain(known, month, () => hardest(month));
  const oneCase = kindsOf(rules.failures).length === 0 && periodCount(setup.scenario) === 1;
  // Traffic that all grows alike keeps the order of its cases.
  const alike = rates.flows.length === 0;

  const trials: Future['trials'] = async (month, targets) => {
    if (oneCase) return [{ targets }];
    const wanted = new Set(targets);
    const only = (all: number[] = []) => all.filter((target) => wanted.has(target));
    return (await casesIn(alike ? 0 : month)).trials
      .map((trial) => ({ ...trial, targets: only(trial.targets), milder: only(trial.milder) }))
      .filter((trial) => trial.targets.length + trial.milder.length > 0);
  };
  return { months, grown, trials, bottlenecksIn: async (month: number) => (await casesIn(month)).bottlenecks };
}
