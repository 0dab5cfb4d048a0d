import { maxOf } from '../base/arrays';
import { plural } from '../base/display';
import type { Finding } from '../judging/finding';
import { settingsOf } from '../judging/settings';
import type { Setup } from '../network/setup';
import type { Target } from '../scenario/targets';
import type { Standing } from '../statistics/estimate';
import { isFormula } from '../statistics/verdict';
import { check, rulesOf, type CheckOptions } from './check';
import { futureOf } from './future';
import type { GrowthRates } from '../scenario/growth-rates';
import type { Limits } from './search/limits';
import { crossingsOf, type Crossing } from './search/months';
import { Search } from './search/search';
import type { PlanningJob } from './tasks';

export interface GrowthOptions extends CheckOptions {
  rates: GrowthRates;
  /** How far to look. */
  years: number;
}

export interface FirstMiss {
  target: Target;
  now: Finding;
  /** From now until the target is first missed, to the month. Null if it lasts beyond the horizon, or is `unknown`. */
  years: number | null;
  /** How far the run's interval could move that. */
  low: number | null;
  high: number | null;
  standing: Standing;
  method: string;
  /** No run could reach it, so the date rests on an approximate formula. */
  byFormula?: true;
  /** The queue where its packets then wait longest. */
  queue: string | null;
  /** What a target that lasts does not tell, such as that its flow comes to lose packets. */
  caveat?: string;
}

export interface Growth {
  horizon: number;
  flows: { id: string; rate: number; meanRate: number }[];
  targets: FirstMiss[];
  /** When each queue's mean load reaches its capacity or passes its limit, soonest first. */
  overloads: { queue: string; years: number }[];
  limits?: Limits;
  seed: number;
  warnings: string[];
}

/** A search for each target gives the finer dates, but beyond so many they take too long. */
const MOST_SEARCHES = 8;

function undated(month: number, { method, reason = '' }: Pick<Finding, 'method' | 'reason'>) {
  const caveat = `It cannot be judged${month > 0 ? ` from ${plural(month, 'month')} on` : ''}. ${reason}`.trim();
  return { years: null, low: month / 12, high: null, standing: 'unknown' as const, method, caveat };
}

function datesOf({ month, low, high, reading }: Crossing): Omit<FirstMiss, 'target' | 'now' | 'queue'> {
  const { standing, method, reason } = reading;
  if (standing === 'unknown') return undated(month ?? 0, reading);
  const how = { standing, method, byFormula: isFormula(reading) || undefined };
  if (month === undefined) return { ...how, years: null, low: null, high: null, caveat: reason };
  // An overload is exact, but the month before it may have been missed already.
  const sure = standing !== 'exact' || low >= month;
  const dates = { years: month / 12, low: Math.min(low, month) / 12, high: Math.max(high, month) / 12 };
  return { ...how, ...dates, standing: sure ? standing : 'unreliable' };
}

/** When does each target first fail, and where? */
export async function growth(setup: Setup, options: GrowthOptions, job: PlanningJob): Promise<Growth> {
  const { rates, years: horizon } = options;
  const months = Math.max(1, Math.round(12 * horizon));
  const rules = rulesOf(options);
  const { overloads, flows } = await job.run('firstOverloads', { setup, rates, months, rules });
  const present = await check(setup, options, job);
  const future = futureOf({ setup, rates, months }, rules, job);
  // Strain is the growth of the fastest flow, cubed since tails rise far faster than traffic.
  const pace = (3 * Math.log1p(maxOf(flows, ({ rate }) => rate, 0.01))) / 12;
  const warnings = [...present.warnings];

  const open = present.targets.flatMap(({ met }, target) => (met === false ? [] : target));
  // A search needs a formula to start from. Halving needs none, and bears figures that do not rise evenly.
  const byRuns = new Set(await job.run('beyondFormulas', setup));
  const halved = open.filter(
    (target) => present.targets[target].standing !== 'unknown' && (open.length > MOST_SEARCHES || byRuns.has(target)),
  );
  const shared = halved.length > 0 ? await crossingsOf(halved, future, settingsOf(options), job) : undefined;

  async function firstMiss(now: Finding, index: number): Promise<FirstMiss> {
    const where = async (month: number) => (await future.bottlenecksIn(month))[index] ?? null;
    const head = { target: now.target, now: { ...now, tail: undefined, formulaTail: undefined } };
    if (now.met === false)
      return { ...head, years: 0, low: 0, high: 0, standing: now.standing, method: now.method, queue: await where(0) };

    if (now.standing === 'unknown') return { ...head, ...undated(0, now), queue: null };

    const crossing = shared?.get(index);
    if (crossing) {
      if (crossing.month !== undefined) warnings.push(...(crossing.reading.warnings ?? []));
      return {
        ...head,
        ...datesOf(crossing),
        queue: crossing.month === undefined ? null : await where(crossing.month),
      };
    }

    const propose = async (allowed: number[]) => {
      const month = Math.max(0, Math.min(months, Math.floor(Math.log(allowed[index]) / pace + 1e-9)));
      const strains = allowed.map((_, target) => (target === index ? Math.exp(pace * month) : 0));
      const trials = await future.trials(month, [index]);
      return { choice: month, amounts: [month], setup: await future.grown(month), trials, strains };
    };
    const start = present.targets.map((_, target) => (target === index ? 1 : Infinity));
    const search = new Search({ propose, start, crossing: true }, settingsOf(options), job);
    const { choice: month, findings, warnings: own } = await search.run();
    const finding = findings.get(index) ?? now;
    const { method, limit } = finding;
    if (finding.standing === 'unknown') return { ...head, ...undated(0, finding), queue: null };
    const byFormula = isFormula(finding) || undefined;
    const standing = finding.standing === 'bound' ? 'unreliable' : finding.standing;
    if (month === months && finding.value <= limit)
      return {
        ...head,
        years: null,
        low: null,
        high: null,
        standing: finding.standing,
        method,
        byFormula,
        queue: null,
        caveat: finding.reason,
      };
    warnings.push(...own);

    // The confirming run lies a little to one side of the limit. The slope says how many months that is worth.
    const at = (probability: number) => {
      const shift =
        (findings.get(index)?.noise ?? 0) > 0 && finding.value > 0
          ? search.dials[index].between(probability, limit) / pace
          : probability > limit
            ? -0.5
            : 0.5;
      return Math.max(0, Math.min(months, Math.ceil(month + shift))) / 12;
    };
    const years = at(finding.value);
    return {
      ...head,
      years,
      low: Math.min(years, at(finding.high)),
      high: Math.max(years, at(finding.low)),
      standing,
      method,
      byFormula,
      queue: await where(month),
    };
  }

  const targets = [];
  for (const [index, now] of present.targets.entries()) targets.push(await firstMiss(now, index));
  const { limits, seed } = present;
  return { horizon, flows, targets, overloads, limits, seed, warnings: [...new Set(warnings)] };
}
