import { obtain } from '../../base/arrays';
import { plural, showSome } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { Columns } from '../tables/columns';
import { Names } from '../tables/names';
import { LINK_TERMS } from '../tables/network-terms';
import { inRow, sheetOf, type Sheet } from '../tables/sheet';
import { readWorkbook } from '../tables/workbook';
import { filled } from '../text/cells';
import { unreadFormatOf } from '../unread-formats';
import type { Graph } from './graph';
import type { Importing } from './import-options';

export interface Risk {
  risk: string;
  from: string;
  to: string;
  place: string;
}

const RISK_TERMS = {
  risk: {
    plain: /^(shared)?(risk|srlg|srg)(link)?(group)?(name|id)?s?$/,
    vague: /^(duct|conduit|trench|group)(name|id)?$/,
  },
  from: LINK_TERMS.from,
  to: LINK_TERMS.to,
};
const VALUES = ['risk', 'from', 'to'] as const;

function isHeader(cells: string[]): boolean {
  const { has } = new Columns(cells.slice(0, 100), RISK_TERMS);
  return VALUES.every((value) => has(value));
}

const topOf = ({ rows }: Sheet) => rows.slice(0, 20).findIndex(({ cells }) => isHeader(cells));

/** A table of links may name their risks too, but has their figures as well. */
export function listsRisks(sheet: Sheet): boolean {
  const header = topOf(sheet) < 0 ? undefined : sheet.rows[topOf(sheet)].cells;
  return header !== undefined && !new Columns(header, LINK_TERMS).has('capacity', 'metric', 'demand', 'rate');
}

export const holdsRisks = (head: string) => listsRisks(sheetOf(head.slice(0, 8192).replaceAll('"', ''), { isHeader }));

/** From text, or from the bytes of a workbook. */
export function readRisks(content: string | Uint8Array): Risk[] {
  const unread = unreadFormatOf(content);
  if (unread) throw new InputError(unread);
  const sheets = typeof content === 'string' ? [sheetOf(content, { isHeader })] : readWorkbook(content);
  const sheet = sheets.find((one) => topOf(one) >= 0);
  if (!sheet) throw new InputError('expected a table with the columns risk, from and to');
  const [header, ...rows] = sheet.rows.slice(topOf(sheet));
  const columns = new Columns(header.cells, RISK_TERMS);
  return rows
    .filter(
      ({ cells }) => cells.join() !== header.cells.join() && !(filled(cells).length === 1 && /\s\S+\s/.test(cells[0])),
    )
    .map((row) =>
      inRow(row, () => {
        const [risk, from, to] = VALUES.map((value) => columns.text(row.cells, value));
        if (!risk || !from || !to)
          throw new InputError(`expected a risk and two nodes, not ${quote(row.cells.join(' '))}`);
        return { risk, from, to, place: row.place };
      }),
    );
}

/** A row marks every link between its two nodes. */
export function withRisks<Read extends Graph>(graph: Read, risks: Risk[], importing: Importing): Read {
  const called = graph.nodes.flatMap(({ key, name, aliases = [] }) =>
    [...new Set([name ?? key, ...aliases])].map((alias) => ({ id: alias, key })),
  );
  const { find } = new Names(called, (note) => importing.warn(note));
  const keys = new Set(graph.nodes.map(({ key }) => key));
  const endsOf = (...keysOfEnds: (string | undefined)[]) => keysOfEnds.sort().join('\n');
  const ofLinks = graph.links.map(({ from, to }) =>
    endsOf(...[from, to].map((end) => (keys.has(end) ? end : find(end)?.key))),
  );
  const marks = new Map(ofLinks.map((ends) => [ends, new Set<string>()]));
  const spellings = new Map<string, string>();
  const strays: string[] = [];
  for (const { risk, from, to, place } of risks) {
    const own = marks.get(endsOf(...[from, to].map((end) => find(end)?.key ?? end)));
    own?.add(obtain(spellings, risk.normalize('NFKC').toLowerCase().replace(/\.$/, ''), () => risk));
    if (!own) strays.push(`${place} (${quote(from)} to ${quote(to)})`);
  }
  if (risks.length === 0) importing.warn('The file of risks lists none.');
  else if (strays.length === risks.length)
    throw new InputError(`no risk names a link of the network: ${showSome(strays)}`);
  else if (strays.length > 0)
    importing.warn(
      `Left out ${plural(strays.length, 'row')} of risks, since there is no such link: ${showSome(strays)}.`,
    );
  const links = graph.links.map((link, i) => {
    const own = [...(marks.get(ofLinks[i]) ?? [])];
    return own.length > 0 ? { ...link, risks: own } : link;
  });
  return { ...graph, links };
}
