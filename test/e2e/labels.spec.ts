import { ring } from '../support/ring';
import { expect, test } from './support/app';
import { canvasOf, cellOf, fieldOf, inspectorOf, shapeOf, tabOf, type } from './support/design';
import { answerOf, button, expectTidy, pick, setRequirements } from './support/studies';

test('typing where there is no field edits nothing, and a new node takes the name that is typed', async ({
  app,
  page,
}) => {
  await app.openFile(app.write('ring.json', ring));
  await canvasOf(page).dblclick({ position: { x: 80, y: 60 } });
  await page.keyboard.type('Frankfurt\n');
  await expect(shapeOf(page, 'Node Frankfurt')).toBeVisible();
  await expect(page.getByRole('tablist', { name: 'Tables' }).getByRole('tab')).toContainText([/5/, /4/, /2/, /2/]);

  await tabOf(page, 'Links').click();
  await page.getByLabel('Select all').check();
  await page.keyboard.type('100G');
  for (const key of ['Backspace', 'Backspace']) await page.keyboard.press(key);
  await expect(page.getByText('The cursor is in no field')).toBeVisible();
  await expect(tabOf(page, 'Links')).toHaveText('Links 4');
  await shapeOf(page, 'Node Frankfurt').click();
  await page.keyboard.press('Backspace');
  await expect(tabOf(page, 'Nodes')).toHaveText('Nodes 4');
});

test('tables and errors use the names on the map, and an overload leads to its flows', async ({ app, page }) => {
  await app.openFile(app.write('ring.json', ring));
  await expect(cellOf(page, 'To', 2)).toHaveValue('Rome');
  await shapeOf(page, 'Node London').dblclick();
  await page.keyboard.type('Leeds\n');
  await expect(fieldOf(page, 'Id')).toHaveValue('n1');
  await type(cellOf(page, 'Path', 1), 'Leeds, Paris, Rome');
  await tabOf(page, 'Problems').click();
  const problems = page.getByRole('list', { name: 'Problems' });
  await expect(problems).toContainText('there is no link from "Paris" to "Rome"');
  await problems.getByRole('button').click();
  await type(fieldOf(page, 'Path'), 'Leeds, n3');
  await expect(fieldOf(page, 'Path')).toHaveValue('Leeds, Bern');

  await tabOf(page, 'Targets').click();
  await type(cellOf(page, 'Queue', 1), 'Leeds -> Bern');
  await expect(cellOf(page, 'Queue', 1)).toHaveValue('Leeds → Bern');
  await tabOf(page, 'Links').click();
  await type(cellOf(page, 'Capacity', 3), '5M');
  await tabOf(page, 'Problems').click();
  await expect(problems).toContainText('Link Leeds – Bern, capacity: "Leeds → Bern" is offered 120%');
  await problems.getByRole('button').click();
  const flows = inspectorOf(page).getByRole('list', { name: 'Flows through Leeds → Bern' }).getByRole('button');
  await expect(flows).toHaveText([/video\s*4 Mbit/, /web\s*2 Mbit/, 'Select all 2 flows']);
  await app.expectAccessible();
  await flows.first().click();
  await expect(fieldOf(page, 'Id')).toHaveValue('video');
});

test('a table that is marked as sorted is', async ({ app, page }) => {
  const links = ring.links.map((link, i) => ({ ...link, capacity: [50e6, 10e6, 20e6, 5e6][i] }));
  await app.openFile(app.write('ring.json', { ...ring, links: [...links, { from: 'n1', to: 'n4', capacity: 5e6 }] }));
  await tabOf(page, 'Links').click();
  const [heading, loads] = [page.getByRole('columnheader', { name: 'Load' }), page.locator('td.figure')];
  await expect(loads.first()).toHaveText('4%');
  for (const direction of ['ascending', 'descending']) {
    await heading.getByRole('button').click();
    await expect(heading).toHaveAttribute('aria-sort', direction);
  }
  await page.getByLabel('Select row 1', { exact: true }).check();
  await page.keyboard.press('Delete');
  await expect(loads).toHaveText(['80%', '20%', '4%', '0%']);
  await expect(heading).toHaveAttribute('aria-sort', 'descending');

  await type(cellOf(page, 'Capacity', 1), '1G');
  await expect(loads.first()).toHaveText('0.4%');
  await expect(heading).not.toHaveAttribute('aria-sort');
  await heading.getByRole('button').click();
  await expect(loads).toHaveText(['20%', '4%', '0.4%', '0%']);
});

test('the price list is shown as it was read, and a hidden slip stops no export', async ({ app, page }) => {
  await app.openFile(app.write('ring.json', { ...ring, targets: [] }));
  await app.show('Runs');
  await pick(page, 'View', 'Dates');
  await page.getByLabel('Years to look').fill('soon');
  await setRequirements(app, { 'Speeds and costs': '20 Mbit/s; 180\n25 Mbit/s; 400\n1G; 300' });
  const rows = page.getByRole('table', { name: 'The price list as it was read' }).getByRole('row');
  await expect(rows).toContainText([/Read as/, /20 Mbit\/s180on offer/, /400left out.*costs less/, /1 Gbit\/s300/]);
  await expectTidy(page);
  await app.expectAccessible();

  await app.show('Plan');
  await button(page, 'Find what to buy').click();
  const dialog = page.getByRole('dialog', { name: 'Export a report' });
  await button(page, 'Report…').click();
  await dialog.getByLabel('Format').selectOption('csv');
  await app.download('plan.csv', () => button(dialog, 'Export').click());
});

test('the loads under failures are found once for each state of the scenario @browser', async ({ app, page }) => {
  let sweeps = 0;
  page.on('request', (request) => (sweeps += Number(request.url().endsWith('/plan.loads'))));
  const requirements = { failures: ['links', 'nodes'] };
  await app.openFile(app.write('ring.json', { ...ring, targets: [], requirements }));
  await app.show('Health');
  const answer = answerOf(page);
  await expect(answer).toContainText(/Nothing is overloaded under single failures, but .* cut/);
  await button(page, 'Settings').click();
  await page.getByLabel('Seed').pressSequentially('123');
  await app.show('Network');
  await shapeOf(page, 'Node Rome').click();
  await page.keyboard.press('ArrowDown');
  await app.show('Health');
  await expect(answer).toBeVisible();
  expect(sweeps).toBe(1);

  const nodes = Array.from({ length: 700 }, (_, i) => ({ id: `s${i}`, position: { x: 99 * (i % 30), y: 3 * i } }));
  const links = nodes.slice(1).map(({ id }, i) => ({ from: `s${i >> 1}`, to: id, capacity: 1e10 }));
  const flows = links.map(({ from, to }) => ({ ...ring.flows[0], id: to, from, to }));
  await app.openFile(app.write('large.json', { nodes, links, flows, requirements }));
  await app.show('Health');
  await expect(page.getByText('so it waits to be asked')).toBeVisible();
  expect(sweeps).toBe(1);
  await button(page, 'Find the loads').click();
  await expect(answer).toContainText('699 of 1,399 failures cut flows off');
});

test('a butterfly check stays with its study, through a restart', async ({ app, page }) => {
  await app.newStudy('Wireless butterfly');
  await page.getByLabel('Preset').selectOption('wired');
  await page.getByRole('tab', { name: 'Simulation' }).click();
  await page.getByLabel('Load', { exact: true }).fill('150%');
  await page.getByLabel('Duration').fill('60 s');
  await button(page, 'Simulate').click();
  const outcome = () => app.page.getByRole('status', { name: 'Outcome of the check' });
  await expect(outcome()).toContainText('at 150% of its limit');
  const text = await outcome().innerText();
  expect(text).toContain('misses the target');

  const again = await app.restart();
  await again.getByRole('tab', { name: 'Simulation' }).click();
  await expect(outcome()).toHaveText(text);
  await expect(again.getByLabel('Load', { exact: true })).toHaveValue('150%');

  await again.keyboard.press('ControlOrMeta+k');
  await again.keyboard.type('new wireless butterfly\n');
  await expect(outcome()).toHaveCount(0);
  await again.getByLabel('Preset').selectOption('wired');
  await again.getByRole('tab', { name: 'Simulation' }).click();
  await expect(again.getByLabel('Load', { exact: true })).toHaveValue('');
});

test('a source says what it will become before it is used', async ({ app, page }) => {
  await app.openExample('Branch offices');
  await app.newStudy('Shared-access channel');
  await type(page.getByLabel('Message size'), '130 B');
  await type(page.getByLabel('Load', { exact: true }), '200 kbit/s');
  await expect(page.getByText('is padded to whole slots')).toBeVisible();
  await expect(page.getByRole('status', { name: 'Progress' })).toHaveText('');
  await button(page, 'Use as source…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('200 kbit/s of data becomes 385 kbit/s');
  await dialog.getByLabel('Scenario').selectOption({ label: 'Branch offices' });
  await dialog.getByLabel('Flow').selectOption({ label: 'leeds-voice' });
  await app.expectAccessible();
  await dialog.getByLabel('Keep its 20 copies, which make 7.69 Mbit/s in all').uncheck();
  await button(dialog, 'Use it').click();
  await expect(page.locator('td.figure').first()).toHaveText('385 kbit/s');
});

test('a fit warns that it buys too little, and gets the link that it was judged on', async ({ app, page }) => {
  await button(page.getByRole('list', { name: 'Examples' }), 'Office capture').click();
  await page.getByRole('tab', { name: 'Models' }).click();
  const row = page.getByRole('row', { name: /^On-off/ });
  await expect(row).toContainText(/It would buy \d+% less than the trace/, { timeout: 90_000 });
  const [, load] = /At (\d+%) load/.exec(await row.innerText()) ?? [];
  await button(row, 'Use this fit…').click();
  await expect(page.getByRole('dialog')).toContainText('To size a link, use the trace itself');
  await app.adding(() => button(page, 'Use it').click());
  await expect(canvasOf(page).locator('.tag')).toContainText(load);
});
