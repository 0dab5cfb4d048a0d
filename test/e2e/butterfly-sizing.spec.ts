import { readFileSync } from 'node:fs';
import { dataFile, withoutData } from '../support/shared-data';
import { expect, test } from './support/app';
import { card, centreOf, enter, map, verdict } from './support/butterfly';

const SIZED = { timeout: 120_000 };
const button = (page, name) => page.getByRole('button', { name, exact: true });

test('a video trace is sized, the relay is dragged until the winner changes, and the report says so', async ({
  app,
  page,
}) => {
  test.skip(withoutData, 'needs the public traces');
  test.slow();
  await app.newStudy('Wireless butterfly');
  await expect(page.getByRole('combobox', { name: 'Target' })).toHaveValue('delay');
  await expect(page.getByRole('checkbox', { name: 'Give the target as θ' })).toBeHidden();

  await app.choose('Import a trace… for source 1', dataFile('video/Verbose_Simpsons.dat'));
  await expect(page.getByRole('list', { name: 'Traces' })).toContainText('Verbose_Simpsons.dat');
  await page.getByRole('combobox', { name: 'Source 2 traffic' }).selectOption('Verbose_Simpsons.dat');
  await expect(verdict(page)).toContainText(/^Routing needs [\d.]+ MHz, [\d.]+% less than coding/, SIZED);
  const [band] = /[\d.]+ MHz/.exec(await verdict(page).innerText());
  await expect(card(page, 'Routing')).toContainText(band);
  await expect(map(page)).toBeVisible();
  await app.expectAccessible();

  const [relay, source] = [await centreOf(page, 'relay'), await centreOf(page, 'source 1')];
  await page.mouse.move(relay.x, relay.y);
  await page.mouse.down();
  await page.mouse.move(relay.x, source.y + 0.4 * (relay.y - source.y), { steps: 6 });
  // This follows before the button is let go.
  await expect(verdict(page)).toContainText(/^Coding needs [\d.]+ MHz/);
  await page.mouse.up();
  const sentence = await verdict(page).innerText();

  await button(page, 'Check by simulation').click();
  await expect(page.getByRole('status', { name: 'Outcome of the check' })).toHaveText(
    'At the sized rates, the target is met under coding, and met under routing.',
    SIZED,
  );
  await button(page, 'Report…').click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('html');
  const file = await app.download('report.html', () => button(page, 'Export').click());
  await expect.poll(() => readFileSync(file, 'utf8')).toContain(sentence);
  expect(readFileSync(file, 'utf8')).toMatch(/Verbose_Simpsons\.dat[^]*met under routing/);

  await button(page, 'Move there, for routing').click();
  await expect(verdict(page)).toContainText(/^Routing needs/);
  await app.adding(() => button(page, 'Open as a scenario').click());
  await expect(page.getByRole('textbox', { name: 'Scenario name' })).toHaveValue('Wireless butterfly, routed');
  await expect(button(page, 'Locate trace…')).toHaveCount(0);
});

test('the peaks that fit need just the given power, and the study survives its export', async ({ app, page }) => {
  await app.newStudy('Wireless butterfly');
  await page.getByRole('combobox', { name: 'Preset' }).selectOption('Published: path loss');
  await page.getByRole('combobox', { name: 'Question' }).selectOption('size');
  await expect(card(page, 'Coding')).toContainText(/Least power.*(40|40\.1) W/, SIZED);

  await enter(page, 'Source 1 copies', '9');
  await expect(verdict(page)).toContainText(/^No band is enough at this power\. Routing needs [\d.]+ W/);
  const sentence = await verdict(page).innerText();
  const file = await app.download('study.tailplan', () => button(page, 'Export study…').click());

  await page.getByRole('combobox', { name: 'Fading' }).selectOption('rayleigh');
  await expect(page.getByRole('alert')).toContainText('sizing does not cover fading');
  await app.choose('Open file…', file);
  await expect(verdict(page)).toHaveText(sentence);
  await expect(page.getByRole('list', { name: 'Studies', exact: true }).getByRole('listitem')).toHaveCount(2);
});
