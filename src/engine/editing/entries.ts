import { isRecord } from '../base/fields';
import type { ScenarioDocument } from '../scenario/schema';
import { traceName } from '../scenario/trace-name';

export const LISTS = ['nodes', 'links', 'flows', 'targets'] as const;
export type ListName = (typeof LISTS)[number];
/** A node, link, flow or target as the user wrote it, valid or not. */
export type Entry = Record<string, unknown>;
/** Indices into each list. */
export type Selection = Record<ListName, readonly number[]>;
export interface Point {
  x: number;
  y: number;
}

export const NOTHING: Selection = { nodes: [], links: [], flows: [], targets: [] };

export function entriesOf(document: ScenarioDocument, list: ListName): Entry[] {
  const entries = document[list];
  if (!Array.isArray(entries)) return [];
  return entries.every(isRecord) ? entries : entries.map((entry) => (isRecord(entry) ? entry : {}));
}

/** Text as the schema reads it, so that the id 7 and the id "7" are one. */
export const textOf = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' ? String(value).normalize() : '';

export const labelOf = (node: Entry) => textOf(node.name) || textOf(node.id);

export const pathOf = (flow: Entry) => (Array.isArray(flow.path) ? flow.path.map(textOf) : undefined);

export function pointOf(value: unknown): Point | undefined {
  if (!isRecord(value)) return undefined;
  const [x, y] = [value.x, value.y].map((part) => Number(textOf(part).replace(',', '.') || NaN));
  return Number.isFinite(x) && Number.isFinite(y) ? { x, y } : undefined;
}

/** A deep copy in which no two places share an object, as they may after YAML anchors. */
export const unshared = <T>(value: T) => JSON.parse(JSON.stringify(value)) as T;

export function valueAt(entry: unknown, keys: readonly (string | number)[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), entry);
}

/** A copy with one value replaced. Undefined removes the key, and any object that this leaves empty. */
export function withValue(entry: Entry, [key, ...deeper]: readonly string[], value: unknown): Entry {
  const inner = deeper.length === 0 ? value : withValue(isRecord(entry[key]) ? entry[key] : {}, deeper, value);
  const next = { ...entry, [key]: inner };
  if (inner === undefined || (isRecord(inner) && Object.keys(inner).length === 0)) delete next[key];
  return next;
}

export function withEntries(
  document: ScenarioDocument,
  list: ListName,
  change: (entry: Entry, index: number) => Entry,
): ScenarioDocument {
  return Array.isArray(document[list]) ? { ...document, [list]: entriesOf(document, list).map(change) } : document;
}

export function withAdded(document: ScenarioDocument, list: ListName, added: Entry[]): ScenarioDocument {
  return added.length === 0 ? document : { ...document, [list]: [...entriesOf(document, list), ...unshared(added)] };
}

export const idsOf = (document: ScenarioDocument, list: ListName) =>
  entriesOf(document, list).map((entry) => textOf(entry.id));

export const traceOf = (flow: Entry) =>
  traceName({ file: textOf(valueAt(flow, ['source', 'file'])), read: valueAt(flow, ['source', 'read']) });

/** The traces that a document names, whether or not it is valid. */
export function tracesNamed(document: ScenarioDocument): string[] {
  const files = entriesOf(document, 'flows').map(traceOf);
  return [...new Set(files)].filter((file) => file !== '');
}

export const nameOf = (document: ScenarioDocument) => textOf(document.name) || 'Untitled';

export const otherVersion = (document: ScenarioDocument) => ({
  ...document,
  name: `${nameOf(document)} (other version)`,
});
