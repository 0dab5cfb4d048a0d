import { readFileSync } from 'node:fs';
import { hasPoppler, pdfPages, workbook } from '../support/report-files';
import { expect, test } from './support/app';
import { answerOf, button, expectTidy, openOn, pick, risksOf, setRequirements } from './support/studies';

const poisson = (rate: string) => ({ type: 'poisson', rate, packet: '1000 B' });

/** Each flow has a side of the triangle to itself, so that M/D/1 judges it exactly. A failure puts two on one side. */
const triangle = {
  name: 'Triangle',
  nodes: [
    { id: 'a', name: 'Zürich', position: { x: 0, y: 0 } },
    { id: 'b', name: 'Łódź', position: { x: 400, y: 0 } },
    { id: 'c', name: '=1+1', position: { x: 200, y: 260 } },
  ],
  links: [
    { from: 'a', to: 'b', capacity: '10 Mbit/s' },
    { from: 'a', to: 'c', capacity: '10 Mbit/s' },
    { from: 'c', to: 'b', capacity: '20 Mbit/s' },
  ],
  flows: [
    { id: 'web', from: 'a', to: 'b', count: 9, source: poisson('1 Mbit/s') },
    { id: '<script>', from: 'a', to: 'c', count: 3, source: poisson('1 Mbit/s') },
  ],
  targets: [{ queue: 'a->b', backlog: '8 kB', probability: 0.001 }],
};

test('a missed target leads to a priced upgrade, which once applied meets it', async ({ app, page }) => {
  await openOn(app, 'Health', triangle);
  const answer = answerOf(page);
  await expect(answer).toContainText('The target is missed');
  await expect(risksOf(page)).toContainText([/Backlog at Zürich → Łódź.*missed/, /90% full/, /30% full/]);
  await risksOf(page).first().click();
  await expect(page.getByRole('figure', { name: /^Tail for backlog at Zürich → Łódź/ })).toBeVisible();
  await expectTidy(page);
  await app.expectAccessible();
  await risksOf(page).last().click();
  await expect(page.getByRole('figure', { name: 'Backlog at Zürich → =1+1' })).toBeVisible();

  await setRequirements(app, { 'Speeds and costs': '12 Mbit/s; cheap' });
  await expect(page.getByRole('alert')).toContainText('line 1');
  await app.show('Plan');
  await expect(button(page, 'Find what to buy')).toBeDisabled();
  await setRequirements(app, { 'Speeds and costs': '13 Mbit/s; 500\n15 Mbit/s; 700\n50 Mbit/s; 2000' });
  await app.show('Health');
  await button(page, 'Find what to buy').click();
  await expect(answer).toContainText('Upgrade link Zürich – Łódź from 10 Mbit/s to 15 Mbit/s, at a cost of 700');
  await expect(page.getByRole('row', { name: /By 70% utilisation.*500.*1 of 1 missed/ })).toBeVisible();
  await expectTidy(page);
  await app.expectAccessible();

  await button(page, 'Apply to the scenario').click();
  await expect(page.getByRole('status', { name: 'Stale' })).toContainText('The scenario has changed');
  await expect(button(page, 'Apply to the scenario')).toBeDisabled();
  await app.show('Health');
  await expect(answer).toContainText('The target is met');

  await setRequirements(app, { 'Growth, % a year': '5' });
  await expect(page.getByLabel('Years ahead')).toHaveValue('1');
  await app.show('Health');
  await pick(page, 'View', 'Dates');
  await button(page, 'Find the dates').click();
  await expect(answer).toContainText(/The first target is missed in about .*, at Zürich → Łódź/);
});

test('the worst failure is entered on the map', async ({ app, page }) => {
  await openOn(app, 'Health', { ...triangle, targets: [] });
  const detour = page.getByRole('group', { name: 'Network' }).locator('[data-queue="a->c"]');
  await expect(detour).toHaveAccessibleName(/30%/);
  await pick(page, 'State', 'In a failure');
  await expect(risksOf(page).first()).toContainText(/overloaded120% full if link/);
  await button(page, 'As tables').click();
  await expect(page.getByRole('status', { name: 'Failures' })).toContainText('2 of 6 single failures overload a queue');

  await page
    .getByRole('row', { name: /^Zürich → =1\+1/ })
    .getByRole('button', { name: 'link Zürich – Łódź' })
    .click();
  const banner = page.getByRole('status', { name: 'Failure on the map' });
  await expect(banner).toContainText('Link Zürich – Łódź has failed. Rerouted: 1 flow. Cut off: none.');
  await expect(detour).toHaveAccessibleName(/120%/);
  await app.expectAccessible();

  await page.getByRole('group', { name: 'Network' }).getByText('=1+1', { exact: true }).click();
  await expect(banner).toContainText('Cut off: <script>.');
  await button(page, 'Restore').click();
  await pick(page, 'State', 'Nothing failed');
  await expect(detour).toHaveAccessibleName(/30%/);

  await pick(page, 'State', 'In a failure');
  await button(page, 'Require this, and plan').click();
  await expect(answerOf(page)).toContainText(/^Upgrade 2 links.*under any single failure/);
});

test('a doubt gives its cause, and a longer run settles it', async ({ app, page }) => {
  const source = { type: 'on-off', peak: '400 kbit/s', on: '50 ms', off: '50 ms', packet: '1000 B' };
  await openOn(app, 'Plan', {
    nodes: [{ id: 'edge', capacity: '1 Mbit/s' }],
    flows: [{ id: 'web', path: ['edge'], count: 4, source }],
    targets: [{ queue: 'edge', backlog: '8 kB', probability: 0.1 }],
  });
  await button(page, 'Settings').click();
  await page.getByLabel('Duration').fill('20 s');
  await page.getByLabel('Replications').fill('4');
  await app.show('Health');
  await risksOf(page).filter({ hasText: 'too close to call' }).click();
  await expect(page.getByRole('status', { name: 'Doubt' })).toContainText('too few long bursts');
  await page.getByRole('button', { name: /^Run longer \(about / }).click();
  await expect(answerOf(page)).toContainText('The target is met');
  await expect(page.getByRole('status', { name: 'Doubt' })).toHaveCount(0);
});

test('plans are kept, go stale, and are compared with what differs', async ({ app, page }) => {
  await openOn(app, 'Plan', { ...triangle, targets: [] });
  await setRequirements(app, { 'Highest load': '70', 'Speeds and costs': '15M, $1,000\n40M, $2,500' });
  await button(page, '+ On all links').click();
  await button(page, 'All links').click();
  await page.getByRole('dialog').getByLabel('Filter').fill('Zürich →');
  await button(page, 'Tick these 2').click();
  await button(page, 'Done').click();
  await page.getByRole('group', { name: 'Target 1' }).getByLabel('Backlog').fill('20 ms');
  await app.expectAccessible();
  await app.show('Plan');
  await button(page, 'Find what to buy').click();
  await expect(answerOf(page)).toContainText(/at a cost of .?1,000.*both targets are met/);
  await expect(button(page, 'Order as CSV')).toBeVisible();
  const upgraded = page.getByRole('group', { name: 'Network' }).locator('[data-queue="a->b"]');
  await expect(upgraded).toHaveAccessibleName(/60%/);
  await button(page, 'Try metrics first').click();
  await button(page, 'Find better metrics').click();
  await button(page, 'Apply to the scenario').click();
  // Half of its 9 Mbit/s now goes round by the third node.
  await expect(upgraded).toHaveAccessibleName(/45%/);
  await button(page, 'Undo apply the metrics').click();
  await pick(page, 'Question', 'Capacity');
  await pick(page, 'Map', 'Worst failure');
  await expect(upgraded).toHaveAccessibleName(/120%/);

  await setRequirements(app, { Links: true });
  await app.show('Plan');
  await expect(page.getByRole('status', { name: 'Stale' })).toHaveText(
    'The requirements have changed since this plan.',
  );
  await button(page, 'Find what to buy').click();
  await expect(page.getByLabel('Saved plans').getByRole('option')).toHaveText([/^Plan 2[^(]*$/, /^Plan 1.*stale/]);
  await pick(page, 'Question', 'Compare');
  await expect(page.getByRole('row', { name: /^Cost/ })).toHaveText('Cost2,000 USD1,000 USD');
  await expect(page.getByRole('table', { name: 'What differs' }).locator('tbody tr')).toHaveText([
    'Requirements: failureslinksnot set',
  ]);
  await app.expectAccessible();
});

test('the report is exported with the chosen title, paper and sections', async ({ app, page }) => {
  test.skip(!hasPoppler, 'needs pdftotext');
  await openOn(app, 'Plan', triangle);
  await button(page, 'Find what to buy').click();
  const dialog = page.getByRole('dialog', { name: 'Export a report' });
  const exported = async (format: string, name: string) => {
    await button(page, 'Report…').click();
    await dialog.getByLabel('Title').fill('Zürich→Łódź');
    await dialog.getByLabel('Format').selectOption(format);
    await dialog.getByLabel('Assumptions').uncheck();
    await app.expectAccessible();
    return app.download(name, () => button(dialog, 'Export').click());
  };

  const pages = pdfPages(await exported('pdf', 'plan.pdf'));
  expect(pages[0]).toContain('Zürich→Łódź');
  expect(pages[0]).toContain('Upgrade link Zürich – Łódź from 10 Mbit/s to');
  expect(pages.join()).not.toContain('Assumptions');

  const sheets = workbook(readFileSync(await exported('xlsx', 'plan.xlsx')));
  expect(sheets.Traffic.find(([name]) => name === '<script>')).toContain(3e6);
});
