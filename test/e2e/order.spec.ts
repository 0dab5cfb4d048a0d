import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { dataFile, withoutData } from '../support/shared-data';
import { expect, test } from './support/app';
import { answerOf, button, risksOf } from './support/studies';

const FILES = ['database.txt', 'ports.csv.gz', 'risks.csv'].map((name) => dataFile(`operations/geant-ospf/${name}`));

test('three exports become an order in 12 clicks at most, and the plan outlasts a restart @window', async ({
  app,
  page,
}) => {
  test.skip(withoutData);
  await page.evaluate(() => {
    window.clicks = 0;
    addEventListener('pointerdown', () => window.clicks++, true);
  });
  const enter = async (label: string, text: string) => {
    await page.getByLabel(label, { exact: true }).click();
    await page.keyboard.insertText(text);
  };

  await app.drop(...FILES);
  await app.adding(() => button(page.getByRole('dialog', { name: 'Import' }), 'Import').click());
  await app.show('Requirements');
  await enter('Highest load', '80');
  await enter('Highest load in a failure', '80');
  await page.getByLabel('Under any single failure').check();
  await enter('Growth, % a year', '30');
  await enter('Speeds and costs', readFileSync(dataFile('operations/prices.csv'), 'utf8'));
  await app.show('Health');
  await expect(risksOf(page).first()).toContainText(/overloaded.*full if .* fails/);
  await button(page, 'Find what to buy').click();
  const file = await app.download('order.csv', () => button(page, 'Order as CSV').click());
  expect(await page.evaluate(() => window.clicks)).toBeLessThanOrEqual(12);

  const rows = Papa.parse(readFileSync(file, 'utf8').slice(1), { header: true, skipEmptyLines: true }).data;
  const cost = rows.reduce((sum, row) => sum + Number(row.Cost), 0);
  // With the true traffic, the least cost is 120,000.
  expect(Math.abs(cost / 120_000 - 1)).toBeLessThanOrEqual(0.2);
  expect(Math.max(...rows.map((row) => Number(row['Load with it'])))).toBeLessThanOrEqual(0.8);
  await expect(answerOf(page)).toContainText(`at a cost of ${cost.toLocaleString('en-US')}`);
  const answer = await answerOf(page).textContent();

  const again = await app.restart();
  await expect(answerOf(again)).toHaveText(answer);
  await expect(again.getByLabel('Saved plans').getByRole('option')).toHaveText([/^Plan 1[^(]*$/]);
});
