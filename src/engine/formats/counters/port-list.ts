import { plural, showPercent, showSome } from '../../base/display';
import { quote } from '../../base/input-error';
import { mismatchOfEnds, type Hours } from './hours';
import { isBundle, type Matching } from './matching';
import type { Port, Warn } from './ports';

/** What became of a port, or of a link's end for which none was found. */
export interface PortUse {
  device: string;
  port: string;
  use: 'link' | 'member' | 'edge' | 'ignored' | 'missed';
  detail: string;
}

/** These carry nothing that is planned for, or count again what a physical port has counted. */
const UNCOUNTED =
  /^(?:lo(?:opback)?|null?|tunnel[a-z-]*|tu|mgmt[a-z]*|management|ma|fxp|em|vlan|vl|irb|bvi|lsi)[ .-]?(?:\d|$)/i;

const MOST_APART = 0.1;

export const isEdge = ({ name }: Port) => !UNCOUNTED.test(name);

/** Every port, the misses first. `ids` are those of the nodes. */
export function portUses(matching: Matching, ports: Port[], ids: string[]): PortUse[] {
  const { ends, rest, members, devices, nodesNamedBy } = matching;
  const uses = new Map<Port, Pick<PortUse, 'use' | 'detail'>>();
  const bare: PortUse[] = [];
  for (const { node, far, port, by } of ends.flat())
    if (port) uses.set(port, { use: 'link', detail: `To ${ids[far]}, matched by its ${by}` });
    else bare.push({ device: ids[node], port: '', use: 'missed', detail: `No port found for the link to ${ids[far]}` });
  for (const [bundle, own] of members)
    for (const port of own) uses.set(port, { use: 'member', detail: `Of ${bundle.name}` });
  rest.forEach((own, node) => {
    for (const port of own) {
      const named = nodesNamedBy(port).find((other) => other !== node);
      if (!isEdge(port)) uses.set(port, { use: 'ignored', detail: 'Virtual, or for management' });
      else if (named === undefined) uses.set(port, { use: 'edge', detail: port.description || 'No description' });
      else uses.set(port, { use: 'missed', detail: `Names ${ids[named]}, but no such link is left. Counted as edge` });
    }
  });
  const idOf = new Map(devices.map((device, node) => [device, ids[node]]));
  const listed = ports.map((port) => ({
    device: idOf.get(port.device) ?? port.device,
    port: port.name,
    ...(uses.get(port) ?? { use: 'missed' as const, detail: 'Its device is no node of the network' }),
  }));
  listed.sort((a, b) => Number(a.device > b.device) - Number(a.device < b.device));
  return [...bare, ...listed.filter(({ use }) => use === 'missed'), ...listed.filter(({ use }) => use !== 'missed')];
}

export function warnOfMisses(matching: Matching, ports: Port[], ids: string[], hours: Hours, warn: Warn): void {
  const { devices, ends, members } = matching;
  const tell = (names: string[], say: (some: string) => string) => names.length > 0 && warn(say(showSome(names)));
  const links = (pairs: Matching['ends']) => pairs.map(([{ node, far }]) => `${ids[node]} – ${ids[far]}`);
  const known = new Set(devices);
  tell(
    [...new Set(ports.map(({ device }) => device))].filter((device) => !known.has(device)).map(quote),
    (some) => `No node has the name or an address of ${some}. Those counters were left out.`,
  );
  tell(
    ids.filter((_, node) => devices[node] === undefined).map(quote),
    (some) => `There are no counters for ${some}. What enters and leaves there was inferred from the links.`,
  );
  const unseen = ends.filter((pair) => pair.every(({ port }) => !port));
  tell(
    links(unseen),
    (some) => `No port was found for ${plural(unseen.length, 'link')}, whose load is a guess: ${some}.`,
  );
  tell(
    links(ends.filter(([a, b]) => a.port && b.port && mismatchOfEnds(hours, a.port, b.port) > MOST_APART)),
    (some) => `The two ends differ by over ${showPercent(MOST_APART)} on ${some}. A port may be described wrongly.`,
  );
  const isWhole = (pair: Matching['ends'][number]) =>
    pair.some(({ port }) => port && isBundle(port)) && !pair.some(({ port }) => port && members.has(port));
  tell(links(ends.filter(isWhole)), (some) => `No members were found for the bundles ${some}. Each is one circuit.`);
}
