import type { ReadOptions } from '../../engine/scenario/read-options';
import { readTraceFile } from './trace-file';

export const traceTasks = {
  readTraceFile: (input: { path: string; options?: ReadOptions }, onProgress?: (fraction: number) => void) =>
    readTraceFile(input.path, input.options, onProgress),
};
