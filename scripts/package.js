// npm run package              the installer for this system, in dist/
// npm run package -- --dir     only the unpacked program
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'electron-builder';
import { parse } from 'yaml';
import { buildDeb, builderSettings } from './deb.js';

const { values } = parseArgs({ options: { dir: { type: 'boolean' }, out: { type: 'string' } } });
const config = parse(readFileSync('packaging/electron-builder.yml', 'utf8'));
if (values.out) config.directories.output = values.out;

/** Packages the Electron in a folder in place of downloading one. A SQLite binary that was built for it goes along. */
function useRuntime(folder) {
  config.electronDist = folder;
  config.electronVersion = readFileSync(path.join(folder, 'version'), 'utf8').trim().replace(/^v/, '');
  // This fuse came with Electron 29.
  if (parseInt(config.electronVersion) < 29) delete config.electronFuses.grantFileProtocolExtraPrivileges;
  config.afterPack = ({ appOutDir }) => {
    const [resources, sqlite] = [path.join(appOutDir, 'resources'), path.join(folder, 'better_sqlite3.node')];
    rmSync(path.join(resources, 'app'), { recursive: true, force: true });
    const prebuilt = `app.asar.unpacked/node_modules/better-sqlite3/prebuilds/${process.platform}-${process.arch}.node`;
    if (existsSync(sqlite)) copyFileSync(sqlite, path.join(resources, prebuilt));
  };
}

if (process.env.ELECTRON_OVERRIDE_DIST_PATH) useRuntime(process.env.ELECTRON_OVERRIDE_DIST_PATH);
// Asked first, so that a missing name is told before the build.
const maintained = process.platform === 'linux' && !values.dir ? builderSettings() : undefined;
await build({ config, dir: values.dir, publish: 'never' });
if (maintained) {
  const out = config.directories.output;
  const unpacked = path.join(out, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  console.log(buildDeb(unpacked, out, JSON.parse(readFileSync('package.json', 'utf8')).version, maintained));
}
