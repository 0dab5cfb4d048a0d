import { isRecord } from '../base/fields';
import type { Table } from '../charts/table';
import type { ScenarioDocument } from '../scenario/schema';
import { subjectKindOf } from '../scenario/targets';
import { entriesOf, LISTS, textOf, valueAt, type Entry, type ListName } from './entries';
import type { Field } from './field-kinds';
import { FIELDS } from './field-table';
import { namesIn } from './names';
import { REQUIREMENT_FIELDS } from './requirement-fields';
import { SHAPER_FIELDS, SOURCE_FIELDS } from './source-fields';
import { spell } from './spelling';

interface Part {
  title: string;
  entry: Entry;
  fields: readonly Field[];
}

const COSMETIC = ['name', 'description', 'position', 'x', 'y', 'format'];
const ALL_FIELDS = { ...FIELDS, flows: [...FIELDS.flows, ...SOURCE_FIELDS, ...SHAPER_FIELDS] };

/** The ids that tell an entry from the others of its list, and its title. */
function identityOf(list: ListName, entry: Entry, document: ScenarioDocument): [ids: unknown[], title: string] {
  const { node, queue } = namesIn(document);
  const [id, from, to] = [entry.id, entry.from, entry.to].map(textOf);
  if (list === 'nodes') return [[id], `Node ${node(id)}`];
  if (list === 'links') return [[id, from, to], `Link ${node(from)} – ${node(to)}`];
  if (list === 'flows') return [[id], `Flow ${id}`];
  const kind = subjectKindOf(entry);
  const subjects = [entry[kind] ?? entry[`${kind}s`]].flat().map(textOf);
  const named = kind === 'queue' ? subjects.map(queue) : subjects;
  return [[kind, ...subjects], `Target on ${kind} ${named.length > 1 ? `${named[0]} and others` : named[0]}`];
}

function partsOf(document: ScenarioDocument): Map<string, Part> {
  const parts = new Map<string, Part>();
  for (const list of LISTS)
    for (const entry of entriesOf(document, list)) {
      const [ids, title] = identityOf(list, entry, document);
      let twin = 1;
      while (parts.has(JSON.stringify([list, ids, twin]))) twin++;
      const part = { title: twin > 1 ? `${title} (${twin})` : title, entry, fields: ALL_FIELDS[list] };
      parts.set(JSON.stringify([list, ids, twin]), part);
    }
  const { nodes, links, flows, targets, requirements, ...rest } = document;
  const required = isRecord(requirements) ? requirements : {};
  return parts
    .set('requirements', { title: 'Requirements', entry: required, fields: Object.values(REQUIREMENT_FIELDS) })
    .set('rest', { title: 'Scenario', entry: rest, fields: [] });
}

/** The places of an entry's values. What a field can show whole is not gone into. */
function placesIn(entry: Entry, above: string[] = []): string[][] {
  return Object.entries(entry).flatMap(([key, value]) => {
    if (above.length === 0 && COSMETIC.includes(key)) return [];
    const nested = isRecord(value) && !Array.isArray(value) && !['packet', 'buffer'].includes(key);
    return nested ? placesIn(value, [...above, key]) : [[...above, key]];
  });
}

function written(value: unknown): string {
  if (Array.isArray(value)) return value.map(written).join(', ');
  if (isRecord(value) && 'cost' in value) return `${spell(value.capacity, 'rate')} at ${textOf(value.cost)}`;
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

function rowsOf(parts: (Part | undefined)[]): string[][] {
  const present = parts.filter((part) => part !== undefined);
  const [{ title, fields }] = present;
  const presence =
    present.length < parts.length ? [[title, ...parts.map((part) => (part ? 'present' : 'absent'))]] : [];
  if (new Set(present.map(({ entry }) => JSON.stringify(entry))).size === 1) return presence;
  const places = new Map(present.flatMap(({ entry }) => placesIn(entry)).map((place) => [place.join('.'), place]));
  const values = [...places].flatMap(([path, place]) => {
    const found = present.map(({ entry }) => valueAt(entry, place));
    // A field shows one growth rate, and a list holds several.
    const listed = path === 'growth' && found.some(Array.isArray);
    const field = listed ? undefined : fields.find(({ keys }) => keys.join('.') === path);
    const read = ({ entry }: Part) => (field ? field.read(entry) : written(valueAt(entry, place))) || 'not set';
    if (new Set(present.map(read)).size === 1) return [];
    const label = field?.label.toLowerCase() ?? place.join(' ');
    return [[`${title}: ${label}`, ...parts.map((part) => (part ? read(part) : '–'))]];
  });
  return [...presence, ...values];
}

/** Every value in which these scenarios differ, but for names and places on the map. */
export function differencesTable(variants: readonly { name: string; document: ScenarioDocument }[]): Table {
  const all = variants.map(({ document }) => partsOf(document));
  const keys = new Set(all.flatMap((parts) => [...parts.keys()]));
  return {
    name: 'What differs',
    columns: ['Where', ...variants.map(({ name }) => name)],
    rows: [...keys]
      .flatMap((key) => rowsOf(all.map((parts) => parts.get(key))))
      .map((row) => row.map((text) => ({ text }))),
  };
}
