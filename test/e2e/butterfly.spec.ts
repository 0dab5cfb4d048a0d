import { readFileSync } from 'node:fs';
import { expect, test } from './support/app';
import { card, centreOf, enter, field, map, verdict } from './support/butterfly';

test.beforeEach(async ({ app, page }) => {
  await app.newStudy('Wireless butterfly');
  await page.getByRole('combobox', { name: 'Preset' }).selectOption('Published: path loss');
});

test('dragging the relay across the crossover changes the winner, and the report says so', async ({ app, page }) => {
  await expect(verdict(page)).toContainText('Routing carries 18.1% more than coding');
  await expect(card(page, 'Coding')).toContainText('644.6 kbit/s');
  await expect(card(page, 'Routing')).toContainText('761.3 kbit/s');
  await expect(map(page)).toBeVisible();
  await app.expectAccessible();

  const [relay, source] = [await centreOf(page, 'relay'), await centreOf(page, 'source 1')];
  const edge = page.getByRole('figure', { name: 'Rate regions' }).locator('.routing .ground');
  const before = await edge.getAttribute('d');
  await page.mouse.move(relay.x, relay.y);
  await page.mouse.down();
  await page.mouse.move(relay.x, (relay.y + source.y) / 2, { steps: 8 });
  // All of this follows before the button is let go.
  await expect(verdict(page)).toContainText(/^Coding carries 2\d(\.\d)?% more than routing/);
  await expect(edge).not.toHaveAttribute('d', before);
  await expect(page.getByRole('img', { name: 'The regions cross' })).toBeVisible();
  await page.mouse.up();
  await expect(field(page, 'Relay y')).toHaveValue(/^4\.[456] m$/);
  const sentence = await verdict(page).textContent();

  await page.getByRole('button', { name: 'Report…' }).click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('html');
  const file = await app.download('report.html', () =>
    page.getByRole('button', { name: 'Export', exact: true }).click(),
  );
  await expect.poll(() => readFileSync(file, 'utf8')).toContain(sentence);
  expect(readFileSync(file, 'utf8')).toContain('47.6% to 86.6%');

  await page.getByRole('button', { name: 'Undo move relay' }).click();
  await expect(verdict(page)).toContainText('Routing carries 18.1%');
  await page.getByRole('button', { name: 'Redo move relay' }).click();
  await expect(verdict(await app.restart())).toHaveText(sentence);
});

test('presets, shares, the mix and the keyboard each change the answer', async ({ page }) => {
  await page.getByRole('slider', { name: 'Routing: band for each source' }).fill('0.495');
  await expect(card(page, 'Routing')).toContainText('392.2 kbit/s');
  await expect(verdict(page)).toContainText('with the best shares routing is ahead');
  await page.getByRole('button', { name: 'Optimise routing' }).click();
  await expect(card(page, 'Routing')).toContainText('761.3 kbit/s');

  await page.getByRole('button', { name: 'Move relay', exact: true }).press('Shift+ArrowDown');
  await expect(field(page, 'Relay y')).toHaveValue('7.5 m');

  await page.getByRole('combobox', { name: 'Preset' }).selectOption('Published: AWGN');
  await expect(card(page, 'Coding')).toContainText('280.3 kbit/s');
  await expect(card(page, 'Routing')).toContainText('161.9 kbit/s');
  await page.getByRole('figure', { name: 'Rate regions' }).getByText('Source 1 peak').click();
  await expect(field(page, 'Source 2’s part of the peaks')).toHaveValue('0%');
  await expect(verdict(page)).toContainText('Coding and routing tie');

  await page.getByRole('tab', { name: 'Families' }).click();
  await expect(page.getByRole('figure', { name: 'Routing, by the target' })).toContainText('θ = 0');
});

test('impossible input gets a message at its field, and no figures', async ({ app, page }) => {
  await page.getByRole('combobox', { name: 'Target' }).selectOption('Buffer');
  for (const [name, text, message] of [
    ['Relay power', '-3 W', /must be above 0/],
    ['Probability', '0', /must be above 0 and below 1/],
    ['Coding: source 1’s share', '70%', /add up to 140%/],
  ] as const) {
    await enter(page, name, text);
    await expect(field(page, name)).toHaveAccessibleDescription(message);
    await expect(field(page, name)).toHaveValue(text);
    await expect(card(page, 'Routing')).not.toContainText('bit/s');
    await app.expectAccessible();
    await enter(page, name, '');
    await expect(verdict(page)).toBeVisible();
  }

  await page.getByText('Decay rate θ').click();
  await page.getByRole('checkbox', { name: 'Give the target as θ' }).check();
  await enter(page, 'Relay x', '0');
  await enter(page, 'Relay y', '0');
  for (const theta of ['0', '1e300']) {
    await enter(page, 'θ per bit', theta);
    await expect(verdict(page)).toContainText(/^Coding carries \d/);
    expect(await page.getByRole('main').innerHTML()).not.toContain('NaN');
  }
});

test('a check by simulation plots the tails, and goes when the settings change', async ({ app, page }) => {
  const outcome = page.getByRole('status', { name: 'Outcome of the check' });
  await page.getByRole('button', { name: 'Check by simulation', exact: true }).click();
  await expect(outcome).toContainText('meets the target at every buffer', { timeout: 60_000 });
  await expect(page.getByRole('figure', { name: 'tail against the target' })).toContainText('Relay');
  await app.expectAccessible();

  await field(page, 'Load').fill('0');
  await expect(field(page, 'Load')).toHaveAccessibleDescription(/must be from/);
  await field(page, 'Load').fill('120%');
  await field(page, 'Duration').fill('1 h');
  await page.getByRole('button', { name: 'Simulate' }).click();
  await expect(outcome).toContainText('misses the target at: source 1, source 2');
  await enter(page, 'Relay power', '20 W');
  await expect(outcome).toHaveCount(0);
});
