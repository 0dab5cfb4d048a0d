import { isRecord } from '../base/fields';
import { hopsPerSecond } from '../network/load';
import { reachesKeptQueue, withoutQueues, type Network } from '../network/network';
import type { ScenarioDocument } from '../scenario/schema';

/** What leaving out a set of queues buys. */
export interface Reduction {
  removed: string[];
  /** Packet-hops of the scenario as it is, over those of the reduced one. */
  speedUp: number;
  /** Flows that reach no kept queue, and so need neither simulating nor measuring. */
  unneededFlows: string[];
  /** Nodes whose every queue is removed. */
  removedNodes: string[];
}

export function describeReduction(network: Network, removed: readonly number[]): Reduction {
  const reduced = withoutQueues(network, removed);
  const keptNodes = new Set(reduced.queues.filter((queue) => !queue.removed).map((queue) => queue.node));
  const before = hopsPerSecond(network);
  return {
    removed: removed.map((queue) => network.queues[queue].id),
    speedUp: before === 0 ? 1 : before / hopsPerSecond(reduced),
    unneededFlows: network.flows.filter((flow) => !reachesKeptQueue(reduced, flow)).map((flow) => flow.id),
    removedNodes: [...new Set(network.queues.map((queue) => queue.node))].filter((node) => !keptNodes.has(node)),
  };
}

/** The document with these queues marked removed, and everything else as the user wrote it. */
export function reduceDocument(
  document: ScenarioDocument,
  { queues }: Network,
  removed: readonly string[],
): ScenarioDocument {
  const reduced = JSON.parse(JSON.stringify(document)) as ScenarioDocument;
  const gone = new Set(removed);
  for (const { id, site, removed: already } of queues) {
    if (!gone.has(id) || already) continue;
    const list = reduced[site.list];
    const entry: unknown = Array.isArray(list) ? list[site.index] : undefined;
    if (!isRecord(entry)) throw new Error(`the document has no entry for queue ${id}`);
    const whole = site.list === 'nodes' || entry.oneWay === true || typeof entry.removed === 'string';
    entry.removed = whole || (site.reverse ? 'reverse' : 'forward');
  }
  return reduced;
}
