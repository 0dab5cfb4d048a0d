import { obtain } from '../../base/arrays';
import { keyOf, type Site } from '../../network/topology';
import type { Passage } from './strain';

/** A failure by its key, or the intact network by the empty one. */
export type Case = [key: string, failure: Site | undefined];
/** A target's passages in all cases, the most strained first. */
type Ranked = { passage: Passage; strain: number }[];

/** The failures that steer a search for a target: up to so many, among those whose strain is near its worst. */
const TRIED = { most: 3, near: 0.7 };

const routeOf = ({ hops }: Passage) => hops.map(({ queue }) => queue).join();

/** The cases worth judging, by key. The intact network is among them whenever it is a rival, so that a failure can be held against it. */
export function rivalCases(ranked: Ranked, worst: number): Case[] {
  const intact = new Map(
    ranked.flatMap(({ passage, strain }) => (passage.failure ? [] : [[routeOf(passage), strain]])),
  );
  const near = ranked.filter(({ strain }) => strain >= TRIED.near * worst);
  // A failure that leaves a route as it is, and no more strained, has only taken traffic away.
  const harmful = near.flatMap(({ passage, strain }) =>
    passage.failure && strain > (intact.get(routeOf(passage)) ?? -Infinity) ? passage.failure : [],
  );
  const failures = [...new Map(harmful.map((site) => [keyOf(site), site]))].slice(0, TRIED.most);
  const withIntact = failures.length === 0 || near.some(({ passage }) => !passage.failure);
  return withIntact ? [['', undefined], ...failures] : failures;
}

/** More than rounding. */
const MORE = 1 + 1e-6;

/** The same queues, with no more room, and at each at least the mean and the variance of every window. */
function isNoMilder(hard: Passage, mild: Passage): boolean {
  if (hard.rough ?? mild.rough) return false;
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

/** The other cases, less those that are no worse than one which is judged. */
export function milderCases(ranked: Ranked, rivals: Case[]): Case[] {
  const cases = new Map<string, Passage[]>();
  for (const { passage } of ranked)
    obtain(cases, passage.failure ? keyOf(passage.failure) : '', () => []).push(passage);
  const judged = rivals.flatMap(([key]) => (cases.has(key) ? [cases.get(key) ?? []] : []));
  return [...cases].flatMap(([key, passages]): Case[] => {
    const covers = (others: Passage[]) =>
      others.length === passages.length && passages.every((mild) => others.some((hard) => isNoMilder(hard, mild)));
    if (judged.some(covers)) return [];
    judged.push(passages);
    return [[key, passages[0].failure]];
  });
}
