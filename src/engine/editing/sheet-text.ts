import Papa from 'papaparse';
import { InputError } from '../base/input-error';
import { quantityOf, type Dimension } from '../base/units';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, type Entry, type ListName } from './entries';
import type { Field } from './field-kinds';
import { applies } from './field-table';
import { fieldsOf } from './sheet-header';

/** A spreadsheet would take such a cell for a formula, so it gets an apostrophe in front. */
const FORMULA = /^(?!-\d[\d.]*$)'*[=+\-@\t\r]/;
const UNITS: Partial<Record<Dimension, string>> = { rate: 'Mbit/s', time: 'ms' };

/** Entries under a header, parted by tabs. Rates and times are plain numbers, so that a spreadsheet can add them up. */
export function sheetTextOf(document: ScenarioDocument, list: ListName, indices: readonly number[]): string {
  const all = entriesOf(document, list);
  const entries = indices.toSorted((a, b) => a - b).map((index) => all[index]);
  const textIn = (field: Field, entry: Entry) => (applies(field, entry) ? field.read(entry) : '');
  const fields = fieldsOf(list).filter((field) =>
    entries.some((entry) => ![field.read({}), ''].includes(textIn(field, entry))),
  );
  const unitOf = ({ dimension }: Field) => dimension && UNITS[dimension];
  const cellOf = (field: Field, entry: Entry) => {
    const [text, unit] = [textIn(field, entry), unitOf(field)];
    const [value, one] = [text, `1 ${unit}`].map((written) =>
      unit && field.dimension ? quantityOf(written, field.dimension) : undefined,
    );
    return value !== undefined && one ? String(Number((value / one).toPrecision(15))) : text.replace(FORMULA, "'$&");
  };
  const header = fields.map((field) => (unitOf(field) ? `${field.label} (${unitOf(field)})` : field.label));
  return Papa.unparse([header, ...entries.map((entry) => fields.map((field) => cellOf(field, entry)))], {
    delimiter: '\t',
    newline: '\n',
  });
}

/** The cells of a spreadsheet's clipboard. */
export function cellsOfSheetText(text: string): string[][] {
  const { data, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter: '\t' });
  if (errors.length > 0) throw new InputError(`Nothing was pasted. ${errors[0].message}.`);
  return data.map((row) =>
    row.map((cell) => (cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell)),
  );
}
