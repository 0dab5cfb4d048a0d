import path from 'node:path';
import { isRecord } from '../../engine/base/fields';
import { InputError, ScenarioError } from '../../engine/base/input-error';
import { doubtsOf, type Doubts } from '../../engine/formats/assumptions';
import { refuseOverload } from '../../engine/network/load';
import { buildNetwork, type Network } from '../../engine/network/network';
import { parseScenario, traceFiles, type ScenarioDocument } from '../../engine/scenario/schema';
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

/** Checks a document, which may be overloaded. */
export function trafficNetwork(document: ScenarioDocument, traces: Traces): Network {
  const scenario = parseScenario(document);
  if (scenario.flows.length === 0) throw new ScenarioError(['flows'], 'there is no traffic to study; add a flow');
  return buildNetwork(scenario, traces);
}

/** Checks a document, and refuses one that has no steady state to study. */
export function stableNetwork(document: ScenarioDocument, traces: Traces): Network {
  const network = trafficNetwork(document, traces);
  refuseOverload(network);
  return network;
}

/** A scenario file with its traces, ready to study. */
export const loadScenarioFile = (file: string) => loadWith(stableNetwork, file);

export function loadWith(
  build: typeof stableNetwork,
  file: string,
): Promise<{ document: ScenarioDocument; network: Network }> {
  return inFile(file, async (document, warnings) => {
    const traces = new Map<string, Trace>();
    for (const { name, source, flow } of traceFiles(parseScenario(document))) {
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
    const network = build(document, traces);
    network.warnings.unshift(...warnings);
    return { document, network };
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
