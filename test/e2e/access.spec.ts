import { readFileSync } from 'node:fs';
import { expect, test } from './support/app';

async function set(page, name, text) {
  await page.getByRole('textbox', { name, exact: true }).fill(text);
  await page.getByRole('textbox', { name, exact: true }).press('Enter');
}
const tile = (page, name) => page.getByRole('group', { name, exact: true });
const settled = (page) => expect(page.getByRole('status', { name: 'Progress' })).toHaveText('', { timeout: 60_000 });

test('a new message length gives a new capacity, and the channel then feeds a network', async ({ app, page }) => {
  await app.newStudy('Shared-access channel');
  await expect(tile(page, 'Capacity')).toContainText('816 kbit/s');
  await expect(tile(page, 'Mean delay')).toContainText(/28\.1 ms\s*28\.1 slots/);
  await expect(page.getByRole('region', { name: 'How a collision is resolved' })).toContainText('A, B and C collide');

  await set(page, 'Message length', '1');
  await expect(tile(page, 'Capacity')).toContainText('281 kbit/s');
  await expect(page.getByRole('textbox', { name: 'Message size' })).toHaveValue('125 B');
  await expect(page.getByRole('status', { name: 'Verdict' })).toContainText(/Unstable.*281 kbit\/s/);
  await expect(tile(page, 'Mean delay')).not.toContainText(/\d/);
  await expect(page.getByRole('button', { name: 'Use as source…' })).toBeDisabled();

  await set(page, 'Message length', '5');
  await set(page, 'Load', '45%');
  await expect(tile(page, 'Capacity')).toContainText(/684 kbit\/s\s*0\.684 packets\/slot/);
  await expect(tile(page, 'Mean delay')).toContainText('13.2 ms');
  await settled(page);
  await page.getByText('Simulated against proven delay').click();
  await expect(
    page.getByRole('table', { name: 'Simulated delay' }).getByRole('row', { name: /^450 kbit/ }),
  ).toContainText(/13\.\d+ ms to 13\.\d+ ms/);
  await app.expectAccessible();

  await page.getByRole('combobox', { name: 'Output' }).selectOption('first-order');
  await page.getByRole('button', { name: 'Use as source…' }).click();
  await app.adding(() => page.getByRole('button', { name: 'Use it' }).click());
  await expect(page.getByRole('textbox', { name: 'Length', exact: true })).toHaveValue('5');
  await expect(page.getByText(/first-order Markov chain only estimates the channel/).first()).toBeAttached();

  await page.getByRole('combobox', { name: 'Output' }).selectOption('protocol');
  await expect(page.getByText(/only estimates the channel/)).toHaveCount(0);
  await app.show('Runs');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('group', { name: 'Tables' }).getByRole('button', { name: 'Queues' }).click();
  await expect(page.getByRole('row', { name: /^site->network/ })).toContainText(/Mbit\/s4[3-7](\.\d)?%/);
});

test('a study keeps its settings, says what is wrong with one, and exports', async ({ app }) => {
  await app.newStudy('Shared-access channel');
  await set(app.page, 'Slot', '3 kB');
  await expect(app.page.getByRole('alert')).toContainText('Slot: "3 kB" is a size');
  await app.page.getByRole('button', { name: 'Undo set slot' }).click();

  await app.page.getByRole('combobox', { name: 'Model' }).selectOption('station');
  await set(app.page, 'Taken upstream', '30%');
  await set(app.page, 'Requests', '0,2');
  await set(app.page, 'Load', '470k');
  await expect(tile(app.page, 'Mean delay, own packets')).toContainText(/ms to .*not closed/);
  await set(app.page, 'Load', '0.2');

  const page = await app.restart();
  await expect(tile(page, 'Mean delay, own packets')).toContainText('3.01 ms');
  await expect(tile(page, 'Mean delay, requests')).toContainText('1.99 ms');
  await settled(page);
  await page.getByRole('button', { name: 'Report…' }).click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('csv');
  const file = await app.download('channel.csv', () =>
    page.getByRole('button', { name: 'Export', exact: true }).click(),
  );
  expect(readFileSync(file, 'utf8')).toContain('3.00679');
});
