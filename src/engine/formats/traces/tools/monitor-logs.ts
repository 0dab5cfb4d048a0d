import { InputError, quote } from '../../../base/input-error';
import { listOf, parseJson, recordOf } from '../../text/json';
import { withoutTitle } from '../../text/lines';
import { parseXml } from '../../text/xml';
import { byDocument, byLine, rowOf, type ToolOutput } from './tool-output';

const MRTG_TOP = /^\d{9,10}([\s,;]+-?\d+){2}[\s,;]*\n\s*\d{9,10}([ \t,;]+\d+){4}[ \t,;]*$/m;

/** A line of counters, then from the newest on: time, mean in, mean out and the two maxima, in bytes a second. */
export const mrtg: ToolOutput = {
  name: 'mrtg-log',
  recognizes: (text) => MRTG_TOP.test(text.slice(0, 1000)),
  custom: { covers: true },
  open() {
    let begun = false;
    // A young log is filled with zeros for the two years before it began, so zeros wait for an older reading.
    let zeros: string[][] = [];
    return byLine(['Time', 'In (bytes/s)', 'Out (bytes/s)', 'Max in (bytes/s)', 'Max out (bytes/s)'], (line) => {
      const cells = line.match(/[^\s,;]+/g) ?? [];
      if (cells.length === 0 || (!begun && (cells.length !== 5 || !/^\d+$/.test(cells.join(''))))) return [];
      begun = true;
      if (cells.length !== 5) throw new InputError(`expected a time and four rates, not ${quote(line)}`);
      const rows = zeros;
      rows.push(cells);
      if (cells.slice(1).every((cell) => cell === '0')) return [];
      zeros = [];
      return rows;
    });
  },
};

function exported(legend: string[], start: number, step: number, rows: { time?: string; values: string[] }[]) {
  const names = (rows.at(0)?.values ?? []).map((_, i) => legend.at(i)?.trim() || `series ${i + 1}`);
  return [['time', ...names], ...rows.map(({ time, values }, i) => [time || start + i * step, ...values])];
}

function xportXml(text: string) {
  const root = parseXml(text).at('xport');
  const meta = root.at('meta');
  const rows = root
    .at('data')
    .all('row')
    .map((row) => ({
      time: row.at('t').text.trim(),
      // With --enumds, each series has a tag of its own.
      values: [...row.all('v'), ...['v0', 'v1', 'v2', 'v3'].flatMap((tag) => row.all(tag))].map((value) =>
        value.text.trim(),
      ),
    }));
  return exported(
    meta
      .at('legend')
      .all('entry')
      .map((entry) => entry.text),
    Number(meta.at('start').text),
    Number(meta.at('step').text),
    rows,
  );
}

function xportJson(text: string) {
  const root = recordOf(parseJson(withoutTitle(text, /\{/)));
  const { legend, start, step } = recordOf(root.meta);
  const cellOf = (value: unknown) => (typeof value === 'number' ? value.toExponential() : 'NaN');
  const rows = listOf(root.data)
    .map(listOf)
    .map(([first, ...rest]) =>
      typeof first === 'string' ? { time: first, values: rest.map(cellOf) } : { values: [first, ...rest].map(cellOf) },
    );
  return exported(listOf(legend).map(String), Number(start), Number(step), rows);
}

/** `rrdtool xport`, as XML or with --json. */
export const rrdXport: ToolOutput = {
  name: 'rrd-xport',
  recognizes: (text) => /<xport>|"about"\s*:\s*"RRDtool/.test(text),
  custom: { isRrd: true, mark: '.' },
  open: () => byDocument((text) => (text.includes('<xport>') ? xportXml(text) : xportJson(text))),
};

const SAR_LINE = /^(\d\d:\d\d:\d\d(?: [AP]M)?)\s+(\S.*)$/i;

/** `sar -n DEV`, whose header begins with a time and comes again. Other reports may stand between its blocks. */
export const sarText: ToolOutput = {
  name: 'sar',
  recognizes: (text) => /^\d\d:\d\d:\d\d( [AP]M)?\s+IFACE\s.*rxkB\/s/im.test(text),
  open() {
    let [isInside, isHeaded] = [false, false];
    return {
      take(line) {
        const [, time = '', rest = ''] = SAR_LINE.exec(line) ?? [];
        const cells = rest.trim().split(/\s+/);
        if (time === '' || /RESTART/.test(rest)) return [];
        if (/\d$/.test(rest.trim())) return isInside ? [rowOf(time, ...cells)] : [];
        isInside = /rxkB\/s/i.test(rest);
        if (!isInside || isHeaded) return [];
        isHeaded = true;
        return [rowOf('Time', ...cells)];
      },
    };
  },
};
