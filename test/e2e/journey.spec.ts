import { expect, test } from './support/app';
import { canvasOf, cellOf, centreOf, drag, fieldOf, shapeOf, tabOf, type } from './support/design';
import { button, setRun } from './support/studies';

test('a network is drawn, run and reduced, and all of it is there after a restart', async ({ app, page }) => {
  await button(page, 'Draw a network').click();
  const places = { dc: [100, 100], office: [100, 280], core: [380, 190], branch: [660, 190] };
  for (const [id, [x, y]] of Object.entries(places)) {
    await canvasOf(page).dblclick({ position: { x, y } });
    await page.keyboard.type(`${id}\n`);
  }
  const node = (id: string) => shapeOf(page, `Node ${id}`);

  await node('dc').hover();
  await drag(page, await centreOf(node('dc').locator('.handle')), await centreOf(node('core')));
  await type(fieldOf(page, 'Capacity'), '1G');
  await button(page, 'Add link').click();
  for (const id of ['office', 'core', 'branch']) await node(id).click();
  await button(page, 'Done').click();
  await type(fieldOf(page, 'Capacity'), '2,5 Mbit/s');
  await button(page, 'Add target').click();
  await type(fieldOf(page, 'Backlog'), '4 kB');

  await button(page, 'Add flow').click();
  for (const id of ['dc', 'core', 'branch']) await node(id).click();
  await page.keyboard.press('Enter');
  await type(fieldOf(page, 'Copies'), '40');
  await node('office').click();
  await node('branch').click({ modifiers: ['Shift'] });
  await page.keyboard.press('f');
  await fieldOf(page, 'Source').selectOption('poisson');
  await type(fieldOf(page, 'Total rate'), '600k');
  await expect(shapeOf(page, 'Link core->branch')).toHaveAccessibleName(/load 69%/);
  await type(page.getByLabel('Scenario name'), 'Branch');

  await app.show('Runs');
  await setRun(page, { Duration: '30 s', Replications: '10' });
  await button(page, 'Run').click();
  const headline = () => app.page.getByRole('heading', { name: /finds a backlog over/ });
  const answer = await headline().innerText({ timeout: 90_000 });

  await app.show('Advisor');
  await button(page, 'Verify').click();
  await expect(page.getByRole('status', { name: 'Advice' })).toContainText('Confirmed', { timeout: 90_000 });
  await app.adding(() => button(page, 'Create reduced scenario').click());
  await expect(shapeOf(page, 'Link dc->core')).toHaveAccessibleName(/left out of the model/);

  await node('office').click();
  await page.keyboard.press('Delete');
  await expect(tabOf(page, 'Links')).toHaveText('Links 2');
  await page.keyboard.press('ControlOrMeta+z');
  await type(cellOf(page, 'Copies', 1), '45');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellOf(page, 'Copies', 1)).toHaveValue('40');
  await page.keyboard.press('ControlOrMeta+Shift+z');

  const again = await app.restart();
  await expect(app.scenarios).toHaveText(['Branch (reduced for core->branch)', 'Branch']);
  await expect(cellOf(again, 'Copies', 1)).toHaveValue('45');
  await expect(cellOf(again, 'Path', 1)).toHaveValue('dc, core, branch');
  await expect(shapeOf(again, 'Link office->core')).toHaveAccessibleName(/left out of the model/);
  await expect(shapeOf(again, 'Link core->branch')).not.toHaveAccessibleName(/left out/);
  await app.scenarios.last().click();
  await expect(cellOf(again, 'Copies', 1)).toHaveValue('40');
  await app.show('Runs');
  await expect(headline()).toHaveText(answer);
});
