import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/base/input-error';
import { recentResults } from '../../engine/base/recent-results';
import type { TraceSummary } from '../../engine/formats/traces/records/reading';
import { allocateTrace, type Shape, type Trace } from '../../engine/traffic/traces/trace-data';
import type { TraceFile } from '../files/trace-file';
import { Damaged, isSound, writeChecked } from './checksums';

const CHUNK = 2 ** 16;
const SOUND = `${isSound('traces')} AND json_valid(summary)`;
const LINK = 'INSERT OR REPLACE INTO scenario_traces (scenario, file, hash)';

export interface AttachedTrace {
  /** The name that the scenario's sources use. */
  file: string;
  hash: string;
  summary: TraceSummary;
}

const bufferOf = (view: ArrayBufferView) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** Each trace is stored once, under the hash of its packets, however many scenarios use it. */
export class TraceShelf {
  private readonly recent = recentResults<Trace>(16);

  constructor(private readonly database: Database) {}

  attach(scenario: number, file: string, read: TraceFile): void {
    this.database.transaction(() => {
      this.add(read);
      this.link(scenario, file, read.trace.hash);
    })();
  }

  /** To add a trace again mends a damaged copy, for all that use it. */
  add({ trace, summary }: TraceFile): void {
    const { database } = this;
    const { hash, times, sizes, shape } = trace;
    database.transaction(() => {
      if (this.load(hash)) return;
      const upsert = `INSERT INTO traces (hash, packets, summary, shape) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE
                      SET packets = excluded.packets, summary = excluded.summary, shape = excluded.shape`;
      const texts = [JSON.stringify(summary), shape ? JSON.stringify(shape) : null];
      writeChecked(database, 'traces', upsert, hash, times.length, ...texts);
      database.prepare('DELETE FROM trace_chunks WHERE hash = ?').run(hash);
      const addChunk = database.prepare('INSERT INTO trace_chunks VALUES (?, ?, ?, ?)');
      for (let first = 0; first < times.length; first += CHUNK) {
        addChunk.run(hash, first, ...[times, sizes].map((column) => bufferOf(column.subarray(first, first + CHUNK))));
      }
    })();
  }

  has(hash: string): boolean {
    return this.database.prepare('SELECT 1 FROM traces WHERE hash = ?').get(hash) !== undefined;
  }

  link(scenario: number, file: string, hash: string): void {
    writeChecked(this.database, 'scenario_traces', `${LINK} VALUES (?, ?, ?)`, scenario, file, hash);
  }

  /** Links those of the hashes, by file name, that the library still has. */
  linkAll(scenario: number, hashes: Record<string, string>): void {
    for (const [file, hash] of Object.entries(hashes)) if (this.has(hash)) this.link(scenario, file, hash);
  }

  share(from: number, to: number): void {
    this.linkAll(to, this.hashesOf(from));
  }

  /** By file name. A damaged link is left out, so that its file is asked for again. */
  hashesOf(scenario: number): Record<string, string> {
    const links = this.database.prepare<[number], [string, string]>(
      `SELECT file, hash FROM scenario_traces WHERE scenario = ? AND ${isSound('scenario_traces')} ORDER BY file`,
    );
    return Object.fromEntries(links.raw().all(scenario));
  }

  attachedTo(scenario: number): AttachedTrace[] {
    const summaries = this.database.prepare<[string], string>(`SELECT summary FROM traces WHERE hash = ? AND ${SOUND}`);
    return Object.entries(this.hashesOf(scenario)).flatMap(([file, hash]) => {
      const summary = summaries.pluck().get(hash);
      return summary === undefined ? [] : { file, hash, summary: JSON.parse(summary) as TraceSummary };
    });
  }

  /** The packets, checked against their hash. `file` names them if they are damaged. */
  read(hash: string, file?: string): Trace {
    return this.recent(hash, () => {
      const trace = this.load(hash);
      if (trace) return trace;
      if (file === undefined && !this.has(hash)) throw new InputError('The library has no such trace.');
      const name = file === undefined ? 'this trace' : `the trace “${file}”`;
      throw new Damaged(`The library’s copy of ${name} is damaged. Open its file again to mend it.`);
    });
  }

  isWhole(hash: string): boolean {
    try {
      return Boolean(this.read(hash, hash));
    } catch (error) {
      if (error instanceof Damaged) return false;
      throw error;
    }
  }

  private load(hash: string): Trace | undefined {
    const row = this.database
      .prepare<[string], { packets: number; shape: string | null }>(
        `SELECT packets, shape FROM traces WHERE hash = ? AND ${SOUND}
         AND 4 * packets = (SELECT total(length(sizes)) FROM trace_chunks WHERE hash = traces.hash)`,
      )
      .get(hash);
    if (!row) return undefined;
    const { times, sizes } = allocateTrace(row.packets);
    const chunks = this.database.prepare<[string], { first: number; times: Buffer; sizes: Buffer }>(
      'SELECT first_packet AS first, times, sizes FROM trace_chunks WHERE hash = ?',
    );
    for (const chunk of chunks.iterate(hash)) {
      chunk.times.copy(bufferOf(times.subarray(chunk.first)));
      chunk.sizes.copy(bufferOf(sizes.subarray(chunk.first)));
    }
    // As `readTraceFile` made it.
    const found = createHash('sha256')
      .update(times)
      .update(sizes)
      .update(row.shape ?? '');
    if (found.digest('hex') !== hash) return undefined;
    return { hash, times, sizes, ...(row.shape && { shape: JSON.parse(row.shape) as Shape }) };
  }
}
