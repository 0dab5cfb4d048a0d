import type { BytesPerSecond } from '../../base/units';
import { isOverloaded } from '../../network/load';
import { kindsOf, shareLeft, type Failures } from '../../network/outages';
import type { Failure } from '../../network/setup';

/** What mean loads are held to. Without a limit, a queue must only not be full. */
export interface LoadRules {
  failures?: Failures;
  maxLoad?: number;
  maxLoadInFailure?: number;
}

export interface Limits {
  normal?: number;
  failure?: number;
}

/** Most failures leave a given queue alone, so the limit in a failure holds with nothing failed too. */
export function limitsOf({ failures, maxLoad, maxLoadInFailure }: LoadRules): Limits {
  const failure = kindsOf(failures).length > 0 ? maxLoadInFailure : undefined;
  return { normal: failure === undefined ? maxLoad : Math.min(failure, maxLoad ?? 1), failure };
}

export const isLimited = ({ normal, failure }: Limits = {}) => (normal ?? failure) !== undefined;

/** More than rounding. */
export const SAME = 1 + 1e-9;

export const passes = (load: number, limit = 1) => load > SAME * limit || isOverloaded({ ratio: load });

/** A node or link as it is, or could be bought. */
export interface Build {
  /** Of all members together. */
  capacity: BytesPerSecond;
  members: number;
}

export interface Peak {
  rate: BytesPerSecond;
  queue: string;
  period?: string;
  failure?: Failure;
}

/** The most that a queue, or a link in either direction, is offered. None of it depends on capacities. */
export interface Demand {
  /** With nothing failed, and in any case that was tried. */
  normal: Peak;
  worst: Peak;
  /** The loss of one of its members, if that is to be survived. */
  member?: Failure;
}

export interface LoadCase extends Peak {
  load: number;
  limit?: number;
}

/** The cases that can be the worst for some build. The first has nothing failed. */
export function loadCases({ normal, worst, member }: Demand, { capacity, members }: Build, limits: Limits): LoadCase[] {
  const cases = [{ ...normal, load: normal.rate / capacity, limit: limits.normal }];
  if (worst.failure) cases.push({ ...worst, load: worst.rate / capacity, limit: limits.failure });
  if (member && members > 1)
    cases.push({
      ...normal,
      failure: member,
      load: normal.rate / (capacity * shareLeft(members)),
      limit: limits.failure,
    });
  return cases;
}

const highest = (cases: LoadCase[], measure: (each: LoadCase) => number) =>
  cases.reduce((most, each) => (measure(each) > SAME * measure(most) ? each : most));

export const highestLoad = (cases: LoadCase[]) => highest(cases, ({ load }) => load);
/** The case that is nearest to its limit, or furthest over it. */
export const tightest = (cases: LoadCase[]) => highest(cases, ({ load, limit = 1 }) => load / limit);
export const isOver = (cases: LoadCase[]) => cases.some(({ load, limit }) => passes(load, limit));
