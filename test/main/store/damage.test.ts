import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { flipBits, itemsOf } from '../../support/bit-flips';
import { terminal } from '../../support/cli';
import { root } from '../../support/jobs';
import { applicationIn, placeOldLibrary, withApplication } from '../../support/library';

const { folder, write, tailplan } = terminal();
const DEEP = `{"format":1,"name":"Deep","notes":${'['.repeat(1100)}${']'.repeat(1100)}}`;
let libraries = 0;

/** The library of 0.1.0, changed behind Tailplan's back after its migration, or else before. */
async function libraryAfter(change, { migrated = true } = {}) {
  const home = path.join(folder, String(++libraries));
  const file = placeOldLibrary(home);
  if (migrated) await withApplication(home, (application) => application.store());
  const database = new Sqlite(file);
  if (typeof change === 'string') database.exec(change);
  else change(database);
  database.close();
  const application = applicationIn(home);
  onTestFinished(() => application.close());
  return application.call.bind(application);
}

test('a document that nests too deep is refused, by the name of its file', async () => {
  const call = await libraryAfter('');
  const bundle = write('deep.tailplan', zipSync({ 'scenario.yaml': strToU8(DEEP) }));
  await expect(call('library.importFile', { path: bundle })).rejects.toThrow(/deep.tailplan.*at most 64 deep/);
  await expect(call('library.create', { document: JSON.parse(DEEP) })).rejects.toThrow('at most 64 deep');
  await expect(call('library.save', { id: 1, document: JSON.parse(DEEP) })).rejects.toThrow('at most 64 deep');
  expect(await call('library.list', {})).toHaveLength(3);
});

test.each([DEEP, '{"name":"Cut'])('what 0.1.0 stored and could not list hides nothing else: %#', async (text) => {
  const spoil = (database) => database.prepare('UPDATE scenarios SET document = ? WHERE id = 2').run(text);
  const call = await libraryAfter(spoil, { migrated: false });
  expect((await call('library.list', {})).map(({ name, damaged }) => [name, damaged])).toEqual([
    ['Two-stage voice', undefined],
    ['Unreadable scenario 2', true],
    ['Offices', undefined],
  ]);
  expect(await call('runs.elsewhere', { scenario: 3 })).toHaveLength(1);
  await call('library.rescue', { id: 2 });
  expect((await call('library.open', { id: 2 })).document.name).toContain('damaged');
  expect(await call('library.deleted', {})).toMatchObject([{ damaged: true }]);
});

test('a changed digit is caught in a scenario, which opens only under a warning name', async () => {
  const call = await libraryAfter(`UPDATE scenarios SET document = replace(document, '352 ms', '353 ms')`);
  await expect(call('study.estimate', { scenario: { id: 3 }, options: {} })).rejects.toThrow('scenario 3 is damaged');
  // Neither deleting nor restoring may give it a fresh checksum.
  for (const deleted of [true, false]) await call('library.setDeleted', { id: 3, deleted });
  await expect(call('library.open', { id: 3 })).rejects.toThrow('damaged');
  await call('library.rescue', { id: 3 });
  const { document } = await call('library.open', { id: 3 });
  expect(document.name).toBe('Two-stage voice (damaged: check every value)');
});

test('a changed digit is caught in a run and in a study', async () => {
  const call = await libraryAfter(`
    UPDATE runs SET result = replace(result, '40878511', '40878510');
    UPDATE studies SET document = replace(document, '4.5 m', '4.7 m')`);
  await expect(call('runs.read', { id: 1 })).rejects.toThrow('Run 1 is damaged');
  await expect(call('studies.open', { id: 3 })).rejects.toThrow('study 3 is damaged');
  expect((await call('runs.read', { id: 2 })).kind).toBe('sweep');
  await call('studies.rescue', { id: 3 });
  expect(await call('studies.open', { id: 3 })).toMatchObject({ kind: 'butterfly' });
});

test('a flipped bit in a trace gives no figure, and its file mends it', async () => {
  const flip = (database) => {
    for (const { hash, sizes } of database.prepare('SELECT hash, sizes FROM trace_chunks').all()) {
      sizes[3] ^= 0x10;
      database.prepare('UPDATE trace_chunks SET sizes = ? WHERE hash = ?').run(sizes, hash);
    }
  };
  const call = await libraryAfter(flip, { migrated: false });
  const estimate = () => call('study.estimate', { scenario: { id: 1 }, options: { queues: [] } });
  await expect(estimate()).rejects.toThrow(/trace “office.pcap.gz \(dst.*” is damaged. Open its file again/);
  await expect(call('trace.moments', { hash: (await call('studies.open', { id: 1 })).trace })).rejects.toThrow(
    'damaged',
  );
  expect(await call('library.open', { id: 1 })).toMatchObject({ traces: [], damagedTraces: [expect.any(String)] });

  const capture = path.join(root, 'resources/examples/office.pcap.gz');
  const { ticket } = await call('trace.read', { path: capture, options: { dst: '192.0.2.0/24' } });
  await call('trace.keep', { ticket, document: {} });
  expect(await call('library.open', { id: 1 })).toMatchObject({ damagedTraces: [] });
  await estimate();
});

test('a library with a garbled index is recovered whole, and the damaged file is kept', async () => {
  const file = placeOldLibrary(folder);
  const truth = await withApplication(folder, itemsOf);
  const database = new Sqlite(file);
  const page = database.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'runs_by_scenario'").pluck().get();
  database.close();
  const damaged = readFileSync(file).fill(0x55, 4096 * (page - 1), 4096 * page);
  writeFileSync(file, damaged);

  expect(tailplan('serve')).toMatchObject({ status: 2, stderr: expect.stringContaining('tailplan recover') });
  expect(tailplan('recover')).toMatchObject({ status: 0, stdout: expect.stringContaining('all that could be read') });
  expect(await withApplication(folder, itemsOf)).toEqual(truth);
  const kept = readdirSync(folder).find((name) => name.includes('.damaged-'));
  expect(readFileSync(path.join(folder, kept)).equals(damaged)).toBe(true);
});

test('90 seeded bit flips each give the right data or a clear message', async () => {
  const { faults, outcomes } = await flipBits(path.join(folder, 'flips'), 90);
  expect(faults).toEqual([]);
  expect(outcomes['an item is reported damaged, and the rest is right']).toBeGreaterThan(20);
});
