import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { readBytes } from '../../../src/main/files/bytes';
import { importTopology } from '../../../src/main/files/topology-file';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { soundFiles, soundVideos, tryDamaged } from '../../support/damage';
import { lacks } from '../../support/programs';
import { scratch } from '../../support/scratch';

// A sample of what `npm run bench -- damage` tries.
const RUNS = 60;
const { folder, write } = scratch();

async function survives(sound) {
  for (const seed of range(RUNS))
    await expect(tryDamaged(sound, seed, path.join(folder, 'damaged')), `${sound.name}, seed ${seed}`).resolves.toMatch(
      /read|refused/,
    );
}

test.each(soundFiles())('damaged $name gives a result or a clear error', survives);

test.skipIf(lacks('ffmpeg'))('damaged video gives a result or a clear error', async () => {
  for (const sound of soundVideos(folder)) await survives(sound);
});

test('what unpacks without end is refused before more than a megabyte of it is read', async () => {
  const bomb = write('bomb', Buffer.concat(range(100).fill(gzipSync('0.1 64\n'.repeat(1e6)))));
  let given = 0;
  const drain = async () => {
    for await (const chunk of readBytes(bomb)) given += chunk.length;
  };
  await expect(drain()).rejects.toThrow(/over 200 times its size/);
  expect(given).toBeLessThan(1e6);
  await expect(readTraceFile(bomb)).rejects.toThrow(/over 200 times its size/);
  await expect(importTopology({ path: bomb })).rejects.toThrow(/over 200 times/);
});
