import type { Criterion, Focus } from '../../engine/decomposition/focus';
import { DEFAULTS } from '../../engine/defaults';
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

/** The newest check of this very set, so that a later one of another set cannot hide a rejection. Else the next best. */
export function relevantCheck(newestFirst: RunEntry[], now: Situation): RunEntry | undefined {
  const checks = newestFirst.filter(
    ({ kind, options }) => kind === 'advice' && sameFocus(options.focus as Focus, now.focus),
  );
  const fresh = checks.filter((entry) => !stalenessOf(entry, now));
  const ofThisSet = ({ options: { remove } }: RunEntry) =>
    Array.isArray(remove) ? now.ticked && sameSet(remove.map(String), now.ticked) : !now.ticked;
  return fresh.find(ofThisSet) ?? fresh.at(0) ?? checks.at(0);
}
