import { isRecord } from '../base/fields';
import type { ScenarioDocument } from '../scenario/schema';
import {
  entriesOf,
  idsOf,
  LISTS,
  pathOf,
  textOf,
  withAdded,
  withEntries,
  type Entry,
  type ListName,
  type Point,
  type Selection,
} from './entries';
import { adoptPeriods, periodsFor } from './periods';
import { adoptPolicies, policiesFor, withPolicies } from './policies';
import { pinned, positionsOf, withPositions } from './positions';
import { followRenames, freshId, keepTargets } from './structure';

/** What is selected, with the links and flows that lie wholly among the selected nodes, as a scenario of its own. */
export function copyFragment(document: ScenarioDocument, selection: Selection): ScenarioDocument {
  const ids = idsOf(document, 'nodes');
  const nodes = new Set(selection.nodes.map((index) => ids[index]));
  const within = (entry: Entry) =>
    (pathOf(entry) ?? [textOf(entry.from), textOf(entry.to)]).every((id) => nodes.has(id));
  const part = (list: ListName) => {
    const chosen = new Set(selection[list]);
    return entriesOf(pinned(document), list).filter(
      (entry, i) => chosen.has(i) || ((list === 'links' || list === 'flows') && within(entry)),
    );
  };
  const fragment = Object.fromEntries(LISTS.map((list) => [list, part(list)]));
  return { ...withPolicies(fragment, policiesFor(fragment, document)), ...periodsFor(fragment, document) };
}

export function readFragment(text: string): ScenarioDocument | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) && LISTS.some((list) => Array.isArray(value[list])) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Adds a fragment with its first node at `at`. Ids that are taken get a number. */
export function pasteFragment(into: ScenarioDocument, copied: ScenarioDocument, at: Point): ScenarioDocument {
  const timed = adoptPeriods(into, copied);
  const { document, fragment } = adoptPolicies(timed.document, timed.fragment);
  const points = positionsOf(entriesOf(fragment, 'nodes'));
  let added = withPositions(
    fragment,
    points.map(({ x, y }) => ({ x: x - points[0].x + at.x, y: y - points[0].y + at.y })),
  );
  for (const list of ['nodes', 'links', 'flows'] as const) {
    const here = new Set(idsOf(document, list));
    const taken = new Set([...here, ...idsOf(added, list)]);
    const renamed = withEntries(added, list, (entry) => {
      if (textOf(entry.id) === '' || !here.has(textOf(entry.id))) return entry;
      const id = freshId(`${textOf(entry.id)}-`, taken);
      taken.add(id);
      return { ...entry, id, ...(entry.name === undefined ? {} : { name: `${textOf(entry.name)} copy` }) };
    });
    added = followRenames(added, renamed, list);
  }
  return keepTargets(
    document,
    LISTS.reduce((sofar, list) => withAdded(sofar, list, entriesOf(added, list)), pinned(document)),
  );
}
