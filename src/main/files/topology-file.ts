import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { InputError } from '../../engine/base/input-error';
import { Assumptions } from '../../engine/formats/assumptions';
import { readCounters } from '../../engine/formats/counters/read-counters';
import type { Role } from '../../engine/formats/topologies/graph';
import type { Importing, ImportOptions } from '../../engine/formats/topologies/import-options';
import { toEstimatedScenario } from '../../engine/formats/topologies/estimated-scenario';
import { withCounters } from '../../engine/formats/topologies/measured';
import { readGraph } from '../../engine/formats/topologies/read-graph';
import { readRisks, withRisks } from '../../engine/formats/topologies/risks';
import { intoScenario, toScenario, type Imported } from '../../engine/formats/topologies/to-scenario';
import { isZip } from '../../engine/formats/tables/workbook';
import { readPriceList } from '../../engine/planning/catalogue';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { reading } from './faults';
import { decodeText, readWhole } from './text';

export const LARGEST_TOPOLOGY = 50e6;
const LARGEST_COUNTERS = 200e6;

function textOf(bytes: Buffer, importing: Importing): string {
  if (isUtf8(bytes)) return decodeText(bytes).text;
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  const { text, guessed } = decodeText(bytes);
  if (!guessed) return text;
  const why = declared ? undefined : `The file is not Unicode, and was read as ${guessed}. Check names with accents.`;
  return decodeText(bytes, importing.choose('encoding', [declared ?? guessed, why])).text;
}

/** Gives `read` a file's text, or the bytes of a workbook. */
const fromFile = <T>(file: string, limit: number, importing: Importing, read: (content: string | Uint8Array) => T) =>
  reading(file, async () => {
    const bytes = await readWhole(file, limit);
    return read(isZip(bytes) ? bytes : textOf(bytes, importing));
  });

const graphIn = (file: string, importing: Importing, role: Role) =>
  fromFile(file, LARGEST_TOPOLOGY, importing, (content) => readGraph(content, importing, role));

interface Files {
  path: string;
  demands?: string;
  counters?: string;
  risks?: string;
}

async function networkIn(input: Files, importing: Importing): Promise<Imported> {
  const { counters, risks } = input;
  if (counters !== undefined && input.demands !== undefined)
    throw new InputError('Give either demands or counters: the demands are estimated from the counters.');
  const [name, other] = [path.basename(input.path), counters ?? input.demands];
  const files = other === undefined ? input.path : `${input.path} with ${other}`;
  const read = await graphIn(input.path, importing, 'links');
  const demands = input.demands === undefined ? undefined : await graphIn(input.demands, importing, 'demands');
  const ports =
    counters === undefined
      ? undefined
      : await fromFile(counters, LARGEST_COUNTERS, importing, (content) => readCounters(content, importing));
  // Risks come after counters, since they may call routers by the names that only counters give.
  const [named, measured] = ports ? await reading(files, () => withCounters(read, ports, importing)) : [read];
  const graph =
    risks === undefined
      ? named
      : await fromFile(risks, LARGEST_TOPOLOGY, importing, (content) =>
          withRisks(named, readRisks(content), importing),
        );
  return reading(files, () =>
    measured ? toEstimatedScenario(graph, measured, name, importing) : toScenario(graph, demands, name, importing),
  );
}

export async function importTopology(
  input: Files & { catalogue?: string; options?: ImportOptions },
): Promise<Imported> {
  const importing = new Assumptions(input.options ?? {});
  if (input.catalogue === undefined) return networkIn(input, importing);
  const { speeds, currency, warnings } = await fromFile(input.catalogue, LARGEST_TOPOLOGY, importing, readPriceList);
  for (const warning of warnings) importing.warn(warning);
  const imported = await networkIn(input, importing);
  const requirements = { ...(currency && { currency }), catalogue: speeds };
  return { ...imported, document: { ...imported.document, requirements } };
}

export async function importDemands(input: {
  path: string;
  document: ScenarioDocument;
  options?: ImportOptions;
}): Promise<Imported> {
  const importing = new Assumptions(input.options ?? {});
  const demands = await graphIn(input.path, importing, 'demands');
  return reading(input.path, () => intoScenario(input.document, demands, importing));
}

/** Whether a file that is not a scenario or a trace has any links. */
export const hasLinks = (file: string) =>
  graphIn(file, new Assumptions({}), 'links').then(
    ({ links, demands }) => links.length > 0 || demands.length === 0,
    () => true,
  );
