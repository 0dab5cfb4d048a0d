import { InputError, quote } from '../../../base/input-error';
import { listOf, parseJson, recordOf } from '../../text/json';
import { withoutTitle } from '../../text/lines';
import { ALL_STREAMS } from '../tables/table-series';
import { byDocument, byLine, type ToolOutput } from './tool-output';

const HEADER = ['Time (s)', 'Stream', 'Rate (bit/s)'];
const REPORT =
  /\[ *(\*?\d+|SUM)\](\[[\w-]+\])?\s+([\d.,]+) ?- ?([\d.,]+)\s+sec\s+[\d.,]+ \w?Bytes\s+([\d.,]+) ([KMGT]?)(bits|Bytes)\/sec/;
const CSV_REPORT =
  /^\d{14}(?:\.\d+)?([,;\t])[\da-f.:]*\1\d*\1[\da-f.:]*\1\d*\1(-?\d+)\1([\d.,]+)-([\d.,]+)\1\d+\1(\d+)/im;

/** A spreadsheet may have added quotes and blanks. */
const unquoted = (text: string) => text.replace(/"|(?<=[,;]) /g, '');
const figure = (text: string) => Number(text.replace(',', '.'));

/** A stream's totals start again from a time that its reports have passed. Its first row marks only where it starts. */
function reports() {
  const ends = new Map<string, number>();
  return (stream: string, start: number, end: number, rate: number) => {
    const reached = ends.get(stream);
    if (!(end > start) || start < (reached ?? 0) - 0.005) return [];
    ends.set(stream, end);
    const row = [end.toFixed(6), stream, Math.round(rate)];
    return reached === undefined ? [[start.toFixed(6), stream, 'NaN'], row] : [row];
  };
}

/** The reports of iperf 2 and 3 as they print them, and iperf 2's with -y C. */
export const iperf: ToolOutput = {
  name: 'iperf',
  recognizes: (text) => REPORT.test(text) || CSV_REPORT.test(unquoted(text)),
  custom: { mark: '.' },
  open() {
    const rowsOf = reports();
    return byLine(HEADER, (line) => {
      const [, , id, from, to, bits] = CSV_REPORT.exec(unquoted(line)) ?? [];
      if (id) return rowsOf(id === '-1' ? ALL_STREAMS : id, figure(from), figure(to), Number(bits));
      const [, stream, role = '', start, end, rate, prefix, unit] = REPORT.exec(line) ?? [];
      if (!stream && /^"?\d{14}|[,;]\d+\.\d+-\d+\.\d+[,;]|\d\s+sec\s+\d/.test(line) && !/out-of-order/.test(line))
        throw new InputError(`cannot read the report ${quote(line)}`);
      if (!stream || /omitted/.test(line)) return [];
      // iperf counts bits in thousands, and bytes in 1,024s.
      const worth =
        unit === 'bits' ? 1000 ** ' KMGT'.indexOf(prefix || ' ') : 8 * 1024 ** ' KMGT'.indexOf(prefix || ' ');
      return rowsOf((stream === 'SUM' ? ALL_STREAMS : stream) + role, figure(start), figure(end), figure(rate) * worth);
    });
  },
};

/** iperf 3 with -J. */
export const iperfJson: ToolOutput = {
  name: 'iperf-json',
  recognizes: (text) =>
    /^\s*\{\s*"(start|intervals)"\s*:/m.test(text) && /"(test_start|connected|bits_per_second)"/.test(text),
  custom: { mark: '.' },
  open: () =>
    byDocument((text) => {
      const rowsOf = reports();
      const sums = listOf(recordOf(parseJson(withoutTitle(text, /\{/))).intervals).map((interval) =>
        recordOf(recordOf(interval).sum),
      );
      const rows = sums
        .filter(({ omitted }) => omitted !== true)
        .flatMap(({ start, end, bits_per_second: rate }) =>
          rowsOf(ALL_STREAMS, Number(start), Number(end), Number(rate)),
        );
      return [HEADER, ...rows];
    }),
};
