import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { bellcoreTrace, withoutData } from '../support/shared-data';
import { expect, test } from './support/app';
import { root } from './support/hosts';
import { button, expectTidy, openOn, queueRow, setRun, tandem } from './support/studies';

test('the main job: nine nodes on the Bellcore trace, verified and found again after a restart', async ({
  app,
  page,
}) => {
  test.skip(withoutData, 'The Bellcore trace is not here.');
  const scenario = parse(readFileSync(path.join(root, 'resources/examples/nine-node.yaml'), 'utf8'));
  scenario.flows[0].source = { type: 'trace', file: bellcoreTrace, stretch: 140 };
  await app.openFile(app.write('nine-node.json', { ...scenario, targets: [] }), bellcoreTrace);
  await app.show('Advisor');
  await expect(page.getByText('Choose a target queue or flow')).toBeVisible();

  await page.getByRole('combobox', { name: 'Target' }).selectOption('Queue 8');
  await expect(queueRow(page, '8').locator('.badge')).toHaveText('target');
  await expect(queueRow(page, '9')).toContainText('exact');
  await setRun(page, { Duration: '150 s', 'Warm-up': '20 s', Replications: '20' });
  await button(page, 'Verify').click();
  const name = 'Backlog at 8, full and reduced';
  await expect(page.getByRole('figure', { name })).toBeVisible({ timeout: 120_000 });

  const evidence = async () => {
    for (const id of ['2', '5', '7', '9'])
      await expect(queueRow(app.page, id).locator('.badge')).toHaveText('removable');
    await expect(
      app.page
        .locator('.network')
        .getByRole('button', { name: /removable/i })
        .first(),
    ).toBeVisible();
    for (const legend of ['Full model', 'Reduced model', 'Tolerance ±10%'])
      await expect(app.page.getByRole('figure', { name }).getByText(legend, { exact: true })).toBeVisible();
    return app.page.getByRole('table', { name: 'Percentiles' }).innerText();
  };
  const before = await evidence();
  const csv = await app.download('tails.csv', () => button(page.getByRole('figure', { name }), 'Save as CSV').click());
  for (const model of [/^Full model,/gm, /^Reduced model,/gm])
    expect(readFileSync(csv, 'utf8').match(model)?.length).toBeGreaterThan(5);
  await expectTidy(page);

  await app.restart();
  await app.show('Advisor');
  expect(await evidence()).toBe(before);
  await expect(app.page.getByText(/stale|guarantee/i)).toHaveCount(0);
});

test('flags follow an edit, and a check confirms only the scenario that it ran on', async ({ app, page }) => {
  await openOn(app, 'Advisor', tandem());
  const advice = page.getByRole('status', { name: 'Advice' });
  await expect(advice).toContainText('Predicted error');
  await expect(page.getByRole('combobox', { name: 'Target' }).locator('option:checked')).toHaveText('Queue edge');
  await setRun(page, { Duration: '100 s', Replications: '20' });
  await button(page, 'Verify').click();
  await expect(advice).toContainText('Confirmed within 10% down to probability');
  await app.expectAccessible();

  await queueRow(page, 'core').getByRole('button').click();
  await button(page, 'Frontier').click();
  await expect(page.getByRole('figure')).toHaveCount(3);
  await expect(page.getByRole('figure').first().getByText('core now')).toBeVisible();
  await app.expectAccessible();
  await expectTidy(page);

  const capacity = page.getByRole('group', { name: 'Picked queue' }).getByRole('textbox');
  const setCapacity = async (value: string) => {
    await capacity.fill(value);
    await capacity.press('Enter');
  };
  await setCapacity('2.75 Mbit/s');
  await expect(queueRow(page, 'core').locator('.badge')).toHaveText(/keep|undecided/);
  await expect(advice).not.toContainText('Confirmed');
  await button(page, 'Check').click();
  await expect(page.getByText('Since this check, the scenario has changed')).toBeVisible();

  await setCapacity('2 Mbit/s');
  await expect(page.getByRole('alert').filter({ hasText: 'overloaded' })).toBeVisible();
  await setCapacity('100 Mbit/s');
  await expect(advice).toContainText('Confirmed');

  await queueRow(page, 'edge').getByRole('button').click();
  await button(page, 'Frontier').click();
  await expect(page.getByText('edge is the target')).toBeVisible();
});

test('a set that the planner ticks is judged, and rejected if it matters', async ({ app, page }) => {
  const scenario = tandem();
  scenario.nodes[0].capacity = '750 kbit/s';
  await openOn(app, 'Advisor', { ...scenario, flows: scenario.flows.slice(0, 1) });
  await expect(button(page, 'Create reduced scenario')).toBeDisabled();
  await page.getByRole('checkbox', { name: 'Leave out core' }).check();
  await setRun(page, { Duration: '60 s', Replications: '20' });
  await button(page, 'Verify').click();
  const advice = page.getByRole('status', { name: 'Advice' });
  await expect(advice).toContainText('Rejected by simulation');
  await button(page, 'Use the advisor’s set').click();
  await expect(advice).toContainText('No queue can be left out');
});

test('a reduced scenario can be compared with the full one', async ({ app, page }) => {
  await openOn(app, 'Runs', tandem());
  await setRun(page, { Duration: '20 s' });
  await button(page, 'Run').click();
  await expect(page.getByRole('figure')).toBeVisible();
  await app.show('Advisor');
  await button(page, 'Savings').click();
  await expect(page.getByRole('region', { name: 'Savings' })).toContainText(/no longer need measuring 1\s*cross/);
  await app.adding(() => button(page, 'Create reduced scenario').click());

  await app.show('Runs');
  await button(page, 'Run').click();
  await page.getByRole('checkbox', { name: 'Tandem, run 1' }).check();
  for (const legend of ['Run 1: edge', 'Tandem, run 1: edge'])
    await expect(page.getByRole('figure').getByText(legend, { exact: true })).toBeVisible();
  await button(page, 'Flows').click();
  await expect(page.getByRole('row', { name: 'cross' })).toContainText('not simulated');
});

test('a set that Verify rejected is never shown under another set’s check, nor copied without a warning', async ({
  app,
  page,
}) => {
  await app.openExample('Nine-node network');
  await app.show('Advisor');
  await setRun(page, { Duration: '100 s', 'Warm-up': '20 s', Replications: '20' });
  await button(page, 'Verify').click();
  const panel = page.getByRole('region', { name: 'Check' });
  await expect(panel).toContainText('Confirmed', { timeout: 120_000 });
  await expect(queueRow(page, '1')).toContainText(/keep\s*Checked as part of a set/);

  await page.getByRole('checkbox', { name: 'Leave out 1', exact: true }).check();
  await expect(page.getByRole('status', { name: 'Advice' })).toContainText('Rejected by simulation');
  await expect(panel).toContainText(
    /Ticked set\s*Simulation rejected this set.*Another set\s*The check below left out 2, 4,/,
  );
  await expect(panel).not.toContainText('Confirmed');
  await expect(page.getByRole('figure', { name: 'Backlog at 8, full and reduced (another set)' })).toBeVisible();
  await expectTidy(page);

  const dialog = page.getByRole('dialog', { name: 'Create an inaccurate scenario?' });
  await button(page, 'Create reduced scenario').click();
  await app.expectAccessible();
  await button(dialog, 'Cancel').click();
  await expect(app.scenarios).toHaveCount(1);
  await button(page, 'Create reduced scenario').click();
  await app.adding(() => button(dialog, 'Create it anyway').click());
  await expect(app.scenarios.filter({ hasText: '(reduced for 8, inaccurate)' })).toHaveCount(1);

  await app.show('Advisor');
  await expect(page.getByText(/^Reduced for queue 8, without 1, 2, .* Simulation rejected this set/)).toBeVisible();
  await expect(queueRow(page, '1').locator('.badge')).toHaveText('left out');
  await expect(queueRow(page, '1')).not.toContainText('exact');
});

test('an undecided flag firms up by itself, for this scenario alone, and leaves no run', async ({ app, page }) => {
  const scenario = tandem();
  scenario.nodes[0].capacity = '3.5 Mbit/s';
  await openOn(app, 'Advisor', scenario);
  const core = queueRow(page, 'core');
  await expect(core).toContainText(/simulating…\s*undecided/);
  await expect(core).toContainText(/simulated\s*keep\s*Tried alone in a short run/, { timeout: 60_000 });
  await expect(page.locator('.network').getByRole('button', { name: /Tried alone/ })).toBeVisible();

  await core.getByRole('button').click();
  await button(page, 'More capacity').click();
  await expect(core).not.toContainText('Tried alone');
  await app.restart();
  await app.show('Advisor');
  await expect(app.page.getByText('The flags are predictions')).toBeVisible();
});
