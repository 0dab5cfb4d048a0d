import { isNode, isScalar, isSeq, LineCounter, parseDocument, stringify, visit, type Document } from 'yaml';
import { isRecord } from '../base/fields';
import { InputError, ScenarioError, type Place } from '../base/input-error';
import type { ScenarioDocument } from './schema';

const TEXT_KEYS = new Set<unknown>([
  'id',
  'name',
  'description',
  'policy',
  'class',
  'joins',
  'from',
  'to',
  'path',
  'queue',
  'flow',
  'file',
  'queues',
  'flows',
  'risks',
  'periods',
]);

/** Reads JSON or YAML, whichever it is. */
export function readDocument(text: string, file: string): ScenarioDocument {
  const document = readPlainJson(text) ?? readYaml(text, file);
  if (!isRecord(document))
    throw new InputError(`${file}: this is not a scenario; expected keys such as nodes and flows`);
  return document;
}

export function writeDocument(document: ScenarioDocument, file: string): string {
  return /\.json$/i.test(file)
    ? `${JSON.stringify(document, null, 2)}\n`
    : stringify(document, { aliasDuplicateObjects: false });
}

/** Puts the file and line in front of a fault in a scenario. Other errors pass unchanged. */
export function locate(error: unknown, file: string, text: string): unknown {
  if (!(error instanceof ScenarioError)) return error;
  const line = lineOf(error.place, text);
  return new InputError(`${file}${line === undefined ? '' : `, line ${line}`}: ${error.message}`);
}

/** JSON.parse is far faster than the YAML reader, which is left to explain faults, repeated keys among them. */
function readPlainJson(text: string): unknown {
  const countKeys = (json: string) => json.match(/"\s*:/g)?.length;
  try {
    const value: unknown = JSON.parse(text);
    return countKeys(text) === countKeys(JSON.stringify(value)) ? value : undefined;
  } catch {
    return undefined;
  }
}

function parse(text: string): { yaml: Document; lines: LineCounter } {
  const lines = new LineCounter();
  const yaml = parseDocument(text.replace(/\r\n?/g, '\n'), {
    lineCounter: lines,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  });
  return { yaml, lines };
}

function readYaml(text: string, file: string): unknown {
  const { yaml, lines } = parse(text);
  const fault = yaml.errors.at(0);
  if (fault)
    throw new InputError(`${file}, line ${lines.linePos(fault.pos[0]).line}: not valid JSON or YAML. ${fault.message}`);
  try {
    keepNamesAsWritten(yaml);
    return yaml.toJS({ maxAliasCount: 200_000 });
  } catch (error) {
    throw new InputError(`${file}: not valid JSON or YAML. ${error instanceof Error ? error.message : ''}`);
  }
}

/** YAML would turn the id 1.10 into the number 1.1, and 007 into 7. */
function keepNamesAsWritten(yaml: Document): void {
  visit(yaml, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || !TEXT_KEYS.has(key.value)) return;
      for (const item of isSeq(value) ? value.items : [value]) {
        if (isScalar(item) && item.source && item.value !== null) item.value = item.source;
      }
    },
  });
}

function lineOf(place: Place, text: string): number | undefined {
  const { yaml, lines } = parse(text);
  for (let depth = place.length; depth > 0; depth--) {
    const node = yaml.getIn(place.slice(0, depth), true);
    if (isNode(node) && node.range) return lines.linePos(node.range[0]).line;
  }
  return undefined;
}
