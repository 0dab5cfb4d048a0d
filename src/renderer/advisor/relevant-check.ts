import { DEFAULTS } from '../../engine/base/defaults';
import type { Criterion, Focus } from '../../engine/decomposition/focus';
import type { RunEntry } from '../../main/commands/table';
import { sameFocus } from './choices';

export interface Situation extends Criterion {
  focus?: Focus;
  fingerprint: string;
  ticked?: string[];
}

export const sameSet = (a: readonly string[], b: readonly string[]) =>
  JSON.stringify(a.toSorted()) === JSON.stringify(b.toSorted());

/** Why a check no longer speaks for the scenario, if it does not. */
export function stalenessOf({ fingerprint, options }: RunEntry, now: Situation): string | undefined {
  if (fingerprint !== now.fingerprint) return 'the scenario has changed';
  const { tolerance = DEFAULTS.tolerance, floor = DEFAULTS.floor } = options;
  return tolerance === now.tolerance && floor === now.floor ? undefined : 'the tolerance or its depth has changed';
}

const checksOf = (entries: RunEntry[], now: Situation) =>
  entries.filter(({ kind, options }) => kind === 'advice' && sameFocus(options.focus as Focus, now.focus));

/** The checks that still speak for the scenario, of whatever set. */
export const freshChecks = (entries: RunEntry[], now: Situation) =>
  checksOf(entries, now).filter((entry) => !stalenessOf(entry, now));

/** The newest check of this very set, so that a later one of another set cannot hide a rejection. Else the next best. */
export function relevantCheck(newestFirst: RunEntry[], now: Situation): RunEntry | undefined {
  const fresh = freshChecks(newestFirst, now);
  const ofThisSet = ({ options: { remove } }: RunEntry) =>
    Array.isArray(remove) ? now.ticked && sameSet(remove.map(String), now.ticked) : !now.ticked;
  return fresh.find(ofThisSet) ?? fresh.at(0) ?? checksOf(newestFirst, now).at(0);
}
