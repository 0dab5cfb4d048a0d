import { withoutEmptyGroups, type TopologyFormat } from './graph';
import { linksIn } from './listed-links';
import { listingOf, nodesIn } from './listing';
import { parseXml, type Element } from '../text/xml';

const YED_NODES = ['ShapeNode', 'GenericNode', 'SVGNode', 'ImageNode', 'GroupNode'];
const YED_EDGES = ['PolyLineEdge', 'GenericEdge', 'ArcEdge', 'BezierEdge', 'SplineEdge', 'QuadCurveEdge'];

const graphsFrom = (graph: Element): Element[] => [
  graph,
  ...graph.all('node').flatMap((node) => node.all('graph').flatMap(graphsFrom)),
];

export const graphml: TopologyFormat = {
  name: 'graphml',
  recognizes: (text) => /<(\w+:)?graphml[\s>]/.test(text),
  read(text, importing) {
    const root = parseXml(text).at('graphml');
    const graph = root.at('graph');
    const keys = root.all('key');
    const graphs = graphsFrom(graph);
    const names = new Map(
      keys.map((key) => [key.attribute('id'), key.attribute('attr.name') ?? key.attribute('id') ?? '']),
    );
    const dataOf = (element: Element) =>
      element.all('data').map((data) => [names.get(data.attribute('key')) ?? '', data.text] as const);
    const defaultsFor = (kind: string) =>
      keys
        .filter((key) => [kind, 'all'].includes(key.attribute('for') ?? 'all'))
        .map((key) => [names.get(key.attribute('id')) ?? '', key.at('default').text] as const)
        .filter(([, value]) => value !== '');
    const [ofNodes, ofEdges] = [defaultsFor('node'), defaultsFor('edge')];
    const own = (element: Element, ...attributes: string[]) =>
      attributes.map((name) => [name, element.attribute(name)] as const);
    // Where yEd keeps what it draws.
    const drawings = (element: Element, kinds: string[]) =>
      element
        .all('data')
        .flatMap((data) => [data, data.at('ProxyAutoBoundsNode', 'Realizers')])
        .flatMap((holder) => kinds.flatMap((kind) => holder.all(kind)));
    const drawn = (node: Element) =>
      drawings(node, YED_NODES).flatMap((shape) => [
        ['label', shape.at('NodeLabel').text] as const,
        ...own(shape.at('Geometry'), 'x', 'y'),
      ]);
    // yEd calls every graph directed, so only an edge's arrows tell.
    const drawnEdge = (edge: Element) =>
      drawings(edge, YED_EDGES).flatMap((line) => {
        const heads = own(line.at('Arrows'), 'source', 'target').filter(([, head = 'none']) => head !== 'none');
        return [['label', line.at('EdgeLabel').text] as const, ['directed', heads.length === 1] as const];
      });

    if (root.all('graph').length > 1) importing.warn('Only the first graph of the file was read.');
    if (graphs.some((one) => one.all('hyperedge').length > 0)) importing.warn('Hyperedges were left out.');
    const about = new Map([...defaultsFor('graph'), ...dataOf(graph)]);
    const [nodes, edges] = ['node', 'edge'].map((kind) => graphs.flatMap((one) => one.all(kind)));
    const nodeKeys = nodes.map((node) => [...own(node, 'id'), ...dataOf(node), ...drawn(node), ...ofNodes]);
    const edgeKeys = edges.map((edge) => [
      ...own(edge, 'source', 'target', 'directed'),
      ...dataOf(edge),
      ...drawnEdge(edge),
      ...ofEdges,
    ]);
    const listed = nodesIn(
      listingOf(nodeKeys, (i) => `node ${i + 1}`),
      importing,
    );
    const directed = graph.attribute('edgedefault') === 'directed';
    const links = linksIn(
      listingOf(edgeKeys, (i) => `edge ${i + 1}`, [...about]),
      importing,
      directed,
    );
    const byZoo = about.get('Creator')?.includes('Topology Zoo');
    return {
      format: byZoo ? 'topology-zoo-graphml' : undefined,
      looseLabels: byZoo,
      name: about.get('label') ?? about.get('name'),
      flat: ![...names.values()].some((name) => /^lon/i.test(name)),
      nodes: withoutEmptyGroups(listed, (i) => nodes[i].all('graph').length > 0, links),
      links,
      demands: [],
    };
  },
};
