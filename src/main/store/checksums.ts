import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/base/input-error';

/** Something stored is not as it was written. */
export class Damaged extends InputError {}

/** What each table's `checksum` column covers. To change a list takes a migration. */
const COVERED = {
  scenarios: 'id, document, updated_at',
  studies: 'id, kind, document, trace, updated_at',
  runs: 'id, scenario, kind, created_at, fingerprint, version, options, number',
  plans: 'id, scenario, kind, created_at, fingerprint, version, options, number',
  traces: 'hash, packets, summary, shape',
  scenario_traces: 'scenario, file, hash',
  settings: 'key, value',
};
type Table = keyof typeof COVERED;

/** Gives SQL the function `checksum(…)`. Stored rows depend on it, so it never changes. */
export function teachChecksum(database: Database): void {
  database.function('checksum', { deterministic: true, varargs: true }, (...values: (string | number | null)[]) => {
    const hash = createHash('sha256');
    for (const value of values) hash.update(`${typeof value} ${String(value).length} `).update(String(value));
    return hash.digest('hex').slice(0, 16);
  });
}

/** SQL that is true of a row which is as it was written. */
export const isSound = (table: Table) => `(checksum IS checksum(${COVERED[table]}))`;

/** Runs a statement that writes rows, and gives them their checksums in the same transaction. Returns their ids. */
export function writeChecked(database: Database, table: Table, statement: string, ...values: unknown[]): number[] {
  return database.transaction(() => {
    const ids = database
      .prepare<unknown[], number>(`${statement} RETURNING rowid`)
      .pluck()
      .all(...values);
    const seal = database.prepare(`UPDATE ${table} SET checksum = checksum(${COVERED[table]}) WHERE rowid = ?`);
    for (const id of ids) seal.run(id);
    return ids;
  })();
}

/** Undefined if it is not JSON, as in a row that was damaged before it had a checksum. */
export function parseStored(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
