import { showPercent } from '../base/display';
import { quote } from '../base/input-error';
import { quantityOf } from '../base/units';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, labelOf, pathOf, textOf } from './entries';
import type { Problem } from './entry-problems';

/** A target gives how often a level may be passed, but service levels are quoted the other way round. */
function lenientTargets(document: ScenarioDocument): Problem[] {
  return entriesOf(document, 'targets').flatMap((target, i) =>
    ['probability', 'loss'].flatMap((key) => {
      const share = quantityOf(target[key], 'ratio') ?? 0;
      const reason = `this lets ${showPercent(share, 8)} of packets fail. If that many should succeed, write ${showPercent(1 - share)}`;
      return share > 0.5 && share < 1 ? [{ place: ['targets', i, key], reason, severity: 'warning' as const }] : [];
    }),
  );
}

/** A flow may stay at one node only to use that node's queue. */
function circularFlows(document: ScenarioDocument): Problem[] {
  const nodes = new Map(entriesOf(document, 'nodes').map((node) => [textOf(node.id), node]));
  return entriesOf(document, 'flows').flatMap((flow, i) => {
    const [from, to = from, ...more] = pathOf(flow) ?? [textOf(flow.from), textOf(flow.to)];
    const node = from === to && more.length === 0 ? nodes.get(from) : undefined;
    if (!node || node.capacity !== undefined) return [];
    const reason = `runs from ${quote(labelOf(node))} to itself, so it meets no queue and loads no link`;
    return [{ place: ['flows', i, pathOf(flow) ? 'path' : 'to'], reason, severity: 'warning' as const }];
  });
}

/** Values that are allowed, but most likely not what was meant. */
export const doubtsAbout = (document: ScenarioDocument) => [...circularFlows(document), ...lenientTargets(document)];
