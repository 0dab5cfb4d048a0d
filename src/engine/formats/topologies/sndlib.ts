import { InputError, quote } from '../../base/input-error';
import { placed } from '../file-fault';
import { Numbers } from '../text/numbers';
import type { Graph, TopologyFormat } from './graph';
import type { Importing } from './import-options';
import { parseXml, type Element } from '../text/xml';

const UNITS = new Map(['BIT', 'KBIT', 'MBIT', 'GBIT'].map((name, i) => [`${name}PERSEC`, 1000 ** i]));
const SECTION = /^[ \t]*(META|NODES|LINKS|DEMANDS|ADMISSIBLE_PATHS)[ \t]*\(\s*$/im;

/** Neither form groups thousands, so any mark is decimal. */
const figure = (text: string | undefined, what: string) =>
  new Numbers('.').read((text ?? '').trim().replace(',', '.'), what);

function amountOf(text: string | undefined, what: string, unit?: number) {
  const value = figure(text, what);
  if (value < 0) throw new InputError(`${what} cannot be negative`);
  return { value, unit };
}

const tellOfPaths = (importing: Importing) =>
  importing.warn('Admissible paths were left out. Flows take shortest paths.');

/** SNDlib's text form: sections of lines such as `L1 ( A B ) 40.00 0.00 0.00 0.00 ( modules )`. */
export const sndlibNative: TopologyFormat = {
  name: 'sndlib-native',
  recognizes: (text) => /^\?SNDlib/im.test(text) || SECTION.test(text),
  read(text, importing) {
    const graph: Graph = { name: /^# network (\S+)/m.exec(text)?.[1], nodes: [], links: [], demands: [] };
    const unit = UNITS.get(/^[ \t]*unit[ \t]*=[ \t]*(\w+)/im.exec(text)?.[1].toUpperCase() ?? '');
    let section: string | undefined;
    let depth = 0;
    text.split(/\r\n?|\n/).forEach((line, i) => {
      const words = line.replace(/#.*/, '').match(/[()]|[^\s();]+/g) ?? [];
      if (depth === 0) section = SECTION.exec(words.join(' '))?.[1].toUpperCase();
      const inside = depth === 1 && words.length > 0 && words[0] !== ')';
      if (section === 'META') depth = words[0] === ')' ? 0 : 1;
      else if (section)
        depth += words.filter((word) => word === '(').length - words.filter((word) => word === ')').length;
      if (!inside) return;
      try {
        const [key = '', open, from, to, close, first, second] = words;
        if (section === 'NODES')
          graph.nodes.push(open ? { key, x: figure(from, 'a coordinate'), y: figure(to, 'a coordinate') } : { key });
        else if (section === 'ADMISSIBLE_PATHS') tellOfPaths(importing);
        else if (section === 'META') return;
        else if (open !== '(' || close !== ')')
          throw new InputError(`expected "ID ( FROM TO ) …", not ${quote(line.trim())}`);
        else if (section === 'LINKS') graph.links.push({ from, to, capacity: amountOf(first, 'a capacity', unit) });
        else graph.demands.push({ from, to, rate: amountOf(second, 'a demand', unit) });
      } catch (error) {
        throw placed(error, `line ${i + 1}`);
      }
    });
    if (depth !== 0) throw new InputError(`the ${section ?? 'last'} section is cut off, or its brackets do not match`);
    return graph;
  },
};

export const sndlibXml: TopologyFormat = {
  name: 'sndlib-xml',
  recognizes: (text) => /<(\w+:)?networkStructure[\s>]|sndlib\.zib\.de\/network/.test(text),
  read(text, importing) {
    const root = parseXml(text).at('network');
    const nodes = root.at('networkStructure', 'nodes');
    const unit = UNITS.get(root.at('meta', 'unit').text.trim().toUpperCase());
    const ends = (element: Element) => ({
      from: element.at('source').text.trim(),
      to: element.at('target').text.trim(),
    });
    const optional = (element: Element) => (element.text ? figure(element.text, 'a coordinate') : undefined);
    if (text.includes('<admissiblePath')) tellOfPaths(importing);
    return {
      flat: nodes.attribute('coordinatesType') === 'pixel',
      nodes: nodes.each('node', (node) => ({
        key: node.attribute('id') ?? '',
        x: optional(node.at('coordinates', 'x')),
        y: optional(node.at('coordinates', 'y')),
      })),
      links: root.at('networkStructure', 'links').each('link', (link) => ({
        ...ends(link),
        capacity: amountOf(link.at('preInstalledModule', 'capacity').text || '0', 'a capacity', unit),
      })),
      demands: root.at('demands').each('demand', (demand) => ({
        ...ends(demand),
        rate: amountOf(demand.at('demandValue').text, 'a demand', unit),
      })),
    };
  },
};
