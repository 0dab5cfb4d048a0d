import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/jobs';
import { scratch } from './support/scratch';

const { folder, write } = scratch();

test.runIf(process.platform === 'linux')('nothing in node_modules is running while npm deletes it', () => {
  const own = write('node_modules/.bin/node', '');
  rmSync(own);
  copyFileSync(process.execPath, own);
  write('package-lock.json', {});
  const npm = write(
    'npm.cjs',
    `const script = require('fs').readlinkSync('/proc/' + process.ppid + '/exe');
     console.log(JSON.stringify([process.argv[2], script, process.execPath, process.env.PATH]));
     process.exit(3);`,
  );
  const { status, stdout } = spawnSync(own, [path.join(root, 'scripts/install.js')], {
    cwd: folder,
    encoding: 'utf8',
    env: { PATH: `${path.dirname(own)}:/nowhere`, npm_node_execpath: process.execPath, npm_execpath: npm },
  });
  expect(JSON.parse(stdout)).toEqual(['ci', expect.not.stringContaining('node_modules'), process.execPath, '/nowhere']);
  // This npm failed and deleted nothing, so all is as it was.
  expect([status, existsSync(own), readdirSync(folder).length]).toEqual([3, true, 3]);
});
