import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { libraryFile, Store } from '../../../src/main/store/store';

test('50 kills in the middle of saving lose no edit that was reported saved', async () => {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(path.resolve('node_modules'), path.join(folder, 'node_modules'), 'junction');
  await build({
    configFile: false,
    logLevel: 'error',
    build: {
      ssr: path.join(import.meta.dirname, 'saving-process.ts'),
      outDir: path.join(folder, 'built'),
      rolldownOptions: { output: { entryFileNames: 'saver.mjs' } },
    },
  });
  const first = await Store.open(folder);
  first.scenarios.add({ edit: 0 });
  first.close();

  let interrupted = 0;
  for (let kill = 0; kill < 50; kill++) {
    const saver = spawn(process.execPath, [path.join(folder, 'built/saver.mjs'), folder], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    let printed = '';
    saver.stdout.on('data', (text) => (printed += text));
    const closed = once(saver, 'close');
    await Promise.race([once(saver.stdout, 'data'), closed]);
    await setTimeout(kill);
    saver.kill('SIGKILL');
    expect(await closed).toEqual([null, 'SIGKILL']);
    if (existsSync(`${libraryFile(folder)}-journal`)) interrupted++;

    const store = await Store.open(folder);
    const { edit, padding } = store.scenarios.read(1);
    store.close();
    expect(Number(edit) - Number(printed.trim().split('\n').at(-1))).toBeOneOf([0, 1]);
    expect(new Set(String(padding).trim().split(' '))).toEqual(new Set([String(edit)]));
    const database = new Sqlite(libraryFile(folder), { readonly: true });
    expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
    database.close();
  }
  // A journal left behind shows that the kill fell inside a transaction.
  expect(interrupted).toBeGreaterThan(0);
});
