import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { terminal } from '../../support/cli';
import { root } from '../../support/jobs';
import { hasPoppler, leastFontSize, overprinted, pdfPages, pdfWords, workbook } from '../../support/report-files';

const { folder, write, tailplan } = terminal();
const read = (name) => readFileSync(path.join(folder, name));

function json(status, ...args) {
  const result = tailplan(...args, '--json');
  expect(result.status, result.stderr).toBe(status);
  return JSON.parse(result.stdout);
}

const NAMES = ['=1+1', '<script>', 'Zürich→Łódź'];
const source = { type: 'poisson', rate: '1 Mbit/s', packet: '1000 B' };
write('full.json', {
  name: NAMES.join(' '),
  nodes: NAMES.map((id) => ({ id })),
  links: [
    { from: NAMES[0], to: NAMES[1], capacity: '10 Mbit/s' },
    { from: NAMES[1], to: NAMES[2], capacity: '20 Mbit/s' },
  ],
  flows: [{ id: NAMES[0], from: NAMES[0], to: NAMES[1], count: 12, source }],
  targets: [{ flow: NAMES[0], delay: '10 ms', probability: 1e-3 }],
});
write('speeds.csv', 'Speed (Mbit/s);Cost\n14;700\n20;999,5\n');

test('an overload fails the check, and the planned scenario passes it', () => {
  expect(json(1, 'check', 'full.json')).toMatchObject({
    targets: [{ met: false, value: 1, low: 1, high: 1 }],
    overloads: [{ load: 1.2 }],
  });
  const { changes } = json(0, 'plan', 'full.json', '--out', 'planned.yaml');
  // Erlang's formula asks for 14.68 Mbit/s.
  expect(changes).toMatchObject([{ queue: '=1+1-><script>', capacity: 14_700_000 }]);
  expect(String(read('planned.yaml'))).toContain('capacity: 14.7 Mbit/s');
  expect(json(0, 'check', 'planned.yaml').targets[0].met).toBe(true);
  const grown = tailplan('check', 'planned.yaml', '--growth', '10%', '--years', '1');
  expect(grown.stdout).toContain('The target is missed.\nThis is for the traffic in 1 year, grown at 10% a year.');
  expect(grown.status).toBe(1);
  expect(tailplan('plan', 'full.json', '--catalogue', 'speeds.csv').stdout).toContain(
    'from 10 Mbit/s to 20 Mbit/s, at a cost of 999.50',
  );
});

test('the other questions answer in JSON', () => {
  // By Erlang's formula, 3.4e-4 of packets are late with 7 copies, and 6.1e-3 with 8.
  expect(json(1, 'plan', 'full.json', '--fit', '=1+1')).toMatchObject({ present: 12, count: 7, more: -5 });
  expect(json(1, 'growth', 'full.json', '--growth', '5%,=1+1=2,5%')).toMatchObject({
    flows: [{ rate: expect.closeTo(0.025) }],
    targets: [{ years: 0 }],
  });
  expect(json(1, 'failures', 'full.json', '--no-targets').failures[0].cutOff).toEqual(['=1+1']);
});

test.each([
  [['plan', 'full.json', '--catalogue', 'full.json'], /full\.json/],
  [['plan', 'full.json', '--fit', 'web'], /unknown flow "web"/],
  [['plan', 'full.json', '--buffers'], /Add a loss target/],
  [['plan', 'full.json', '--buffers', '--failures'], /cannot be used with/],
  [['plan', 'full.json', '--out', 'full.json'], /would overwrite/],
  [['check', 'full.json', '--years', '2'], /both the growth and the years/],
  [['growth', 'full.json', '--growth', '20'], /--growth: "20" is ambiguous/],
  [['report', 'full.json'], /--out NAME\.pdf/],
  [['report', 'full.json', '--out', 'a.docx'], /must end in/],
  [['report', 'full.json', '--out', 'a.pdf', '--sections', 'growth'], /nothing to show/],
])('%j is refused', (args, message) => {
  const { status, stderr } = tailplan(...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test('a report keeps names as text and numbers as numbers, and a failed one leaves the earlier file', () => {
  for (const format of ['html', 'xlsx', 'csv'])
    json(0, 'report', 'full.json', '--catalogue', 'speeds.csv', '--out', `report.${format}`);
  const html = String(read('report.html'));
  expect(html).not.toContain('<script');
  expect(html).toContain('=1+1 &lt;script&gt; Zürich→Łódź');
  expect(String(read('report.csv'))).not.toMatch(/(^|,)"?=/m);
  const sheets = workbook(read('report.xlsx'));
  expect(sheets['The decision'].find(([name]) => name === '1. Link =1+1 – <script>')).toEqual(
    expect.arrayContaining([10e6, 20e6, 0.6, 999.5]),
  );
  expect(
    Object.values(sheets)
      .flat(2)
      .filter((cell) => typeof cell === 'object'),
  ).toEqual([]);

  expect(tailplan('report', write('broken.yaml', 'nodes: ['), '--out', 'report.html').status).toBe(2);
  expect(String(read('report.html'))).toBe(html);
});

describe.skipIf(!hasPoppler)('the PDF', () => {
  const HEADINGS = [
    'The decision',
    'The order',
    'Requirements',
    'Topology',
    'Traffic',
    'Targets and tails',
    'Single failures',
    'Assumptions',
    'Reproducing this report',
  ];

  test.each(['nine-node', 'branch-offices', 'backbone'])(
    'of %s has the decision on page one, and nothing raw or outside the margins',
    (example) => {
      const out = path.join(folder, `${example}.pdf`);
      const run = ['--duration', example === 'nine-node' ? '30' : '2', '--replications', '4'];
      const { stderr } = tailplan(
        'report',
        path.join(root, `resources/examples/${example}.yaml`),
        '--out',
        out,
        '--seed',
        '7',
        ...run,
      );
      expect(stderr).not.toContain('fonts lack');
      const pages = pdfPages(out);
      expect(pages[0]).toMatch(/The decision[^]*Cost[^]*of \d targets?[^]*This is for today/);
      expect(pages[1].trimStart()).toMatch(/^Appendix/);
      const text = pages.join('\n');
      for (const heading of HEADINGS) expect(text).toMatch(new RegExp(`^ *${heading}$`, 'm'));
      expect(text).toMatch(/Seed +7/);
      expect(text).not.toMatch(/\d\.\d{6}|NaN|Infinity|undefined|null|\[U\+/);
      expect(pdfWords(out).filter(({ left, right, width }) => left < 45 || right > width - 45)).toEqual([]);
      expect(leastFontSize(out)).toBeGreaterThanOrEqual(7);
      expect(overprinted(out)).toEqual([]);
    },
  );

  test('of many changes still has the decision on one page of the smallest paper', () => {
    const ids = Array.from({ length: 40 }, (_, i) => `A rather long name for the exchange number ${i}`);
    const file = write('many.json', {
      nodes: ids.map((id) => ({ id, capacity: '1 Mbit/s' })),
      flows: ids.map((id) => ({ id, path: [id], source })),
      targets: ids.flatMap((id) => [
        { queue: id, backlog: '9 kB', probability: 1e-6 },
        { queue: id, loss: 1e-6 },
      ]),
    });
    json(0, 'report', file, '--out', 'many.pdf', '--paper', 'letter', '--catalogue', 'speeds.csv');
    const pages = pdfPages(path.join(folder, 'many.pdf'));
    expect(pages[0]).toContain('Upgrade 40 nodes');
    expect(pages[1].trimStart()).toMatch(/^Appendix/);
  });
});
