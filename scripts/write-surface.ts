// Records what a built release offers to scripts, under test/released/, for later versions to be held to.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { surfaceOf } from '../test/support/surface';

const root = path.resolve(process.argv[2] ?? '.');
const { version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')) as { version: string };
const file = path.join(import.meta.dirname, `../test/released/${version}.json`);
if (existsSync(file)) throw new Error(`${file} exists, and a version's record never changes.`);
const lines = Object.entries(await surfaceOf(root)).map(([name, items]) => {
  const typed = items.filter((item) => !items.some((other) => other.startsWith(`${item} `)));
  return `${JSON.stringify(name)}: ${JSON.stringify(typed)}`;
});
writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
