import { InputError, quote } from '../base/input-error';
import type { ScenarioDocument } from '../scenario/schema';
import {
  entriesOf,
  idsOf,
  pathOf,
  textOf,
  withAdded,
  withEntries,
  type Entry,
  type ListName,
  type Point,
  type Selection,
} from './entries';
import { withGrowthOf } from './flow-growth';
import { pinned } from './positions';
import { PRESETS } from './presets';
import { queueNames, siteKey } from './queue-names';

export function freshId(stem: string, taken: ReadonlySet<string>): string {
  let number = 1;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** A target with the ids that it names changed, be they one or a list. None if it loses them all. */
function retargeted(target: Entry, one: 'queue' | 'flow', now: (id: string) => string | undefined): Entry | undefined {
  const key = Array.isArray(target[`${one}s`]) ? `${one}s` : one;
  const before = key in target ? [target[key]].flat().map(textOf) : [];
  const after = before.flatMap((id) => now(id) ?? []);
  if (before.every((id, i) => id === after[i])) return target;
  return after.length === 0 ? undefined : { ...target, [key]: key === one ? after[0] : after };
}

/** Keeps each target on its queue, whose id changes with the names of its nodes and when a parallel link comes or goes. */
export function keepTargets(before: ScenarioDocument, after: ScenarioDocument): ScenarioDocument {
  if (entriesOf(after, 'targets').length === 0) return after;
  const was = new Map(
    queueNames(before).flatMap(({ id, site, exists }) => (exists ? [[id, siteKey(site)] as const] : [])),
  );
  const now = new Map(queueNames(after).map(({ id, site }) => [siteKey(site), id]));
  return withEntries(
    after,
    'targets',
    (target) => retargeted(target, 'queue', (id) => now.get(was.get(id) ?? '') ?? id) ?? target,
  );
}

export function addNode(document: ScenarioDocument, { x, y }: Point): ScenarioDocument {
  // A flow may still name a deleted node, and must not latch on to a new one.
  const named = entriesOf(document, 'flows').flatMap((flow) => pathOf(flow) ?? [textOf(flow.from), textOf(flow.to)]);
  const id = freshId('n', new Set([...idsOf(document, 'nodes'), ...named]));
  return withAdded(pinned(document), 'nodes', [{ id, position: { x: Math.round(x), y: Math.round(y) } }]);
}

/** Links the nodes in a chain. A new link has the capacity of the last one. */
export function addLinks(document: ScenarioDocument, nodes: readonly string[]): ScenarioDocument {
  const { capacity } = entriesOf(document, 'links').at(-1) ?? { capacity: '100 Mbit/s' };
  const links = nodes.slice(1).map((to, i) => ({ from: nodes[i], to, capacity }));
  return keepTargets(document, withAdded(document, 'links', links));
}

/** The nodes as a path, or if they are two with no link between them, as the ends of a route by metric. */
export function routeThrough(document: ScenarioDocument, nodes: readonly string[]): Entry {
  const [from, to] = nodes;
  const joins = (link: Entry, a: string, b: string) => textOf(link.from) === a && textOf(link.to) === b;
  const linked = entriesOf(document, 'links').some(
    (link) => joins(link, from, to) || (link.oneWay !== true && joins(link, to, from)),
  );
  return nodes.length === 2 && !linked ? { from, to } : { path: [...nodes] };
}

export function withRoute(flow: Entry, route: Entry): Entry {
  const rest = Object.entries(flow).filter(([key]) => !['path', 'from', 'to'].includes(key));
  return { ...Object.fromEntries(rest), ...route };
}

export function addFlow(document: ScenarioDocument, route: Entry): ScenarioDocument {
  const id = freshId('flow', new Set(idsOf(document, 'flows')));
  return withAdded(document, 'flows', [{ id, ...route, count: 10, source: PRESETS[0].source }]);
}

/** One target on the selected flows or queues, or else on the first queue. A lone link gives its forward direction. */
export function addTarget(document: ScenarioDocument, selection: Selection): ScenarioDocument {
  const ids = idsOf(document, 'flows');
  const flows = selection.flows.map((index) => ids[index]);
  const queues = queueNames(document).filter(({ exists }) => exists);
  const chosen = queues.filter(({ site }) => selection[site.list].includes(site.index));
  const several = chosen.filter(({ site }) => !site.reverse).length > 1;
  const onQueues = several ? { queues: chosen.map(({ id }) => id) } : { queue: (chosen.at(0) ?? queues.at(0))?.id };
  const onFlows = flows.length > 1 ? { flows } : { flow: flows[0] };
  const bound = flows.length === 0 ? { ...onQueues, backlog: '64 kB' } : { ...onFlows, delay: '50 ms' };
  return withAdded(document, 'targets', [{ ...bound, probability: 0.001 }]);
}

/**
 * A node takes its links with it, and a queue or flow its targets. Flows that lose their way stay, as problems:
 * traffic never disappears unasked.
 */
export function removeSelection(document: ScenarioDocument, selection: Selection): ScenarioDocument {
  const gone = {
    nodes: new Set(selection.nodes),
    links: new Set(selection.links),
    flows: new Set(selection.flows),
    targets: new Set(selection.targets),
  };
  const without = (from: ScenarioDocument, list: ListName) =>
    gone[list].size === 0 ? from : { ...from, [list]: entriesOf(from, list).filter((_, i) => !gone[list].has(i)) };
  const lostIds = (list: ListName) => {
    const left = new Set(idsOf(without(document, list), list));
    return new Set(idsOf(document, list).filter((id) => id !== '' && !left.has(id)));
  };
  const [nodes, flows] = [lostIds('nodes'), lostIds('flows')];
  entriesOf(document, 'links').forEach((link, i) => {
    if (nodes.has(textOf(link.from)) || nodes.has(textOf(link.to))) gone.links.add(i);
  });

  const smaller = (['nodes', 'links', 'flows'] as const).reduce(without, pinned(document));
  const before = queueNames(document);
  const after = queueNames(smaller);
  const staying = before.filter(({ site }) => !gone[site.list].has(site.index));
  const renamed = new Map(staying.map(({ id }, i) => [id, after[i].id]));
  const queues = new Set(before.map(({ id }) => id).filter((id) => !renamed.has(id)));
  const followed = withEntries(smaller, 'targets', (target, i) => {
    const onQueues = retargeted(target, 'queue', (id) => (queues.has(id) ? undefined : (renamed.get(id) ?? id)));
    const left = onQueues && retargeted(onQueues, 'flow', (id) => (flows.has(id) ? undefined : id));
    if (!left) gone.targets.add(i);
    return left ?? target;
  });
  return withGrowthOf(without(followed, 'targets'), (id) => (flows.has(id) ? undefined : id));
}

/** Carries changed ids to everything that names them, all at once so that two may swap. Refuses an id that is empty or taken. */
export function followRenames(before: ScenarioDocument, after: ScenarioDocument, list: ListName): ScenarioDocument {
  if (list === 'targets') return after;
  const [old, now] = [idsOf(before, list), idsOf(after, list)];
  const kept = new Set(now.filter((id, i) => id === old[i]));
  const taken = new Set(kept);
  const renames = new Map<string, string>();
  now.forEach((id, i) => {
    if (id === old[i] || (id === '' && list === 'links')) return;
    if (id === '') throw new InputError('An id cannot be empty.');
    if (taken.has(id)) throw new InputError(`The id ${quote(id)} is taken.`);
    taken.add(id);
    if (old[i] && !kept.has(old[i])) renames.set(old[i], id);
  });
  const rename = (value: unknown) => renames.get(textOf(value)) ?? value;
  const renameIn = (entry: Entry, keys: string[]) => {
    const changed = keys
      .filter((key) => key in entry)
      .map((key) => {
        const value = entry[key];
        return [key, Array.isArray(value) ? value.map(rename) : rename(value)] as const;
      });
    return { ...entry, ...Object.fromEntries(changed) };
  };
  if (list === 'flows')
    return renames.size === 0
      ? after
      : withEntries(
          withGrowthOf(after, (id) => renames.get(id) ?? id),
          'targets',
          (target) => retargeted(target, 'flow', (id) => renames.get(id) ?? id) ?? target,
        );
  if (list === 'links' || renames.size === 0) return keepTargets(before, after);
  const relinked = withEntries(after, 'links', (link) => renameIn(link, ['from', 'to']));
  return keepTargets(
    before,
    withEntries(relinked, 'flows', (flow) => renameIn(flow, ['from', 'to', 'path'])),
  );
}
