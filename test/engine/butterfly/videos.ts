import { PRESETS } from '../../../src/engine/butterfly/study/presets';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { dataFile } from '../../support/shared-data';

/** Two public MPEG-4 traces, of an hour and of 20 minutes. */
const FILES = ['star-wars.data', 'Verbose_Simpsons.dat'];

export async function readVideos() {
  const traces = new Map();
  for (const file of FILES) traces.set(file, (await readTraceFile(dataFile(`video/${file}`))).trace);
  return traces;
}

export function videoStudy(changes = {}) {
  const [source1, source2] = FILES.map((file) => ({ type: 'trace', file }));
  return { ...PRESETS.cameras.settings, source1, source2, ...changes };
}
