import { expect, test } from './support/app';
import { cellOf, search } from './support/design';
import { button } from './support/studies';

test('help opens at the screen or the field, follows its links, and is searched', async ({ app, page }) => {
  const help = page.getByRole('dialog', { name: 'Help' });
  await app.openExample('Two-stage voice');
  await page.keyboard.press('?');
  await expect(help.getByRole('heading', { name: 'Draw a network', exact: true })).toBeInViewport();
  await help.getByRole('link', { name: 'trace', exact: true }).click();
  await expect(help.getByRole('heading', { level: 1 })).toHaveText('Use your own traffic');
  await button(help, 'Back').click();
  await expect(help.getByRole('heading', { name: 'Draw a network', exact: true })).toBeInViewport();
  await app.expectAccessible();
  await help.getByLabel('Search the manual').fill('tolerance band');
  await help
    .getByRole('article')
    .getByRole('button', { name: /› Verify it/ })
    .click();
  await expect
    .poll(() =>
      help
        .locator('img')
        .last()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await page.keyboard.press('Escape');

  await cellOf(page, 'Copies', 1).press('F1');
  await expect(help.locator('.asked')).toContainText('Copies: How many independent senders');
  await page.keyboard.press('Escape');
  await search(page, 'fgn');
  await expect(help.locator('.asked')).toContainText('fractional Gaussian noise');
});
