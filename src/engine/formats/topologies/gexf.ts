import { parseXml, type Element } from '../text/xml';
import { withoutEmptyGroups, type TopologyFormat } from './graph';
import { linksIn } from './listed-links';
import { listingOf, nodesIn, type Entries } from './listing';

const nodesUnder = (parent: Element): Element[] =>
  parent
    .at('nodes')
    .all('node')
    .flatMap((node) => [node, ...nodesUnder(node)]);

/** Gephi's Graph Exchange XML Format. */
export const gexf: TopologyFormat = {
  name: 'gexf',
  recognizes: (text) => /<(\w+:)?gexf[\s>]/.test(text),
  read(text, importing) {
    const root = parseXml(text).at('gexf');
    const graph = root.at('graph');
    const listing = (kind: string, items: Element[], own: string[]) => {
      const declared = graph
        .all('attributes')
        .filter((list) => list.attribute('class') === kind)
        .flatMap((list) => list.all('attribute'));
      const titles = new Map(declared.map((key) => [key.attribute('id'), key.attribute('title') ?? '']));
      const defaults = declared
        .slice(0, 500)
        .map((key) => [key.attribute('title') ?? '', key.at('default').text] as const);
      const keysOf = (item: Element): Entries => [
        ...own.map((name) => [name, item.attribute(name)] as const),
        ...item
          .at('attvalues')
          .all('attvalue')
          .map((value) => {
            const id = value.attribute('for') ?? value.attribute('id');
            return [titles.get(id) ?? id ?? '', value.attribute('value')] as const;
          }),
        ...defaults,
        ...(isOnEarth ? [] : ['x', 'y']).map((axis) => [axis, item.at('position').attribute(axis)] as const),
      ];
      return listingOf(items.map(keysOf), (i) => `${kind} ${i + 1}`, [
        ['description', root.at('meta', 'description').text],
      ]);
    };
    const isOnEarth = /title="lon/i.test(text);
    const nodes = nodesUnder(graph);
    const edges = [graph, ...nodes].flatMap((parent) => parent.at('edges').all('edge'));
    const directed = graph.attribute('defaultedgetype') === 'directed';
    const links = linksIn(listing('edge', edges, ['source', 'target', 'label', 'type', 'weight']), importing, directed);
    const isGroup = (i: number) => nodes[i].all('nodes').length > 0;
    return {
      flat: !isOnEarth,
      nodes: withoutEmptyGroups(nodesIn(listing('node', nodes, ['id', 'label']), importing), isGroup, links),
      links,
      demands: [],
    };
  },
};
