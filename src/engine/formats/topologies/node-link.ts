import { isRecord } from '../../base/fields';
import { textOf } from '../../editing/entries';
import { listOf, parseJson, recordOf } from '../text/json';
import { withoutTitle } from '../text/lines';
import { nodesCalled, type TopologyFormat } from './graph';
import { demandsIn, linksIn } from './listed-links';
import { flattened, listingOf, nodesIn, type Entries } from './listing';

type Item = Record<string, unknown>;

/** An item may be a bare id, or for a link, its two ends and perhaps its keys. */
function itemOf(entry: unknown): Item {
  if (!Array.isArray(entry)) return isRecord(entry) ? entry : { id: entry };
  const [source, target, more] = entry as unknown[];
  return isRecord(target) ? { id: source, ...target } : { source, target, ...(isRecord(more) ? more : { rate: more }) };
}

/** Items may be listed, or keyed by their ids. */
const itemsOf = (items: unknown) =>
  isRecord(items) ? Object.entries(items).map(([id, item]) => ({ id, ...recordOf(item) })) : listOf(items).map(itemOf);

/** Cytoscape may list nodes and edges together, and NetworkX may list each node's neighbours. */
function partsOf(root: Item): { nodes: Item[]; edges: Item[] } {
  const isEdge = (item: Item) => 'source' in recordOf(item.data);
  const mixed = listOf(root.elements).map(itemOf);
  if (mixed.length > 0) return { nodes: mixed.filter((item) => !isEdge(item)), edges: mixed.filter(isEdge) };
  const holder = [root.elements, root, root.graph].map(recordOf).find((part) => 'nodes' in part) ?? root;
  const nodes = itemsOf(holder.nodes);
  const places = new Map(nodes.map(({ id }, i) => [id, i]));
  const adjacent = listOf(root.adjacency).flatMap((neighbours, i) =>
    itemsOf(neighbours)
      .filter(({ id }) => root.directed === true || (places.get(id) ?? i) >= i)
      .map(({ id, ...keys }) => ({ source: nodes.at(i)?.id, target: id, ...keys })),
  );
  return { nodes, edges: itemsOf(holder.edges ?? holder.links ?? adjacent) };
}

/** A list of demands, or TopoHub's `{ from: { to: amount } }`. */
const demandItems = (demands: unknown): Item[] =>
  isRecord(demands)
    ? Object.entries(demands).flatMap(([from, row]) =>
        Object.entries(recordOf(row)).map(([to, demand]) => ({ from, to, demand })),
      )
    : itemsOf(demands);

/** As NetworkX, D3 and Cytoscape write it. */
export const nodeLink: TopologyFormat = {
  name: 'node-link-json',
  recognizes: (text) => /^[ \t]*\{/m.test(text) && /"(nodes|edges|links|directed|graph|elements)"\s*:/.test(text),
  read(text, importing) {
    const root = recordOf(parseJson(withoutTitle(text, /^[ \t]*\{/m)));
    // Older NetworkX writes a graph's own keys as a list of pairs.
    const pairs = listOf(root.graph ?? root.data).map((pair) => [textOf(listOf(pair)[0]), listOf(pair)[1]] as const);
    const graph: Item = { ...Object.fromEntries(pairs), ...recordOf(root.graph ?? root.data) };
    const about = [graph, root].flatMap((part) =>
      flattened(
        Object.fromEntries(Object.entries(part).filter(([key]) => /unit|comment|description|^meta/i.test(key))),
      ),
    );
    const listing = (items: Entries[], name: string) => listingOf(items, (i) => `${name} ${i + 1}`, about);
    const parts = partsOf(root);
    const isCounted = parts.edges.some(({ source }) => typeof source === 'number');
    const nodeKeys = (node: Item, i: number): Entries => {
      const [x, y] = Array.isArray(node.pos)
        ? listOf(node.pos)
        : [recordOf(node.position).x, recordOf(node.position).y];
      return [...flattened(node), ['x', x], ['y', y], ['id', isCounted ? i : undefined]];
    };
    const nodes = nodesIn(listing(parts.nodes.map(nodeKeys), 'node'), importing);
    const links = linksIn(
      listing(
        parts.edges.map((edge) => flattened(edge)),
        'link',
      ),
      importing,
      root.directed === true,
    );
    // D3 and older NetworkX call a node by its place in the list, even if it has an id.
    const keys = new Set(nodes.map(({ key }) => key));
    const ends = links.flatMap(({ from, to }) => [from, to]);
    const byPlace = isCounted && ends.every((end) => Number(end) in nodes) && !ends.every((end) => keys.has(end));
    return {
      format: isRecord(graph.stats) ? 'topohub-json' : undefined,
      name: textOf(graph.name) || undefined,
      flat: parts.nodes.some((node) => 'position' in node),
      nodes: nodes.length > 0 ? nodes : nodesCalled(ends),
      links: byPlace
        ? links.map((link) => ({ ...link, from: nodes[Number(link.from)].key, to: nodes[Number(link.to)].key }))
        : links,
      demands: demandsIn(
        listing(
          demandItems(graph.demands ?? root.demands).map((demand) => flattened(demand)),
          'demand',
        ),
        importing,
      ),
    };
  },
};
