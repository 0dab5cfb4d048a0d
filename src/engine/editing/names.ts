import { obtain } from '../base/arrays';
import { isRecord } from '../base/fields';
import { quote } from '../base/input-error';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, labelOf, textOf } from './entries';

/** Every node, or none if all are known by their ids. */
export type NodeNames = [id: string, name: string][];

/** A name that could mean two nodes is followed by the id, unless the id is that name with its own number. */
export function nodeNames(document: ScenarioDocument): NodeNames {
  const nodes = entriesOf(document, 'nodes').map((node) => [textOf(node.id), labelOf(node)]);
  if (nodes.every(([id, name]) => id === name)) return [];
  const meanings = new Map<string, Set<string>>();
  for (const [id, name] of nodes) for (const text of [id, name]) obtain(meanings, text, () => new Set()).add(id);
  const toldApart = (id: string, name: string) => (id.startsWith(`${name} (`) ? id : `${name} (${id})`);
  return nodes.map(([id, name]) => [id, id === name || meanings.get(name)?.size === 1 ? name : toldApart(id, name)]);
}

/** Only these words mark quoted text as a node or queue. Elsewhere "1" may be a value, though a node has that id. */
const QUOTED =
  /(?<=\b(?:queue|joins|(?:link|lead) from|" to|Waits at) )"(?:[^"\\]|\\.)*"|"(?:[^"\\]|\\.)*"(?= is offered)/g;
const UNQUOTED = /^[^"]+?(?= is offered )|[^\s"]+->[^\s"]*[^\s".,;:]/g;

/** Turns the ids of nodes and queues into what the planner sees on the map. What has no name stays as it is. */
export class Names {
  private readonly nodes: Map<string, string>;

  constructor(nodes: NodeNames = []) {
    this.nodes = new Map(nodes);
  }

  node = (id: string) => this.nodes.get(id) ?? id;

  /** "London → Paris" for n1->n2, and "London → Paris (2)" for 2:n1->n2. Ids may themselves hold an arrow or a colon. */
  queue = (id: string): string => {
    if (this.nodes.size === 0 || this.nodes.has(id)) return this.node(id);
    const starts = [0, ...Array.from(id.matchAll(/:/g), ({ index }) => index + 1)];
    for (const { index: arrow } of id.matchAll(/->/g)) {
      const start = starts.find((at) => this.nodes.has(id.slice(at, arrow)));
      const [from, to] = [id.slice(start, arrow), id.slice(arrow + 2)];
      if (start === undefined || !this.nodes.has(to)) continue;
      if (this.node(from) === from && this.node(to) === to) return id;
      return `${this.node(from)} → ${this.node(to)}${start > 0 ? ` (${id.slice(0, start - 1)})` : ''}`;
    }
    return id;
  };

  /** For the engine's own messages, which know only ids. */
  inText = (text: string): string =>
    this.nodes.size === 0
      ? text
      : text.replace(UNQUOTED, this.queue).replace(QUOTED, (quoted) => {
          const id = quoted.slice(1, -1);
          return this.queue(id) === id ? quoted : quote(this.queue(id));
        });

  /** A copy of a result for showing, with names wherever a field holds a queue or a sentence. */
  inResult<Result>(result: Result): Result {
    const named = (value: unknown, key: string): unknown => {
      if (typeof value === 'string')
        return QUEUE_FIELDS.has(key) ? this.queue(value) : SENTENCE_FIELDS.has(key) ? this.inText(value) : value;
      if (Array.isArray(value)) return value.map((item) => named(item, key));
      if (!isRecord(value)) return value;
      return Object.fromEntries(Object.entries(value).map(([field, inner]) => [field, named(inner, field)]));
    };
    return this.nodes.size === 0 ? result : (named(result, '') as Result);
  }
}

const QUEUE_FIELDS = new Set(['queue', 'fills', 'overloaded']);
const SENTENCE_FIELDS = new Set(['reason', 'caveat', 'warnings']);

const known = new WeakMap<ScenarioDocument, Names>();

/** A document is never changed in place, so its names are worked out once. */
export function namesIn(document: ScenarioDocument): Names {
  const names = known.get(document) ?? new Names(nodeNames(document));
  known.set(document, names);
  return names;
}
