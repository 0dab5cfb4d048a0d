import { obtain } from '../../base/arrays';
import type { Trial } from '../../network/setup';
import { keyOf } from '../../network/topology';
import type { Passage } from './strain';

/** A period's traffic, after one failure or none. */
export type Case = Pick<Trial, 'failure' | 'period'>;
/** A target's passages in all cases, the most strained first. */
type Ranked = { passage: Passage; strain: number }[];

export const caseKey = ({ failure, period }: Case) =>
  `${failure ? keyOf(failure) : ''}${period === undefined ? '' : `@${period}`}`;

/** The failures that steer a search for a target: up to so many, among those whose strain is near its worst. */
const TRIED = { most: 3, near: 0.7 };

const routeOf = ({ hops }: Passage) => hops.map(({ queue }) => queue).join();

function firstCases(ranked: Ranked): Case[] {
  const cases = new Map(ranked.map(({ passage }) => [caseKey(passage), passage]));
  return [...cases.values()].slice(0, TRIED.most).map(({ failure, period }) => ({ failure, period }));
}

/**
 * The cases worth judging. The intact network is among them whenever it is a rival, so that a failure can be
 * held against it.
 */
export function rivalCases(ranked: Ranked, worst: number, firstPeriod?: number): Case[] {
  const wayOf = (passage: Passage) => `${passage.period} ${routeOf(passage)}`;
  const intact = new Map(ranked.flatMap(({ passage, strain }) => (passage.failure ? [] : [[wayOf(passage), strain]])));
  const near = ranked.filter(({ strain }) => strain >= TRIED.near * worst);
  // A failure that leaves a route as it is, and no more strained, has only taken traffic away.
  const harmful = near.filter(
    ({ passage, strain }) => passage.failure && strain > (intact.get(wayOf(passage)) ?? -Infinity),
  );
  const rivals = [...firstCases(near.filter(({ passage }) => !passage.failure)), ...firstCases(harmful)];
  return rivals.length > 0 ? rivals : [{ period: firstPeriod }];
}

/** More than rounding. */
const MORE = 1 + 1e-6;

/** The same queues, with no more room, and at each at least the mean and the variance of every window. */
function isNoMilder(hard: Passage, mild: Passage): boolean {
  if (hard.rough ?? mild.rough) return hard === mild;
  if (mild.degraded !== undefined && mild.degraded !== hard.degraded) return false;
  if (hard.room > MORE * mild.room || routeOf(hard) !== routeOf(mild)) return false;
  return mild.hops.every(({ services }, hop) =>
    services.every(({ meanRate, overtaking, share, variances }, k) => {
      const other = hard.hops[hop].services[k];
      return (
        meanRate <= MORE * other.meanRate &&
        overtaking <= MORE * other.overtaking &&
        other.share <= MORE * share &&
        variances.every((variance, i) => variance <= MORE * other.variances[i])
      );
    }),
  );
}

/** Whether one case of a target is no better than another, on every route. */
export const covers = (hard: Passage[], mild: Passage[]) =>
  hard.length === mild.length && mild.every((passage) => hard.some((other) => isNoMilder(other, passage)));

/** The other cases, less those that are no worse than one which is judged. */
export function milderCases(ranked: Ranked, rivals: Case[]): Case[] {
  const cases = new Map<string, Passage[]>();
  for (const { passage } of ranked) obtain(cases, caseKey(passage), () => []).push(passage);
  const judged = rivals.map(caseKey).flatMap((key) => (cases.has(key) ? [cases.get(key) ?? []] : []));
  return [...cases.values()].flatMap((passages) => {
    if (judged.some((others) => covers(others, passages))) return [];
    judged.push(passages);
    return { failure: passages[0].failure, period: passages[0].period };
  });
}
