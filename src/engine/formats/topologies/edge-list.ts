import { InputError, quote } from '../../base/input-error';
import { inRow } from '../tables/sheet';
import { nodesCalled, refuseExcess, type TopologyFormat } from './graph';
import { demandsIn, linksIn } from './listed-links';
import { listingOf, type Entries } from './listing';

const KEYED = /^[^\s{#<][^{\n]{2,200}[\s,;]"?\{(\s*['"]+\w[^\n]*)?\}"?[ \t\r]*$/m;
const PAIR = /(['"])([^'"]{1,100})\1\s*:\s*(?:(['"])(.*?)\3|(?:np\.\w+\()?([^,{}()]+)|\{)/g;

function entriesIn(line: string): Entries {
  const brace = line.includes('{') ? line.indexOf('{') : line.length;
  const front = line
    .slice(0, brace)
    .replace(/[\s,;"]+$/, '')
    .trim();
  const ends = front.split(/[\t,;]/.test(front) ? /[\t,;]/ : / +/);
  if (ends.length !== 2 || line.length > 10_000)
    throw new InputError(
      `expected two nodes and their keys, not ${quote(line.trim())}. Where names have blanks, part them with commas`,
    );
  const keys = [...line.slice(brace).matchAll(PAIR)].map(([, , key, , text, other]) => [key, text ?? other] as const);
  return [['from', ends[0]], ['to', ends[1]], ...keys];
}

/** What NetworkX's `write_edgelist` gives: `A B {'capacity': 10}`. */
export const edgeList: TopologyFormat = {
  name: 'networkx-edgelist',
  recognizes: (text) => KEYED.test(text) && !/^\s*[{[<]|^(nodes|links|flows):/m.test(text),
  read(text, importing, role) {
    const all = text.split(/\r\n?|\n/);
    const first = all.findIndex((line) => line.includes('{'));
    const lines = all.flatMap((line, i) =>
      i < first || /^\s*(#|$)/.test(line) ? [] : { line, place: `line ${i + 1}` },
    );
    refuseExcess(role, lines.length);
    const items = lines.map((row) => inRow(row, () => entriesIn(row.line)));
    const listing = { ...listingOf(items, (i) => lines[i].place), titles: all.slice(0, Math.min(100, first)) };
    const links = role === 'links' ? linksIn(listing, importing, false) : [];
    const demands = role === 'demands' ? demandsIn(listing, importing) : [];
    return { nodes: nodesCalled([...links, ...demands].flatMap(({ from, to }) => [from, to])), links, demands };
  },
};
