import { showCount, showRate } from '../../engine/base/display';
import { quantityOf } from '../../engine/base/units';
import { entriesOf, nameOf, withEntries, withValue, type Entry } from '../../engine/editing/entries';
import { oneLink, withNewFlow, withSource } from '../../engine/editing/new-source';
import { spell } from '../../engine/editing/spelling';
import { useEditor } from '../design/editor';
import { borrowTrace, type StoredTrace } from '../design/library-traces';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';

interface Offer {
  source: Entry;
  flowName: string;
  trace?: StoredTrace;
  meanRate?: number;
  capacity?: number;
}

/** Without a scenario, a new one is made. `flow` is the index of one, or the ends of a new one. */
interface Place {
  scenario?: number;
  flow: number | { from: string; to: string };
  /** An existing flow loses its copies or total rate, and sends the source once. */
  single?: boolean;
}

/** What of a flow would multiply a new source, in words that follow "its". */
export function multiplierOf(flow: Entry, meanRate?: number): string | undefined {
  const [count, rate] = [quantityOf(flow.count, 'ratio') ?? 1, quantityOf(flow.rate, 'rate')];
  if (rate !== undefined) return `total rate of ${showRate(rate)}, to which the source is scaled`;
  if (count === 1) return undefined;
  return `${showCount(count)} copies${meanRate ? `, which make ${showRate(count * meanRate)} in all` : ''}`;
}

function newScenario({ flowName, meanRate, capacity }: Offer) {
  const document = oneLink(`${flowName} on one link`, meanRate);
  return capacity
    ? withEntries(document, 'links', (link) => ({ ...link, capacity: spell(Number(capacity.toPrecision(4)), 'rate') }))
    : document;
}

/** Opens a scenario with the source in it, and that flow selected. */
export async function useAsSource(offer: Offer, place: Place): Promise<void> {
  const { source, flowName, trace, meanRate } = offer;
  const workspace = useWorkspace();
  if (place.scenario === undefined) await workspace.create(newScenario(offer));
  else await workspace.open(place.scenario);

  const placed = trace ? { ...source, file: await borrowTrace(trace) } : source;
  const document = withEntries(workspace.document, 'flows', (entry, i) =>
    place.single && i === place.flow ? withValue(withValue(entry, ['count'], undefined), ['rate'], undefined) : entry,
  );
  const flow = place.scenario === undefined ? { from: 'site', to: 'network' } : place.flow;
  const isNew = typeof flow !== 'number';
  await workspace.edit(
    isNew ? 'Add flow' : 'Set source',
    isNew ? withNewFlow(document, flowName, flow, placed) : withSource(document, flow, placed),
  );
  useEditor().goTo('flows', isNew ? entriesOf(workspace.document, 'flows').length - 1 : flow);
  const kept = isNew ? undefined : multiplierOf(entriesOf(document, 'flows')[flow], meanRate);
  useNotices().tell(
    `“${flowName}” is now a source in “${nameOf(workspace.document)}”.${kept ? ` The flow keeps its ${kept}.` : ''}`,
  );
}
