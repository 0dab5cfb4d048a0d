import { plural, showSome } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { MOST_ROUTERS } from '../counters/estimate';
import { Hours } from '../counters/hours';
import { match, sizesOf, type Span } from '../counters/matching';
import { periodsOf, type Period } from '../counters/measurements';
import { portUses, warnOfMisses, type PortUse } from '../counters/port-list';
import type { Port } from '../counters/ports';
import { Names } from '../tables/names';
import type { Graph, GraphLink } from './graph';
import type { Importing } from './import-options';

/** What counters show of a graph, whose nodes and links they index. */
export interface Measured {
  spans: Span[];
  periods: Period[];
  ports: PortUse[];
}

/** A router id or a system id. */
const IS_NUMBER = /^(\d+(\.\d+){3}|[\da-f]{4}(\.[\da-f]{4}){2})$/i;

function spansOf({ nodes, links }: Graph, importing: Importing): Span[] {
  if (importing.peek('links') === 'one-way' || importing.peek('links') === 'paired')
    throw new InputError('counters need two-way links');
  const { find } = new Names(
    nodes.map(({ key, name }, index) => ({ id: key, name, index })),
    () => undefined,
  );
  const spans = links.map(({ from, to, addresses = [], capacity }) => ({
    nodes: [from, to].map((end) => find(end)?.index ?? -1),
    addresses,
    speed: capacity?.unit && capacity.value * capacity.unit,
  }));
  const ways = new Set(spans.map(({ nodes: ends }) => ends.join()));
  const isUnfit = ({ oneWay, down }: GraphLink, i: number) =>
    oneWay === true ||
    down !== undefined ||
    spans[i].nodes.includes(-1) ||
    ways.has(spans[i].nodes.toReversed().join());
  const unfit = links.find(isUnfit);
  if (unfit)
    throw new InputError(
      'counters need each link to be in service, and listed once for both directions, as in a database of IS-IS or ' +
        `OSPF. That from ${quote(unfit.from)} to ${quote(unfit.to)} is not`,
    );
  return spans;
}

/** The graph with the names and speeds that its ports give, and the hours that matter. */
export function withCounters<Read extends Graph>(graph: Read, ports: Port[], importing: Importing): [Read, Measured] {
  if (graph.nodes.length > MOST_ROUTERS)
    throw new InputError(`traffic can be estimated for at most ${MOST_ROUTERS} routers, not ${graph.nodes.length}`);
  const warn = (warning: string) => importing.warn(warning);
  const [spans, hours] = [spansOf(graph, importing), new Hours(ports)];
  const boxes = graph.nodes.map(({ key, name = key, aliases = [], addresses = [] }) => ({
    names: [name, ...aliases],
    addresses: [...addresses],
  }));
  for (const span of spans)
    span.addresses.forEach((address, side) => address && boxes[span.nodes[side]].addresses.push(address));
  const matching = match(boxes, spans, ports, hours);
  if (!matching.ends.flat().some(({ port }) => port)) {
    const devices = showSome([...new Set(ports.map(({ device }) => quote(device)))]);
    throw new InputError(
      `no port could be matched to a link. The devices are ${devices}, and the nodes ` +
        `${showSome(boxes.map(({ names }) => quote(names[0])))}. They must share names or addresses, ` +
        "and a link's port needs its address, or its neighbour's name in its description",
    );
  }
  const nodes = graph.nodes.map((node, i) => {
    const [own, name] = [boxes[i].names[0], matching.names[i]];
    return name && IS_NUMBER.test(own) ? { ...node, name, aliases: [own] } : node;
  });
  const ids = nodes.map(({ key, name }) => name ?? key);
  warnOfMisses(matching, ports, ids, hours, warn);

  const sizes = sizesOf(matching);
  const changed = spans.filter(({ speed }, i) => speed && Math.abs((sizes[i].speed ?? speed) / speed - 1) > 0.05);
  const named = changed.map((span) => span.nodes.map((node) => ids[node]).join(' – '));
  if (named.length > 0)
    warn(`The ports' speeds replaced other speeds of ${plural(named.length, 'link')}: ${showSome(named)}.`);
  const links = graph.links.map((link, i) => {
    const { speed, members } = sizes[i];
    return speed ? { ...link, capacity: { value: speed, unit: 1 }, members } : link;
  });
  const measured = { spans, periods: periodsOf(matching, ids, hours, warn), ports: portUses(matching, ports, ids) };
  return [{ ...graph, nodes, links }, measured];
}
