import { plural } from '../../engine/base/display';
import { idsOf, textOf, type Entry } from '../../engine/editing/entries';
import { namesIn } from '../../engine/editing/names';
import { queueNames } from '../../engine/editing/queue-names';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { subjectKindOf } from '../../engine/scenario/targets';

/** The queues or flows that a target is on. */
export type Scope = 'all' | string[];

export const SCOPE_KEYS = ['queue', 'queues', 'flow', 'flows'];

export function scopeOf(target: Entry): Scope {
  const kind = subjectKindOf(target);
  const many = target[`${kind}s`];
  if (many === undefined) return [textOf(target[kind])].filter(Boolean);
  return Array.isArray(many) ? many.map(textOf) : 'all';
}

export function withScope(target: Entry, scope: Scope): Entry {
  const kind = subjectKindOf(target);
  const rest = Object.entries(target).filter(([key]) => !SCOPE_KEYS.includes(key));
  const own = scope !== 'all' && scope.length === 1 ? { [kind]: scope[0] } : { [`${kind}s`]: scope };
  return { ...own, ...Object.fromEntries(rest) };
}

/** All that a target of this kind could be on, by the planner's names. */
export function candidatesFor(target: Entry, document: ScenarioDocument): { id: string; name: string }[] {
  if (subjectKindOf(target) === 'flow') return idsOf(document, 'flows').map((id) => ({ id, name: id }));
  return queueNames(document).flatMap(({ id, exists }) => (exists ? { id, name: namesIn(document).queue(id) } : []));
}

export function describeScope(target: Entry, document: ScenarioDocument): string {
  const [kind, scope] = [subjectKindOf(target), scopeOf(target)];
  if (scope === 'all') return kind === 'flow' ? 'All flows' : 'All links';
  if (scope.length !== 1) return plural(scope.length, kind);
  return kind === 'flow' ? scope[0] : namesIn(document).queue(scope[0]);
}
