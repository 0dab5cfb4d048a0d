import type { Database } from 'better-sqlite3';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { DocumentShelf, type ScenarioEntry } from './documents';

export class ScenarioShelf extends DocumentShelf {
  constructor(database: Database) {
    super(database, 'scenario');
  }

  list({ deleted = false } = {}): ScenarioEntry[] {
    return this.entries(deleted);
  }

  add(document: ScenarioDocument): number {
    return this.insert(document);
  }

  read(id: number): ScenarioDocument {
    return this.row(id).document;
  }
}
