import { execFileSync, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
} from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';

import { buildDeb } from '../../scripts/deb.js';
import { root } from './support/hosts';

const NAME = 'tailplan-desktop';
const LAUNCHER = `/usr/share/applications/${NAME}.desktop`;
const NOBODY = 65534;
const { version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const BUILDER = { DEBFULLNAME: 'Installation test', DEBEMAIL: 'root@localhost' };

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' }).trim();
const apt = (...args) => run('apt-get', '--yes', '--no-install-recommends', ...args);
const installed = () =>
  /^ii (.*)/.exec(spawnSync('dpkg-query', ['-Wf', '${db:Status-Abbrev}${Version}', NAME]).stdout.toString())?.[1];

/** An ordinary user with a home of their own, on this display. */
class User {
  readonly env;

  constructor(readonly home) {
    mkdirSync(home);
    const { DISPLAY, XAUTHORITY } = process.env;
    if (XAUTHORITY) copyFileSync(XAUTHORITY, path.join(home, '.Xauthority'));
    copyFileSync(path.join(root, 'test/stored/0.1.0/plain.tailplan'), path.join(home, 'My plan.tailplan'));
    run('chown', '-R', `${NOBODY}:${NOBODY}`, home);
    this.env = { HOME: home, DISPLAY, PATH: '/usr/bin:/bin' };
  }

  start(...args) {
    execFileSync('gio', args, { uid: NOBODY, gid: NOBODY, cwd: this.home, env: this.env, stdio: 'ignore' });
  }

  /** The program's processes that this user's desktop started: its main one is known by its home. */
  get processes() {
    const all = readdirSync('/proc').flatMap((pid) => {
      try {
        const read = (file) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
        const [words, status] = [read('cmdline'), read('status')];
        if (!words.includes(NAME) || !status.includes(`Uid:\t${NOBODY}`)) return [];
        const parent = Number(/PPid:\t(\d+)/.exec(status)[1]);
        return {
          pid: Number(pid),
          parent,
          words,
          status,
          cwd: words.includes('--type=') || readlinkSync(`/proc/${pid}/cwd`),
        };
      } catch {
        return [];
      }
    });
    const own = all.filter(({ cwd }) => cwd === this.home);
    for (const { pid } of own) own.push(...all.filter(({ parent }) => parent === pid));
    return own;
  }

  async quit() {
    const [main] = this.processes;
    if (main) process.kill(main.pid);
    await expect.poll(() => this.processes).toEqual([]);
  }
}

const windows = () => run('xwininfo', '-root', '-tree');
const patiently = { timeout: 60_000 };

test('the deb installs, opens a file in the sandbox, upgrades and is removed, and the library stays @window', async () => {
  test.skip(
    !process.env.TAILPLAN_TEST_INSTALL || process.getuid?.() !== 0 || installed() !== undefined,
    'It installs a package: run it as root with TAILPLAN_TEST_INSTALL=1, where Tailplan is not installed.',
  );
  test.setTimeout(600_000);
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  run('chmod', '755', folder);
  const user = new User(path.join(folder, 'home'));
  const library = path.join(user.home, '.local/share/tailplan/library.sqlite');
  try {
    const env = { ...process.env, ...BUILDER };
    execFileSync(process.execPath, ['scripts/package.js', '--out', folder], { cwd: root, env });
    const inFolder = (ending) =>
      path.join(
        folder,
        readdirSync(folder).find((name) => name.endsWith(ending)),
      );
    const deb = inFolder('.deb');
    expect(run('dpkg-deb', '--field', deb, 'Maintainer', 'Homepage')).toBe(
      'Maintainer: Installation test <root@localhost>',
    );
    const earlier = buildDeb(inFolder('-unpacked'), folder, `${version}~1`, {
      Maintainer: 'Installation test <root@localhost>',
    });

    apt('install', earlier);
    run('desktop-file-validate', LAUNCHER);
    // By the file's type, as a double click does.
    user.start('open', 'My plan.tailplan');
    await expect.poll(windows, patiently).toContain('Branch offices');
    const pages = user.processes.filter(({ words }) => words.includes('--type=renderer'));
    expect(pages).toHaveLength(1);
    expect(pages[0].words).not.toContain('--no-sandbox');
    expect(pages[0].status).toMatch(/^Seccomp:\t2$/m);
    expect(pages[0].status, 'a namespace of its own').toMatch(/^NSpid:\t\d+\t\d+/m);
    await user.quit();

    apt('install', deb);
    expect(installed()).toBe(version);
    rmSync(path.join(user.home, 'My plan.tailplan'));
    expect(windows()).not.toContain('Branch offices');
    user.start('launch', LAUNCHER);
    await expect.poll(windows, patiently).toContain('Branch offices');
    await user.quit();

    const kept = readFileSync(library);
    apt('purge', NAME);
    expect(['/opt/tailplan', LAUNCHER, `/usr/bin/${NAME}`].filter(existsSync)).toEqual([]);
    expect(readFileSync(library).equals(kept)).toBe(true);
  } finally {
    for (const { pid } of user.processes.slice(0, 1)) process.kill(pid, 'SIGKILL');
    if (installed()) apt('purge', NAME);
    rmSync(folder, { recursive: true, force: true });
  }
});
