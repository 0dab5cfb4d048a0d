import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Sweep } from '../../../src/engine/simulation/sweep';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { fingerprintOf } from '../../../src/main/store/runs';
import { Store } from '../../../src/main/store/store';

test('a restored run has the trace that it ran on, though its scenario has replaced it', async () => {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  const store = await Store.open(folder);
  onTestFinished(() => {
    store.close();
    rmSync(folder, { recursive: true });
  });
  const scenario = store.scenarios.add({ flows: [{ id: 'f', source: { type: 'trace', file: 'link.TL' } }] });
  const attach = async (bytes: number) => {
    const file = path.join(folder, `${bytes}.TL`);
    writeFileSync(file, Array.from({ length: 200 }, (_, i) => `${i / 8} ${bytes}\n`).join(''));
    store.traces.attach(scenario, 'link.TL', await readTraceFile(file));
  };

  await attach(100);
  const run = store.runs.add(store.snapshot(scenario), 'sweep', {}, {} as Sweep);
  await attach(200);
  const restored = store.scenarios.add(store.runs.snapshot(run).document);
  store.traces.linkAll(restored, store.runs.snapshot(run).traces);

  const { fingerprint } = store.runs.read(run);
  expect(fingerprintOf(store.snapshot(scenario))).not.toBe(fingerprint);
  expect(fingerprintOf(store.snapshot(restored))).toBe(fingerprint);
});
