import { createHash } from 'node:crypto';
import { ByteWindow } from '../../engine/formats/byte-window';
import { HEAD, readTrace } from '../../engine/formats/traces/read-trace';
import { Reading, type TraceSummary } from '../../engine/formats/traces/records/reading';
import type { ReadOptions } from '../../engine/scenario/read-options';
import type { Trace } from '../../engine/traffic/traces/trace-data';
import { readBytes, readHead } from './bytes';
import { reading } from './faults';
import { readLines, readWhole } from './text';

const LARGEST_WORKBOOK = 50e6;

export interface TraceFile {
  trace: Trace;
  summary: TraceSummary;
}

export function readTraceFile(
  file: string,
  options: ReadOptions = {},
  onProgress?: (fraction: number) => void,
): Promise<TraceFile> {
  return reading(file, async () => {
    let done = 0;
    const advance = (fraction: number) => {
      done = fraction;
      onProgress?.(fraction);
    };
    const chunks = readBytes(file, advance);
    try {
      const content = {
        head: await readHead(file, HEAD),
        bytes: () => new ByteWindow(chunks),
        lines: () => readLines(file, advance),
        whole: () => readWhole(file, LARGEST_WORKBOOK),
      };
      const { packets, summary } = await readTrace(content, new Reading(options, () => done));
      const hash = createHash('sha256').update(packets.times).update(packets.sizes);
      if (packets.shape) hash.update(JSON.stringify(packets.shape));
      return { trace: { hash: hash.digest('hex'), ...packets }, summary };
    } finally {
      await chunks.return(undefined);
    }
  });
}
