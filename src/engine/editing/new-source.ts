import { FORMAT, type ScenarioDocument } from '../scenario/schema';
import { entriesOf, idsOf, withAdded, withEntries, type Entry } from './entries';
import { freshId, routeThrough } from './structure';

/** A link from `site` to `network`, of the first power of ten that the traffic loads to half at most. */
export function oneLink(name: string, meanRate = 5e7): ScenarioDocument {
  const megabits = 10 ** Math.max(0, Math.ceil(Math.log10((2 * meanRate) / 1e6)));
  return {
    format: FORMAT,
    name,
    nodes: [
      { id: 'site', position: { x: 0, y: 0 } },
      { id: 'network', position: { x: 240, y: 0 } },
    ],
    links: [{ from: 'site', to: 'network', capacity: `${megabits} Mbit/s` }],
  };
}

export function withNewFlow(
  document: ScenarioDocument,
  name: string,
  { from, to }: { from: string; to: string },
  source: Entry,
): ScenarioDocument {
  const taken = new Set(idsOf(document, 'flows'));
  const id = taken.has(name) ? freshId(`${name}-`, taken) : name;
  const hasNodes = entriesOf(document, 'nodes').length > 0;
  const route = hasNodes ? routeThrough(document, from === to ? [from] : [from, to]) : {};
  return withAdded(document, 'flows', [{ id, ...route, source }]);
}

/** The flow keeps its route, and its count or rate. */
export const withSource = (document: ScenarioDocument, flow: number, source: Entry) =>
  withEntries(document, 'flows', (entry, i) => (i === flow ? { ...entry, source } : entry));
