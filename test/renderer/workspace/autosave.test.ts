import { expect, test } from 'vitest';
import { Autosave } from '../../../src/renderer/workspace/autosave';

test('edits made during a write are written before anyone is told that all is saved', async () => {
  let state = 0;
  const written: number[] = [];
  const autosave = new Autosave(async () => void written.push(await Promise.resolve(state)));
  const [first] = [1, 2, 3].map((next) => {
    state = next;
    autosave.touch();
    return autosave.flush();
  });
  await first;
  expect(written).toEqual([1, 3]);
});

test('a failed write stays pending', async () => {
  let writes = 0;
  const autosave = new Autosave(() => (++writes === 1 ? Promise.reject(new Error('locked')) : Promise.resolve()));
  autosave.touch();
  await expect(autosave.flush()).rejects.toThrow('locked');
  expect(autosave.settled).toBe(false);
  await autosave.flush();
  expect([writes, autosave.settled]).toEqual([2, true]);
});
