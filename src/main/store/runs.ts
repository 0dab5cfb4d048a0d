import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { version } from '../../../package.json';
import { isRecord } from '../../engine/base/fields';
import { InputError } from '../../engine/base/input-error';
import type { Advice } from '../../engine/decomposition/advise';
import type { Based } from '../../engine/planning/answers/basis';
import type { WithCuts } from '../../engine/planning/answers/cuts';
import type { Plan } from '../../engine/planning/plan';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { Simulation } from '../../engine/simulation/simulate';
import type { Sweep } from '../../engine/simulation/sweep';
import { codeOf } from '../files/faults';
import { toJson } from '../json';
import { Damaged, isSound, parseStored, writeChecked } from './checksums';
import { WaitingRuns } from './waiting-runs';

export interface Results {
  simulation: Simulation;
  advice: Advice;
  sweep: Sweep;
}

export interface Plans {
  plan: Based<Plan & WithCuts>;
}

/** A scenario as it stood when a run began. */
export interface Snapshot {
  scenario: number;
  document: ScenarioDocument;
  /** Hashes by file name. */
  traces: Record<string, string>;
}

export interface RunEntry<Kind = keyof Results> {
  id: number;
  /** What the planner knows it by. Each scenario counts its own. */
  number: number;
  kind: Kind;
  createdAt: number;
  /** Differs from the scenario's once an edit could change the result. */
  fingerprint: string;
  /** Of the Tailplan that made it. */
  version: string;
  options: Record<string, unknown>;
  /** It is held in memory until the library can be written. */
  unsaved?: true;
  /** Nothing is known of it but its id and number. */
  damaged?: true;
}

export type StoredRun<Kept = Results> = {
  [Kind in keyof Kept]: RunEntry<Kind> & { document: ScenarioDocument; result: Kept[Kind] };
}[keyof Kept];

const COSMETIC = new Set(['name', 'description', 'position', 'x', 'y', 'geographic']);

/** Identifies all that a run depends on. Moving or naming a node does not change it, nor do the requirements. */
export function fingerprintOf({ document: { requirements, ...network }, traces }: Snapshot): string {
  const essence = JSON.stringify(network, (key, value: unknown) => (COSMETIC.has(key) ? undefined : value));
  const used = Object.entries(traces).filter(([file]) => essence.includes(JSON.stringify(file)));
  return createHash('sha256').update(essence).update(JSON.stringify(used)).digest('hex');
}

type EntryRow = Omit<RunEntry<string>, 'options' | 'unsaved' | 'damaged'> & { options: string };
type Row = EntryRow & { scenario: number } & Record<'document' | 'traces' | 'result', string>;

const ENTRY = 'id, number, kind, created_at AS createdAt, fingerprint, version, options';
/** The bulk of a run has a checksum of its own, so that a list need not go through it. */
const RESULT_CHECKSUM = 'checksum(id, document, traces, result)';

/** The kind that a damaged entry is listed as, and what to do about it. */
const NOUNS = {
  run: { table: 'runs', title: 'Run', usual: 'simulation', cure: 'Run it again.' },
  plan: { table: 'plans', title: 'Plan', usual: 'plan', cure: 'Plan again.' },
} as const;

/** Results, each with all that made it. Runs and plans have a table each. */
export class RunShelf<Kept> {
  readonly waiting: WaitingRuns<Row>;
  private readonly table: 'runs' | 'plans';

  constructor(
    private readonly database: Database,
    private readonly noun: keyof typeof NOUNS,
  ) {
    const table = (this.table = NOUNS[noun].table);
    this.waiting = new WaitingRuns<Row>(database, table, (row) => {
      const insert = `INSERT INTO ${table}
        (id, scenario, number, kind, created_at, fingerprint, version, options, document, traces, result) VALUES
        (@id, @scenario, @number, @kind, @createdAt, @fingerprint, @version, @options, @document, @traces, @result)`;
      const last = database.prepare(`SELECT max(number) FROM ${table} WHERE scenario = ?`).pluck().get(row.scenario);
      writeChecked(database, table, insert, { ...row, number: Math.max(row.number, Number(last) + 1) });
      database.prepare(`UPDATE ${table} SET result_checksum = ${RESULT_CHECKSUM} WHERE id = ?`).run(row.id);
    });
  }

  /** A result that cannot be written yet is listed and read like any other, and `onUnsaved` is told why. */
  add<Kind extends keyof Kept & string>(
    snapshot: Snapshot,
    kind: Kind,
    options: object,
    result: Kept[Kind],
    onUnsaved?: (failure: unknown) => void,
  ): number {
    const { id, failure } = this.waiting.add({
      scenario: snapshot.scenario,
      number: this.lastNumber(snapshot.scenario) + 1,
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
  list(scenario: number): RunEntry<keyof Kept>[] {
    const stored = this.database
      .prepare<[number], EntryRow & { sound: number }>(
        `SELECT ${ENTRY}, ${isSound(this.table)} AS sound FROM ${this.table} WHERE scenario = ? ORDER BY id DESC`,
      )
      .all(scenario);
    const held = this.waiting.rows.filter((row) => row.scenario === scenario).reverse();
    return [
      ...held.map((row) => ({ ...this.entryOf(row), unsaved: true as const })),
      ...stored.map((row) => this.entryOf(row, row.sound === 1)),
    ];
  }

  read(id: number): StoredRun<Kept> {
    const { entry, document, result } = this.whole(id);
    return { ...entry, document, result } as StoredRun<Kept>;
  }

  snapshot(id: number): Snapshot {
    const { scenario, document, traces } = this.whole(id);
    return { scenario, document, traces } as Snapshot;
  }

  remove(id: number): void {
    if (!this.waiting.remove(id)) this.database.prepare(`DELETE FROM ${this.table} WHERE id = ?`).run(id);
  }

  /** A library that cannot even be read must not cost the result: its number is then put right as it is written. */
  private lastNumber(scenario: number): number {
    const held = this.waiting.rows.findLast((row) => row.scenario === scenario);
    try {
      return (held ?? this.list(scenario).at(0))?.number ?? 0;
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_')) return 0;
      throw error;
    }
  }

  private entryOf(row: EntryRow, sound = true): RunEntry<keyof Kept> {
    const { id, number, kind, createdAt, fingerprint, version: made } = row;
    const options = parseStored(row.options);
    const unknown = { kind: NOUNS[this.noun].usual, createdAt: 0, fingerprint: '', version: '', options: {} };
    return (
      sound && isRecord(options)
        ? { id, number, kind, createdAt, fingerprint, version: made, options }
        : { id, number, ...unknown, damaged: true }
    ) as RunEntry<keyof Kept>;
  }

  private whole(id: number) {
    const row: (Row & { sound?: number }) | undefined =
      this.waiting.rows.find((held) => held.id === id) ??
      this.database
        .prepare<[number], Row & { sound: number }>(
          `SELECT ${ENTRY}, scenario, document, traces, result,
           ${isSound(this.table)} AND result_checksum IS ${RESULT_CHECKSUM} AS sound FROM ${this.table} WHERE id = ?`,
        )
        .get(id);
    if (!row) throw new InputError(`The library has no ${this.noun} ${id}.`);
    const entry = this.entryOf(row, row.sound !== 0);
    const [document, traces, result] = [row.document, row.traces, row.result].map(parseStored);
    const { title, cure } = NOUNS[this.noun];
    if (entry.damaged || !document || !traces || !result)
      throw new Damaged(`${title} ${row.number} is damaged in the library, so its figures are not shown. ${cure}`);
    return { entry, scenario: row.scenario, document, traces, result };
  }
}
