import type { Locator } from '@playwright/test';
import { expect, test } from './support/app';
import {
  canvasOf,
  cellOf,
  centreOf,
  drag,
  expectNoClipping,
  fieldOf,
  inspectorOf,
  pasteCells,
  search,
  shapeOf,
  tabOf,
  type,
} from './support/design';

test('problems show as one types, and each leads to its cause', async ({ app, page }) => {
  await app.openExample('Branch offices');
  await shapeOf(page, 'Link north->leeds').click();
  await fieldOf(page, 'Capacity').fill('20 ms');
  await expect(inspectorOf(page)).toContainText('"20 ms" is a time; expected a rate');
  await fieldOf(page, 'Capacity').fill('29,1M');
  await expect(inspectorOf(page)).toContainText('Read as 29.1 Mbit/s');
  await page.keyboard.press('Enter');
  await expect(shapeOf(page, 'Link north->leeds')).toHaveAccessibleName(/load 50%/);

  await type(fieldOf(page, 'Delay'), 'soon');
  await type(fieldOf(page, 'Buffer'), '-1');
  await type(cellOf(page, 'To', 2), 'hull');
  await tabOf(page, 'Problems').click();
  const problems = page.getByRole('list', { name: 'Problems' }).getByRole('button');
  await expect(problems).toHaveCount(3);
  await expect(shapeOf(page, 'Link north->leeds')).not.toHaveAccessibleName(/load/);
  await problems.filter({ hasText: 'soon' }).click();
  await expect(fieldOf(page, 'Delay')).toBeFocused();
  await app.expectAccessible();

  await app.restart();
  await expect(tabOf(app.page, 'Problems')).toHaveText('Problems 3');
});

test('tables take a spreadsheet, sort by size and edit in bulk', async ({ page }) => {
  await page.getByRole('button', { name: 'New scenario' }).click();
  await tabOf(page, 'Links').click();
  await pasteCells(canvasOf(page), [
    ['From', 'To', 'Capacity (Mbit/s)'],
    ['a', 'b', '1000'],
    ['b', 'c', '2,5'],
    ['c', 'd', '100'],
  ]);
  await expect(tabOf(page, 'Nodes')).toHaveText('Nodes 4');
  await page.getByRole('button', { name: 'Capacity', exact: true }).click();
  for (const [row, text] of ['2.5 Mbit/s', '100 Mbit/s', '1 Gbit/s'].entries())
    await expect(cellOf(page, 'Capacity', row + 1)).toHaveValue(text);

  await pasteCells(cellOf(page, 'Delay', 2), [
    ['1ms', '5'],
    ['2ms', '7'],
  ]);
  await expect(cellOf(page, 'Metric', 3)).toHaveValue('7');
  await pasteCells(canvasOf(page), [
    ['From', 'To', 'Scheduler'],
    ['a', 'b', 'red'],
  ]);
  await expect(page.getByRole('alert')).toContainText('Scheduler cannot be "red"');
  await page.getByRole('alert').getByRole('button', { name: 'Dismiss' }).click();

  await page.getByLabel('Select all').check();
  await expect(fieldOf(page, 'Capacity')).toHaveAttribute('placeholder', 'Mixed');
  await type(fieldOf(page, 'Capacity'), '10G');
  for (const row of [1, 2, 3]) await expect(cellOf(page, 'Capacity', row)).toHaveValue('10 Gbit/s');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellOf(page, 'Capacity', 1)).toHaveValue('2.5 Mbit/s');
});

test('the canvas selects, moves, copies and deletes, and lights a route', async ({ app, page }) => {
  await app.openExample('Branch offices');
  await page.getByLabel('Select row 1', { exact: true }).check();
  await expect(canvasOf(page).locator('.arrow.on-route')).toHaveCount(3);
  await expect(page.getByRole('figure', { name: 'Traffic preview' })).toContainText('20 × 28.1 kbit/s = 562 kbit/s');

  const [leeds, york, hub] = await Promise.all(
    ['Leeds', 'York', 'North hub'].map((name) => centreOf(shapeOf(page, `Node ${name}`))),
  );
  await page.keyboard.down('Shift');
  await drag(page, { x: leeds.x + 45, y: leeds.y - 30 }, { x: york.x - 45, y: york.y + 30 });
  await page.keyboard.up('Shift');
  await expect(inspectorOf(page).getByRole('heading')).toHaveText('2 nodes');
  await drag(page, leeds, { x: leeds.x - 30, y: leeds.y });
  expect((await centreOf(shapeOf(page, 'Node York'))).x).toBeLessThan(york.x - 25);
  expect(await centreOf(shapeOf(page, 'Node North hub'))).toEqual(hub);

  await shapeOf(page, 'Node North hub').click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+c');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(tabOf(page, 'Nodes')).toHaveText('Nodes 11');
  await expect(shapeOf(page, 'Link north-1->leeds-1')).toBeAttached();
  await page.keyboard.press('Delete');
  await expect(tabOf(page, 'Links')).toHaveText('Links 7');
});

test('a network can be built by keyboard alone', async ({ page }) => {
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('new scenario\n');
  await expect(canvasOf(page)).toBeVisible();
  for (const key of ['n', 'n', 'n', 'l']) await page.keyboard.press(key);
  for (const node of ['n1', 'n2', 'n3']) await search(page, node);
  for (const key of ['Escape', 'f']) await page.keyboard.press(key);
  for (const node of ['n1', 'n3']) await search(page, node);
  await page.keyboard.press('Enter');
  await expect(shapeOf(page, 'Link n2->n3')).toHaveAccessibleName(/load 0.281%/);
  await page.keyboard.press('Enter');
  await page.keyboard.type('calls\n');
  await expect(cellOf(page, 'Id', 1)).toHaveValue('calls');
});

test('a flow is rerouted by clicking, shaped and given a trace', async ({ app, page }) => {
  await app.openExample('Backbone');
  await search(page, 'Flow customer-video');
  await page.getByRole('button', { name: 'Pick path' }).click();
  for (const city of ['Chicago', 'Indianapolis', 'Atlanta', 'Customer']) await shapeOf(page, `Node ${city}`).click();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(fieldOf(page, 'Path')).toHaveValue('Chicago, Indianapolis, Atlanta, Customer');

  await fieldOf(page, 'Source').selectOption('trace');
  const trace = Array.from({ length: 100 }, (_, i) => `${(i / 10).toFixed(1)} 500\n`).join('');
  await app.choose('Choose trace…', app.write('camera.tl', trace));
  const preview = page.getByRole('figure', { name: 'Traffic preview' });
  await expect(preview).toContainText('3 × 40 kbit/s = 120 kbit/s');
  await page.getByText('Leaky-bucket shaper').click();
  await type(fieldOf(page, 'Bucket rate'), '1M');
  await expect(fieldOf(page, 'Burst')).toHaveAttribute('aria-invalid', 'true');
  await type(fieldOf(page, 'Burst'), '3 kB');
  await tabOf(page, 'Problems').click();
  await expect(page.getByRole('list', { name: 'Problems' }).getByRole('button')).toHaveText([
    /^warning\s*Flow customer-video:.*shaper/,
  ]);
});

test('names appear as typed', async ({ app, page }) => {
  const names = ['<img src=x onerror=alert(1)>', "O'Hare; DROP TABLE", '東京→Zürich'];
  await app.openExample('Three-stage tandem');
  await tabOf(page, 'Nodes').click();
  for (const [row, name] of names.entries()) {
    await type(cellOf(page, 'Name', row + 1), '');
    await type(cellOf(page, 'Id', row + 1), name);
  }
  await type(page.getByLabel('Scenario name'), names.join(' '));
  const again = await app.restart();

  await expect(app.scenarios).toHaveText([names.join(' ')]);
  await expect(again).toHaveTitle(`${names.join(' ')} – Tailplan`);
  await expect(cellOf(again, 'Path', 1)).toHaveValue(names.join(', '));
  for (const name of names) {
    await expect(shapeOf(again, `Node ${name}`).locator('.name')).toHaveText(name);
    await expect(shapeOf(again, `Node ${name}`)).toHaveAccessibleName(/load/);
    await again.keyboard.press('ControlOrMeta+k');
    await again.getByRole('combobox', { name: 'Search' }).fill(name);
    await expect(again.getByRole('listbox').getByRole('option').first()).toHaveText(`Node ${name}`);
    await again.keyboard.press('Enter');
    await expect(fieldOf(again, 'Id')).toHaveValue(name);
  }
  await type(fieldOf(again, 'Capacity'), '1');
  await tabOf(again, 'Problems').click();
  await expect(again.getByRole('list', { name: 'Problems' })).toContainText(
    `Node ${names[2]}, capacity: "${names[2]}" is offered`,
  );
  await expect(again.locator('img')).toHaveCount(0);
});

test('a large network is searched, zoomed and edited far down its table', async ({ app, page }) => {
  const nodes = Array.from({ length: 300 }, (_, i) => ({ id: `site${i}` }));
  const links = nodes.slice(1).map(({ id }, i) => ({ from: `site${i >> 1}`, to: id }));
  await app.openFile(app.write('tree.json', { nodes, links }));
  await search(page, 'site250');
  await expect(shapeOf(page, 'Node site250').locator('.name')).toBeInViewport();
  await expect(page.getByRole('img', { name: 'Minimap' })).toBeVisible();
  await cellOf(page, 'Name', 251).click();
  for (let row = 251; row < 263; row++) await page.keyboard.type(`r${row}\n`, { delay: 20 });
  await expect(cellOf(page, 'Name', 262)).toHaveValue('r262');
  await expect(cellOf(page, 'Name', 263)).toBeFocused();

  const node = shapeOf(page, 'Node r251');
  const line = shapeOf(page, 'Link r251 → site124');
  const sizeOf = async (shape: Locator) => {
    const { width, height } = (await shape.boundingBox())!;
    return Math.hypot(width, height);
  };
  const before = { line: await sizeOf(line), name: await sizeOf(node.locator('.name')) };
  await node.hover();
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await sizeOf(line)) / before.line).toBeGreaterThan(1.2);
  expect(await sizeOf(node.locator('.name'))).toBeCloseTo(before.name, 0);
  await page.getByRole('button', { name: 'Fit', exact: true }).click();
  await expect(page.getByRole('img', { name: 'Minimap' })).toHaveCount(0);
  await page.getByRole('button', { name: 'Add node' }).click();
  const middle = await centreOf(canvasOf(page));
  const added = shapeOf(page, 'Node n1').locator('.dot');
  await expect.poll(() => centreOf(added).then(({ x, y }) => Math.hypot(x - middle.x, y - middle.y))).toBeLessThan(2);
});

for (const theme of ['Light', 'Dark']) {
  test(`the workbench is accessible and fits 1280×720: ${theme}`, async ({ app, page }) => {
    const check = async () => {
      await app.expectAccessible();
      await expectNoClipping(page);
    };
    await search(page, `${theme} theme`);
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme.toLowerCase());
    await check();
    await app.openExample('Branch offices');
    await page.getByLabel('Select row 2', { exact: true }).check();
    await expect(page.getByRole('figure', { name: 'Traffic preview' })).toBeVisible();
    await check();
    for (const entry of ['Node Core', 'Link north – leeds', 'Target on leeds-data']) {
      await search(page, entry);
      await check();
    }
    await page.getByRole('button', { name: 'More' }).click();
    await check();
    await page.getByRole('button', { name: 'Search…' }).click();
    await check();
  });
}
