import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { version } from '../../../package.json';
import type { Advice } from '../../engine/decomposition/advise';
import { InputError } from '../../engine/input-error';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { Simulation } from '../../engine/simulation/simulate';
import type { Sweep } from '../../engine/simulation/sweep';
import { toJson } from '../json';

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

const ENTRY = 'id, kind, created_at AS createdAt, fingerprint, version, options';
type Row = Omit<RunEntry, 'options'> & Record<'options' | 'document' | 'result', string>;

const missing = (id: number) => new InputError(`The library has no run ${id}.`);

export class RunShelf {
  constructor(private readonly database: Database) {}

  add<Kind extends keyof Results>(snapshot: Snapshot, kind: Kind, options: object, result: Results[Kind]): number {
    const insert =
      'INSERT INTO runs (scenario, kind, created_at, fingerprint, version, options, document, traces, result) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)';
    const texts = [options, snapshot.document, snapshot.traces, result].map(toJson);
    return Number(
      this.database.prepare(insert).run(snapshot.scenario, kind, Date.now(), fingerprintOf(snapshot), version, ...texts)
        .lastInsertRowid,
    );
  }

  /** Newest first. */
  list(scenario: number): RunEntry[] {
    const rows = this.database
      .prepare<[number], Omit<Row, 'document' | 'result'>>(
        `SELECT ${ENTRY} FROM runs WHERE scenario = ? ORDER BY id DESC`,
      )
      .all(scenario);
    return rows.map((row) => ({ ...row, options: JSON.parse(row.options) as RunEntry['options'] }));
  }

  read(id: number): StoredRun {
    const row = this.database
      .prepare<[number], Row>(`SELECT ${ENTRY}, document, result FROM runs WHERE id = ?`)
      .get(id);
    if (!row) throw missing(id);
    const [options, document, result] = [row.options, row.document, row.result].map((text): unknown =>
      JSON.parse(text),
    );
    return { ...row, options, document, result } as StoredRun;
  }

  snapshot(id: number): Snapshot {
    const row = this.database
      .prepare<[number], { scenario: number; document: string; traces: string }>(
        'SELECT scenario, document, traces FROM runs WHERE id = ?',
      )
      .get(id);
    if (!row) throw missing(id);
    return {
      scenario: row.scenario,
      document: JSON.parse(row.document) as ScenarioDocument,
      traces: JSON.parse(row.traces) as Snapshot['traces'],
    };
  }

  /** Attaches to a scenario the traces that a run had, even if its own scenario has replaced them since. */
  lendTraces(id: number, scenario: number): void {
    const attach = this.database.prepare('INSERT INTO scenario_traces VALUES (?, ?, ?)');
    for (const [file, hash] of Object.entries(this.snapshot(id).traces)) attach.run(scenario, file, hash);
  }

  remove(id: number): void {
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }
}
