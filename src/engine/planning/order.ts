import { minOf, obtain } from '../base/arrays';
import { toBitsPerSecond, toBytesPerSecond, type BitsPerSecond } from '../base/units';
import type { Finding } from '../judging/finding';
import type { JudgeSettings } from '../judging/settings';
import type { Failure } from '../network/setup';
import { keyOf, type Site } from '../network/topology';
import type { Target } from '../scenario/targets';
import { futureOf, type Outlook } from './future';
import type { Change, Sizing } from './purchases';
import { isOver, loadCases, tightest, type Build, type LoadRules } from './search/limits';
import { circuitsToBuy, costOf, speedOf } from './search/market';
import { crossingsOf } from './search/months';
import type { PlanningJob } from './tasks';

export interface Circuits {
  /** Of one member, and of all. */
  speed: BitsPerSecond;
  members: number;
  capacity: BitsPerSecond;
}

/** One line of a purchase order: a link with both its directions, or a node. */
export interface OrderRow {
  site: Site;
  name: string;
  /** The direction that needs it most. */
  queue: string;
  before: Circuits;
  after: Circuits;
  /** How many circuits of the new speed to order. */
  buy: number;
  cost?: number;
  /** What forces it: a mean load, or a target. A link with capacity to spare may be made smaller. */
  reason: 'load' | 'target' | 'spare';
  target?: Target;
  failure?: Failure;
  period?: string;
  /**
   * Mean loads: without the change in the case that is nearest to its limit or furthest over it, and the highest
   * with it.
   */
  loadBefore: number;
  load: number;
  /** The last month from now in which what is there will do. 0 is at once. Null is no deadline, or none known yet. */
  month: number | null;
  /** The same as a date, such as 2031-04. */
  neededBy?: string;
}

/** The first month in which each queue is over its limit, and in which each target may be missed. */
export interface Dates {
  queues: Map<string, number>;
  targets?: Map<number, number>;
}

const circuitsOf = (build: Build): Circuits => ({
  speed: speedOf(build),
  members: build.members,
  capacity: toBitsPerSecond(build.capacity),
});

/** The targets that were not shown to be met, by the key of each node or link that they are measured at. */
function unmetAt({ model }: Sizing, before: Finding[]): Map<string, number[]> {
  const unmet = new Map<string, number[]>();
  before.forEach(({ met }, target) => {
    const sites = met === true ? [] : model.passages[target].flatMap(({ hops }) => hops.map(({ site }) => site));
    for (const site of new Set(sites)) obtain(unmet, site, () => []).push(target);
  });
  return unmet;
}

/** The most urgent first. Without `dates` the plan is for today, and so is all that it buys. */
export function orderOf(sizing: Sizing, changes: Change[], before: Finding[], dates?: Dates): OrderRow[] {
  const { model, market } = sizing;
  const unmet = unmetAt(sizing, before);
  const rows = changes.flatMap(({ site, name, queues, capacity, members, cost, load }): OrderRow[] => {
    const sizable = model.sites.get(keyOf(site));
    if (!sizable) return [];
    const build = { capacity: toBytesPerSecond(capacity), members };
    const cases = loadCases(sizable.demand, sizable, model.limits);
    const { queue, failure, period, load: loadBefore } = tightest(cases);
    const row = {
      site,
      name,
      queue,
      before: circuitsOf(sizable),
      after: circuitsOf(build),
      buy: circuitsToBuy(sizable, build),
      cost,
      loadBefore,
      load,
    };
    const over = isOver(cases);
    if (!over && market.downsize && costOf(sizable, build, market) <= costOf(sizable, sizable, market))
      return [{ ...row, reason: 'spare', month: null }];

    const monthOf = (target: number) => (dates ? (dates.targets?.get(target) ?? Infinity) : 0);
    const byLoad = over ? minOf(queues, (id) => (dates ? (dates.queues.get(id) ?? Infinity) : 0)) : Infinity;
    const first = (unmet.get(keyOf(site)) ?? [])
      .toSorted((a, b) => monthOf(a) - monthOf(b) || before[a].margin - before[b].margin)
      .at(0);
    const byTarget = first === undefined ? (dates ? Infinity : 0) : monthOf(first);
    const soonest = Math.min(byLoad, byTarget);
    const month = soonest === Infinity ? null : Math.max(0, soonest - 1);
    if (over && byLoad <= byTarget) return [{ ...row, reason: 'load', failure, period, month }];
    const finding = first === undefined ? undefined : before[first];
    return [
      { ...row, reason: 'target', target: finding?.target, failure: finding?.failure, period: finding?.period, month },
    ];
  });
  const urgency = ({ month, reason }: OrderRow) => month ?? (reason === 'spare' ? 2e9 : 1e9);
  return rows.sort((a, b) => urgency(a) - urgency(b) || b.loadBefore - a.loadBefore);
}

export async function datesOfLoads(outlook: Outlook, rules: LoadRules, job: PlanningJob): Promise<Dates> {
  const { overloads } = await job.run('firstOverloads', { ...outlook, rules });
  return { queues: new Map(overloads.map(({ queue, years }) => [queue, Math.round(12 * years)])) };
}

/** Dates the targets for which something is bought. One that a run cannot tell from its limit counts as missed. */
export async function datesOfTargets(
  { sizing, changes, before }: { sizing: Sizing; changes: Change[]; before: Finding[] },
  outlook: Outlook,
  { rules, settings }: { rules: LoadRules; settings: JudgeSettings },
  job: PlanningJob,
): Promise<Map<number, number>> {
  const unmet = unmetAt(sizing, before);
  const targets = [...new Set(changes.flatMap(({ site }) => unmet.get(keyOf(site)) ?? []))];
  if (targets.length === 0) return new Map();
  const crossings = await crossingsOf(targets, futureOf(outlook, rules, job), settings, job, ({ met }) => met === true);
  return new Map([...crossings].map(([target, { month = outlook.months }]) => [target, month]));
}

/** So many months after a day, as 2031-04. */
export const monthAfter = (day: Date, months: number) =>
  new Date(Date.UTC(day.getFullYear(), day.getMonth() + months)).toISOString().slice(0, 7);
