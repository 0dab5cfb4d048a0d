// Uses the application as a planner would, and keeps what it stored under test/stored/VERSION for later versions to open.
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { version } from '../package.json';
import { toJson } from '../src/main/json';
import { libraryFile } from '../src/main/store/store';
import { App, expect } from '../test/e2e/support/app';
import { search, type } from '../test/e2e/support/design';
import { button, setRun } from '../test/e2e/support/studies';
import { followTutorial } from '../test/e2e/support/tutorial';
import { contentsOf, STORED } from '../test/support/stored';
import { findChromium } from './browsers.js';

const folder = path.join(STORED, version);
if (existsSync(folder)) throw new Error(`${folder} exists, and a version's files never change.`);
process.env.CHROMIUM_PATH = findChromium() ?? '';

const app = new App('chromium');
const page = await app.start();
const patiently = { timeout: 120_000 };
const quickly = { Duration: '20 s', Replications: '4' };
const exported = (name: string) => app.download(name, () => search(page, 'Export scenario'));
const files: string[] = [];
try {
  await followTutorial(app);
  await app.show('Runs');
  await button(page, 'Run').click();
  await page.getByRole('heading', { name: /packet/ }).waitFor(patiently);
  files.push(await exported('with-trace.tailplan'));

  await app.openExample('Branch offices');
  files.push(await exported('plain.tailplan'));

  await app.openExample('Two-stage voice');
  await app.show('Runs');
  await setRun(page, quickly);
  await button(page, 'Sweep').click();
  await page.getByLabel('Values').fill('3, 4 Mbit/s');
  await button(page, 'Start sweep').click();
  await page.getByRole('table', { name: 'Sweep points' }).waitFor(patiently);
  await app.show('Advisor');
  await setRun(page, quickly);
  await button(page, 'Verify').click();
  await page.getByRole('figure').first().waitFor(patiently);

  await app.newStudy('Wireless butterfly');
  await type(page.getByRole('textbox', { name: 'Relay y', exact: true }), '4.5 m');
  await app.newStudy('Shared-access channel');
  await type(page.getByRole('textbox', { name: 'Message size' }), '500 B');
  await app.saved();
  expect(app.mishaps).toEqual([]);
} finally {
  await app.stop();
}

mkdirSync(folder, { recursive: true });
for (const file of [libraryFile(app.home), ...files]) copyFileSync(file, path.join(folder, path.basename(file)));
writeFileSync(path.join(folder, 'contents.json'), toJson(await contentsOf(folder)));
rmSync(app.folder, { recursive: true });
