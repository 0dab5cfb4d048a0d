import { execFileSync, spawnSync } from 'node:child_process';
import { XMLParser } from 'fast-xml-parser';
import { strFromU8, unzipSync } from 'fflate';

/** Poppler reads the PDFs back, so that they are judged by a program other than their writer. */
export const hasPoppler = spawnSync('pdftotext', ['-v']).status === 0;

export const poppler = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8' });
export const pdfPages = (file) => poppler('pdftotext', '-layout', file, '-').split('\f').slice(0, -1);

/** Each word with its box, and the size of its page. */
export function pdfWords(file) {
  return poppler('pdftotext', '-bbox', file, '-')
    .split('<page ')
    .slice(1)
    .flatMap((markup, page) => {
      const [width, height] = markup.match(/[\d.]+/g).map(Number);
      const words = markup.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<\/word>/g);
      return [...words].map(([, left, top, right, bottom, text]) => ({
        page,
        width,
        height,
        text,
        left: +left,
        top: +top,
        right: +right,
        bottom: +bottom,
      }));
    });
}

/** Rows of strings and numbers, by sheet. A formula is read as { formula }. */
export function workbook(bytes) {
  const files = unzipSync(new Uint8Array(bytes));
  const lists = ['sheet', 'si', 'row', 'c'];
  const parser = new XMLParser({
    ignoreAttributes: false,
    parseTagValue: false,
    isArray: (name) => lists.includes(name),
  });
  const read = (name) => parser.parse(strFromU8(files[`xl/${name}.xml`]));
  const strings = read('sharedStrings').sst.si.map(({ t }) =>
    (t['#text'] ?? t).replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))),
  );
  const valueOf = (cell) => (cell.f ? { formula: cell.f } : cell['@_t'] === 's' ? strings[cell.v] : Number(cell.v));
  return Object.fromEntries(
    read('workbook').workbook.sheets.sheet.map((sheet, i) => [
      sheet['@_name'],
      read(`worksheets/sheet${i + 1}`).worksheet.sheetData.row.map((row) => (row.c ?? []).map(valueOf)),
    ]),
  );
}

/** In points. Poppler rounds sizes to whole pixels, so the pages are enlarged first. */
export function leastFontSize(file) {
  const xml = poppler('pdftohtml', '-xml', '-stdout', '-i', '-zoom', '3', file);
  return Math.min(...[...xml.matchAll(/<fontspec [^>]*size="(\d+)"/g)].map(([, size]) => size / 3));
}

/** Pairs of words that are printed over each other. A word's box has some room above and below its letters. */
export function overprinted(file) {
  const words = pdfWords(file).sort((a, b) => a.page - b.page || a.top - b.top);
  return words.flatMap((a, i) => {
    const pairs = [];
    for (let k = i + 1; words[k]?.page === a.page && words[k].top < a.bottom - 1.5; k++)
      if (Math.min(a.right, words[k].right) - Math.max(a.left, words[k].left) > 0.5)
        pairs.push(`page ${a.page + 1}: ${a.text} and ${words[k].text}`);
    return pairs;
  });
}
