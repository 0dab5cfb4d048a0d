import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { afterAll, describe, expect, test } from 'vitest';
import { section, table } from '../../../src/engine/document/blocks';
import { MARGIN } from '../../../src/engine/document/pages';
import { pooledJob } from '../../support/jobs';
import { hasPoppler, pdfPages, pdfWords, poppler, workbook } from '../../support/report-files';
import { AWKWARD_NAMES, sampleReport } from '../../support/sample-report';
import { scratch } from '../../support/scratch';

const { folder, write } = scratch();
const job = pooledJob(1);
afterAll(() => job.close());

let written = 0;
async function exported(format, document = sampleReport(), paper = 'a4') {
  const out = path.join(folder, `report-${written++}.${format}`);
  return { out, ...(await job.run('writeReport', { document, format, paper, out })) };
}
const occurrences = (text, part) => text.split(part).length - 1;

describe.skipIf(!hasPoppler)('a PDF', () => {
  test('keeps every name as text, in its prose, charts and pictures, and has no bitmap', async () => {
    const { out, warnings } = await exported('pdf');
    const pages = pdfPages(out).map((page) => page.replaceAll(' ', ''));
    expect(warnings).toEqual([]);
    expect(pages).toHaveLength(2);
    for (const name of AWKWARD_NAMES)
      for (const page of pages) expect(occurrences(page, name.replaceAll(' ', '')), name).toBeGreaterThanOrEqual(3);
    expect(poppler('pdfimages', '-list', out).trim().split('\n')).toHaveLength(2);
  });

  test('says which characters it has no font for', async () => {
    const { out, warnings } = await exported('pdf', sampleReport(['a', 'b', 'rocket 🚀']));
    expect(warnings).toEqual([expect.stringContaining('🚀')]);
    expect(pdfPages(out)[0]).toContain('rocket [U+1F680]');
  });

  test('keeps a wide, long table within the margins of the chosen paper, and heads each page of it', async () => {
    const columns = Array.from({ length: 9 }, (_, i) => `Column${i}`);
    const rows = Array.from({ length: 90 }, (_, row) =>
      columns.map((_, i) => ({ text: i === 0 ? 'x'.repeat(row * 2) : `${row} Mbit/s` })),
    );
    const sections = [section({ id: 'a', title: 'Wide' }, table({ name: 'Links', columns, rows }, { most: 80 }))];
    const { out } = await exported('pdf', { title: 'Wide', sections }, 'letter');
    for (const { left, right, width } of pdfWords(out)) {
      expect(width).toBe(612);
      expect(left).toBeGreaterThan(MARGIN - 1);
      expect(right).toBeLessThan(width - MARGIN + 1);
    }
    const pages = pdfPages(out);
    expect(pages.length).toBeGreaterThan(2);
    for (const page of pages) expect(page).toContain('Column8');
    expect(pages.at(-1)).toContain('Not shown: 10 more rows');
  });
});

test('a web page has no script, fetches nothing, and draws in vectors', async () => {
  const html = readFileSync((await exported('html')).out, 'utf8');
  expect(html).not.toMatch(/<script|<img|<link|\bsrc=|href="[^#]|url\([^#]/);
  expect(html).toContain('&lt;script&gt;alert(1)&lt;/script&gt;');
  expect(html).toContain('Zürich→Łódź');
  expect(occurrences(html, '<svg')).toBe(2);
});

test('a workbook has names as strings, and figures as numbers with all their digits', async () => {
  const sheets = workbook(readFileSync((await exported('xlsx')).out));
  const cells = Object.values(sheets).flat(2);
  expect(cells.filter((cell) => typeof cell === 'object')).toEqual([]);
  expect(cells).toEqual(expect.arrayContaining(AWKWARD_NAMES));
  const head = sheets.First.findIndex((row) => row[0] === 'Link');
  expect(sheets.First.slice(head, head + 3)).toEqual([
    ['Link', 'Capacity (bit/s)', 'Load', 'Loss', 'Loss: low', 'Loss: high', 'Loss: standing', 'Verdict'],
    // What was never seen has an upper end, and no value.
    ['=1+1', 1234567.891, 0.1 + 0.2, 0, 3e-7, 'bound', 'met'],
    [AWKWARD_NAMES[1], 2469135.782, 0.1 + 0.2, 1.23456e-4, 6.1728e-5, 2.46912e-4, 'simulated', 'met'],
  ]);
});

test('a CSV is one rectangle, in which no name starts a formula', async () => {
  const { data } = Papa.parse(readFileSync((await exported('csv')).out, 'utf8').trim());
  expect(new Set(data.map((row) => row.length)).size).toBe(1);
  expect(data.flat().filter((field) => /^[=+@]/.test(field))).toEqual([]);
  expect(data.flat()).toEqual(expect.arrayContaining(["'=1+1", 'Zürich→Łódź', '1234567.891']));
});

test.each(['pdf', 'html', 'xlsx', 'csv'])(
  'a failed %s export leaves the earlier file, and nothing else',
  async (format) => {
    const out = write(`kept-${format}/report.${format}`, 'the earlier report');
    const broken = {
      title: 'Broken',
      sections: [{ id: 'a', title: 'A', blocks: [{ kind: 'table', name: 'No rows' }] }],
    };
    await expect(job.run('writeReport', { document: broken, format, paper: 'a4', out })).rejects.toThrow();
    expect(readFileSync(out, 'utf8')).toBe('the earlier report');

    const taken = path.join(path.dirname(out), 'folder');
    mkdirSync(taken);
    await expect(job.run('writeReport', { document: sampleReport(), format, paper: 'a4', out: taken })).rejects.toThrow(
      /folder/,
    );
    expect(readdirSync(path.dirname(out)).sort()).toEqual(['folder', `report.${format}`]);
  },
);
