import { TRACE_SAMPLES } from '../support/trace-samples';
import { expect, test } from './support/app';
import { cellOf, centreOf, search, type } from './support/design';
import { button, openOn, setRun, tandem } from './support/studies';

/** As a hand does it: Playwright's own click waits until a button is ready. */
async function press(page, { x, y }, clickCount = 1) {
  await page.mouse.move(x, y);
  await page.mouse.down({ clickCount });
  await page.waitForTimeout(20);
  await page.mouse.up({ clickCount });
}

test('Undo after a deletion brings it back, and edits nothing else @window', async ({ app, page }) => {
  await app.openExample('Two-stage voice');
  await type(cellOf(page, 'Copies', 1), '11');
  await app.openExample('Branch offices');
  await search(page, 'Delete scenario');
  await expect(app.scenarios).toHaveText(['Two-stage voice']);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.scenarios).toHaveText(['Branch offices', 'Two-stage voice']);
  await app.scenarios.last().click();
  await expect(cellOf(page, 'Copies', 1)).toHaveValue('11');

  // An edit that follows a deletion is undone first.
  await app.scenarios.first().click();
  await expect(page).toHaveTitle(/^Branch/);
  await search(page, 'Delete scenario');
  await expect(app.scenarios).toHaveCount(1);
  await type(cellOf(page, 'Copies', 1), '12');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellOf(page, 'Copies', 1)).toHaveValue('11');
  await expect(app.scenarios).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.scenarios).toHaveCount(2);
});

test('the first click after typing acts, on what was typed', async ({ app, page }) => {
  await app.newStudy('Shared-access channel');
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  async function typeAndPress(input, text, control) {
    await expect(control).toBeEnabled();
    await input.fill(text);
    await press(page, await centreOf(control));
  }
  await typeAndPress(field('Load'), '40%', button(page, 'Use as source…'));
  await button(page.getByRole('dialog', { name: 'Use as a source' }), 'Cancel').click();
  await typeAndPress(field('Load'), '30%', button(page, 'Report…'));
  await button(page.getByRole('dialog', { name: 'Export a report' }), 'Cancel').click();
  await typeAndPress(field('Message length'), '4', page.getByRole('button', { name: /^Use the best/ }));
  await expect(button(page, 'Undo set split')).toBeVisible();
  await expect(field('Message length')).toHaveValue('4');

  await app.choose('Open file…', app.write('film', TRACE_SAMPLES['one-number-per-line'][0]));
  const dialog = page.getByRole('dialog', { name: 'Import' });
  await typeAndPress(dialog.getByLabel('Frames a second'), '30', button(dialog, 'Import'));
  await expect(page.getByRole('region', { name: 'Trace' })).toContainText(/Frames a second\s*30/);
});

test('a double click makes one, and a run’s settings stay with their scenario @window', async ({ app, page }) => {
  const example = page.getByRole('list', { name: 'Examples' }).getByRole('button', { name: 'Two-stage voice' });
  // Slow enough for the first click to have ended, and to have moved the list under the pointer.
  for (const [control, count] of [
    [example, 1],
    [button(page, 'New scenario'), 2],
  ]) {
    const place = await centreOf(control);
    await app.adding(() => press(page, place));
    await press(page, place, 2);
    await page.waitForTimeout(500);
    await expect(app.scenarios).toHaveCount(count);
  }
  await app.unfoldExamples();
  await app.adding(() => example.dblclick());

  await openOn(app, 'Runs', tandem());
  await setRun(page, { Duration: '2 s', Replications: '2', Seed: '7' });
  await button(page, 'Run').click();
  await app.adding(() => button(page, 'Restore as scenario').dblclick());
  await button(page, 'Settings').click();
  await expect(page.getByLabel('Seed')).toHaveValue('');
  await app.scenarios.nth(1).click();
  await expect(page.getByLabel('Seed')).toHaveValue('7');
  await expect(app.scenarios).toHaveCount(5);
});
