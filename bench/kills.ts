// Kills `tailplan serve` while it saves, imports and migrates. What it had confirmed must be whole when it next starts.
// The argument is the number of kills. SIGKILL spares the system's cache, so this says nothing of a power cut.
import { deepStrictEqual, ok } from 'node:assert';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, watch, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { range } from '../src/engine/base/arrays';
import { MIGRATIONS } from '../src/main/store/migrations';
import { libraryFile, Store } from '../src/main/store/store';
import { itemsOf, seeded } from '../test/support/bit-flips';
import { placeOldLibrary, withApplication } from '../test/support/library';
import { startServer } from '../test/support/server';

/** A library is started afresh after this many imports, or checking it would come to outweigh all else. */
const IMPORTS_EACH = 25;
const PACKETS = 4000;

const pause = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Kills the server up to 3 ms after the `nth` time that a journal or a backup appears or goes: in or near a write. */
async function killDuring(home: string, server, nth: number, round: number, work) {
  let [changes, killed] = [0, false];
  const watcher = watch(home, (event, name) => {
    if (event !== 'rename' || !/-journal$|\.bak$/.test(name) || ++changes !== nth) return;
    pause(seeded(3000, 'pause', round) / 1000);
    killed = true;
    void server.stop('SIGKILL');
  });
  try {
    await work();
  } catch (error) {
    if (!killed) throw error;
  } finally {
    watcher.close();
    await server.stop('SIGKILL');
  }
  return readdirSync(home).some((name) => name.endsWith('-journal'));
}

async function call(server, name, input) {
  const { output, failure } = await server.answer(name, input);
  if (failure) throw new Error(failure.message);
  return output;
}

/** Each kind of round gives whether its kill fell inside a transaction, and throws if anything is lost. */
function saves(home: string, start) {
  // Many pages of the file change with each save, so that a kill can fall between them.
  const edition = (edit: number) => ({ edit, padding: `${edit} `.repeat(10_000 + 5000 * (edit % 5)) });
  let confirmed: number | undefined;
  async function check(server) {
    const { document, revision } = await call(server, 'library.open', { id: 1 });
    ok(
      [confirmed, confirmed + 1].includes(document.edit),
      `edit ${confirmed} was saved, but ${document.edit} is there`,
    );
    deepStrictEqual(document, edition(document.edit));
    confirmed = document.edit;
    return revision;
  }
  async function round(number: number) {
    const server = start(home);
    if (confirmed === undefined) await call(server, 'library.create', { document: edition((confirmed = 0)) });
    let base = await check(server);
    return killDuring(home, server, 1 + seeded(6, 'nth', number), number, async () => {
      for (; ; confirmed++)
        base = (await call(server, 'library.save', { id: 1, document: edition(confirmed + 1), base })).revision;
    });
  }
  return { round, finish: () => check(start(home)) };
}

/** Traces as studies, and scenarios with a trace, in turn. Each is named by the size of its packets. */
function imports(home: string, start) {
  const confirmed = new Set<string>();
  let size = 64;
  async function importOne(server) {
    const name = String(++size);
    const file = path.join(home, 'synthetic.txt');
    writeFileSync(
      file,
      range(PACKETS)
        .map((i) => `${(i / 8).toFixed(3)} ${size}\n`)
        .join(''),
    );
    if (size % 2 === 0) {
      const { ticket } = await call(server, 'trace.read', { path: file });
      await call(server, 'trace.keep', { ticket, document: { name } });
    } else {
      const flows = [{ id: 'f', path: ['a'], source: { type: 'trace', file: 'synthetic.txt' } }];
      writeFileSync(`${file}.json`, JSON.stringify({ name, nodes: [{ id: 'a', x: 0, y: 0 }], flows }));
      await call(server, 'library.importFile', { path: `${file}.json` });
    }
    confirmed.add(name);
  }
  /** An import that was not confirmed may be there or not, but never in part. */
  async function check() {
    const store = await Store.open(home);
    try {
      const found = new Map([
        ...store.studies.list().map(({ id, name }) => [name, store.studies.read(id).trace]),
        ...store.scenarios.list().map(({ id, name }) => [name, store.snapshot(id).traces['synthetic.txt']]),
      ]);
      for (const name of confirmed) ok(found.has(name), `import ${name} is lost`);
      for (const [name, hash] of found)
        deepStrictEqual(store.traces.read(hash).sizes, new Uint32Array(PACKETS).fill(Number(name)));
    } finally {
      store.close();
    }
  }
  async function round(number: number) {
    if (confirmed.size >= IMPORTS_EACH) {
      await check();
      rmSync(libraryFile(home));
      confirmed.clear();
    }
    const server = start(home);
    await server.url;
    return killDuring(home, server, 1 + seeded(4, 'nth', number), number, async () => {
      for (;;) await importOne(server);
    });
  }
  return { round, finish: check };
}

/** From the library that 0.1.0 stored. This process finishes the migration, with the server's own code. */
function migrations(home: string, start) {
  let truth;
  async function round(number: number) {
    const fresh = () => {
      rmSync(home, { recursive: true });
      return placeOldLibrary(home);
    };
    truth ??= fresh() && (await withApplication(home, itemsOf));
    const file = fresh();
    const server = start(home);
    // Each step makes a backup, and a journal for that and for itself.
    const inside = await killDuring(home, server, 1 + seeded(5, 'nth', number), number, () => server.url);
    deepStrictEqual(await withApplication(home, itemsOf), truth);
    for (let version = 3; version < MIGRATIONS.length; version++) {
      ok(existsSync(`${file}.v${version}.bak`), 'a backup is missing');
      const backup = new Sqlite(`${file}.v${version}.bak`);
      const read = (pragma) => backup.pragma(pragma, { simple: true });
      deepStrictEqual([read('user_version'), read('integrity_check')], [version, 'ok']);
      backup.close();
    }
    return inside;
  }
  return { round, finish: () => undefined };
}

export async function benchKills(kills = '1000') {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  let server;
  const start = (home) =>
    (server = startServer(home, { NODE_COMPILE_CACHE: path.join(folder, 'cache'), TAILPLAN_THREADS: '1' }));
  let met = true;
  try {
    // Only a process that ends well leaves its compiled code for the next.
    await start(path.join(folder, 'first')).url;
    await server.stop();
    for (const [kind, share] of [
      [saves, 0.5],
      [imports, 0.25],
      [migrations, 0.25],
    ]) {
      const home = path.join(folder, kind.name);
      mkdirSync(home);
      const { round, finish } = kind(home, start);
      const rounds = Math.ceil(share * Number(kills));
      let inside = 0;
      for (let number = 0; number < rounds; number++) inside += Number(await round(number));
      await finish();
      await server.stop();
      console.log(`${kind.name}: ${rounds} kills, ${inside} of them inside a transaction; nothing lost`);
      met &&= inside > 0;
    }
    return met;
  } finally {
    await server?.stop('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  }
}
