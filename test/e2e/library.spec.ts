import { expect, test } from './support/app';

test('an example opens with its loads, and is still open after a restart', async ({ app }) => {
  await app.expectAccessible();
  await app.openExample('Branch offices');
  await expect(app.page.getByRole('button', { name: /^Link north->leeds, load 72.8%/ })).toBeVisible();
  await app.restart();
  await expect(app.page.getByRole('button', { name: /^Link north->leeds/ })).toBeVisible();
});
