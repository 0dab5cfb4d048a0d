import { expect, test } from './support/app';
import { answerOf, button, expectTidy, pick, setRun } from './support/studies';

test('a branch office is cured by a policy, which is then edited and simulated', async ({ app, page }) => {
  await app.openExample('Calls and a backup');
  await app.show('Plan');
  await button(page, 'Find what to buy').click();
  await expect(answerOf(page)).toContainText('No purchase helps, but none is needed', { timeout: 90_000 });
  await expect(page.getByRole('row', { name: /^Run FQ-CoDel on link Provider edge – Branch.*met/ })).toBeVisible();
  await expect(button(page, 'Apply priority')).toBeEnabled();
  await expect(page.getByText('Loads leave out endless TCP').filter({ visible: true })).toHaveCount(1);
  await expectTidy(page);
  await button(page, 'Apply priority').click();
  await expect(button(page, 'Apply FQ-CoDel')).toBeDisabled();

  await app.show('Network');
  await button(page, 'Policies…').click();
  const editor = page.getByRole('dialog', { name: 'Policies' });
  await expect(editor).toContainText('Runs on: Link Provider edge – Branch');
  const enter = (label, text) =>
    editor
      .getByLabel(label)
      .fill(text)
      .then(() => page.keyboard.press('Enter'));
  await enter('Class of urgent', 'voice');
  await enter('Police to of voice', 'a lot');
  await expect(editor.getByRole('alert')).toContainText('Class voice, police rate');
  await enter('Police to of voice', '20%');
  await editor.getByLabel('Drops by of default').selectOption('FQ-CoDel');
  await expect(editor.getByRole('alert')).toHaveCount(0);
  await app.expectAccessible();
  await button(editor, 'Done').click();
  await expect(page.getByLabel('Class, row 1')).toHaveValue('voice');

  await app.show('Runs');
  await setRun(page, { Duration: '20 s', Replications: '8' });
  await button(page, 'Run').click();
  await pick(page, 'Tables', 'Targets');
  await expect(page.getByRole('row', { name: /^calls delayed over 30 ms.* met$/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^throughput of backup at least 5 Mbit\/s.* met$/ })).toBeVisible();
  await pick(page, 'Tables', 'Classes');
  await expect(page.getByRole('row', { name: /^voice Provider edge → Branch/ })).toBeVisible();
  await pick(page, 'Tables', 'Throughput and completion');
  await expect(page.getByRole('row', { name: /^web .*Mbit\/s.* ms/ })).toBeVisible();
  await expect(page.getByRole('figure', { name: 'Windows and queues over time' })).toBeVisible();
});
