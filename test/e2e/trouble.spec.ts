import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { startServer } from '../support/server';
import { expect, test } from './support/app';
import { cellOf, shapeOf, type } from './support/design';
import { button, openOn, setRun, tandem } from './support/studies';

const fileOf = (app) => path.join(app.home, 'library.sqlite');
const TRACE = Array.from({ length: 100 }, (_, i) => `${(i / 10).toFixed(1)} 500\n`).join('');

test('a damaged library is recovered, and each damaged item says so @window', async ({ app }) => {
  await app.openExample('Two-stage voice');
  const trace = app.write('lan.tl', TRACE);
  const flows = [{ id: 'lan', path: ['edge'], source: { type: 'trace', file: 'lan.tl' } }];
  await app.openFile(app.write('measured.json', { nodes: [{ id: 'edge', capacity: '80 kbit/s' }], flows }), trace);
  await app.saved();
  await app.stop();
  const database = new Sqlite(fileOf(app));
  database.exec("UPDATE scenarios SET document = replace(document, '352', '353')");
  database.exec('UPDATE trace_chunks SET sizes = zeroblob(length(sizes))');
  const index = database.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'runs_by_scenario'").pluck().get();
  database.close();
  writeFileSync(fileOf(app), readFileSync(fileOf(app)).fill(0x55, 4096 * (index - 1), 4096 * index));

  const page = await app.start();
  await button(page, 'Recover what can be read').click();
  await expect(page.getByText('The library’s copy of the trace “lan.tl” is damaged.')).toBeVisible();
  await app.choose('Locate trace…', trace);
  await expect(shapeOf(page, 'Node edge')).toHaveAccessibleName(/load 50%/);

  await page.getByRole('list', { name: 'Damaged' }).getByRole('button', { name: 'Two-stage voice' }).click();
  await app.expectAccessible();
  await button(page, 'Open what can be read').click();
  await expect(app.scenarios).toHaveText(['measured', 'Two-stage voice (damaged: check every value)']);
});

test('a run that the library cannot take is shown, and saved later @window', async ({ app, page }) => {
  await openOn(app, 'Runs', tandem());
  await setRun(page, { Duration: '2 s', Replications: '2' });
  const other = new Sqlite(fileOf(app)).exec('BEGIN');
  other.prepare('SELECT * FROM runs').all();
  await button(page, 'Run').click();
  const history = page.getByRole('complementary', { name: 'History' });
  await expect(history).toContainText('not saved');
  await expect(page.getByRole('figure').first()).toBeVisible();
  other.close();
  await expect(page.getByText('not saved')).toHaveCount(0);
  await app.restart();
  await app.show('Runs');
  await expect(app.page.getByRole('figure').first()).toBeVisible();
});

test('a page outlasts a cut connection, and a restart of its server @browser', async ({ app, page }) => {
  await app.openFile(app.write('tandem.json', tandem()));
  const banner = page.getByRole('alert').first();
  await page.context().setOffline(true);
  await type(cellOf(page, 'Copies', 2), '10');
  await expect(banner).toContainText('Tailplan does not answer');
  await page.context().setOffline(false);
  await app.saved();
  await expect(shapeOf(page, 'Node core')).toHaveAccessibleName(/load 2[01]/);
  await expect(page.getByText(/cannot be reached|does not answer/)).toHaveCount(0);

  await app.server.stop();
  await type(cellOf(page, 'Copies', 2), '20');
  const again = startServer(app.home);
  try {
    await expect(banner).toContainText('has been started again');
    const copy = await app.download('copy.tailplan', () => button(page, 'Save a copy…').click());
    expect(Number(JSON.parse(readFileSync(copy, 'utf8')).flows[1].count)).toBe(20);
    await (await page.context().newPage()).goto(await again.url);
    await app.saved();
    expect(page.url()).toBe(await again.url);
    expect(Number((await again.answer('library.open', { id: 1 })).output.document.flows[1].count)).toBe(20);
  } finally {
    await again.stop();
  }
});
