import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/jobs';
import { scratch } from './support/scratch';

const { folder, write } = scratch();

test('the linter refuses an import that goes up or across a layer, and a folder that has none', () => {
  const imports = {
    'engine/base/low': [],
    'engine/planning/high': ['../base/low', './beside'],
    'engine/planning/beside': [],
    'engine/network/upward': ['../planning/high'],
    'engine/methods/one/method': ['../../base/low', './part'],
    'engine/methods/one/part': [],
    'engine/methods/other/across': ['../one/method'],
    'engine/stray/unlisted': ['../base/low'],
    'renderer/shell/frame': [],
    'renderer/widgets/upward': ['../shell/frame'],
  };
  for (const [name, targets] of Object.entries(imports))
    write(`src/${name}.js`, targets.map((target) => `import '${target}.js';`).join('\n'));
  const flags = ['src', '--config', path.join(root, '.dependency-cruiser.cjs'), '--output-type', 'err'];
  const program = path.join(root, 'node_modules/.bin/depcruise');
  const { status, stdout } = spawnSync(process.execPath, [program, ...flags], { cwd: folder, encoding: 'utf8' });

  expect(status).toBe(4);
  expect(
    [...stdout.matchAll(/error ([\w-]+): src\/(\S+)\.js/g)].map((match) => match.slice(1).join(' ')).sort(),
  ).toEqual([
    'every-folder-has-a-layer engine/stray/unlisted',
    'imports-go-down-the-layers engine/methods/other/across',
    'imports-go-down-the-layers engine/network/upward',
    'imports-go-down-the-layers renderer/widgets/upward',
  ]);
});
