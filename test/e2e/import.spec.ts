import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { range } from '../../src/engine/base/arrays';
import { showCount, showSize } from '../../src/engine/base/display';
import { pcapOf, udp } from '../support/captures';
import { at, lines, rateAt } from '../support/monitor-samples';
import { dataFile, expectedFor, withoutData } from '../support/shared-data';
import { TOPOLOGY_SAMPLES } from '../support/topology-samples';
import { TRACE_SAMPLES } from '../support/trace-samples';
import { expect, test } from './support/app';
import { canvasOf, cellOf, fieldOf, pasteCells, shapeOf, tabOf, type } from './support/design';
import { button, expectTidy } from './support/studies';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Import' });
const fact = (within, name) =>
  within.locator('.facts > div', { has: within.page().getByText(name, { exact: true }) }).locator('dd');
const traces = (page) => page.getByRole('list', { name: 'Traces' }).getByRole('button');
const screenOf = (page) => page.getByRole('region', { name: 'Trace' });

test('a dropped capture opens unasked, and one direction of it becomes a source', async ({ app, page }) => {
  const packets = range(600).map((i) => ({
    seconds: 1 + Math.floor(i / 100),
    nanoseconds: (i % 100) * 1e7,
    length: i % 3 ? 1000 : 100,
    data: udp({ src: [192, 0, 2, i % 3 ? 1 : 2] }),
  }));
  const file = path.join(app.folder, 'link.pcap');
  writeFileSync(file, pcapOf(packets));
  await app.drop(file);
  await expect(fact(screenOf(page), 'Packets')).toHaveText('600');

  await button(page, 'Filter…').click();
  const from = dialogOf(page).getByLabel('From address');
  await from.fill('10.9.9.9');
  await from.press('Enter');
  await expect(dialogOf(page).getByRole('alert')).toContainText('passes the filter');
  await from.fill('192.0.2.1');
  await from.press('Enter');
  await expect(fact(dialogOf(page), 'Size')).toHaveText('400 kB');
  await app.expectAccessible();
  await button(dialogOf(page), 'Import').click();
  await expect(traces(page)).toHaveText(['link.pcap (src 192.0.2.1)', 'link.pcap']);

  await button(page, 'Use as source…').click();
  await app.adding(() => button(page, 'Use it').click());
  await expect(page.getByText('400 records over')).toBeVisible();
});

test('a guess is shown and can be changed, and a failed or cancelled import stores nothing', async ({ app, page }) => {
  const dialog = dialogOf(page);
  await app.choose('Open file…', app.write('bad.txt', '0.1 64\n0.2 lots\n'));
  await expect(dialog.getByRole('alert')).toContainText('bad.txt, line 2: "lots" is not a size');
  await expect(button(dialog, 'Import')).toBeDisabled();
  await button(dialog, 'Cancel').click();

  const film = app.write('film', TRACE_SAMPLES['one-number-per-line'][0]);
  await app.choose('Open file…', film);
  await expect(dialog).toContainText('Sizes were taken as bits');
  await page.keyboard.press('Escape');
  await expect(dialog).toHaveCount(0);
  await app.stop();
  await app.start();
  await expect(traces(app.page)).toHaveCount(0);

  await app.choose('Open file…', film);
  await dialogOf(app.page).getByLabel('Frames a second').fill('30');
  await app.page.keyboard.press('Enter');
  await expect(fact(dialogOf(app.page), 'Duration')).toHaveText('2 s');
  await button(dialogOf(app.page), 'Import').click();
  await app.restart();
  await expect(fact(screenOf(app.page), 'Frames a second')).toHaveText('30');
});

test('a matrix dropped on an open network adds its flows, as one step to undo', async ({ app, page }) => {
  await app.adding(() => app.choose('Open file…', app.write('towns.gml', TOPOLOGY_SAMPLES.gml.text)));
  await app.choose('Open file…', app.write('matrix.csv', TOPOLOGY_SAMPLES.matrix.text));
  await expect(fact(dialogOf(page), 'Traffic')).toHaveText('11.5 Mbit/s');
  await expect(button(dialogOf(page), 'Import')).toBeFocused();
  await dialogOf(page).getByLabel('Traffic profile').selectOption('voice');
  await button(dialogOf(page), 'Import').click();
  await expect(page.getByRole('tab', { name: /Flows/ })).toContainText('3');
  await button(page, 'Undo add demands').click();
  await expect(page.getByRole('tab', { name: /Flows/ })).not.toContainText('3');
});

test('the preview offers each series, and a file that has gone can be chosen again', async ({ app, page }) => {
  const dialog = dialogOf(page);
  const polls = lines(
    'Time,Port,Util (%)',
    (i) => `${at(i >> 1)},xe-${i % 2},${rateAt(i >> 1) / (i % 2 ? 1e6 : 4e6)}`,
    48,
  );
  await app.choose('Open file…', app.write('ports.csv', polls));
  await expect(dialog.getByRole('alert')).toHaveText(/^ports.csv: column "Util \(%\)" is a share of the port's speed/);
  await type(dialog.getByLabel('Speed of the port'), '100M');
  await expect(fact(dialog, 'Mean rate')).toHaveText('2 Mbit/s');
  await dialog.getByLabel('Series').selectOption('xe-1');
  await expect(fact(dialog, 'Mean rate')).toHaveText('8 Mbit/s');
  await app.expectAccessible();
  await button(dialog, 'Import').click();
  await expect(traces(page)).toHaveText(['ports.csv (xe-1)']);

  // A browser's copy goes when the server stops.
  rmSync(path.join(app.folder, 'ports.csv'));
  await app.restart();
  await button(app.page, 'Read differently…').click();
  await expect(dialogOf(app.page).getByRole('alert')).toHaveText(/^ports.csv is no longer where/);
  const chooser = app.page.waitForEvent('filechooser');
  await dialogOf(app.page).getByLabel('File').click();
  await (await chooser).setFiles(app.write('moved.csv', polls));
  await expect(fact(dialogOf(app.page), 'Mean rate')).toHaveText('8 Mbit/s');
});

test('networks opened together take the matrices of their names, and a later one may replace it', async ({
  app,
  page,
}) => {
  const dialog = dialogOf(page);
  const links = 'from,to,speed,status\nBern,Chur,1G,up\nChur,Bern,1G,up\nChur,Sion,1G,up\nSion,Bern,1G,down\n';
  const files = {
    'east.csv': links,
    'west.csv': links,
    'west-tm.csv': 'src,dst,demand\nBern,Chur,7M\n',
    'east-tm.csv': 'src,dst,demand\nBern,Chur,3M\n',
  };
  await app.choose('Open file…', ...Object.entries(files).map(([name, text]) => app.write(name, text)));
  await expect(fact(dialog, 'Traffic')).toHaveText('3 Mbit/s');
  await expect(fact(dialog, 'Links')).toHaveText('3');
  await dialog.getByLabel('Links that are down').selectOption('drop');
  await expect(fact(dialog, 'Links')).toHaveText('2');
  await button(dialog, 'Import').click();
  await expect(fact(dialog, 'Traffic')).toHaveText('7 Mbit/s');
  await app.adding(() => button(dialog, 'Import').click());

  await app.choose('Open file…', path.join(app.folder, 'east-tm.csv'));
  await dialog.getByLabel('Earlier demands').selectOption('replace');
  await expect(dialog).not.toContainText('were added to them');
  await button(dialog, 'Import').click();
  await expect(cellOf(page, 'Total rate', 1)).toHaveValue('3 Mbit/s');
  await expect(tabOf(page, 'Flows')).toHaveText('Flows 1');
});

test('a first paste of links needs no tab, is one step to undo, and its rows copy as cells', async ({ app, page }) => {
  await app.adding(() => button(page, 'New scenario').click());
  await pasteCells(canvasOf(page), [
    ['Site A', 'Site B', 'Capacity (Mbit/s)', 'Notes'],
    ['Bern', 'Chur', '100', 'leased'],
  ]);
  await expect(cellOf(page, 'Capacity', 1)).toHaveValue('100 Mbit/s');
  await expect(page.getByText('These columns were not read: "Notes"')).toBeVisible();
  await page.getByLabel('Select all').check();
  await canvasOf(page).focus();
  const copied = await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    document.activeElement.dispatchEvent(new ClipboardEvent('copy', { clipboardData, bubbles: true }));
    return clipboardData.getData('text/plain');
  });
  expect(copied).toBe('From\tTo\tCapacity (Mbit/s)\nBern\tChur\t100');
  await button(page, 'Undo paste cells').click();
  await expect(tabOf(page, 'Nodes')).not.toContainText('2');
});

test.describe('public data', () => {
  test.skip(withoutData);

  test('the Bellcore trace is zoomed, measured and fitted, and a fit becomes a source', async ({ app, page }) => {
    await app.choose('Open file…', dataFile('ethernet/BC-pAug89-small.TL'));
    const rates = page.getByRole('figure', { name: 'Rate over time' });
    await expect(rates).toContainText('Mean of each 500 ms');
    const { x, y, width, height } = await rates.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 30, y + height / 2, { steps: 3 });
    await page.mouse.up();
    await expect(rates).toContainText('Mean of each 20 ms');
    for (let i = 0; i < 4; i++) await button(page, 'Zoom in').click();
    await expect(rates).toContainText(/Mean of each \d+ µs/);
    await expectTidy(page);

    await page.getByRole('tab', { name: 'Bursts' }).click();
    await expect(page.getByRole('status', { name: 'Hurst parameter' })).toContainText(/parameter 0\.[78]\d/);
    await page.getByRole('tab', { name: 'Capacity' }).click();
    await expect(page.getByRole('status', { name: 'Capacity needed' })).toContainText(
      /100 independent copies need about 1\d\d Mbit/,
    );
    await app.expectAccessible();
    await page.getByRole('tab', { name: 'Models' }).click();
    await expect(page.getByRole('table', { name: 'Fitted models' }).getByRole('row')).toHaveCount(4);
    await button(page, 'Use this fit…').first().click();
    await app.adding(() => button(page, 'Use it').click());
    await expect(page.getByText(/1\.47 Mbit\/s/).first()).toBeVisible();
  });

  test('Abilene takes a measured matrix and a new access link, and gets advice', async ({ app, page }) => {
    const matrix = dataFile('topologies/matrices/demandMatrix-abilene-zhang-5min-20040301-1800.xml');
    await app.drop(dataFile('topologies/sndlib/abilene.xml'), matrix);
    await expect(fact(dialogOf(page), 'Traffic')).toHaveText('3.94 Gbit/s');
    await app.adding(() => button(dialogOf(page), 'Import').click());
    await expect(shapeOf(page, 'Link IPLSng->CHINng')).toHaveAccessibleName(/load \d/);

    await button(page, 'Add node').click();
    await type(fieldOf(page, 'Id'), 'campus');
    await button(page, 'Add link').click();
    for (const id of ['DNVRng', 'campus']) await shapeOf(page, `Node ${id}`).click();
    await button(page, 'Done').click();
    await type(fieldOf(page, 'Capacity'), '2 Mbit/s');
    await button(page, 'Add target').click();
    await type(fieldOf(page, 'Backlog'), '4 kB');
    await shapeOf(page, 'Node NYCMng').click();
    await shapeOf(page, 'Node campus').click({ modifiers: ['Shift'] });
    await page.keyboard.press('f');
    await type(fieldOf(page, 'Copies'), '50');
    await expect(shapeOf(page, 'Link DNVRng->campus')).toHaveAccessibleName(/load 70\.3%/);

    await app.show('Advisor');
    await expect(page.getByRole('status', { name: 'Advice' })).toContainText(/30 of 32 queues|31 of 32 queues/);
  });

  test('every file shows its reference figures, with its name hidden @window', async ({ app, page }) => {
    test.slow();
    const shelf = page.getByRole('navigation', { name: 'Library' }).getByRole('listitem');
    for (const [i, [name, expected]] of expectedFor(/./).entries()) {
      const file = path.join(app.folder, `file${i}`);
      copyFileSync(dataFile(name), file);
      await app.adding(() => button(page, 'New scenario').click());
      const before = await shelf.count();
      await app.choose('Open file…', file);
      const accept = button(dialogOf(page), 'Import');
      await expect(accept.or(shelf.nth(before)), name).toBeVisible();
      // The reference counts each direction that a file lists.
      if (await dialogOf(page).getByText('opposite links were joined').isVisible())
        await dialogOf(page).getByLabel('Each link is').selectOption('one-way');
      if (await accept.isVisible()) await accept.click();
      await expect(shelf).toHaveCount(before + 1);
      if (name.startsWith('topologies')) {
        const links = name.includes('ipOverWDM')
          ? expected.layers[1].links
          : (expected.links ?? 0) - (expected.self_loops ?? 0);
        if (expected.nodes)
          await expect(page.getByRole('tab', { name: /^Nodes/ }), name).toContainText(showCount(expected.nodes));
        if (links > 0) await expect(page.getByRole('tab', { name: /^Links/ }), name).toContainText(showCount(links));
        continue;
      }
      await expect(screenOf(page).locator('dd').nth(1), name).toHaveText(showCount(expected.records));
      if (expected.total_bytes)
        await expect(fact(screenOf(page), 'Size'), name).toHaveText(showSize(expected.total_bytes));
    }
  });
});
