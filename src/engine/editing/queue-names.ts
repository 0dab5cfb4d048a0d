import { obtain } from '../base/arrays';
import type { QueueSite } from '../network/topology';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, textOf } from './entries';

export interface QueueName {
  id: string;
  site: QueueSite;
  /** False where there is no capacity, so that the name is only what the queue would be called. */
  exists: boolean;
}

export const siteKey = ({ list, index, reverse }: QueueSite) => `${list} ${index}${reverse ? ' reverse' : ''}`;

/** The ids that `Topology` gives, for a document that may be too unfinished to build. */
export function queueNames(document: ScenarioDocument): QueueName[] {
  const ports = entriesOf(document, 'links').flatMap((link, index) =>
    (link.oneWay === true ? [false] : [false, true]).map((reverse) => {
      const ends = reverse ? [textOf(link.to), textOf(link.from)] : [textOf(link.from), textOf(link.to)];
      return { link, ends, pair: JSON.stringify(ends), site: { list: 'links' as const, index, reverse } };
    }),
  );
  const alongside = new Map<string, number[]>();
  for (const { pair, site } of ports) obtain(alongside, pair, () => []).push(site.index);
  const parallels = new Set([...alongside.values()].filter((group) => group.length > 1).flat());
  return [
    ...entriesOf(document, 'nodes').map((node, index) => ({
      id: textOf(node.id),
      site: { list: 'nodes' as const, index, reverse: false },
      exists: node.capacity !== undefined,
    })),
    ...ports.map(({ link, ends, site }) => ({
      id: `${parallels.has(site.index) ? `${textOf(link.id) || site.index + 1}:` : ''}${ends.join('->')}`,
      site,
      exists: link.capacity !== undefined,
    })),
  ];
}
