// Installs the dependencies if they are missing or older than the lock file. It must run on Node 20 too.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const MODULES = path.join(realpathSync('.'), 'node_modules', path.sep);
const ASIDE = '.node-in-use';

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** On the Node that runs npm, and with none of the programs that it is about to delete on the path. */
function install() {
  const { npm_node_execpath: node, npm_execpath: npm } = process.env;
  const key = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH');
  const folders = process.env[key].split(path.delimiter).filter((folder) => !/node_modules[\\/]\.bin$/.test(folder));
  const options = { stdio: 'inherit', env: { ...process.env, [key]: folders.join(path.delimiter) } };
  const args = ['ci', '--include=dev', '--loglevel=error'];
  return node && npm
    ? spawnSync(node, [npm, ...args], options)
    : spawnSync(`npm ${args.join(' ')}`, { ...options, shell: true });
}

/** npm runs this script on the Node in node_modules, if there is one. Windows moves a running program, but will not delete it. */
function withOwnNodeAside(work) {
  const own = process.execPath;
  if (!own.startsWith(MODULES)) return work();
  const aside = path.join(ASIDE, path.basename(own));
  mkdirSync(ASIDE, { recursive: true });
  writeFileSync(path.join(ASIDE, '.gitignore'), '*\n');
  renameSync(own, aside);
  try {
    return work();
  } finally {
    if (existsSync(path.dirname(own)) && !existsSync(own)) renameSync(aside, own);
  }
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') - 1000) {
  console.error('Installing dependencies…');
  process.exitCode = withOwnNodeAside(install).status ?? 1;
}
try {
  rmSync(ASIDE, { recursive: true, force: true });
} catch {
  // On Windows it is still running, and goes next time.
}
