import path from 'node:path';
import { root } from '../support/jobs';
import { expect, test } from './support/app';
import { button } from './support/studies';

const example = (name) => path.join(root, 'resources/examples/routers', name);
const dialogOf = (page) => page.getByRole('dialog', { name: 'Import' });
const fact = (page, name) =>
  dialogOf(page)
    .locator('.facts > div', { has: page.getByText(name, { exact: true }) })
    .locator('dd');

test('a database, counters and risks dropped together give one preview, and one click imports', async ({
  app,
  page,
}) => {
  await app.drop(...['prices.csv', 'risks.csv', 'counters.json.gz', 'database.txt'].map(example));
  await expect(fact(page, 'Ports')).toHaveText('70 matched, 0 missed');
  await expect(fact(page, 'Demands')).toHaveText('56, estimated');
  await expect(fact(page, 'Busiest link')).toHaveText(/^\d\d\.?\d?%, cr1-/);
  await expect(dialogOf(page).getByLabel('Shared risks')).toHaveText('risks.csv');
  await expect(dialogOf(page).getByLabel('Price list')).toHaveText('prices.csv');
  await app.expectAccessible();

  await dialogOf(page).getByLabel('Find a port').fill('zrh edge');
  const rows = dialogOf(page).getByRole('table', { name: 'Ports' }).locator('tbody tr');
  await expect(rows).toHaveText([/cr1-zrh\s*Hu0\/2\/0\/0\s*Edge\s*customers/]);
  await app.adding(() => button(dialogOf(page), 'Import').click());
  await expect(dialogOf(page)).toHaveCount(0);
});

test('opposite links are joined, and demands that overload them can be scaled', async ({ app, page }) => {
  const links = app.write('links.csv', 'from,to,capacity\nBern,Chur,1G\nChur,Bern,1G\n');
  await app.drop(links, app.write('demands.csv', 'from,to,demand (Gbit/s)\nBern,Chur,25\nChur,Bern,5\n'));
  await expect(fact(page, 'Links')).toHaveText('1');
  await expect(fact(page, 'Busiest link')).toHaveText('2,500%, Bern->Chur');
  await dialogOf(page).getByLabel('Scale the demands').selectOption('50%');
  await expect(fact(page, 'Busiest link')).toHaveText('50%, Bern->Chur');
  await expect(fact(page, 'Traffic')).toHaveText('600 Mbit/s');
});
