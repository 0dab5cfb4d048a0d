import path from 'node:path';
import type { Database } from 'better-sqlite3';
import { otherVersion } from '../../engine/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { Damaged, isSound, parseStored, writeChecked } from './checksums';
import { openDatabase } from './database';
import type { Document } from './documents';
import { RunShelf, type Plans, type Results, type Snapshot } from './runs';
import { ScenarioShelf } from './scenarios';
import { StudyShelf } from './studies';
import { TraceShelf } from './traces';

export const libraryFile = (folder: string) => path.join(folder, 'library.sqlite');

/** The user's library: scenarios, their traces, runs and plans, studies, and settings. */
export class Store {
  readonly scenarios: ScenarioShelf;
  readonly traces: TraceShelf;
  readonly runs: RunShelf<Results>;
  readonly plans: RunShelf<Plans>;
  readonly studies: StudyShelf;

  private constructor(private readonly database: Database) {
    this.scenarios = new ScenarioShelf(database);
    this.traces = new TraceShelf(database);
    this.runs = new RunShelf(database, 'run');
    this.plans = new RunShelf(database, 'plan');
    this.studies = new StudyShelf(database);
  }

  static async open(folder: string): Promise<Store> {
    return new Store(await openDatabase(libraryFile(folder)));
  }

  /** All of `work` is kept, or none. */
  atomically<T>(work: () => T): T {
    return this.database.transaction(work).immediate();
  }

  /** Saves an edit of the revision `base`. If another page has saved since, both are kept: this one becomes a copy. */
  saveEdit(id: number, document: ScenarioDocument, base?: string): { id: number; document: ScenarioDocument } {
    return this.atomically(() => {
      if (this.scenarios.follows(id, document, base)) {
        this.scenarios.save(id, document);
        return { id, document };
      }
      const renamed = otherVersion(document);
      const copy = this.scenarios.add(renamed);
      this.traces.share(id, copy);
      return { id: copy, document: renamed };
    });
  }

  /** As `saveEdit`, for a study. */
  saveStudyEdit(id: number, edited: Document, base?: string): { id: number; document: Document } {
    return this.atomically(() => {
      if (this.studies.follows(id, edited, base)) {
        this.studies.save(id, edited);
        return { id, document: edited };
      }
      const { kind, trace } = this.studies.read(id);
      const document = otherVersion(edited);
      return { id: this.studies.add(kind, document, trace), document };
    });
  }

  snapshot(scenario: number, document: ScenarioDocument = this.scenarios.read(scenario)): Snapshot {
    return { scenario, document, traces: this.traces.hashesOf(scenario) };
  }

  setting(key: string): unknown {
    const row = this.database
      .prepare<[string], { value: string; sound: number }>(
        `SELECT value, ${isSound('settings')} AS sound FROM settings WHERE key = ?`,
      )
      .get(key);
    if (!row) return null;
    const value = row.sound ? parseStored(row.value) : undefined;
    if (value === undefined) throw new Damaged(`The remembered choices “${key}” are damaged in the library.`);
    return value;
  }

  setSetting(key: string, value: unknown): void {
    const replace = 'INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)';
    writeChecked(this.database, 'settings', replace, key, JSON.stringify(value ?? null));
  }

  close(): void {
    this.runs.waiting.close();
    this.plans.waiting.close();
    this.database.close();
  }
}
