import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './support/app';
import { button, expectTidy, openOn, queueRow, setRun, tandem } from './support/studies';

const legend = (page: Page, text: string) => page.getByRole('figure').getByText(text, { exact: true });

test('a run goes stale after an edit, and can be compared, restored and deleted', async ({ app, page }) => {
  await openOn(app, 'Runs', tandem());
  await expect(page.getByText('No results yet')).toBeVisible();
  await setRun(page, { Duration: '30 kB' });
  await expect(page.getByRole('alert')).toContainText('expected a time');
  await expect(button(page, 'Run')).toBeDisabled();
  await setRun(page, { Duration: '30 s', Seed: '7' });
  await button(page, 'Run').click();
  await expect(page.getByRole('heading', { name: /^1 packet in [\d,]+ finds a backlog over/ })).toBeVisible();
  await expect(page.getByRole('figure').getByText(/^(Exact|Estimate): /)).toBeVisible();
  await expect(page.getByRole('table', { name: 'Targets' }).locator('.badge')).toHaveText(/met$/);
  await expect(page.getByRole('status', { name: 'Verdict' })).toContainText(
    /met\. .* at edge meet a backlog over 16 kB/i,
  );
  await button(page, 'Levels').click();
  await expect(page.getByRole('table', { name: 'Levels' }).getByRole('row').last()).toContainText('below');
  await page.getByText('Behind the estimate').click();
  await expect(page.getByRole('columnheader', { name: 'Effective bandwidth' })).toBeVisible();
  await app.expectAccessible();
  await expectTidy(page);

  await app.show('Advisor');
  await queueRow(page, 'edge').getByRole('button').click();
  await button(page, 'More capacity').click();
  await app.show('Runs');
  await expect(page.getByText('Stale: the scenario has changed')).toBeVisible();
  await button(page, 'Run').click();
  await page.getByRole('checkbox', { name: 'Compare with run 1' }).check();
  await expect(legend(page, 'Run 2: edge')).toBeVisible();
  await expect(legend(page, 'Run 1 (stale): edge')).toBeVisible();
  await expect(page.getByText('Stale: the scenario has changed')).toHaveCount(0);
  await button(page, 'Side by side').click();
  await expect(page.getByRole('row', { name: /^Backlog at edge/ }).locator('.badge')).toHaveText([/met$/, /met$/]);
  await button(page, 'What differs').click();
  await expect(page.getByRole('table', { name: 'What differs' }).locator('tbody tr')).toHaveText([
    /Node edge: capacity.*1 Mbit\/s$/,
  ]);

  const history = page.getByRole('complementary', { name: 'History' });
  await button(history, 'Delete').click();
  await button(history, 'Delete for good').click();
  await expect(history.getByRole('listitem')).toHaveText([/Run 1.*seed 7/]);
  await app.adding(() => button(history, 'Restore as scenario').click());
  await button(page, 'Run').click();
  await button(page, 'Queues').click();
  await expect(page.getByRole('table', { name: 'Queues' }).getByRole('row', { name: 'edge' })).toContainText(
    '1 Mbit/s',
  );
});

test('a sweep marks a value that overloads a queue, and a bad value fails only its job', async ({ app, page }) => {
  await openOn(app, 'Runs', tandem());
  await setRun(page, { Duration: '10 s' });
  await button(page, 'Sweep').click();
  await page.getByRole('combobox', { name: 'Vary' }).selectOption('Node edge');
  await page.getByLabel('Values').fill('0, 1 Mbit/s');
  await button(page, 'Start sweep').click();
  await expect(page.getByRole('group', { name: 'Jobs' }).getByRole('alert')).toContainText('With capacity at 0 bit/s');
  await button(page, 'Dismiss').click();

  await page.getByLabel('Values').fill('0.6, 0.8, 1.5 Mbit/s');
  await button(page, 'Start sweep').click();
  await expect(page.getByRole('table', { name: 'Sweep points' }).locator('tbody tr')).toHaveText([
    /600 kbit\/s.*no steady state.*overloaded/,
    /800 kbit\/s.*stable/,
    /1.5 Mbit\/s.*below.*stable/,
  ]);
  await expect(legend(page, 'overloaded')).toBeVisible();
  await app.expectAccessible();
  await expectTidy(page);
});

test('a long run asks first, goes on behind other screens and scenarios, and can be cancelled', async ({
  app,
  page,
}) => {
  await openOn(app, 'Runs', tandem());
  await setRun(page, { Duration: '1000 h' });
  const jobs = page.getByRole('group', { name: 'Jobs' });
  await button(page, 'Run').click();
  await expect(jobs.getByRole('alert')).toContainText('will take roughly');
  await button(jobs, 'Do not start').click();
  await button(page, 'Run').click();
  await button(jobs, 'Start anyway').click();
  await expect(jobs).toContainText(/Simulating, .* left/);

  await app.show('Network');
  await app.openExample('Branch offices');
  await expect(jobs).toContainText('Run of Tandem');
  await button(jobs, 'Cancel: Run of Tandem').click();
  await expect(jobs).toHaveText('');

  await app.scenarios.filter({ hasText: 'Tandem' }).click();
  await app.show('Runs');
  await setRun(page, { Duration: '5 s' });
  await button(page, 'Run').click();
  await expect(page.getByRole('complementary', { name: 'History' }).getByRole('listitem')).toHaveText([/Run 1.*5 s/]);
});

test('names appear as typed in tables, legends, tooltips and saved charts', async ({ app, page }) => {
  const names = { name: '=1+1', fast: "O'Hare; DROP TABLE", slow: '<img src=x onerror=alert(1)>', flow: '東京→Zürich' };
  await openOn(app, 'Runs', tandem(names));
  await setRun(page, { Duration: '10 s' });
  await button(page, 'Run').click();
  // Without the estimate, the point nearest the pointer is always a simulated one.
  await page.getByRole('checkbox', { name: 'Estimate' }).uncheck();
  const tails = [
    ['Waiting of', names.flow],
    ['Backlog at', names.fast],
    ['Backlog at', names.slow],
  ];
  for (const [kind, id] of tails) {
    await page.getByRole('combobox', { name: 'Tail' }).selectOption(`${kind} ${id}`);
    await expect(legend(page, `Run 1: ${id}`)).toBeVisible();
    await page.getByRole('img', { name: 'Share of packets' }).hover();
    await expect(page.locator('.chart-tooltip')).toContainText(`Run 1: ${id}: `);
  }
  await expect(page.getByRole('rowheader', { name: `backlog at ${names.slow} over 16 kB` })).toBeVisible();

  const saved = async (format: string) => {
    const file = await app.download(`chart.${format}`, () => button(page, `Save as ${format}`).click());
    await expect.poll(() => readFileSync(file).length).toBeGreaterThan(200);
    return readFileSync(file);
  };
  expect((await saved('CSV')).toString()).toContain(`Run 1: ${names.slow},`);
  const svg = (await saved('SVG')).toString();
  expect(svg).toContain('&lt;img src=x onerror=alert(1)&gt;');
  expect(svg).not.toContain('<img');
  const png = await saved('PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 2000, 1200]);

  await app.show('Advisor');
  await queueRow(page, names.fast).getByRole('button').click();
  await expect(queueRow(page, names.fast)).toContainText(`reaches ${names.slow}`);
  await expect(legend(page, `${names.fast} now`)).toHaveCount(3);
  await expect(page.locator('.study img')).toHaveCount(0);
  await expectTidy(page);
});
