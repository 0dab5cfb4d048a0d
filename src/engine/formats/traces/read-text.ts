import { InputError, quote, suggest } from '../../base/input-error';
import { placed } from '../file-fault';
import { readWorkbook } from '../tables/workbook';
import { cellsOf, plainText } from '../text/cells';
import { MARKS } from '../text/numbers';
import { unreadFormatOf } from '../unread-formats';
import type { Found, Reading } from './records/reading';
import { isComment, isEmpty, SAMPLE_LINES, sampleOf, sumsUp, type Custom } from './records/sample';
import type { TextFormat } from './records/trace-format';
import { ffprobe } from './tables/ffprobe';
import { flowRecords } from './tables/flow-records';
import { frameTables } from './tables/frame-tables';
import { ownFormat } from './tables/own-format';
import { table } from './tables/table';
import { ffprobeForms } from './tools/ffprobe-forms';
import { iperf, iperfJson } from './tools/iperf';
import { mrtg, rrdXport, sarText } from './tools/monitor-logs';
import { nfdump, ns2, tcpdump } from './tools/packet-logs';
import { prometheus } from './tools/prometheus';
import { rowOf, type ToolOutput } from './tools/tool-output';

/** Each list is tried in order. A new format is a file, and a row here. */
const TOOLS: ToolOutput[] = [ffprobeForms, rrdXport, prometheus, iperfJson, iperf, mrtg, sarText, tcpdump, ns2, nfdump];
const TABLES: TextFormat[] = [ownFormat, ...frameTables, ffprobe, flowRecords, table];

export const TEXT_FORMATS = [...TOOLS, ...TABLES].map(({ name }) => name);
const TOOL_HEAD = 2 ** 13;

export const toolOf = (text: string) => TOOLS.find((tool) => tool.recognizes(text.slice(0, TOOL_HEAD)));

type Named = Found & { format: string };

interface LineReader {
  take(lines: string[]): void;
  finish(): Named;
}

/** Holds back the first lines, from which `open` tells how to read them all. */
function afterSample(open: (top: string[]) => LineReader): LineReader {
  let top: string[] = [];
  let reader: LineReader | undefined;
  const begin = () => {
    const opened = open(top.slice(0, SAMPLE_LINES));
    opened.take(top);
    return opened;
  };
  return {
    take(lines) {
      if (reader) reader.take(lines);
      else if ((top = top.concat(lines)).length >= SAMPLE_LINES) reader = begin();
    },
    finish: () => (reader ?? begin()).finish(),
  };
}

interface Setting {
  wanted?: string;
  custom?: Custom;
  placeOf: (number: number) => string;
}

function openTable(top: string[], reading: Reading, { wanted, custom, placeOf }: Setting): LineReader {
  const decimal = reading.peek('decimal') && reading.choose('decimal', ['point']);
  const sample = sampleOf(top.map(plainText), { ...(decimal && { mark: MARKS[decimal] }), ...custom });
  const format = TABLES.find((one) => (wanted ? one.name === wanted : one.recognizes(sample, reading))) ?? table;
  const reader = format.open(sample, reading);
  // Files that were joined repeat their header.
  const titles = new Set(top.slice(0, sample.start));
  let [number, hasEnded] = [0, false];
  for (const warning of sample.warnings) reading.warn(warning);
  return {
    take(lines) {
      try {
        for (const line of lines) {
          if (++number <= sample.start || isEmpty(line) || isComment(line) || (titles.size > 0 && titles.has(line)))
            continue;
          const cells = cellsOf(plainText(line), sample.separator);
          hasEnded ||= line.length < 40 && /^\W*(summary|statistics)\W*$/i.test(line);
          if (hasEnded || sumsUp(cells)) reading.warn('Rows of totals or other summary figures were skipped.');
          else reader.take(cells);
        }
      } catch (error) {
        throw placed(error, placeOf(number));
      }
    },
    finish: () => ({ format: format.name, ...reader.finish() }),
  };
}

function openTool(tool: ToolOutput, reading: Reading): LineReader {
  const translator = tool.open();
  const setting = {
    wanted: (tool.reader ?? table).name,
    custom: tool.custom,
    placeOf: (row: number) => `record ${tool.reader === ffprobe ? row : row - 1}`,
  };
  const rows = afterSample((top) => openTable(top, reading, setting));
  let number = 0;
  const translated = (line: string) => {
    try {
      number++;
      return translator.take(plainText(line));
    } catch (error) {
      throw placed(error, `line ${number}`);
    }
  };
  return {
    take: (lines) => rows.take(lines.flatMap(translated)),
    finish() {
      rows.take(translator.end?.() ?? []);
      return { ...rows.finish(), format: tool.name };
    },
  };
}

export async function readText(batches: AsyncIterable<string[]>, reading: Reading, wanted?: string): Promise<Named> {
  const reader = afterSample((top) => {
    const text = top.slice(0, 400).join('\n');
    const tool = wanted ? TOOLS.find(({ name }) => name === wanted) : toolOf(text);
    const unread = (tool ?? wanted) ? undefined : unreadFormatOf(text);
    if (unread) throw new InputError(unread);
    return tool ? openTool(tool, reading) : openTable(top, reading, { wanted, placeOf: (line) => `line ${line}` });
  });
  for await (const lines of batches) reader.take(lines);
  return reader.finish();
}

/** Reads the longest sheet, unless the user names another. */
export function readSheet(bytes: Uint8Array, reading: Reading, wanted?: string): Named {
  const sheets = readWorkbook(bytes).sort((a, b) => b.rows.length - a.rows.length);
  if (sheets.length === 0) throw new InputError('the workbook is empty');
  const names = sheets.map((sheet) => sheet.name);
  const why = `Of the workbook's ${names.length} sheets, only ${quote(names[0])} was read.`;
  const name = names.length > 1 || reading.peek('sheet') ? reading.choose('sheet', [names[0], why, names]) : names[0];
  const { rows } = sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase()) ?? {};
  if (!rows) throw new InputError(`there is no sheet ${quote(name)}. ${suggest(name, names)}`);
  const width = rows.reduce((most, { cells }) => Math.max(most, Math.min(200, cells.length)), 2);
  const setting = {
    wanted,
    custom: { mark: '.', separator: '\t' } as const,
    placeOf: (row: number) => rows[row - 1].place,
  };
  const reader = afterSample((top) => openTable(top, reading, setting));
  reader.take(rows.map(({ cells }) => rowOf(...Array.from({ length: width }, (_, i) => cells.at(i) ?? ''))));
  return reader.finish();
}
