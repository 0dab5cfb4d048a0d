import { showSpan } from '../../engine/base/display';
import { entriesOf } from '../../engine/editing/entries';
import type { Reading } from '../../engine/map/annotations';
import type { Based } from '../../engine/planning/answers/basis';
import type { Loads } from '../../engine/planning/loads';
import { sweepTime } from '../../engine/planning/sweep-time';
import type { ScenarioDocument } from '../../engine/scenario/schema';

/** In seconds. Loads that take longer are found only when asked for. */
const MOST_UNASKED = 5;

/** A sentence, if rerouting after every failure would take long. */
export function slownessOf(document: ScenarioDocument): string | undefined {
  const [nodes, links, flows] = (['nodes', 'links', 'flows'] as const).map((list) => entriesOf(document, list));
  const seconds = sweepTime({ nodes, links, flows });
  if (seconds <= MOST_UNASKED) return undefined;
  return `In a network this large, trying every failure takes roughly ${showSpan(seconds)}, so it waits to be asked.`;
}

export const readingsOf = ({ queues }: Loads): Reading[] =>
  queues.map(({ site, load, capacity, over, cause }) => ({
    site,
    load,
    capacity,
    tone: over ? 'bad' : undefined,
    note: cause ? `if ${cause.name} fails` : undefined,
  }));

export const limitOf = ({ limits, basis }: Based<Loads>) => (basis.failures ? limits.failure : limits.normal);
