import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { startChromium, startElectron, type Host } from './hosts';
import { showRuns } from './studies';

export { expect };

/** Tailplan on one host, with a library of its own. After `restart`, use `app.page`: the fixture's `page` is closed. */
export class App {
  readonly folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  readonly home = path.join(this.folder, 'home');
  /** Uncaught errors and dialogs such as alert(). Any of them fails the test. */
  readonly mishaps: string[] = [];
  private host?: Host;

  constructor(readonly kind: string) {}

  get page(): Page {
    if (!this.host) throw new Error('Tailplan is not running.');
    return this.host.page;
  }

  get electron() {
    return this.host?.electron;
  }

  get server() {
    return this.host?.server;
  }

  async start(): Promise<Page> {
    this.host = await (this.kind === 'electron' ? startElectron : startChromium)(this.home);
    this.page.setDefaultTimeout(20_000);
    this.page.on('pageerror', (error) => this.mishaps.push(error.stack ?? error.message));
    this.page.on('dialog', (dialog) => {
      this.mishaps.push(`${dialog.type()}: ${dialog.message()}`);
      void dialog.dismiss();
    });
    await this.page.getByRole('main').waitFor();
    return this.page;
  }

  async stop(): Promise<void> {
    await this.host?.close();
    this.host = undefined;
  }

  async restart(): Promise<Page> {
    await this.saved();
    await this.stop();
    return this.start();
  }

  saved(): Promise<void> {
    return expect(this.page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
  }

  get scenarios() {
    return this.page.getByRole('list', { name: 'Scenarios' }).getByRole('button');
  }

  /** Waits until `action` has added a scenario to the library and opened it. */
  async adding(action: () => Promise<unknown>): Promise<void> {
    const before = await this.scenarios.count();
    await action();
    await expect(this.scenarios).toHaveCount(before + 1);
  }

  /** The sidebar folds them away once the library holds anything. */
  async unfoldExamples(): Promise<void> {
    const heading = this.page.getByText('Examples and studies', { exact: true });
    if (!(await heading.evaluate((summary) => summary.closest('details').open))) await heading.click();
  }

  async openExample(name: string): Promise<void> {
    await this.unfoldExamples();
    await this.adding(() => this.page.getByRole('list', { name: 'Examples' }).getByRole('button', { name }).click());
  }

  async newStudy(kind: 'Wireless butterfly' | 'Shared-access channel'): Promise<void> {
    await this.unfoldExamples();
    await this.page.getByRole('list', { name: 'New study' }).getByRole('button', { name: kind }).click();
    await expect(this.page.getByRole('textbox', { name: 'Study name' })).toHaveValue(kind);
  }

  /** Presses a button that shows a file dialog, and chooses these files in it. */
  async choose(button: string, ...files: string[]): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.page.getByRole('button', { name: button }).first().click();
    await (await chooser).setFiles(files);
  }

  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 600,
        y: 100,
        data: { items: [], files, dragOperationsMask: 1 },
      });
  }

  /** A browser cannot look beside the scenario, so its traces are chosen with it. */
  async openFile(scenario: string, ...traces: string[]): Promise<void> {
    await this.adding(() => this.choose('Open file…', scenario, ...traces));
    if (traces.length > 0) await expect(this.page.getByRole('button', { name: 'Locate trace…' })).toHaveCount(0);
  }

  /** Writes a scratch file, and gives its path. */
  write(name: string, content: string | object): string {
    const file = path.join(this.folder, name);
    writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
    return file;
  }

  /** Runs are a view of Health. */
  show(screen: 'Network' | 'Requirements' | 'Health' | 'Runs' | 'Plan' | 'Advisor'): Promise<void> {
    if (screen === 'Runs') return showRuns(this.page);
    return this.page.getByRole('tablist', { name: 'Screens' }).getByRole('tab', { name: screen }).click();
  }

  /** Keeps the file that `action` saves as `name`, and gives its path. */
  async download(name: string, action: () => Promise<unknown>): Promise<string> {
    const file = path.join(this.folder, name);
    if (this.electron) {
      await this.electron.evaluate(({ session }, target) => {
        session.defaultSession.once('will-download', (_, item) => item.setSavePath(target));
      }, file);
      await action();
      await expect.poll(() => existsSync(file)).toBe(true);
    } else {
      const download = this.page.waitForEvent('download');
      await action();
      await (await download).saveAs(file);
    }
    return file;
  }

  /** Fails on any serious or critical fault that axe-core finds. */
  async expectAccessible(): Promise<void> {
    // Legacy mode needs no second page, which Electron cannot open.
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))).toEqual([]);
  }
}

export const test = base.extend<{ app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, use, { project }) => {
    const app = new App(project.name);
    try {
      await app.start();
      await use(app);
    } finally {
      await app.stop();
      rmSync(app.folder, { recursive: true, force: true });
    }
    expect(app.mishaps).toEqual([]);
  },
  page: ({ app }, use) => use(app.page),
});
