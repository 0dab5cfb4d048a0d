import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { png } from '../support/images';
import { hasPoppler, pdfPages, poppler } from '../support/report-files';
import { ring } from '../support/ring';
import { expect, test } from './support/app';
import { expectNoClipping } from './support/design';
import { button } from './support/studies';

test('a report is previewed with its author and logo, which are remembered', async ({ app, page }) => {
  test.skip(!hasPoppler, 'needs pdftotext');
  const requirements = { maxLoad: '30%', currency: 'EUR', catalogue: [{ capacity: '20M', cost: 700 }] };
  await app.openFile(app.write('ring.json', { ...ring, targets: [], requirements }));
  await app.show('Plan');
  await button(page, 'Find what to buy').click();
  await button(page, 'Report…').click();
  const dialog = page.getByRole('dialog', { name: 'Export a report' });
  const preview = dialog.getByTitle('Preview').contentFrame();
  await expect(preview.getByText('at a cost of 1,400 EUR').first()).toBeVisible();

  await app.choose('Choose image…', app.write('logo.gif', 'GIF89a'));
  await expect(dialog.getByRole('alert')).toContainText('logo.gif: a logo must be a PNG or JPEG');
  writeFileSync(path.join(app.folder, 'logo.png'), png(90, 30));
  await app.choose('Choose image…', path.join(app.folder, 'logo.png'));
  await dialog.getByLabel('Author').fill('<b>Zoë</b>');
  await dialog.getByLabel('Topology').uncheck();
  await expect(preview.getByText('Prepared by <b>Zoë</b>')).toBeVisible();
  await expect(preview.getByRole('img', { name: 'Logo' })).toBeVisible();
  await expect(preview.getByRole('heading', { name: 'Topology' })).toHaveCount(0);
  await expectNoClipping(page);
  await app.expectAccessible();

  const file = await app.download('plan.pdf', () => button(dialog, 'Export').click());
  expect(pdfPages(file)[0]).toContain('Prepared by <b>Zoë</b>');
  expect(poppler('pdfimages', '-list', file)).toMatch(/image +90 +30/);
  await button(page, 'Report…').click();
  await expect(dialog.getByLabel('Author')).toHaveValue('<b>Zoë</b>');
  await expect(dialog.getByRole('group', { name: 'Logo' })).toContainText('logo.png');
});
