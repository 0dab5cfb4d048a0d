import path from 'node:path';
import type { Database } from 'better-sqlite3';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { openDatabase } from './database';
import { RunShelf, type Snapshot } from './runs';
import { ScenarioShelf } from './scenarios';
import { TraceShelf } from './traces';

export const libraryFile = (folder: string) => path.join(folder, 'library.sqlite');

/** The user's library: scenarios, their traces and runs, and settings. */
export class Store {
  readonly scenarios: ScenarioShelf;
  readonly traces: TraceShelf;
  readonly runs: RunShelf;

  private constructor(private readonly database: Database) {
    this.scenarios = new ScenarioShelf(database);
    this.traces = new TraceShelf(database);
    this.runs = new RunShelf(database);
  }

  static async open(folder: string): Promise<Store> {
    return new Store(await openDatabase(libraryFile(folder)));
  }

  /** All of `work` is kept, or none. */
  atomically<T>(work: () => T): T {
    return this.database.transaction(work)();
  }

  snapshot(scenario: number, document: ScenarioDocument = this.scenarios.read(scenario)): Snapshot {
    return {
      scenario,
      document,
      traces: Object.fromEntries(this.traces.attachedTo(scenario).map(({ file, hash }) => [file, hash])),
    };
  }

  setting(key: string): unknown {
    const text = this.database.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key);
    return text === undefined ? null : JSON.parse(text);
  }

  setSetting(key: string, value: unknown): void {
    this.database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(key, JSON.stringify(value ?? null));
  }

  close(): void {
    this.database.close();
  }
}
