import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { Assumptions } from '../../engine/formats/assumptions';
import type { Role } from '../../engine/formats/topologies/graph';
import type { Importing, ImportOptions } from '../../engine/formats/topologies/import-options';
import { readGraph } from '../../engine/formats/topologies/read-graph';
import { intoScenario, toScenario, type Imported } from '../../engine/formats/topologies/to-scenario';
import { isZip } from '../../engine/formats/tables/workbook';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { reading } from './faults';
import { decodeText, readWhole } from './text';

export const LARGEST_TOPOLOGY = 50e6;

function textOf(bytes: Buffer, importing: Importing): string {
  if (isUtf8(bytes)) return decodeText(bytes).text;
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  const { text, guessed } = decodeText(bytes);
  if (!guessed) return text;
  const why = declared ? undefined : `The file is not Unicode, and was read as ${guessed}. Check names with accents.`;
  return decodeText(bytes, importing.choose('encoding', [declared ?? guessed, why])).text;
}

const graphIn = (file: string, importing: Importing, role: Role) =>
  reading(file, async () => {
    const bytes = await readWhole(file, LARGEST_TOPOLOGY);
    return readGraph(isZip(bytes) ? bytes : textOf(bytes, importing), importing, role);
  });

export async function importTopology(input: {
  path: string;
  demands?: string;
  options?: ImportOptions;
}): Promise<Imported> {
  const importing = new Assumptions(input.options ?? {});
  const graph = await graphIn(input.path, importing, 'links');
  const demands = input.demands === undefined ? undefined : await graphIn(input.demands, importing, 'demands');
  const files = demands ? `${input.path} with ${input.demands}` : input.path;
  return reading(files, () => toScenario(graph, demands, path.basename(input.path), importing));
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
