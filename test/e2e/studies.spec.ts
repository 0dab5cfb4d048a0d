import { expect, test } from './support/app';

test('a study is renamed, undone, copied, deleted and restored, and is open again after a restart', async ({ app }) => {
  await app.openExample('Two-stage voice');
  await app.newStudy('Wireless butterfly');
  const name = () => app.page.getByRole('textbox', { name: 'Study name' });
  const listed = () => app.page.getByRole('list', { name: 'Studies', exact: true }).getByRole('button');
  const more = async (action) => {
    await app.page.getByRole('button', { name: 'More', exact: true }).click();
    await app.page.getByRole('button', { name: action }).click();
  };
  await expect(app.page.getByRole('tab', { name: 'Network' })).toHaveCount(0);

  await name().fill('<b>Roof</b>');
  await name().press('Enter');
  await expect(listed()).toHaveText(['<b>Roof</b>']);
  await app.page.getByRole('button', { name: 'Undo rename' }).click();
  await expect(name()).toHaveValue('Wireless butterfly');
  await app.page.getByRole('button', { name: 'Redo rename' }).click();

  await more('Duplicate study');
  await expect(listed()).toHaveText(['<b>Roof</b> copy', '<b>Roof</b>']);
  await more('Delete study');
  await expect(listed()).toHaveText(['<b>Roof</b>']);
  await app.page.getByRole('button', { name: 'Undo delete' }).click();
  await expect(listed()).toHaveCount(2);
  await expect(name()).toHaveValue('<b>Roof</b> copy');

  await app.restart();
  await expect(name()).toHaveValue('<b>Roof</b> copy');
  await app.scenarios.first().click();
  await expect(app.page.getByRole('tab', { name: 'Network' })).toBeVisible();
  await expect(name()).toHaveCount(0);
});
