import { ungrouped } from '../base/fields';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, idsOf, pathOf, textOf, withEntries, withValue, type Entry, type ListName } from './entries';
import { choiceField, fieldAt, insteadOf, quantityField, textField, type Field } from './field-kinds';
import { classIds, policyIds } from './policies';
import { CIRCUIT_FIELDS, PERIOD_RATES, TRANSIT } from './routing-fields';
import { SOURCE } from './source-fields';
import { spell, spellBuffer, unspell, unspellPath } from './spelling';
import { followRenames, withRoute } from './structure';
import { TARGET_FIELDS } from './target-fields';

const nodeIds = (document: ScenarioDocument) => idsOf(document, 'nodes');

/** A node may be given by its name, where only one has it. */
function nodeCalled(text: string, document: ScenarioDocument): string {
  const nodes = entriesOf(document, 'nodes');
  if (nodes.some((node) => textOf(node.id) === text)) return text;
  const named = nodes.filter((node) => textOf(node.name) === text);
  return named.length === 1 ? textOf(named[0].id) : text;
}

const linkEnd = (label: string, key: string) => fieldAt(label, key, textOf, nodeCalled, { suggest: nodeIds });

const endsOf = (flow: Entry): Entry => {
  const path = pathOf(flow);
  return path ? { from: path.at(0), to: path.at(-1) } : { from: flow.from, to: flow.to };
};

/** Changing an end of a flow routes it by metric. */
const flowEnd = (label: string, key: string): Field => ({
  ...linkEnd(label, key),
  read: (flow) => textOf(endsOf(flow)[key]),
  write: (flow, text, document) => linkEnd(label, key).write(withRoute(flow, endsOf(flow)), text, document),
});

const path: Field = {
  label: 'Path',
  keys: ['path'],
  placeholder: 'by metric',
  hint: 'Nodes in order, parted by commas. Leave it empty to route by metric.',
  read: (flow) => pathOf(flow)?.join(', ') ?? '',
  write(flow, text, document) {
    const steps = unspellPath(text, nodeIds(document)).map((step) => nodeCalled(step, document));
    return withRoute(flow, steps.length > 0 ? { path: steps } : endsOf(flow));
  },
};

const NO_POLICY = 'none';

/** A policy takes the place of a scheduler. */
export const POLICY: Field = {
  label: 'Policy',
  keys: ['policy'],
  hint: 'Classes, priorities and ways of dropping',
  choicesIn: (document) => [NO_POLICY, ...policyIds(document)],
  read: (port) => textOf(port.policy) || NO_POLICY,
  write: (port, text, document) =>
    text === '' || (text === NO_POLICY && !policyIds(document).includes(text))
      ? withValue(port, ['policy'], undefined)
      : { ...withValue(port, ['scheduler'], undefined), policy: text },
};

const queueFields = [
  quantityField('Capacity', 'capacity', 'rate', { placeholder: 'no queue', hint: 'Such as 10G or 2.5 Mbit/s' }),
  fieldAt('Buffer', 'buffer', spellBuffer, spellBuffer, {
    dimension: 'size',
    placeholder: 'unlimited',
    hint: 'Such as 64 kB, 100 packets or 100 ms',
  }),
  {
    ...choiceField('Scheduler', 'scheduler', { fifo: undefined, priority: 'priority', wfq: 'wfq' }),
    appliesTo: (port: Entry) => port.policy === undefined || port.scheduler !== undefined,
  },
  POLICY,
];
const NO_YES = { no: undefined, yes: true };

export const FIELDS: Record<ListName, readonly Field[]> = {
  nodes: [
    textField('Id', 'id'),
    textField('Name', 'name'),
    ...queueFields,
    choiceField('Left out', 'removed', NO_YES),
    quantityField('Longitude', 'x', 'ratio'),
    quantityField('Latitude', 'y', 'ratio'),
    TRANSIT,
  ],
  links: [
    linkEnd('From', 'from'),
    linkEnd('To', 'to'),
    queueFields[0],
    quantityField('Delay', 'delay', 'time', { placeholder: '0 s', hint: 'Propagation, such as 2 ms' }),
    quantityField('Metric', 'metric', 'ratio', { placeholder: '1' }),
    ...queueFields.slice(1),
    choiceField('One way', 'oneWay', NO_YES),
    choiceField('Left out', 'removed', { ...NO_YES, forward: 'forward', reverse: 'reverse' }),
    textField('Id', 'id'),
    ...CIRCUIT_FIELDS,
  ],
  flows: [
    textField('Id', 'id'),
    flowEnd('From', 'from'),
    flowEnd('To', 'to'),
    path,
    insteadOf(
      ['rate', 'rates'],
      fieldAt(
        'Copies',
        'count',
        (value) => spell(value, 'ratio'),
        (text) => unspell(textOf(ungrouped(text)), 'ratio'),
        {
          dimension: 'ratio',
          hint: 'Independent copies of the source. Give this or a total rate.',
        },
      ),
    ),
    insteadOf(
      ['count', 'rates'],
      quantityField('Total rate', 'rate', 'rate', { hint: 'The mean rate that the source is scaled to' }),
    ),
    quantityField('Priority', 'priority', 'ratio', { placeholder: 'last', hint: '1 is served first' }),
    quantityField('Weight', 'weight', 'ratio', { placeholder: '1', hint: 'Its share under WFQ' }),
    textField('Class', 'class', { suggest: classIds, placeholder: 'last', hint: 'Its class at ports with a policy' }),
    SOURCE,
    PERIOD_RATES,
  ],
  targets: TARGET_FIELDS,
};

export const applies = (field: Field, entry: Entry) => field.appliesTo?.(entry) ?? true;

export function writeField(field: Field, entry: Entry, typed: string, document: ScenarioDocument): Entry {
  const text = typed.trim().normalize();
  return text === field.read(entry) ? entry : field.write(entry, text, document);
}

/** Sets one field of several entries. Throws an InputError for text that cannot be kept. */
export function setField(
  document: ScenarioDocument,
  list: ListName,
  indices: readonly number[],
  field: Field,
  text: string,
): ScenarioDocument {
  const chosen = new Set(indices);
  const written = withEntries(document, list, (entry, i) =>
    chosen.has(i) && applies(field, entry) ? writeField(field, entry, text, document) : entry,
  );
  return followRenames(document, written, list);
}
