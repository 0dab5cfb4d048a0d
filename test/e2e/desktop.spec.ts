import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, type App } from './support/app';
import { cellOf, tabOf } from './support/design';
import { electronArguments, environment } from './support/hosts';
import { button, openOn, setRun, tandem } from './support/studies';

const electronOf = ({ electron }: App) => electron!;
const clickMenu = (app: App, id: string) =>
  electronOf(app).evaluate(({ Menu }, item) => Menu.getApplicationMenu()!.getMenuItemById(item)!.click(), id);

test('native menus act, show file dialogs and list recent files', async ({ app, page }) => {
  const file = app.write('mine.yaml', 'nodes: [{ id: a }]');
  const chooser = page.waitForEvent('filechooser');
  await clickMenu(app, 'open');
  await (await chooser).setFiles(file);
  await expect(page.getByRole('list', { name: 'Recent files' })).toHaveText('mine.yaml');
  await clickMenu(app, 'add-node');
  await expect(tabOf(page, 'Nodes')).toHaveText('Nodes 2');
  await clickMenu(app, 'undo');
  await expect(tabOf(page, 'Nodes')).toHaveText('Nodes 1');
  await app.restart();
  await app.adding(() => clickMenu(app, `recent ${file}`));
});

test('closing in mid-word keeps the text, the theme and the place of the window', async ({ app, page }) => {
  await app.openExample('Two-stage voice');
  await clickMenu(app, 'dark');
  await cellOf(page, 'Copies', 1).fill('17');
  const bounds = { x: 40, y: 50, width: 1100, height: 700 };
  await electronOf(app).evaluate(
    ({ BrowserWindow }, place) => BrowserWindow.getAllWindows()[0].setBounds(place),
    bounds,
  );
  await app.stop();

  const again = await app.start();
  await expect(cellOf(again, 'Copies', 1)).toHaveValue('17');
  await expect(again.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect(await electronOf(app).evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())).toEqual(
    bounds,
  );
});

test('a second launch hands its files to the first window, by path or by URL, and ends', async ({ app }) => {
  const electron = electronOf(app);
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  const program = await electron.evaluate(() => process.execPath);
  const [sent, linked] = ['sent', 'Zürich #2'].map((name) => app.write(`${name}.tailplan`, 'nodes: [{ id: a }]'));
  const second = spawn(program, [...electronArguments, sent, pathToFileURL(linked).href], {
    env: environment(app.home),
    stdio: 'ignore',
    timeout: 30_000,
  });
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect(app.scenarios).toHaveText(['Zürich #2', 'sent']);
  await expect
    .poll(() =>
      electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().map((window) => window.isVisible())),
    )
    .toEqual([true]);
});

test('a page that dies comes back with what was saved, and says so', async ({ app }) => {
  await app.openExample('Two-stage voice');
  await app.saved();
  const electron = electronOf(app);
  // Playwright's own handle dies with the page.
  const shown = () =>
    electron.evaluate(({ BrowserWindow }) => {
      const page = BrowserWindow.getAllWindows()[0].webContents;
      return page.isCrashed() || page.isLoading()
        ? ''
        : page.executeJavaScript('document.title + document.body.innerText');
    });
  const kill = () =>
    electron.evaluate(({ BrowserWindow }) =>
      process.kill(BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(), 'SIGKILL'),
    );
  await Promise.all([app.page.waitForEvent('crash'), kill()]);
  await expect.poll(shown).toMatch(/^Two-stage voice – Tailplan.*and was reloaded/s);
});

test('the menu’s Undo stays in a field that holds a draft', async ({ app, page }) => {
  await app.openExample('Two-stage voice');
  await clickMenu(app, 'add-node');
  const copies = cellOf(page, 'Copies', 1);
  await tabOf(page, 'Flows').click();
  await copies.press('End');
  await page.keyboard.type('5');
  const label = () => electronOf(app).evaluate(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('undo')!.label);
  await expect.poll(label).toBe('Undo typing');
  await clickMenu(app, 'undo');
  await expect(copies).toHaveValue('10');
  await expect(copies).toBeFocused();
  await expect(tabOf(page, 'Nodes')).toHaveText('Nodes 3');
});

test('a save that fails is reported', async ({ app, page }) => {
  await app.openExample('Two-stage voice');
  await electronOf(app).evaluate(
    ({ session }, target) => void session.defaultSession.once('will-download', (_, item) => item.setSavePath(target)),
    path.join(app.write('not-a-folder', ''), 'mine.tailplan'),
  );
  await clickMenu(app, 'export');
  await expect(page.getByRole('alert')).toHaveText(/mine.tailplan could not be saved/);
});

test('a recent file that has gone is named', async ({ app, page }) => {
  const file = app.write('mine.yaml', 'nodes: [{ id: a }]');
  await app.adding(() => app.drop(file));
  await expect(page.getByRole('list', { name: 'Recent files' })).toHaveText('mine.yaml');
  rmSync(file);
  await clickMenu(app, `recent ${file}`);
  await expect(page.getByRole('alert')).toContainText(`${file}: no such file or folder`);
});

test('closing during a job asks first, and the job goes on if the window stays', async ({ app, page }) => {
  await openOn(app, 'Runs', tandem());
  await setRun(page, { Duration: '1000000 s', Replications: '1' });
  await button(page, 'Run').click();
  const cancel = page.getByRole('button', { name: /^Cancel: Run/ });
  await page.addLocatorHandler(button(page, 'Start anyway'), (start) => start.click());
  await expect(page.getByRole('group', { name: 'Jobs' })).toContainText('Simulating');
  await page.evaluate(() => {
    const now = Date.now;
    Date.now = () => now() + 60_000;
  });
  const asked = await electronOf(app).evaluate(
    ({ dialog, BrowserWindow }) =>
      new Promise((resolve) => {
        dialog.showMessageBox = async (_, { message }) => (resolve(message), { response: 0 });
        BrowserWindow.getAllWindows()[0].close();
      }),
  );
  expect(asked).toBe('Run of Tandem has not finished.');
  await expect(cancel).toBeVisible();
  await app.restart();
  await expect(app.scenarios).toHaveText(['Tandem']);
});

test('the page has no Node, and reaches no server', async ({ app, page }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  try {
    expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([]);
    expect(
      await page.evaluate(
        (to) =>
          fetch(to).then(
            () => 'reached',
            () => 'refused',
          ),
        url,
      ),
    ).toBe('refused');
    expect(await page.evaluate((to) => window.open(to), url)).toBeNull();
    const fromSession = await electronOf(app).evaluate(
      async ({ session: { defaultSession } }, to) => [
        await defaultSession.fetch(to).then(
          () => 'reached',
          () => 'refused',
        ),
        defaultSession.isSpellCheckerEnabled(),
      ],
      url,
    );
    expect(fromSession).toEqual(['refused', false]);
    expect(requests).toBe(0);
  } finally {
    server.close();
  }
});
