import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { version } from '../../../package.json';
import { isRecord } from '../../engine/base/fields';
import { InputError } from '../../engine/base/input-error';
import type { Advice } from '../../engine/decomposition/advise';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { Simulation } from '../../engine/simulation/simulate';
import type { Sweep } from '../../engine/simulation/sweep';
import { toJson } from '../json';
import { Damaged, isSound, parseStored, writeChecked } from './checksums';
import { WaitingRuns } from './waiting-runs';

export interface Results {
  simulation: Simulation;
  advice: Advice;
  sweep: Sweep;
}

/** A scenario as it stood when a run began. */
export interface Snapshot {
  scenario: number;
  document: ScenarioDocument;
  /** Hashes by file name. */
  traces: Record<string, string>;
}

export interface RunEntry {
  id: number;
  kind: keyof Results;
  createdAt: number;
  /** Differs from the scenario's once an edit could change the result. */
  fingerprint: string;
  /** Of the Tailplan that made it. */
  version: string;
  options: Record<string, unknown>;
  /** It is held in memory until the library can be written. */
  unsaved?: true;
  /** Nothing is known of it but its id. */
  damaged?: true;
}

export type StoredRun = {
  [Kind in keyof Results]: RunEntry & { kind: Kind; document: ScenarioDocument; result: Results[Kind] };
}[keyof Results];

const COSMETIC = new Set(['name', 'description', 'position', 'x', 'y']);

/** Identifies all that a result depends on. Moving or naming a node does not change it. */
export function fingerprintOf({ document, traces }: Snapshot): string {
  const essence = JSON.stringify(document, (key, value: unknown) => (COSMETIC.has(key) ? undefined : value));
  const used = Object.entries(traces).filter(([file]) => essence.includes(JSON.stringify(file)));
  return createHash('sha256').update(essence).update(JSON.stringify(used)).digest('hex');
}

type EntryRow = Omit<RunEntry, 'options' | 'unsaved' | 'damaged'> & { options: string };
type Row = EntryRow & { scenario: number } & Record<'document' | 'traces' | 'result', string>;

const ENTRY = 'id, kind, created_at AS createdAt, fingerprint, version, options';
/** The bulk of a run has a checksum of its own, so that a list need not go through it. */
const RESULT_CHECKSUM = 'checksum(id, document, traces, result)';

function entryOf({ id, kind, createdAt, fingerprint, version: made, options: text }: EntryRow, sound = true): RunEntry {
  const options = parseStored(text);
  return sound && isRecord(options)
    ? { id, kind, createdAt, fingerprint, version: made, options }
    : { id, kind: 'simulation', createdAt: 0, fingerprint: '', version: '', options: {}, damaged: true };
}

export class RunShelf {
  readonly waiting: WaitingRuns<Row>;

  constructor(private readonly database: Database) {
    this.waiting = new WaitingRuns<Row>(database, (row) => {
      const insert = `INSERT INTO runs (id, scenario, kind, created_at, fingerprint, version, options, document, traces, result)
        VALUES (@id, @scenario, @kind, @createdAt, @fingerprint, @version, @options, @document, @traces, @result)`;
      writeChecked(database, 'runs', insert, row);
      database.prepare(`UPDATE runs SET result_checksum = ${RESULT_CHECKSUM} WHERE id = ?`).run(row.id);
    });
  }

  /** A run that cannot be written yet is listed and read like any other, and `onUnsaved` is told why. */
  add<Kind extends keyof Results>(
    snapshot: Snapshot,
    kind: Kind,
    options: object,
    result: Results[Kind],
    onUnsaved?: (failure: unknown) => void,
  ): number {
    const { id, failure } = this.waiting.add({
      scenario: snapshot.scenario,
      kind,
      createdAt: Date.now(),
      fingerprint: fingerprintOf(snapshot),
      version,
      options: toJson(options),
      document: toJson(snapshot.document),
      traces: toJson(snapshot.traces),
      result: toJson(result),
    });
    if (failure) onUnsaved?.(failure);
    return id;
  }

  /** Newest first. */
  list(scenario: number): RunEntry[] {
    const stored = this.database
      .prepare<[number], EntryRow & { sound: number }>(
        `SELECT ${ENTRY}, ${isSound('runs')} AS sound FROM runs WHERE scenario = ? ORDER BY id DESC`,
      )
      .all(scenario);
    const held = this.waiting.rows.filter((row) => row.scenario === scenario).reverse();
    return [
      ...held.map((row): RunEntry => ({ ...entryOf(row), unsaved: true })),
      ...stored.map((row) => entryOf(row, row.sound === 1)),
    ];
  }

  read(id: number): StoredRun {
    const { entry, document, result } = this.whole(id);
    return { ...entry, document, result } as StoredRun;
  }

  snapshot(id: number): Snapshot {
    const { scenario, document, traces } = this.whole(id);
    return { scenario, document, traces } as Snapshot;
  }

  remove(id: number): void {
    if (!this.waiting.remove(id)) this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }

  private whole(id: number) {
    const row: (Row & { sound?: number }) | undefined =
      this.waiting.rows.find((held) => held.id === id) ??
      this.database
        .prepare<[number], Row & { sound: number }>(
          `SELECT ${ENTRY}, scenario, document, traces, result,
           ${isSound('runs')} AND result_checksum IS ${RESULT_CHECKSUM} AS sound FROM runs WHERE id = ?`,
        )
        .get(id);
    if (!row) throw new InputError(`The library has no run ${id}.`);
    const entry = entryOf(row, row.sound !== 0);
    const [document, traces, result] = [row.document, row.traces, row.result].map(parseStored);
    if (entry.damaged || !document || !traces || !result)
      throw new Damaged(`Run ${id} is damaged in the library, so its figures are not shown. Run it again.`);
    return { entry, scenario: row.scenario, document, traces, result };
  }
}
