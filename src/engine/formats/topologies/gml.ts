import { InputError, quote } from '../../base/input-error';
import { FaultAt } from '../file-fault';
import { DEEPEST, lineAt, withoutTitle } from '../text/lines';
import { withoutEmptyGroups, type Graph, type TopologyFormat } from './graph';
import { linksIn } from './listed-links';
import { listingOf, nodesIn, type Entries } from './listing';
import { decodeEntities } from '../text/xml';

const START = /^[ \t]*graph\s*\[/im;
const TOKEN = /^[ \t]*#.*|"[^"]*"|[[\]]|[^\s[\]"]+|"/gm;

interface List {
  index: number;
  values: [string, string][];
  lists: [string, List][];
}

/** Himsolt's Graph Modelling Language: keys, each with a number, a quoted text or a bracketed list. */
function parse(text: string): List {
  const open: List[] = [{ index: 0, values: [], lists: [] }];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const fault = (reason: string) => new FaultAt(lineAt(text, index), reason);
    const list = open[open.length - 1];
    if (token.trimStart().startsWith('#')) continue;
    if (token === '"') throw fault('a quotation mark is never closed');
    if (key === undefined && token === ']') {
      open.pop();
      if (open.length <= 1) return open[0];
    } else if (key === undefined) {
      if (!/^[\p{L}_]/u.test(token)) throw fault(`expected a key, not ${quote(token)}`);
      key = token.toLowerCase();
    } else {
      if (token === ']') throw fault(`${quote(key)} has no value`);
      if (token !== '[')
        list.values.push([
          key,
          token.startsWith('"') ? decodeEntities(token.slice(1, -1)) : token.replace(/^(-?\d+),(\d+)$/, '$1.$2'),
        ]);
      else if (open.push({ index, values: [], lists: [] }) > DEEPEST)
        throw fault(`lists are nested more than ${DEEPEST} deep`);
      else list.lists.push([key, open[open.length - 1]]);
      key = undefined;
    }
  }
  throw new InputError('the GML is cut off: a [ is never closed');
}

const valueOf = (list: List, key: string) => list.values.find(([name]) => name === key)?.[1];

const keysOf = ({ values, lists }: List, path = ''): Entries => [
  ...values.map(([key, value]) => [key === 'value' && path ? path.slice(0, -1) : path + key, value] as const),
  ...lists.flatMap(([key, list]) => (key.endsWith('graphics') ? [] : keysOf(list, `${path}${key}.`))),
];

export const gml: TopologyFormat = {
  name: 'gml',
  recognizes: (text) => START.test(text),
  read(whole, importing): Graph {
    const text = withoutTitle(whole, START);
    const [[, graph]] = parse(text).lists;
    // yEd calls every graph directed, so only an edge's arrows tell.
    const byYed = /^\s*Creator\s+"yFiles"/.test(whole);
    const listsOf = (name: string) => graph.lists.flatMap(([key, list]) => (key === name ? [list] : []));
    const about = keysOf({ ...graph, lists: graph.lists.filter(([key]) => key !== 'node' && key !== 'edge') });
    const listing = (lists: List[], drawn: (graphics: List['values']) => Entries) =>
      listingOf(
        lists.map((list) => [
          ...keysOf(list),
          ...drawn(list.lists.find(([key]) => key === 'graphics')?.[1].values ?? []),
        ]),
        (i) => lineAt(text, lists[i].index),
        about,
      );
    const arrows = (graphics: List['values']): Entries => {
      const heads = graphics.filter(([end, head]) => /^(source|target)arrow$/.test(end) && head !== 'none');
      return byYed ? [['directed', heads.length === 1]] : [];
    };
    const nodes = listsOf('node');
    const listed = nodesIn(
      listing(nodes, (graphics) => graphics.filter(([key]) => key === 'x' || key === 'y')),
      importing,
    );
    const links = linksIn(listing(listsOf('edge'), arrows), importing, valueOf(graph, 'directed') === '1');
    const byZoo = valueOf(graph, 'creator')?.includes('Topology Zoo');
    return {
      format: byZoo ? 'topology-zoo-gml' : undefined,
      looseLabels: byZoo,
      name: valueOf(graph, 'label') ?? valueOf(graph, 'name'),
      flat: !/longitude|\blon\b/i.test(text),
      nodes: withoutEmptyGroups(listed, (i) => valueOf(nodes[i], 'isgroup') === '1', links),
      links,
      demands: [],
    };
  },
};
