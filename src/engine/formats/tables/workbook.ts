import { strFromU8, unzipSync } from 'fflate';
import { InputError, quote } from '../../base/input-error';
import { Numbers } from '../text/numbers';
import { parseXml, type Element } from '../text/xml';
import { formatterOf } from './cell-formats';
import { tidyRows, type Row, type Sheet } from './sheet';

const MOST_UNPACKED = 50e6;
const MOST_CELLS = 2e6;

export const isZip = (bytes: Uint8Array) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

/** A zip file is told from a workbook by the names of its first parts. */
export const isWorkbook = (head: Uint8Array) =>
  isZip(head) && /\[Content_Types\]|xl\/|docProps\/|_rels\//.test(strFromU8(head.subarray(0, 2 ** 16), true));

function partsOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const tooLarge = new InputError(`the workbook unpacks to more than the limit of ${MOST_UNPACKED / 1e6} MB`);
  let size = 0;
  try {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
      const wanted = /^xl\/.*\.(xml|rels)$/.test(name);
      if (wanted && (size += originalSize) > MOST_UNPACKED) throw tooLarge;
      return wanted;
    };
    return new Map(Object.entries(unzipSync(bytes, { filter })));
  } catch (error) {
    throw error === tooLarge ? tooLarge : new InputError('the workbook is damaged or cut off');
  }
}

const textOf = (item: Element) => [item, ...item.all('r')].map((run) => run.at('t').text).join('');
const columnOf = (reference: string) =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? '')].reduce(
    (number, letter) => 26 * number + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

/** A merged cell's value is kept only in its first row. Across columns it is a title, which is not repeated. */
function fillMerged(rows: Row[], sheet: Element, spend: (cells: number) => void): void {
  const places = new Map(rows.map(({ number }, i) => [number, i]));
  for (const merged of sheet.at('mergeCells').all('mergeCell')) {
    const [, corner = '', top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(merged.attribute('ref') ?? '') ?? [];
    const [column, first] = [columnOf(corner), places.get(Number(top)) ?? rows.length];
    const value = rows.at(first)?.cells.at(column);
    for (let i = first + 1; value && i < rows.length && rows[i].number <= Number(bottom); i++) {
      const { cells } = rows[i];
      spend(Math.max(1, column - cells.length));
      if (cells.some(Boolean))
        rows[i].cells = Array.from(Object.assign(cells, { [column]: value }), (cell?: string) => cell ?? '');
    }
  }
}

/** The values of an XLSX file's visible sheets. A formula gives the value that was saved with it. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  const parts = partsOf(bytes);
  const part = (name: string) => parseXml(strFromU8(parts.get(`xl/${name}`) ?? new Uint8Array()) || '<none/>');
  const book = part('workbook.xml').at('workbook');
  const sheets = book.at('sheets').all('sheet');
  if (sheets.length === 0)
    throw new InputError('this zip file is not an XLSX workbook. Unpack it, or save it as XLSX or CSV');
  const shared = part('sharedStrings.xml').at('sst').all('si').map(textOf);
  const targets = part('_rels/workbook.xml.rels').at('Relationships').all('Relationship');
  const show = formatterOf(
    part('styles.xml').at('styleSheet'),
    /^(1|true)$/.test(book.at('workbookPr').attribute('date1904') ?? ''),
  );
  let room = MOST_CELLS;
  const spend = (cells: number) => {
    if ((room -= cells) < 0) throw new InputError('the workbook has more than the limit of 2 million cells');
  };

  const valueOf = (cell: Element) => {
    const [type = 'n', value] = [cell.attribute('t'), cell.at('v').text];
    if (value === '' && cell.all('f').length > 0 && type !== 'str') return '#UNCALCULATED!';
    if (type === 'n') return show(value, Number(cell.attribute('s') ?? 0));
    return type === 's' ? (shared.at(Number(value)) ?? '') : type === 'inlineStr' ? textOf(cell.at('is')) : value;
  };
  const rowOf = (row: Element, i: number, name: string): Row => {
    const cells: string[] = [];
    row.all('c').forEach((cell, place) => {
      const [value, column] = [valueOf(cell), columnOf(cell.attribute('r') ?? '')];
      if (value !== '') cells[column < 0 ? place : column] = value;
    });
    spend(cells.length);
    const number = Number(row.attribute('r')) || i + 1;
    return {
      number,
      place: `sheet ${quote(name)}, row ${number}`,
      cells: Array.from(cells, (cell?: string) => cell ?? ''),
    };
  };
  return sheets
    .filter((sheet) => (sheet.attribute('state') ?? 'visible') === 'visible')
    .map((sheet) => {
      const name = sheet.attribute('name') ?? '';
      const target =
        targets.find((relation) => relation.attribute('Id') === sheet.attribute('id'))?.attribute('Target') ?? '';
      const content = part(target.replace(/^\/?xl\//, '')).at('worksheet');
      const rows = content
        .at('sheetData')
        .all('row')
        .map((row, i) => rowOf(row, i, name));
      fillMerged(rows, content, spend);
      return { name, rows: tidyRows(rows), notes: [name], numbers: new Numbers('.') };
    })
    .filter(({ rows }) => rows.length > 0);
}
