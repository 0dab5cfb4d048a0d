import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/base/input-error';
import { aboutFile, codeOf } from '../files/faults';
import { Damaged, teachChecksum } from './checksums';
import { MIGRATIONS } from './migrations';

/** "TPLN": tells our databases from any other. */
const APPLICATION_ID = 0x54504c4e;
const LOCK_WAIT_MS = 2000;
const LEAST_NODE = 22;

/** better-sqlite3 crashes the process on older Nodes, so this is asked before it is loaded. */
export const canOpenStore = () => Boolean(process.versions.electron) || parseInt(process.versions.node) >= LEAST_NODE;

/** The file itself is damaged, and not just an item in it. */
export class DamagedLibrary extends Damaged {}

const FAULTS: [code: RegExp, state: string, cure: string][] = [
  [/^SQLITE_(BUSY|LOCKED)/, 'is locked by another program', 'Close that program and try again.'],
  [/^SQLITE_FULL/, 'cannot be written, because the disk is full', 'Free some space.'],
  [/^SQLITE_IOERR/, 'cannot be read or written', 'Check the disk, its free space and your quota.'],
  [/^SQLITE_(CANTOPEN|READONLY|PERM)/, 'cannot be written', 'Check its permissions and the free space on the disk.'],
];

/** Says what a fault of the database means for the user. Other errors pass unchanged. */
export function aboutDatabase(error: unknown, file: string): unknown {
  const say = (state: string, cure: string) => `The library ${file} ${state}. It has been left as it is. ${cure}`;
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error)))
    return new DamagedLibrary(say('is damaged', 'Restore a backup, or keep what can be read: tailplan recover'));
  const fault = FAULTS.find(([code]) => code.test(codeOf(error)));
  return fault ? new InputError(say(fault[1], fault[2])) : error;
}

/** A connection that has checked nothing. */
export async function connect(file: string): Promise<Database> {
  if (!canOpenStore())
    throw new InputError(`The library needs Node ${LEAST_NODE} or later, and this is Node ${process.versions.node}.`);
  const { default: Sqlite } = await import('better-sqlite3');
  const database = new Sqlite(file, { timeout: LOCK_WAIT_MS });
  teachChecksum(database);
  return database;
}

const definitionsIn = (database: Database) =>
  database.prepare<[], Record<'type' | 'name' | 'sql', string>>('SELECT type, name, sql FROM sqlite_schema').all();

/** The tables and indexes that these migrations make. */
export async function schemaOf(migrations: readonly string[]) {
  const model = await connect(':memory:');
  try {
    for (const migration of migrations) model.exec(migration);
    return definitionsIn(model);
  } finally {
    model.close();
  }
}

/** Opens a library and brings it up to date. One that is newer, damaged or locked is refused without a write. */
export async function openDatabase(file: string, migrations = MIGRATIONS): Promise<Database> {
  let database: Database | undefined;
  try {
    if (canOpenStore()) mkdirSync(path.dirname(file), { recursive: true });
    database = await connect(file);
    const version = await vet(database, file, migrations);
    // An edit is shown as saved only once it would survive a power cut. FULL would not sync the journal's removal.
    database.pragma('synchronous = EXTRA');
    database.pragma('fullfsync = ON');
    database.pragma('foreign_keys = ON');
    migrate(database, file, version, migrations);
    return database;
  } catch (error) {
    database?.close();
    throw aboutFile(aboutDatabase(error, file), file);
  }
}

const corrupt = () => Object.assign(new Error('The library failed its check.'), { code: 'SQLITE_CORRUPT' });

async function vet(database: Database, file: string, migrations: readonly string[]): Promise<number> {
  const newest = migrations.length;
  const read = (pragma: string) => database.pragma(pragma, { simple: true });
  database.exec('BEGIN IMMEDIATE; ROLLBACK');
  const version = Number(read('user_version'));
  let found: ReturnType<typeof definitionsIn>;
  try {
    found = definitionsIn(database);
  } catch (error) {
    // A damaged header reads as an unsupported format.
    throw codeOf(error) === 'SQLITE_ERROR' ? corrupt() : error;
  }
  const blank = found.length === 0;
  if (!blank && read('application_id') !== APPLICATION_ID)
    throw new InputError(`${file} is not a Tailplan library. It has been left as it is.`);
  if (version > newest) {
    throw new InputError(
      `The library ${file} was written by a newer Tailplan (version ${version}; this one reads ${newest}). It has been left as it is. Update Tailplan to open it.`,
    );
  }
  // The full check, since a damaged index would hide rows in silence.
  if ((!blank && version < 1) || read('integrity_check(1)') !== 'ok') throw corrupt();
  const expected = await schemaOf(migrations.slice(0, version));
  if (!expected.every(({ name, sql }) => found.some((each) => each.name === name && each.sql === sql))) throw corrupt();
  return version;
}

function backUp(database: Database, backup: string): void {
  rmSync(backup, { force: true });
  try {
    database.prepare('VACUUM INTO ?').run(backup);
  } catch (error) {
    rmSync(backup, { force: true });
    throw error;
  }
}

function migrate(database: Database, file: string, from: number, migrations: readonly string[]): void {
  // Another Tailplan may be at the same step.
  const isAt = (version: number) => database.pragma('user_version', { simple: true }) === version;
  for (let version = from; version < migrations.length; version++) {
    if (from > 0 && isAt(version)) backUp(database, `${file}.v${version}.bak`);
    database
      .transaction(() => {
        if (!isAt(version)) return;
        database.exec(migrations[version]);
        database.pragma(`application_id = ${APPLICATION_ID}`);
        database.pragma(`user_version = ${version + 1}`);
      })
      .immediate();
  }
}
