import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, expect, test } from '@playwright/test';
import { pdfPages } from '../support/report-files';
import { fieldOf, type } from './support/design';
import { environment, root, VIEWPORT } from './support/hosts';
import { button, setRun, showRuns } from './support/studies';

const SANDBOX = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** The fuses close Node's inspector, which Playwright's Electron support needs. So the page is driven as a browser's is. */
async function launch(program: string, folder: string, ...files: string[]) {
  const env = { ...environment(path.join(folder, 'home')), TAILPLAN_THREADS: '2' };
  const child = spawn(program, [...SANDBOX, '--remote-debugging-port=0', ...files], { cwd: folder, env });
  const exited = once(child, 'exit');
  let endpoint = '';
  for await (const line of createInterface(child.stderr)) if ((endpoint = /ws:\S+/.exec(line)?.[0] ?? '')) break;
  child.stderr.resume();
  try {
    const browser = await chromium.connectOverCDP(endpoint, { noDefaults: true });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    page.setDefaultTimeout(20_000);
    await page.setViewportSize(VIEWPORT);
    return { page, pid: child.pid, close: () => Promise.all([child.kill(), exited]) };
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  }
}

/** Processor time of each thread but the first, in ticks of 10 ms. */
const threadTimes = (pid) =>
  new Map(
    readdirSync(`/proc/${pid}/task`)
      .filter((thread) => thread !== String(pid))
      .map((thread) => [
        thread,
        Number(readFileSync(`/proc/${pid}/task/${thread}/stat`, 'utf8').split(') ')[1].split(' ')[11]),
      ]),
  );

test('the unpacked build, in a folder with a space, imports, runs, saves, exports and reopens @window', async () => {
  test.skip(process.platform !== 'linux');
  test.setTimeout(600_000);
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  const program = path.join(folder, 'My programs', 'tailplan-desktop');
  let running;
  try {
    execFileSync(process.execPath, ['scripts/package.js', '--dir', '--out', folder], { cwd: root });
    const unpacked = readdirSync(folder).find((name) => name.endsWith('-unpacked'));
    renameSync(path.join(folder, unpacked), path.dirname(program));

    const asNode = {
      env: { ...environment(path.join(folder, 'other')), ELECTRON_RUN_AS_NODE: '1' },
      timeout: 5000,
      encoding: 'utf8',
    };
    expect(spawnSync(program, ['-p', '6 * 7'], asNode).stdout).not.toContain('42');

    running = await launch(program, folder, path.join(root, 'resources/examples/office.pcap.gz'));
    const { page, pid } = running;
    await button(page, 'Use as source…').click();
    await button(page, 'Use it').click();
    await type(fieldOf(page, 'Copies'), '1');
    await type(page.getByLabel('Scenario name'), 'Uplink');

    await showRuns(page);
    await setRun(page, { Duration: '10000 s', Replications: '16' });
    const before = threadTimes(pid);
    await button(page, 'Run').click();
    const answer = await page.getByRole('heading', { name: /packet/ }).innerText({ timeout: 120_000 });
    const worked = [...threadTimes(pid)]
      .map(([thread, ticks]) => ticks - (before.get(thread) ?? 0))
      .sort((a, b) => b - a);
    expect(worked[1]).toBeGreaterThan(worked[0] / 4);

    const session = await page.context().newCDPSession(page);
    await session.send('Page.setDownloadBehavior', { behavior: 'allow', downloadPath: folder });
    await page.getByRole('tab', { name: 'Plan' }).click();
    await button(page, 'Find what to buy').click();
    await button(page, 'Report…').click();
    await button(page.getByRole('dialog'), 'Export').click();
    await expect.poll(() => existsSync(path.join(folder, 'Uplink.pdf')), { timeout: 120_000 }).toBe(true);
    expect(pdfPages(path.join(folder, 'Uplink.pdf'))[0]).toContain('Uplink');
    await running.close();

    running = await launch(program, folder);
    await expect(running.page.getByRole('list', { name: 'Traces' })).toHaveText('office.pcap.gz');
    await showRuns(running.page);
    await expect(running.page.getByRole('heading', { name: /packet/ })).toHaveText(answer);

    // The examples are read from inside the program's archive.
    await running.page.getByText('Examples and studies').click();
    const examples = running.page.getByRole('list', { name: 'Examples' });
    await button(examples, 'Office capture').click();
    await expect(running.page.getByRole('list', { name: 'Traces' }).getByRole('button')).toHaveCount(2);
    await button(examples, 'Backbone').click();
    await expect(running.page.getByLabel('Scenario name')).toHaveValue('Backbone');
  } finally {
    await running?.close();
    rmSync(folder, { recursive: true, force: true });
  }
});
