import type { Database } from 'better-sqlite3';
import { codeOf } from '../files/faults';

const RETRY_MS = 2000;

/** Finished runs that the library could not take. They keep a number, and are written as soon as they can be. */
export class WaitingRuns<Row extends { id: number }> {
  /** Oldest first. */
  readonly rows: Row[] = [];
  private lastId = 0;
  private retry?: NodeJS.Timeout;

  constructor(
    private readonly database: Database,
    private readonly table: string,
    private readonly write: (row: Row) => void,
  ) {
    this.lastId = this.lastStoredId();
  }

  /** Writes a run, or else holds it and gives the reason. */
  add(run: Omit<Row, 'id'>): { id: number; failure?: unknown } {
    const row = { ...run, id: ++this.lastId } as Row;
    this.rows.push(row);
    const failure = this.writeAll();
    return { id: row.id, failure };
  }

  /** Tries again without waiting for a lock, which would hold up every other command. */
  flush(): void {
    if (this.rows.length === 0) return;
    const patience = Number(this.database.pragma('busy_timeout', { simple: true }));
    this.database.pragma('busy_timeout = 0');
    try {
      this.writeAll();
    } finally {
      this.database.pragma(`busy_timeout = ${patience}`);
    }
  }

  remove(id: number): boolean {
    const index = this.rows.findIndex((row) => row.id === id);
    return index >= 0 && this.rows.splice(index, 1).length > 0;
  }

  close(): void {
    this.writeAll();
    clearTimeout(this.retry);
  }

  private writeAll(): unknown {
    clearTimeout(this.retry);
    try {
      while (this.rows.length > 0) {
        this.database
          .transaction(() => {
            this.renumber();
            this.write(this.rows[0]);
          })
          .immediate();
        this.rows.shift();
      }
      return undefined;
    } catch (error) {
      if (!/^SQLITE_(?!CONSTRAINT)/.test(codeOf(error))) {
        this.rows.shift();
        throw error;
      }
      this.retry = setTimeout(() => this.flush(), RETRY_MS).unref();
      return error;
    }
  }

  /** Another Tailplan on the same library may have used the numbers. */
  private renumber(): void {
    let last = this.lastStoredId();
    for (const row of this.rows) last = row.id = Math.max(row.id, last + 1);
    this.lastId = Math.max(this.lastId, last);
  }

  private lastStoredId(): number {
    const last = `SELECT max(id) FROM (SELECT CAST(seq AS INT) AS id FROM sqlite_sequence WHERE name = '${this.table}'
      UNION SELECT max(id) FROM ${this.table})`;
    return Number(this.database.prepare(last).pluck().get());
  }
}
