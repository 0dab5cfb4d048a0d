import { createHash } from 'node:crypto';
import { bellcore } from '../../engine/formats/bellcore';
import { TraceRecords, type TraceSummary } from '../../engine/formats/trace-format';
import { InputError } from '../../engine/input-error';
import type { Trace } from '../../engine/traffic/trace-data';
import { readLines } from './text';

export interface TraceFile {
  trace: Trace;
  summary: TraceSummary;
}

export async function readTraceFile(file: string): Promise<TraceFile> {
  const records = new TraceRecords();
  await readLines(file, bellcore.reader(records));
  try {
    const { packets, summary } = records.finish(bellcore.name);
    const hash = createHash('sha256').update(packets.times).update(packets.sizes).digest('hex');
    return { trace: { hash, ...packets }, summary };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
