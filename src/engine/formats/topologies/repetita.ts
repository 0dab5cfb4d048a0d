import { maxOf } from '../../base/arrays';
import { showCount } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { FaultAt, placed } from '../file-fault';
import { Numbers } from '../text/numbers';
import { numberedNodes, type Graph, type TopologyFormat } from './graph';

const SECTION = /^[ \t]*(NODES|EDGES|DEMANDS)[ \t;]+(\d+)[ \t;]*\r?$/im;
const WIDTHS = { NODES: 3, EDGES: 6, DEMANDS: 4 };
type Section = keyof typeof WIDTHS;

/** Counted sections of blank-separated rows, in which nodes are called by their place. */
export const repetita: TopologyFormat = {
  name: 'repetita-graph',
  recognizes: (text) => SECTION.test(text),
  read(text) {
    const graph: Graph = { nodes: [], links: [], demands: [], customaryUnit: 'kbit/s' };
    const numbers = new Numbers('.');
    const sections: { name: Section; line: number; promised: number; found: number }[] = [];
    const take = (section: Section, words: string[]) => {
      if (words.length < WIDTHS[section])
        throw new InputError(`expected ${WIDTHS[section]} columns, but ${quote(words.join(' '))} has ${words.length}`);
      const values = words.slice(1 - WIDTHS[section]).map((word) => numbers.read(word.replace(',', '.'), 'a number'));
      const [a, b, c, capacity, delay] = values;
      if (section === 'NODES') {
        graph.nodes.push({
          key: String(graph.nodes.length),
          name: words.slice(0, -2).join(' '),
          ...((a !== 0 || b !== 0) && { x: a, y: b }),
        });
        return;
      }
      if (values.some((value) => value < 0) || !Number.isInteger(a + b))
        throw new InputError('expected two node numbers, and no negative value');
      const ends = { from: String(a), to: String(b) };
      if (section === 'DEMANDS') graph.demands.push({ ...ends, rate: { value: c } });
      else
        graph.links.push({
          ...ends,
          oneWay: true,
          metric: c,
          capacity: { value: capacity },
          delay: { value: delay, unit: 1e-6 },
        });
    };
    text.split(/\r\n?|\n/).forEach((line, i) => {
      const heading = SECTION.exec(line);
      if (heading)
        sections.push({
          name: heading[1].toUpperCase() as Section,
          line: i + 1,
          promised: Number(heading[2]),
          found: 0,
        });
      const words = line.match(/[^\s;]+/g) ?? [];
      const section = sections.at(-1);
      if (heading || !section || words.length === 0 || (section.found === 0 && words[0]?.toLowerCase() === 'label'))
        return;
      try {
        take(section.name, words);
        section.found++;
      } catch (error) {
        throw placed(error, `line ${i + 1}`);
      }
    });
    const short = sections.find(({ promised, found }) => promised !== found);
    if (short)
      throw new FaultAt(
        `line ${short.line}`,
        `${showCount(short.promised)} rows are promised, but ${showCount(short.found)} follow`,
      );
    if (graph.nodes.length > 0) return graph;
    const nodes = numberedNodes(1 + maxOf(graph.demands, ({ from, to }) => Math.max(Number(from), Number(to))));
    return { ...graph, nodes, byPosition: true, format: 'repetita-demands' };
  },
};
