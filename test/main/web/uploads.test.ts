import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../support/scratch';
import { startServer } from '../../support/server';

const { folder } = scratch();

function server(temporary: string, { exists = true } = {}) {
  const TMPDIR = path.join(folder, temporary);
  if (exists) mkdirSync(TMPDIR, { recursive: true });
  const started = startServer(path.join(folder, 'home'), { TMPDIR });
  onTestFinished(() => started.stop());
  return started;
}

test('uploads go when the terminal closes', async () => {
  const first = server('hung-up');
  expect(existsSync(await first.upload('a.txt', '0 100'))).toBe(true);
  await first.stop('SIGHUP');
  expect(readdirSync(path.join(folder, 'hung-up'))).toEqual([]);
});

test('a killed server’s uploads go at the next start, a live one’s stay, and no message shows their place', async () => {
  const [killed, live] = [server('shared'), server('shared')];
  const [gone, kept] = [await killed.upload('gone.txt', '0 100'), await live.upload('bad.yaml', 'nodes: 3')];
  await killed.stop('SIGKILL');
  const next = server('shared');
  await next.url;
  expect([gone, kept].map(existsSync)).toEqual([false, true]);

  const failureOf = async (name, file) => (await next.answer(name, { path: file })).failure.message;
  expect(await failureOf('trace.read', gone)).toMatch(/^gone.txt: the copy .* Open the file again$/);
  expect(await failureOf('library.importFile', kept)).toMatch(/^bad.yaml, line 1/);
  const flows = [{ id: 'f', path: ['a'], source: { type: 'trace', file: 'lan.txt' } }];
  const lonely = await next.upload('lonely.json', JSON.stringify({ nodes: [{ id: 'a' }], flows }));
  expect((await next.answer('library.importFile', { path: lonely })).output.warnings).toEqual([
    'Cannot read the trace lan.txt: no such file or folder',
  ]);
});

test('an upload that cannot be kept is answered with the cause, and the next one works', async () => {
  const started = server('absent', { exists: false });
  expect(await started.upload('big.pcap', Buffer.alloc(2e7))).toMatch(/^big.pcap cannot be copied.*no such file/);
  mkdirSync(path.join(folder, 'absent'));
  expect(existsSync(await started.upload('a.txt', '0 100'))).toBe(true);
});
