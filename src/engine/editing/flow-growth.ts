import type { ScenarioDocument } from '../scenario/schema';
import { textOf, valueAt, withValue } from './entries';

const PLACE = ['requirements', 'growth'];

/** Keeps a flow's own rate of growth with it under a new id, and drops it where `now` gives none. */
export function withGrowthOf(document: ScenarioDocument, now: (id: string) => string | undefined): ScenarioDocument {
  const before = [valueAt(document, PLACE) ?? []].flat().map(textOf);
  const after = before.flatMap((entry) => {
    const sign = entry.lastIndexOf('=');
    const id = entry.slice(0, Math.max(0, sign)).trim();
    if (id === '' || now(id) === id) return entry;
    const renamed = now(id);
    return renamed === undefined ? [] : renamed + entry.slice(sign);
  });
  if (before.every((entry, i) => entry === after[i])) return document;
  return withValue(document, PLACE, after.length > 1 ? after : after.at(0));
}
