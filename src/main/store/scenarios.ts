import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/input-error';
import type { ScenarioDocument } from '../../engine/scenario/schema';

export interface ScenarioEntry {
  id: number;
  name: string;
  updatedAt: number;
}

export const revisionOf = (document: ScenarioDocument) =>
  createHash('sha256').update(JSON.stringify(document)).digest('hex');

/** Documents are kept as they are, valid or not, so that a half-finished scenario is safe too. */
export class ScenarioShelf {
  constructor(private readonly database: Database) {}

  list({ deleted = false } = {}): ScenarioEntry[] {
    const name = "coalesce(CAST(document ->> 'name' AS TEXT), 'Untitled')";
    return this.database
      .prepare<[], ScenarioEntry>(
        `SELECT id, ${name} AS name, updated_at AS updatedAt FROM scenarios WHERE deleted_at IS ${deleted ? 'NOT NULL' : 'NULL'} ORDER BY id DESC`,
      )
      .all();
  }

  add(document: ScenarioDocument): number {
    return Number(
      this.database
        .prepare('INSERT INTO scenarios (document, updated_at) VALUES (?, ?)')
        .run(JSON.stringify(document), Date.now()).lastInsertRowid,
    );
  }

  read(id: number): ScenarioDocument {
    const text = this.database.prepare<[number], string>('SELECT document FROM scenarios WHERE id = ?').pluck().get(id);
    if (text === undefined) throw missing(id);
    return JSON.parse(text) as ScenarioDocument;
  }

  /** An edit brings back a scenario that another page has deleted, since it would otherwise be saved out of sight. */
  save(id: number, document: ScenarioDocument): void {
    const { changes } = this.database
      .prepare('UPDATE scenarios SET document = ?, updated_at = ?, deleted_at = NULL WHERE id = ?')
      .run(JSON.stringify(document), Date.now(), id);
    if (changes === 0) throw missing(id);
  }

  /** Deleting only hides a scenario, so that it can be undone. */
  setDeleted(id: number, deleted: boolean): void {
    const { changes } = this.database
      .prepare('UPDATE scenarios SET deleted_at = ? WHERE id = ?')
      .run(deleted ? Date.now() : null, id);
    if (changes === 0) throw missing(id);
  }
}

const missing = (id: number) => new InputError(`The library has no scenario ${id}.`);
