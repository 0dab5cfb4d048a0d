import { isHopeless } from '../judging/finding';
import { settingsOf } from '../judging/settings';
import { periodIndex } from '../network/periods';
import { keyOf } from '../network/topology';
import type { Miss } from '../remedies/candidates';
import { findRemedies, type Remedies } from '../remedies/remedies';
import { check, type Check, type CheckOptions } from './check';
import type { Change, Sizing } from './purchases';
import { presentCapacities } from './search/sizing-model';
import type { PlanningJob } from './tasks';

/** What could be configured in place of a purchase. No policy carries an overload. */
export async function remediesFor(
  { setup, model }: Sizing,
  { present, changes }: { present: Check; changes: Change[] },
  options: CheckOptions,
  job: PlanningJob,
): Promise<Remedies> {
  const unmet = [...present.targets.entries()].filter(([, { met }]) => met !== true);
  const wanted = unmet.some(([, { met }]) => met === false) || (unmet.length > 0 && changes.length > 0);
  const barred = unmet.some(([, finding]) => isHopeless(finding) || finding.standing === 'unknown');
  if (!wanted || barred || present.overloads.length > 0) return { remedies: [], rejected: [] };

  const { bottlenecks } = await job.run('hardestCases', { model, capacities: presentCapacities(model) });
  const bought = new Set(changes.map(({ site }) => keyOf(site)));
  const misses = unmet
    .sort(([, a], [, b]) => a.margin - b.margin)
    .map(([place, { failure, period }]): Miss => {
      const hops = model.passages[place].flatMap((passage) => passage.hops);
      const queues = [bottlenecks[place] ?? [], hops.flatMap(({ site, queue }) => (bought.has(site) ? queue : []))];
      const when = period === undefined ? undefined : periodIndex(setup.scenario, period);
      return { place, queues: [...new Set(queues.flat())], failure: failure?.site, period: when };
    });
  const judged = async (changed: typeof setup) => (await check(changed, options, job)).targets;
  return findRemedies({ setup, misses, settings: settingsOf(options), check: judged }, job);
}
