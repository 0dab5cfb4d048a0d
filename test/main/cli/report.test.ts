import { readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { terminal } from '../../support/cli';
import { png } from '../../support/images';
import { withApplication } from '../../support/library';
import { hasPoppler, leastFontSize, overprinted, pdfPages, poppler, workbook } from '../../support/report-files';
import { ring } from '../../support/ring';
import { dataFile, withoutData } from '../../support/shared-data';

const { folder, write, tailplan, json } = terminal();
const at = (name) => path.join(folder, name);
const proseOf = (page) => page.replace(/\s+/g, ' ');

const source = { type: 'poisson', packet: 1000, rate: '1M' };
/** Synthetic. If Avon – Bury fails at noon next year, 12 Gbit/s go round by Cork, on two links of 10. */
write('triangle.json', {
  name: 'Triangle',
  estimated: true,
  periods: ['night', 'noon'],
  requirements: {
    maxLoad: '80%',
    maxLoadInFailure: '80%',
    failures: ['links', 'risks'],
    growth: '20%',
    currency: 'EUR',
    catalogue: [{ capacity: '10G', cost: 1500 }],
  },
  nodes: ['Avon', 'Bury', 'Cork', 'Deal'].map((id) => ({ id })),
  links: [
    { from: 'Avon', to: 'Bury', capacity: '20G', members: 2, risks: ['river'] },
    { from: 'Bury', to: 'Cork', capacity: '10G' },
    { from: 'Avon', to: 'Cork', capacity: '10G' },
    { from: 'Cork', to: 'Deal', capacity: '10G' },
  ],
  flows: [
    { id: 'main', from: 'Avon', to: 'Bury', rates: ['8G', '10G'], source },
    { id: 'spur', from: 'Cork', to: 'Deal', rates: [0, '1G'], source },
  ],
});
write('logo.png', png(90, 30));

describe.skipIf(!hasPoppler)('the PDF', () => {
  test('takes the requirements, and gives the cost, the risk and the purchases on page one', () => {
    json('report', 'triangle.json', '--out', 'plan.pdf', '--author', 'Zoë <Ops>', '--logo', 'logo.png');
    const [first, ...rest] = pdfPages(at('plan.pdf')).map(proseOf);
    for (const words of [
      'Prepared by Zoë <Ops>',
      'at a cost of 3,000 EUR',
      'In 1 year, 2 of 4 circuits are over the load limit of 80% under single failures. Today 2 already are.',
      '120% of its capacity if link Avon – Bury fails. At least 16% of that traffic',
      'One failure can cut off Deal',
      'Link Avon – Cork 10 Gbit/s 2 × 10 Gbit/s 120% 60% at once 1,500',
      'On the map',
      'in both periods',
      'estimated, not measured',
    ])
      expect(first).toContain(words);
    expect(rest[0].trim()).toMatch(/^Appendix/);
    for (const words of ['river Avon – Bury', 'Estimated rate in 1 year', 'night 9.6 Gbit/s', 'noon 13.2 Gbit/s'])
      expect(rest.join(' ')).toContain(words);
    expect(poppler('pdfimages', '-list', at('plan.pdf'))).toMatch(/^ +1 +0 image +90 +30/m);
    expect(poppler('pdfinfo', at('plan.pdf'))).toMatch(/Author: +Zoë <Ops>/);
  });

  test.skipIf(withoutData).each([
    ['repetita/Geant2012.graph', ['--demands', dataFile('topologies/repetita/Geant2012.0000.demands')]],
    ['zoo/Kdl.gml', ['--capacity', '10G']],
  ])('of %s has one page for the decision, no text under 7 pt, and none overprinted', (file, flags) => {
    json('import', dataFile(`topologies/${file}`), ...flags, '--out', 'real.json');
    const imported = JSON.parse(readFileSync(at('real.json'), 'utf8'));
    const [from, to] = [imported.nodes[0].id, imported.nodes.at(-1).id];
    write('real.json', { ...imported, flows: [...imported.flows, { id: 'across', from, to, rate: '9G', source }] });
    const sections = ['--sections', 'decision,order,topology', '--paper', 'letter'];
    json('report', 'real.json', '--growth', '30%', ...sections, '--out', 'real.pdf');
    const pages = pdfPages(at('real.pdf'));
    expect(pages[0]).toContain('Natural Earth');
    expect(pages[1].trimStart()).toMatch(/^Appendix/);
    expect(leastFontSize(at('real.pdf'))).toBeGreaterThanOrEqual(7);
    expect(overprinted(at('real.pdf'))).toEqual([]);
  });
});

test('a workbook and a CSV hold the order, with one value to a cell', () => {
  for (const out of ['plan.xlsx', 'plan.csv'])
    json('report', 'triangle.json', '--sections', 'order', '--currency', 'CHF', '--out', out);
  const rows = workbook(readFileSync(at('plan.xlsx')))['The order'];
  expect(rows.find(([name]) => name === 'Link Bury – Cork').slice(0, 8)).toEqual([
    'Link Bury – Cork',
    1,
    1e10,
    2,
    1e10,
    1,
    1500,
    'CHF',
  ]);
  const { data } = Papa.parse(readFileSync(at('plan.csv'), 'utf8').slice(1), { header: true });
  const column = (name) => data.filter(({ Table, Column }) => Table === 'Order' && Column === name);
  expect(column('Cost').map(({ Value }) => Value)).toEqual(['1500', '1500']);
  expect(column('Period').map(({ Text }) => Text)).toEqual(['noon', 'noon']);
});

test.each([
  [['--logo', 'missing.png'], /missing\.png: there is no such file/],
  [['--logo', 'triangle.json'], /triangle\.json: a logo must be a PNG or JPEG/],
  [['--author', 'x'.repeat(101)], /--author: may have at most 100 characters/],
])('%j is refused', (flags, message) => {
  const { status, stderr } = tailplan('report', 'triangle.json', '--out', 'refused.pdf', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a kept plan is reported as it was made, with no run, after its scenario has changed', async () => {
  const options = { growth: ['20%'], years: 3, duration: 5, replications: 4 };
  const sections = ['decision', 'order', 'topology', 'tails', 'failures'];
  await withApplication(at('library'), async (application) => {
    const { id } = await application.call('library.create', { document: ring });
    const stagesOf = async (request) => {
      const stages = new Set();
      const report = ({ progress }) => progress && stages.add(progress.stage);
      return { stages, document: await application.call('plan.report', { ...request, sections }, { report }) };
    };
    const fresh = await stagesOf({ scenario: { id }, options });
    const kept = await application.call('plans.make', { scenario: { id }, options });
    await application.call('library.save', { id, document: { ...ring, name: 'Edited', flows: [], targets: [] } });
    const again = await stagesOf({ plan: kept.id });
    // The last section names the version, which the library and this test's application give differently.
    expect(again.document.sections.slice(0, -1)).toEqual(fresh.document.sections.slice(0, -1));
    expect(again.document.title).toBe('Ring');
    expect([...fresh.stages]).toContain('Checking');
    expect([...again.stages].filter((stage) => stage !== 'Rerouting')).toEqual([]);
  });
});
