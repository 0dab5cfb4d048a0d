import { readFile, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import { sumOf } from '../../engine/base/arrays';
import { plural } from '../../engine/base/display';
import { InputError } from '../../engine/base/input-error';
import { traceOf, tracesNamed, withEntries, withValue } from '../../engine/editing/entries';
import { faultOf } from '../../engine/editing/entry-problems';
import { isZip } from '../../engine/formats/tables/workbook';
import { traceText } from '../../engine/formats/traces/tables/own-format';
import { parseScenario, type ScenarioDocument } from '../../engine/scenario/schema';
import { readDocument } from '../../engine/scenario/text';
import type { Traces } from '../../engine/traffic/sources';
import { refuseDeepNesting } from '../json';
import { readHead } from './bytes';
import { aboutFile, reading } from './faults';
import { LARGEST_SCENARIO, exportedText } from './scenario-limit';
import { aboutScratch, makeScratch, removeScratch } from './scratch';
import { readTraceFile, type TraceFile } from './trace-file';

/** A bundle is a zip of this file and the traces that it names. Unpacked, it is a scenario that the CLI can run. */
const SCENARIO = 'scenario.yaml';
const MOST_PACKETS = 20_000_000;
const MOST_BYTES = 1e9;
/** As in "link.pcap (dst 192.0.2.0/24)". */
const FILTER_NOTE = / \(.*\)$/;

export interface OpenedFile {
  document: ScenarioDocument;
  traces: Map<string, TraceFile>;
  warnings: string[];
}

/** Plain YAML where that holds everything. A scenario with traces, or one too unfinished to open as a file, is bundled. */
export function packScenario({ document, traces }: { document: ScenarioDocument; traces: Traces }) {
  const packed = (bytes: Uint8Array) => ({ base64: Buffer.from(bytes).toString('base64') });
  if (traces.size === 0 && !faultOf(() => parseScenario(document)))
    return packed(strToU8(exportedText(document, SCENARIO)));
  if (sumOf(traces.values(), ({ times }) => times.length) > MOST_PACKETS)
    throw new InputError(`An export may hold at most ${plural(MOST_PACKETS, 'packet')} of traces.`);

  const files: Unzipped = {};
  const moved = new Map<string, string>();
  for (const [name, trace] of traces) {
    // Plain text, whatever form it came in; and inside the bundle, wherever it was.
    const stem = path.parse(name.replace(FILTER_NOTE, '').replaceAll('\\', '/')).name;
    const place =
      /^traces\/\d+-[^/\\]*\.txt$/.test(name) && !(name in files) ? name : `traces/${moved.size + 1}-${stem}.txt`;
    const free =
      place in files || (place !== name && traces.has(place)) ? `traces/${moved.size + 1}-${trace.hash}.txt` : place;
    moved.set(name, free);
    files[free] = Buffer.concat(Array.from(traceText(trace), (part) => Buffer.from(part)));
  }
  const portable = withEntries(document, 'flows', (flow) => {
    const file = moved.get(traceOf(flow));
    return file === undefined
      ? flow
      : withValue(withValue(flow, ['source', 'read'], undefined), ['source', 'file'], file);
  });
  return packed(zipSync({ [SCENARIO]: strToU8(exportedText(portable, SCENARIO)), ...files }, { level: 3 }));
}

export const isBundle = (file: string) => reading(file, async () => isZip(await readHead(file, 4)));

async function unzip(file: string): Promise<Map<string, Uint8Array>> {
  const tooLarge = new InputError(`${file}: a bundle may hold at most 1 GB`);
  let bytes = 0;
  try {
    if ((await stat(file)).size > MOST_BYTES) throw tooLarge;
    const zip = await readFile(file);
    const filter = ({ originalSize }: { originalSize: number }) => {
      if ((bytes += originalSize) > MOST_BYTES) throw tooLarge;
      return true;
    };
    return new Map(Object.entries(unzipSync(zip, { filter })));
  } catch (error) {
    const known = aboutFile(error, file);
    throw known instanceof InputError ? known : new InputError(`${file}: this is not a zip file, or it is damaged`);
  }
}

/** Names in the zip are only looked up, never used as paths. */
export async function openBundle(file: string): Promise<OpenedFile> {
  const files = await unzip(file);
  const scenario = files.get(SCENARIO);
  if (!scenario) throw new InputError(`${file}: there is no ${SCENARIO} in it`);
  if (scenario.length > LARGEST_SCENARIO)
    throw new InputError(`${file}, ${SCENARIO}: the file is larger than the limit of ${LARGEST_SCENARIO / 1e6} MB`);
  const document = readDocument(strFromU8(scenario), `${file}, ${SCENARIO}`);
  await reading(`${file}, ${SCENARIO}`, () => refuseDeepNesting(document));
  const newer = faultOf(() => parseScenario({ format: document.format }));
  if (newer) throw new InputError(`${file}: ${newer.message}`);

  const traces = new Map<string, TraceFile>();
  let folder: string | undefined;
  try {
    for (const name of tracesNamed(document)) {
      const bytes = files.get(name);
      if (!bytes) continue;
      const scratch = path.join((folder ??= await makeScratch()), 'trace');
      await writeFile(scratch, bytes);
      const trace = await readTraceFile(scratch).catch((error: unknown) => {
        throw error instanceof InputError
          ? new InputError(error.message.replace(scratch, () => `${file}, ${name}`))
          : error;
      });
      traces.set(name, trace);
    }
  } catch (error) {
    throw aboutScratch(error, `The traces of ${file}`);
  } finally {
    if (folder) await removeScratch(folder);
  }
  return { document, traces, warnings: [] };
}
