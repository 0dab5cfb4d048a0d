import { InputError } from '../../base/input-error';
import { isPrometheus } from '../text/prometheus';
import { unreadFormatOf } from '../unread-formats';
import { edgeList } from './edge-list';
import { gexf } from './gexf';
import { gml } from './gml';
import { refuseExcess, type Graph, type Role, type TopologyFormat } from './graph';
import { graphml } from './graphml';
import type { Importing } from './import-options';
import { linkState } from './link-state';
import { net2plan } from './net2plan';
import { nodeLink } from './node-link';
import { repetita } from './repetita';
import { delimitedTables, readSheets } from './sheets';
import { sndlibNative, sndlibXml } from './sndlib';
import { readWorkbook } from '../tables/workbook';

/** Tried in order. A new format is a file, and a row here. */
const FORMATS: TopologyFormat[] = [graphml, gexf, sndlibXml, net2plan, nodeLink, gml, sndlibNative, repetita, edgeList];

/** How much of a text is enough to tell its format. */
export const TEXT_HEAD = 2 ** 16;

/** In a terminal's log, the database may come after any amount of other output. */
const formatOf = (text: string) =>
  linkState.recognizes(text) ? linkState : FORMATS.find((format) => format.recognizes(text.slice(0, TEXT_HEAD)));

export const isTopology = (head: string) => formatOf(head) !== undefined || delimitedTables.recognizes(head);

/** From text, or from the bytes of a workbook. */
export function readGraph(content: string | Uint8Array, importing: Importing, role: Role): Graph & { format: string } {
  let read: Graph;
  let name = 'xlsx';
  if (typeof content === 'string') {
    const format = formatOf(content) ?? delimitedTables;
    const unread =
      unreadFormatOf(content) ?? (/^\s*</.test(content) && 'this XML is not GraphML, GEXF, SNDlib or Net2Plan');
    if (isPrometheus(content))
      throw new InputError("this is an answer of Prometheus's API. Give it as the counters of a topology");
    if (format === delimitedTables && unread) throw new InputError(unread);
    [read, name] = [format.read(content, importing, role), format.name];
  } else read = { ...readSheets(readWorkbook(content), importing, role), format: undefined };
  for (const list of ['nodes', 'links', 'demands'] as const) refuseExcess(list, read[list].length);
  if (read.nodes.length === 0) throw new InputError('there are no nodes, links or demands in it');
  return { ...read, format: read.format ?? name };
}
