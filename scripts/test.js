// Runs the unit tests, then the interface tests on whichever of Electron and Chromium can be had.
import { spawnSync } from 'node:child_process';
import { findElectron, hasDisplay } from '../src/main/cli/find-electron.ts';
import { findChromium, onPath } from './browsers.js';

const passes = (command, env) =>
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;

let passed = passes('vitest run');

const canShow = hasDisplay() || onPath('xvfb-run');
const hosts = {
  electron: canShow ? findElectron('.') : undefined,
  chromium: findChromium(),
};
const reasons = {
  electron: canShow ? 'it could not be downloaded' : 'there is no display and no xvfb-run',
  chromium: 'it is not installed and could not be downloaded; set CHROMIUM_PATH to use your own',
};

const projects = Object.keys(hosts).filter((name) => hosts[name]);
if (projects.length > 0) {
  const display = hosts.electron && !hasDisplay() ? 'xvfb-run -a -s "-screen 0 1600x1000x24" ' : '';
  const command = `${display}playwright test ${projects.map((name) => `--project=${name}`).join(' ')}`;
  passed = passes(command, { CHROMIUM_PATH: hosts.chromium }) && passed;
}
for (const name of Object.keys(hosts).filter((name) => !hosts[name])) {
  console.warn(`SKIPPED the interface tests on ${name}: ${reasons[name]}.`);
  if (process.env.CI) passed = false;
}
process.exitCode = passed ? 0 : 1;
