import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/jobs';
import { surfaceOf, type Surface } from './support/surface';

const folder = path.join(root, 'test/released');

test('every command, flag, route and field of every release is still there, with its type', async () => {
  const present = await surfaceOf(root);
  const lost = readdirSync(folder).flatMap((file) => {
    const released: Surface = JSON.parse(readFileSync(path.join(folder, file), 'utf8'));
    return Object.entries(released).flatMap(([name, items]) =>
      name in present ? items.filter((item) => !present[name].includes(item)).map((item) => `${name}: ${item}`) : name,
    );
  });
  expect(readdirSync(folder)).toContain('0.1.0.json');
  expect(lost).toEqual([]);
}, 600_000);
