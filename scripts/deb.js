// Makes a Debian package of the unpacked program, with dpkg's own tools.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const NAME = 'tailplan-desktop';
const HOME = 'opt/tailplan';
/** Their triggers register the launcher, the icon and the file type. */
const DESKTOP = ['desktop-file-utils', 'hicolor-icon-theme', 'shared-mime-info'];

/** Where each goes, from the project's root. */
const FILES = {
  [`usr/share/applications/${NAME}.desktop`]: `packaging/deb/${NAME}.desktop`,
  [`usr/share/mime/packages/${NAME}.xml`]: 'packaging/deb/mime.xml',
  [`usr/share/icons/hicolor/scalable/apps/${NAME}.svg`]: 'resources/icon.svg',
  [`usr/share/doc/${NAME}/copyright`]: 'LICENSE',
  [`${HOME}/resources/apparmor-profile`]: 'packaging/deb/apparmor-profile',
  'DEBIAN/postinst': 'packaging/deb/postinst',
  'DEBIAN/postrm': 'packaging/deb/postrm',
};

const project = path.join(import.meta.dirname, '..');
const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
const gitSetting = (key) => spawnSync('git', ['config', key], { encoding: 'utf8' }).stdout?.trim();

/** A package must name who answers for it, and that is whoever builds it. */
export function builderSettings({ DEBFULLNAME, DEBEMAIL, TAILPLAN_HOMEPAGE } = process.env) {
  const [name, email] = [DEBFULLNAME || gitSetting('user.name'), DEBEMAIL || gitSetting('user.email')];
  if (!name || !email) throw new Error("A deb names its maintainer. Set DEBFULLNAME and DEBEMAIL, or git's user.");
  return { Maintainer: `${name} <${email}>`, ...(TAILPLAN_HOMEPAGE && { Homepage: TAILPLAN_HOMEPAGE }) };
}

/** The packages that hold the libraries which the program is linked against. */
function librariesOf(folder, root) {
  mkdirSync(path.join(folder, 'debian'));
  writeFileSync(path.join(folder, 'debian/control'), `Source: ${NAME}\n`);
  const home = path.join(root, HOME);
  const found = run('dpkg-shlibdeps', ['-O', '--ignore-missing-info', `-l${home}`, path.join(home, NAME)], folder);
  return found.replace('shlibs:Depends=', '');
}

/** Returns the package's path. */
export function buildDeb(unpacked, out, version, settings = builderSettings()) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-deb-'));
  const root = path.join(folder, 'root');
  try {
    cpSync(unpacked, path.join(root, HOME), { recursive: true });
    for (const [to, from] of Object.entries(FILES)) cpSync(path.join(project, from), path.join(root, to));
    mkdirSync(path.join(root, 'usr/bin'));
    symlinkSync(`/${HOME}/${NAME}`, path.join(root, 'usr/bin', NAME));
    run('chmod', ['-R', 'u=rwX,go=rX', root]);
    for (const script of ['postinst', 'postrm']) chmodSync(path.join(root, 'DEBIAN', script), 0o755);
    // Chromium's sandbox falls back on this helper where users may not make namespaces.
    chmodSync(path.join(root, HOME, 'chrome-sandbox'), 0o4755);

    const architecture = run('dpkg', ['--print-architecture']);
    const { description } = JSON.parse(readFileSync(path.join(project, 'package.json'), 'utf8'));
    const control = {
      Package: NAME,
      Version: version,
      Architecture: architecture,
      ...settings,
      Section: 'net',
      Priority: 'optional',
      'Installed-Size': parseInt(run('du', ['-sk', root])),
      Depends: [librariesOf(folder, root), ...DESKTOP].join(', '),
      Description: `Network capacity planner\n ${description}.`,
    };
    const lines = Object.entries(control).map(([field, value]) => `${field}: ${value}\n`);
    writeFileSync(path.join(root, 'DEBIAN/control'), lines.join(''));
    const file = path.resolve(out, `${NAME}_${version}_${architecture}.deb`);
    run('dpkg-deb', ['--build', '--root-owner-group', '-Zzstd', root, file]);
    return file;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
