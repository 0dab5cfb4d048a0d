import { isHopeless, type Finding } from '../judging/finding';
import { judge } from '../judging/judge';
import type { JudgeSettings } from '../judging/settings';
import { BUDGETS } from '../methods/method';
import { byRunsAlone } from './by-runs';
import { listed, type Check } from './check';
import { amountsOf, candidateOf, purchaseOf, type Sizing } from './purchases';
import { isLimited } from './search/limits';
import type { Market } from './search/market';
import { Search, type Problem } from './search/search';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

/** A capacity so many times the mean rate stands for any that could be bought. */
const AMPLE = 1e4;

const TOO_FAST =
  'The search came to speeds that are too fast to simulate before it was met, so nothing is bought for it.';

interface Steering {
  settings: JudgeSettings;
  /** Told each answer before it is confirmed. */
  onFound: (capacities: Capacities) => unknown;
}

/** None where nothing asks for a change. */
export async function leastPurchase(sizing: Sizing, present: Check, { settings, onFound }: Steering, job: PlanningJob) {
  const { model, market } = sizing;
  const runs = await byRunsAlone(sizing, present, job);
  // A target that is met already asks for nothing, unless a change elsewhere comes to harm it.
  const start = present.targets.map(({ met, obstacle }, target) =>
    model.passages[target].length > 0 && obstacle !== 'cut-off' && (market.downsize || met !== true)
      ? (runs.get(target)?.start ?? 1)
      : Infinity,
  );
  const maySave = market.downsize && isLimited(model.limits);
  if (present.overloads.length === 0 && start.every((allowed) => allowed === Infinity) && !maySave) return undefined;
  const search = async (hopeless: Set<number>) =>
    new Search({ ...(await problemOf(sizing, start, hopeless, job)), onFound }, settings, job).run();
  const barred = new Set([...runs].flatMap(([target, { obstacle }]) => (obstacle ? target : [])));
  let found = await search(barred);
  const open = [...listed(found, model).entries()].filter(
    ([target, finding]) => finding.met !== true && !isHopeless(finding) && !barred.has(target),
  );
  // What a search bought for a target that it can no longer judge rests on nothing.
  const lost = open.flatMap(([target, { standing }]) =>
    standing === 'unknown' && start[target] < Infinity ? target : [],
  );
  const testable = open.flatMap(([target, { standing }]) =>
    standing === 'unknown' || runs.get(target)?.endless ? [] : target,
  );
  const hopeless = new Set([...barred, ...(await beyondCapacity(sizing, testable, settings, job))]);
  if (hopeless.size + lost.length > barred.size) found = await search(new Set([...hopeless, ...lost]));

  const targets = listed(found, model).map((finding) => explained(finding, market));
  for (const index of hopeless) {
    const obstacle =
      runs.get(index)?.obstacle ??
      (await job.run('obstacleTo', { setup: sizing.setup, target: targets[index].target }));
    targets[index] = { ...targets[index], reason: `No capacity can meet it, so nothing is bought for it: ${obstacle}` };
  }
  for (const index of lost) targets[index] = { ...targets[index], reason: TOO_FAST };
  const warnings = [...model.warnings, ...found.warnings];
  return { capacities: found.choice, purchase: purchaseOf(sizing, found.choice, targets), warnings };
}

/** Those of some targets that would be missed at any speed, or whose packets would never arrive. */
async function beyondCapacity(sizing: Sizing, open: number[], settings: JudgeSettings, job: PlanningJob) {
  if (open.length === 0) return new Set<number>();
  const ample = new Map(
    [...sizing.model.sites].map(([key, { capacity, members, demand }]) => [
      key,
      { capacity: Math.max(capacity, AMPLE * demand.worst.rate), members },
    ]),
  );
  const { setup } = await candidateOf(sizing, ample, job);
  const effort = { settings, budgets: setup.scenario.targets.map(() => BUDGETS.quick) };
  const periods = new Set(open.map((target) => sizing.model.firstPeriods[target]));
  const trials = [...periods].map((period) => ({
    period,
    targets: open.filter((target) => sizing.model.firstPeriods[target] === period),
  }));
  const { findings } = await judge(setup, trials, effort, job, 'Looking for obstacles');
  return new Set([...findings].flatMap(([target, { met, high }]) => (met === false || high === 1 ? target : [])));
}

async function problemOf(
  sizing: Sizing,
  wanted: number[],
  hopeless: Set<number>,
  job: PlanningJob,
): Promise<Problem<Capacities>> {
  const { setup, model, market } = sizing;
  const request = { model, market, exact: await job.run('exactTargets', { setup, model }) };
  const keys = new Map([...model.sites].flatMap(([key, { queues }]) => queues.map((queue) => [queue, key])));
  const start = wanted.map((allowed, target) => (hopeless.has(target) ? Infinity : allowed));
  // A search leaves alone a target that feels no strain.
  const candidate = async (capacities: Capacities) => {
    const { strains, ...rest } = await candidateOf(sizing, capacities, job);
    return { ...rest, strains: strains.map((strain, target) => (hopeless.has(target) ? 0 : strain)) };
  };
  return {
    start,
    propose: async (allowed) => candidate(await job.run('allocate', { ...request, allowed })),
    leeway: async (capacities, allowed) => amountsOf(await job.run('leeway', { ...request, allowed, capacities })),
    async cuts(capacities) {
      const lower = await job.run('stepsDown', { ...request, allowed: start, capacities });
      // A lone purchase has been steered to its limit already.
      const worthTrying = lower.size > 1 ? [...lower] : [];
      return new Map(worthTrying.map(([key, less]) => [key, () => candidate(new Map(capacities).set(key, less))]));
    },
    async strainsWith(present, queue, capacity) {
      const key = keys.get(queue) ?? '';
      const capacities = new Map(present).set(key, { capacity, members: present.get(key)?.members ?? 1 });
      return (await job.run('hardestCases', { model, capacities })).strains;
    },
  };
}

function explained(finding: Finding, { catalogue }: Market): Finding {
  if (finding.met !== false || isHopeless(finding)) return finding;
  return {
    ...finding,
    reason: catalogue
      ? 'No speeds in the catalogue were found to meet it.'
      : 'The search found no capacities that meet it.',
  };
}
