import { readFileSync } from 'node:fs';
import { hasPoppler, pdfPages, workbook } from '../support/report-files';
import { expect, test, type App } from './support/app';
import { button, expectTidy } from './support/studies';

const poisson = (rate: string) => ({ type: 'poisson', rate, packet: '1000 B' });

/** Each flow has a side of the triangle to itself, so that M/D/1 judges it exactly. A failure puts two on one side. */
const triangle = {
  name: 'Triangle',
  nodes: [
    { id: 'a', name: 'Zürich', position: { x: 0, y: 0 } },
    { id: 'b', name: 'Łódź', position: { x: 400, y: 0 } },
    { id: 'c', name: '=1+1', position: { x: 200, y: 260 } },
  ],
  links: [
    { from: 'a', to: 'b', capacity: '10 Mbit/s' },
    { from: 'a', to: 'c', capacity: '10 Mbit/s' },
    { from: 'c', to: 'b', capacity: '20 Mbit/s' },
  ],
  flows: [
    { id: 'web', from: 'a', to: 'b', count: 9, source: poisson('1 Mbit/s') },
    { id: '<script>', from: 'a', to: 'c', count: 3, source: poisson('1 Mbit/s') },
  ],
  targets: [{ queue: 'a->b', backlog: '8 kB', probability: 0.001 }],
};

async function open(app: App, question: string) {
  await app.openFile(app.write('scenario.json', triangle));
  await app.show('Plan');
  await ask(app, question);
  return app.page.getByRole('status', { name: 'Answer' });
}
const ask = ({ page }: App, question: string) =>
  button(page.getByRole('group', { name: 'Question' }), question).click();

test('a missed target leads to a priced upgrade, which once applied meets it', async ({ app, page }) => {
  const answer = await open(app, 'Check');
  await button(page, 'Check the targets').click();
  await expect(answer).toContainText('The target is missed');

  await ask(app, 'Capacity');
  await button(page, 'Price list').click();
  await page.getByLabel('Speeds and costs').fill('12 Mbit/s; cheap');
  await expect(page.getByRole('alert')).toContainText('line 1');
  await expect(button(page, 'Find what to buy')).toBeDisabled();
  await page.getByLabel('Speeds and costs').fill('13 Mbit/s; 500\n15 Mbit/s; 700\n50 Mbit/s; 2000');
  await button(page, 'Find what to buy').click();
  await expect(answer).toContainText('Upgrade link Zürich – Łódź from 10 Mbit/s to 15 Mbit/s, at a cost of 700');
  await expect(page.getByRole('row', { name: /By 70% utilisation.*500.*1 of 1 missed/ })).toBeVisible();
  await expectTidy(page);
  await app.expectAccessible();

  await button(page, 'Apply to the scenario').click();
  await expect(page.getByRole('status', { name: 'Stale' })).toContainText('The scenario has changed');
  await expect(button(page, 'Apply to the scenario')).toBeDisabled();
  await ask(app, 'Check');
  await button(page, 'Check the targets').click();
  await expect(answer).toContainText('The target is met');

  await ask(app, 'Growth');
  await page.getByLabel('Growth, % a year').fill('5');
  await button(page, 'Find the dates').click();
  await expect(answer).toContainText(/The first target is missed in about .*, at Zürich → Łódź/);
});

test('one click enters the worst failure on the canvas', async ({ app, page }) => {
  const answer = await open(app, 'Failures');
  await expect(answer).toContainText('2 of 6 single failures overload a queue');
  const detour = page.getByRole('group', { name: 'Network' }).locator('[data-queue="a->c"]');
  await expect(detour).toContainText('30%');

  await page
    .getByRole('row', { name: /^Zürich → =1\+1/ })
    .getByRole('button', { name: 'link Zürich – Łódź' })
    .click();
  const banner = page.getByRole('status', { name: 'Failure on the canvas' });
  await expect(banner).toContainText('Link Zürich – Łódź has failed. Rerouted: 1 flow. Cut off: none.');
  await expect(detour).toContainText('120%');
  await app.expectAccessible();

  await page.getByRole('group', { name: 'Network' }).getByText('=1+1').click();
  await expect(banner).toContainText('Cut off: <script>.');
  await button(page, 'Restore').click();
  await expect(detour).toContainText('30%');
});

test('the report is exported with the chosen title, paper and sections', async ({ app, page }) => {
  test.skip(!hasPoppler, 'needs pdftotext');
  await open(app, 'Capacity');
  const dialog = page.getByRole('dialog', { name: 'Export a report' });
  const exported = async (format: string, name: string) => {
    await button(page, 'Report…').click();
    await dialog.getByLabel('Title').fill('Zürich→Łódź');
    await dialog.getByLabel('Format').selectOption(format);
    await dialog.getByLabel('Assumptions').uncheck();
    await app.expectAccessible();
    return app.download(name, () => button(dialog, 'Export').click());
  };

  const pages = pdfPages(await exported('pdf', 'plan.pdf'));
  expect(pages[0]).toContain('Zürich→Łódź');
  expect(pages[0]).toContain('Upgrade link Zürich – Łódź from 10 Mbit/s to');
  expect(pages.join()).not.toContain('Assumptions');

  const sheets = workbook(readFileSync(await exported('xlsx', 'plan.xlsx')));
  expect(sheets.Traffic.find(([name]) => name === '<script>')).toContain(3e6);
});
