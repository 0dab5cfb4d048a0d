import { judge } from '../judging/judge';
import type { JudgeSettings } from '../judging/settings';
import { BUDGETS } from '../methods/method';
import { isOverloaded } from '../network/load';
import { listed } from './check';
import { candidateOf, changesOf, purchaseOf, type Purchase, type Sizing } from './purchases';
import { purchasable } from './search/allocation';
import type { Sizable } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

export type Rule = 'peak-rate' | '70%';
const RULES: Record<Rule, (demand: Pick<Sizable, 'meanRate' | 'peakRate'>) => number> = {
  'peak-rate': ({ peakRate }) => peakRate,
  '70%': ({ meanRate }) => meanRate / 0.7,
};

/** A rule sizes what the plan may: whatever a target is measured at, and whatever is overloaded. */
function byRule({ model: { sites }, market }: Sizing, rule: Rule): Capacities {
  const sized = (sizable: Sizable) => {
    const { capacity, meanRate, targeted } = sizable;
    const wanted = RULES[rule](sizable);
    if (meanRate === 0 || !(targeted || isOverloaded({ ratio: meanRate / capacity }))) return capacity;
    if (wanted > capacity * (1 + 1e-9)) return Math.max(capacity, purchasable(wanted, market));
    return market.downsize ? Math.min(capacity, purchasable(wanted, market)) : capacity;
  };
  return new Map([...sites].map(([key, sizable]) => [key, sized(sizable)]));
}

/** What each rule would buy, and how the targets would fare. A purchase that is `known` is not judged again. */
export async function rulesOfThumb(sizing: Sizing, known: Purchase[], settings: JudgeSettings, job: PlanningJob) {
  const effort = { settings, budgets: sizing.setup.scenario.targets.map(() => BUDGETS.quick), thorough: true };
  const rules: (Purchase & { rule: Rule })[] = [];
  for (const rule of Object.keys(RULES) as Rule[]) {
    const capacities = byRule(sizing, rule);
    const same = known.find(({ changes }) => JSON.stringify(changes) === JSON.stringify(changesOf(sizing, capacities)));
    const { setup, trials } = await candidateOf(sizing, capacities, job);
    const targets =
      same?.targets ?? listed(await judge(setup, trials, effort, job, 'Trying rules of thumb'), sizing.model);
    const brief = targets.map((finding) => ({ ...finding, tail: undefined, formulaTail: undefined, model: undefined }));
    rules.push({ rule, ...purchaseOf(sizing, capacities, brief) });
  }
  return rules;
}
