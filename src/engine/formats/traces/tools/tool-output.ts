import { InputError } from '../../../base/input-error';
import type { Custom } from '../records/sample';
import type { TextFormat } from '../records/trace-format';

/** Turns a program's lines into those of a table, a header first. */
export interface Translator {
  take(line: string): string[];
  end?(): string[];
}

/** What a program prints, where that is not yet a table. */
export interface ToolOutput {
  name: string;
  /** From the top of the file. */
  recognizes(text: string): boolean;
  open(): Translator;
  custom?: Custom;
  /** The reader of the lines that it gives, if not that of any table. */
  reader?: TextFormat;
}

const LARGEST_DOCUMENT = 50e6;

export const rowOf = (...cells: (string | number)[]) =>
  cells.map((cell) => String(cell).replace(/[\t\n\r"]/g, ' ')).join('\t');

/** For rows that each come from one line. A line that gives none is skipped. */
export function byLine(header: string[], rowsIn: (line: string) => (string | number)[][]): Translator {
  let top = [rowOf(...header)];
  return {
    take(line) {
      const lines = [...top, ...rowsIn(line).map((cells) => rowOf(...cells))];
      top = [];
      return lines;
    },
  };
}

/** For JSON and XML, which are read whole. */
export function byDocument(rowsIn: (text: string) => (string | number)[][]): Translator {
  const lines: string[] = [];
  let size = 0;
  return {
    take(line) {
      if ((size += line.length + 1) > LARGEST_DOCUMENT)
        throw new InputError(`such a file may be at most ${LARGEST_DOCUMENT / 1e6} MB; export it as CSV`);
      lines.push(line);
      return [];
    },
    end: () => rowsIn(lines.join('\n')).map((cells) => rowOf(...cells.slice(0, 200))),
  };
}
