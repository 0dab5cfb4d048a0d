import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { isRecord } from '../../engine/base/fields';
import { InputError } from '../../engine/base/input-error';
import { nameOf } from '../../engine/editing/entries';
import { FORMAT } from '../../engine/scenario/schema';
import { refuseDeepNesting } from '../json';
import { Damaged, isSound, parseStored, writeChecked } from './checksums';

export type Document = Record<string, unknown>;

export interface ScenarioEntry {
  id: number;
  name: string;
  updatedAt: number;
  /** It cannot be opened, and even its name may be wrong. */
  damaged?: true;
}

export const revisionOf = (document: Document) => createHash('sha256').update(JSON.stringify(document)).digest('hex');

const TABLES = { scenario: 'scenarios', study: 'studies' } as const;

/** Documents are kept as they are, valid or not, so that a half-finished one is safe too. */
export class DocumentShelf {
  private readonly table: 'scenarios' | 'studies';
  private readonly sound: string;

  constructor(
    protected readonly database: Database,
    private readonly noun: keyof typeof TABLES,
  ) {
    this.table = TABLES[noun];
    this.sound = `(${isSound(this.table)} AND json_valid(document))`;
  }

  protected entries<Entry extends ScenarioEntry>(deleted: boolean, moreColumns = ''): Entry[] {
    const name = `CASE WHEN json_valid(document) THEN coalesce(CAST(document ->> 'name' AS TEXT), 'Untitled')
                  ELSE 'Unreadable ${this.noun} ' || id END`;
    // One flipped bit turns NULL into 0, which must not hide a document.
    return this.database
      .prepare<[number], Entry & { sound: number }>(
        `SELECT id, ${name} AS name, updated_at AS updatedAt, ${this.sound} AS sound ${moreColumns}
         FROM ${this.table} WHERE (coalesce(deleted_at, 0) <> 0) = ? ORDER BY id DESC`,
      )
      .all(Number(deleted))
      .map(({ sound, ...entry }) => (sound ? entry : { ...entry, damaged: true }) as unknown as Entry);
  }

  private uncheckedRow<Row>(id: number): Row & { document: string; sound: number } {
    const row = this.database
      .prepare<[number], Row & { document: string; sound: number }>(
        `SELECT *, ${this.sound} AS sound FROM ${this.table} WHERE id = ?`,
      )
      .get(id);
    if (!row) throw this.missing(id);
    return row;
  }

  protected row<Row>(id: number): Row & { document: Document } {
    const row = this.uncheckedRow<Row>(id);
    if (!row.sound) throw new Damaged(`The library’s ${this.noun} ${id} is damaged: it is not as it was saved.`);
    return { ...row, document: JSON.parse(row.document) as Document };
  }

  /**
   * Replaces a damaged document with what can be read of it, under a name that says so, since any value may be wrong.
   * It keeps its id, and so its runs. Text that cannot be read at all stays in the library, among the deleted.
   */
  rescue(id: number): void {
    const { document: text, sound } = this.uncheckedRow(id);
    if (sound) return;
    const valid = this.database.prepare('SELECT json_valid(?)').pluck().get(text);
    const parsed = valid ? parseStored(text) : undefined;
    const remains = isRecord(parsed) ? parsed : { format: FORMAT };
    this.database.transaction(() => {
      if (remains !== parsed) this.setAside(id);
      this.save(id, { ...remains, name: `${nameOf(remains)} (damaged: check every value)` });
    })();
  }

  /** False if another page has saved something else since the revision `base`. A page's copy may replace a damaged one. */
  follows(id: number, document: Document, base: string | undefined): boolean {
    const row = this.uncheckedRow(id);
    if (base === undefined || !row.sound) return true;
    const stored = revisionOf(JSON.parse(row.document) as Document);
    return stored === base || stored === revisionOf(document);
  }

  /** An edit brings back a document that another page has deleted, since it would otherwise be saved out of sight. */
  save(id: number, document: Document): void {
    refuseDeepNesting(document);
    const update = `UPDATE ${this.table} SET document = ?, updated_at = ?, deleted_at = NULL WHERE id = ?`;
    const saved = writeChecked(this.database, this.table, update, JSON.stringify(document), Date.now(), id);
    if (saved.length === 0) throw this.missing(id);
  }

  /** Deleting only hides a document, so that it can be undone. */
  setDeleted(id: number, deleted: boolean): void {
    const update = this.database.prepare(`UPDATE ${this.table} SET deleted_at = ? WHERE id = ?`);
    if (update.run(deleted ? Date.now() : null, id).changes === 0) throw this.missing(id);
  }

  protected insert(document: Document, moreColumns: Record<string, string | null> = {}): number {
    refuseDeepNesting(document);
    const row = { document: JSON.stringify(document), updated_at: Date.now(), ...moreColumns };
    const columns = Object.keys(row);
    const insert = `INSERT INTO ${this.table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
    return writeChecked(this.database, this.table, insert, ...Object.values(row))[0];
  }

  private setAside(id: number): void {
    const columns = this.noun === 'study' ? 'kind, document, updated_at' : 'document, updated_at';
    this.database
      .prepare(
        `INSERT INTO ${this.table} (${columns}, deleted_at) SELECT ${columns}, ? FROM ${this.table} WHERE id = ?`,
      )
      .run(Date.now(), id);
  }

  private missing(id: number): InputError {
    return new InputError(`The library has no ${this.noun} ${id}.`);
  }
}
