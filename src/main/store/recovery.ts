import { constants, copyFileSync, renameSync, rmSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/base/input-error';
import { aboutFile, codeOf } from '../files/faults';
import { aboutDatabase, connect, openDatabase, schemaOf } from './database';
import { MIGRATIONS } from './migrations';

type Row = Record<string, unknown>;

/** As many rows as a query gives before it meets damage. */
function* readable(database: Database, query: string, ...values: unknown[]): Generator<Row> {
  try {
    yield* database
      .prepare<unknown[], Row>(query)
      .safeIntegers()
      .iterate(...values);
  } catch (error) {
    if (!codeOf(error).startsWith('SQLITE_')) throw error;
  }
}

/** Damage ends a scan, so rows are also sought from the other end, and one by one. */
function copyTable(from: Database, to: Database, table: string): void {
  const columns = to.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  const insert = to.prepare(`INSERT OR IGNORE INTO ${table} VALUES (${columns.map(() => '?').join()})`);
  const select = `SELECT rowid AS place, * FROM ${table}`;
  const seen = new Set<unknown>();
  const copy = (rows: Iterable<Row>) => {
    for (const row of rows) {
      if (seen.has(row.place)) continue;
      seen.add(row.place);
      try {
        insert.run(...columns.map((column) => row[column] ?? null));
      } catch (error) {
        if (!/^SQLITE_(CONSTRAINT|MISMATCH)/.test(codeOf(error))) throw error;
      }
    }
  };
  copy(readable(from, select));
  for (const order of ['ASC', 'DESC']) {
    for (const { place } of [...readable(from, `SELECT rowid AS place FROM ${table} ORDER BY rowid ${order}`)])
      if (!seen.has(place)) copy(readable(from, `${select} WHERE rowid = ?`, place));
  }
}

/** The tables' definitions may be what is damaged. This writes the right ones into a copy, and gives its version. */
async function mendSchema(copy: string): Promise<number> {
  const database = (await connect(copy)).unsafeMode();
  try {
    database.pragma('writable_schema = ON');
    const stated = Number(database.pragma('user_version', { simple: true }));
    const version = stated >= 1 && stated <= MIGRATIONS.length ? stated : MIGRATIONS.length;
    const mend = database.prepare("UPDATE sqlite_schema SET type = 'table', tbl_name = name, sql = ? WHERE name = ?");
    for (const { type, name, sql } of await schemaOf(MIGRATIONS.slice(0, version)))
      if (type === 'table') mend.run(sql, name);
    return version;
  } finally {
    database.close();
  }
}

/** A scenario that is gone keeps its place, as a damaged one, so that no new one inherits its results. */
const keepPlaces = (table: string) =>
  `INSERT OR IGNORE INTO scenarios (id, document, updated_at) SELECT scenario, '', 0 FROM ${table}`;

async function rebuild(copy: string, fresh: string): Promise<void> {
  const migrations = MIGRATIONS.slice(0, await mendSchema(copy));
  const schema = await schemaOf(migrations);
  const [from, to] = [(await connect(copy)).unsafeMode(), await openDatabase(fresh, migrations)];
  try {
    from.pragma('writable_schema = ON');
    to.pragma('foreign_keys = OFF');
    to.transaction(() => {
      // The last ids go first, so that the rows can raise them.
      copyTable(from, to, 'sqlite_sequence');
      for (const { type, name } of schema)
        if (type === 'table' && name !== 'sqlite_sequence') copyTable(from, to, name);
      for (const { name } of schema) if (name === 'runs' || name === 'plans') to.exec(keepPlaces(name));
      to.exec('DELETE FROM scenario_traces WHERE scenario NOT IN (SELECT id FROM scenarios)');
    })();
  } finally {
    from.close();
    to.close();
  }
}

/**
 * Replaces a damaged library with one of all the rows that can be read. They bring their checksums, so what is wrong
 * in them still shows. Returns where the damaged file is kept.
 */
export async function recoverLibrary(file: string): Promise<string> {
  const [copy, fresh, kept] = ['copy.tmp', 'new.tmp', `damaged-${Date.now()}`].map((end) => `${file}.${end}`);
  const clear = () => [copy, fresh].forEach((name) => rmSync(name, { force: true }));
  try {
    clear();
    copyFileSync(file, copy);
    await rebuild(copy, fresh);
    rmSync(copy);
    copyFileSync(file, kept, constants.COPYFILE_EXCL);
    renameSync(fresh, file);
    return kept;
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR|READONLY$)/.test(codeOf(error)))
      throw new InputError(`Nothing can be read of ${file}. Restore a backup, or move it away to start a new library.`);
    throw aboutFile(aboutDatabase(error, file), file);
  } finally {
    clear();
  }
}
