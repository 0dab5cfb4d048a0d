import path from 'node:path';
import { isRecord } from '../../engine/base/fields';
import { InputError, ScenarioError } from '../../engine/base/input-error';
import { doubtsOf, type Doubts } from '../../engine/formats/assumptions';
import { caveatsOf } from '../../engine/network/caveats';
import { refuseOverload } from '../../engine/network/load';
import { buildNetwork, type Network } from '../../engine/network/network';
import { periodIndex, periodNote } from '../../engine/network/periods';
import { parseScenario, traceFiles, type Scenario, type ScenarioDocument } from '../../engine/scenario/schema';
import { locate, readDocument } from '../../engine/scenario/text';
import type { Traces } from '../../engine/traffic/sources';
import type { Trace } from '../../engine/traffic/traces/trace-data';
import { isBundle, type OpenedFile } from './bundle';
import { replaceFile } from './replace-file';
import { LARGEST_SCENARIO, LARGEST_YAML, scenarioText, withinLimit } from './scenario-limit';
import { readText } from './text';
import { readTraceFile, type TraceFile } from './trace-file';

/** Scenarios written on Windows keep working elsewhere. */
const tracePath = (scenarioFile: string, trace: string) => {
  const portable = trace.replaceAll('\\', '/');
  return path.isAbsolute(portable) ? portable : path.join(path.dirname(scenarioFile), portable);
};

const doubtsAbout = (name: string, summary: Doubts) =>
  doubtsOf(summary, (option) => `the source's read.${option}`).map((doubt) => `${name}: ${doubt}`);

async function inFile<T>(
  file: string,
  work: (document: ScenarioDocument, warnings: string[]) => Promise<T>,
): Promise<T> {
  if (await isBundle(file))
    throw new InputError(`${file}: this is a zip of a scenario and its traces. Unzip it, and name its scenario.yaml`);
  const { text, warnings } = await readText(file, LARGEST_SCENARIO);
  try {
    return await work(readDocument(withinLimit(text, file), file), warnings);
  } catch (error) {
    // Finding the line takes the YAML reader.
    throw locate(error, file, text.length > LARGEST_YAML ? '' : text);
  }
}

export function refuseIdle({ flows }: Scenario): void {
  if (flows.length === 0) throw new ScenarioError(['flows'], 'there is no traffic to study; add a flow');
}

/** With all that a result for it must say. */
function studied(scenario: Scenario, traces: Traces, period?: string, warnings: string[] = []): Network {
  refuseIdle(scenario);
  const index = periodIndex(scenario, period);
  const network = buildNetwork(scenario, traces, index);
  if (network.flows.length === 0) throw new ScenarioError(['periods', index], 'no flow sends anything in this period');
  refuseOverload(network);
  network.warnings.unshift(...warnings, ...periodNote(scenario, period), ...caveatsOf(scenario));
  return network;
}

/** Checks a document, and refuses one that has no steady state to study. */
export const stableNetwork = (document: ScenarioDocument, traces: Traces, period?: string) =>
  studied(parseScenario(document), traces, period);

/** A scenario file with its traces, ready to study. */
export const loadScenarioFile = (file: string, period?: string) =>
  loadWith(file, ({ document, scenario, traces, warnings }) => ({
    document,
    network: studied(scenario, traces, period, warnings),
  }));

export interface ReadScenario {
  document: ScenarioDocument;
  scenario: Scenario;
  traces: Traces;
  warnings: string[];
}

/** A fault that `use` finds is placed in the file too. */
export function loadWith<Result>(file: string, use: (read: ReadScenario) => Result): Promise<Result> {
  return inFile(file, async (document, warnings) => {
    const scenario = parseScenario(document);
    const traces = new Map<string, Trace>();
    for (const { name, source, flow } of traceFiles(scenario)) {
      try {
        const { trace, summary } = await readTraceFile(tracePath(file, source.file), source.read);
        traces.set(name, trace);
        warnings.push(...doubtsAbout(name, summary));
      } catch (error) {
        throw error instanceof InputError
          ? new ScenarioError(['flows', flow, 'source', 'file'], `cannot read the trace ${error.message}`)
          : error;
      }
    }
    return use({ document, scenario, traces, warnings });
  });
}

/** A scenario file for the library. Its values must be valid; a missing trace or an overload can be mended there. */
export function openScenarioFile(file: string): Promise<OpenedFile> {
  return inFile(file, async (document, warnings) => {
    const traces = new Map<string, TraceFile>();
    for (const { name, source } of traceFiles(parseScenario(document))) {
      try {
        const read = await readTraceFile(tracePath(file, source.file), source.read);
        traces.set(name, read);
        warnings.push(...doubtsAbout(name, read.summary));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warnings.push(`Cannot read the trace ${error.message}`);
      }
    }
    return { document, traces, warnings };
  });
}

/** Writes a document that was read from `origin` to another place, from which its traces can still be found. */
export async function writeScenarioFile(document: ScenarioDocument, origin: string, file: string): Promise<void> {
  const moved = JSON.parse(JSON.stringify(document)) as ScenarioDocument;
  for (const flow of Array.isArray(moved.flows) ? (moved.flows as unknown[]) : []) {
    if (
      !isRecord(flow) ||
      !isRecord(flow.source) ||
      typeof flow.source.file !== 'string' ||
      path.isAbsolute(flow.source.file)
    )
      continue;
    flow.source.file = path.relative(path.dirname(file), tracePath(origin, flow.source.file)).replaceAll(path.sep, '/');
  }
  await replaceFile(file, scenarioText(moved, file));
}
