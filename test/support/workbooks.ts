import { strToU8, zipSync } from 'fflate';

const escaped = (text) =>
  String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;').replaceAll('>', '&gt;');

/** A synthetic XLSX file. A cell is text, a number, or `[number, format]`. `merged` holds ranges of the first sheet. */
export function workbookOf(sheets, merged = []) {
  const formats = [];
  const cellOf = (cell, place) => {
    if (cell === '') return '';
    if (typeof cell === 'string') return `<c r="${place}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    const [value, format] = [cell].flat();
    if (format && !formats.includes(format)) formats.push(format);
    return `<c r="${place}" s="${1 + formats.indexOf(format)}"><v>${value}</v></c>`;
  };
  const each = (list, write) => list.map(write).join('');
  const rowOf = (cells, i) =>
    `<row r="${i + 1}">${each(cells, (cell, j) => cellOf(cell, `${String.fromCharCode(65 + j)}${i + 1}`))}</row>`;
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${each(Object.keys(sheets), (name, i) => `<sheet name="${name}" id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(Object.keys(sheets), (_, i) => `<Relationship Id="r${i}" Target="sheet${i}.xml"/>`)}</Relationships>`,
  };
  Object.values(sheets).forEach((rows, i) => {
    const ranges = each(i === 0 ? merged : [], (range) => `<mergeCell ref="${range}"/>`);
    parts[`xl/sheet${i}.xml`] =
      `<worksheet><sheetData>${each(rows, rowOf)}</sheetData><mergeCells>${ranges}</mergeCells></worksheet>`;
  });
  parts['xl/styles.xml'] =
    `<styleSheet><numFmts>${each(formats, (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${escaped(code)}"/>`)}</numFmts>` +
    `<cellXfs><xf/>${each(formats, (_, i) => `<xf numFmtId="${164 + i}"/>`)}</cellXfs></styleSheet>`;
  const files = Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]));
  return Buffer.from(zipSync(files, { level: 0, mtime: new Date(2024, 0, 1) }));
}
