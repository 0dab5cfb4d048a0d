import { InputError } from '../../engine/base/input-error';
import { holdsCounters } from '../../engine/formats/counters/read-counters';
import { listsPorts } from '../../engine/formats/counters/table-ports';
import { isDatabase, isRouterLog } from '../../engine/formats/databases/read-database';
import { listsPrices } from '../../engine/formats/tables/price-list';
import { isWorkbook, isZip, readWorkbook } from '../../engine/formats/tables/workbook';
import { isTopology, TEXT_HEAD } from '../../engine/formats/topologies/read-graph';
import { holdsRisks, listsRisks } from '../../engine/formats/topologies/risks';
import { holdsNetwork } from '../../engine/formats/topologies/sheets';
import { isBinaryTrace, textReaders } from '../../engine/formats/traces/read-trace';
import { unreadFormatOf } from '../../engine/formats/unread-formats';
import { readHead } from './bytes';
import { reading } from './faults';
import { decodeText, readWhole } from './text';
import { hasLinks, LARGEST_TOPOLOGY } from './topology-file';

export type FileKind = 'scenario' | 'topology' | 'demands' | 'counters' | 'risks' | 'prices' | 'trace';

/** YAML with a scenario's keys, or JSON with keys that no node-link graph has. */
const isScenario = (text: string) =>
  /^(format|nodes|links|flows|targets)[ \t]*:/m.test(text) ||
  (/^\s*\{/.test(text) &&
    /\b(format|flows|targets|from)"?\s*:/.test(text) &&
    !/"(directed|multigraph|edges|target)"\s*:/.test(text));

/** What a file is, by its content. */
export const kindOfFile = (file: string): Promise<FileKind> =>
  reading(file, async () => {
    const head = await readHead(file, TEXT_HEAD);
    if (isZip(head)) {
      const unread = unreadFormatOf(head);
      if (unread) throw new InputError(unread);
      if (!isWorkbook(head)) return 'scenario';
      const bytes = await readWhole(file, LARGEST_TOPOLOGY);
      const sheets = readWorkbook(bytes);
      if (sheets.some(listsPorts)) return 'counters';
      if (sheets.length === 1 && listsRisks(sheets[0])) return 'risks';
      if (!sheets.some(holdsNetwork)) return head.length < TEXT_HEAD && listsPrices(bytes) ? 'prices' : 'trace';
    } else {
      if (isBinaryTrace(head)) return 'trace';
      const { text } = decodeText(head);
      if (isDatabase(text) || (head.length >= TEXT_HEAD && isRouterLog(text))) return 'topology';
      if (holdsCounters(text)) return 'counters';
      if (holdsRisks(text)) return 'risks';
      const { toolOf } = await textReaders();
      if (toolOf(text.replace(/\r/g, '')) && !/^(nodes|flows)[ \t]*:/m.test(text)) return 'trace';
      if (isScenario(text)) return 'scenario';
      if (!isTopology(text) && !/^\s*</.test(text)) {
        if (head.length < TEXT_HEAD && listsPrices(text.replaceAll('"', ''))) return 'prices';
        return /\.(ya?ml|json|tailplan)$/i.test(file) && !unreadFormatOf(text) ? 'scenario' : 'trace';
      }
    }
    return (await hasLinks(file)) ? 'topology' : 'demands';
  });
