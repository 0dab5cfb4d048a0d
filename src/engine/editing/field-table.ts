import { isRecord, ungrouped } from '../base/fields';
import { InputError, quote, suggest } from '../base/input-error';
import { OUTPUTS } from '../scenario/channel-fields';
import type { ScenarioDocument } from '../scenario/schema';
import { kindOf } from '../scenario/targets';
import { entriesOf, idsOf, pathOf, textOf, unshared, valueAt, withEntries, type Entry, type ListName } from './entries';
import { choiceField, fieldAt, insteadOf, listField, quantityField, textField, type Field } from './field-kinds';
import { modelNamed, MODELS, presetOf, PRESETS } from './presets';
import { queueNames } from './queue-names';
import { spell, spellPacket, unspell, unspellPacket, unspellPath } from './spelling';
import { followRenames, withRoute } from './structure';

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

const typeOf = (flow: Entry) =>
  textOf(valueAt(flow, ['source', 'type']))
    .trim()
    .toLowerCase();
const SOURCE_CHOICES = [...PRESETS.map(({ name }) => name), ...Object.keys(MODELS)];

const source: Field = {
  label: 'Source',
  keys: ['source'],
  choices: SOURCE_CHOICES,
  read: (flow) => presetOf(flow.source)?.name ?? typeOf(flow),
  write(flow, text) {
    if (text === '') return flow;
    const preset = PRESETS.find(({ name }) => name.toLowerCase() === text.toLowerCase());
    if (preset) return { ...flow, source: unshared(preset.source) };
    const model = modelNamed(text);
    if (!model) throw new InputError(`There is no source ${quote(text)}. ${suggest(text, SOURCE_CHOICES)}`);
    const old = isRecord(flow.source) ? flow.source : {};
    const carried = [...Object.keys(model), 'shaper'].filter((key) => key in old && (key !== 'packet' || model.packet));
    const kept = Object.fromEntries(carried.map((key) => [key, old[key]]));
    return { ...flow, source: unshared({ type: text.toLowerCase(), ...model, ...kept }) };
  },
};

const spellBuffer = (value: unknown) => (isRecord(value) ? `${textOf(value.packets)} packets` : spell(value, 'size'));

const queueFields = [
  quantityField('Capacity', 'capacity', 'rate', { placeholder: 'no queue', hint: 'Such as 10G or 2.5 Mbit/s' }),
  fieldAt('Buffer', 'buffer', spellBuffer, spellBuffer, {
    dimension: 'size',
    placeholder: 'unlimited',
    hint: 'Such as 64 kB or 100 packets',
  }),
  choiceField('Scheduler', 'scheduler', { fifo: undefined, priority: 'priority', wfq: 'wfq' }),
];
const NO_YES = { no: undefined, yes: true };

const only = (...kinds: string[]) => ({ appliesTo: (target: Entry) => kinds.includes(kindOf(target)) });

const targetKind: Field = {
  label: 'Kind',
  keys: ['kind'],
  choices: ['backlog', 'loss', 'delay'],
  read: kindOf,
  write(target, text, document) {
    const { queue, probability = 0.001 } = target;
    const kind = text.toLowerCase();
    if (kind === '' || kind === kindOf(target)) return target;
    if (kind === 'delay') return { flow: idsOf(document, 'flows').at(0) ?? '', delay: '50 ms', probability };
    if (kind === 'loss') return unshared({ queue, loss: 0.001 });
    if (kind === 'backlog') return unshared({ queue, backlog: '64 kB', probability });
    throw new InputError(`Kind cannot be ${quote(text)}. Choose from backlog, loss, delay.`);
  },
};

/** The keys `flow` and `loss` tell a target's kind, so emptying one must not remove it. */
const telling = (field: Field): Field => ({
  ...field,
  write: (target, text, document) => ({ [field.keys[0]]: '', ...field.write(target, text, document) }),
});

export const FIELDS: Record<ListName, readonly Field[]> = {
  nodes: [
    textField('Id', 'id'),
    textField('Name', 'name'),
    ...queueFields,
    choiceField('Left out', 'removed', NO_YES),
    quantityField('Longitude', 'x', 'ratio'),
    quantityField('Latitude', 'y', 'ratio'),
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
  ],
  flows: [
    textField('Id', 'id'),
    flowEnd('From', 'from'),
    flowEnd('To', 'to'),
    path,
    insteadOf(
      'rate',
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
      'count',
      quantityField('Total rate', 'rate', 'rate', { hint: 'The mean rate that the source is scaled to' }),
    ),
    quantityField('Priority', 'priority', 'ratio', { placeholder: 'last', hint: '1 is served first' }),
    quantityField('Weight', 'weight', 'ratio', { placeholder: '1', hint: 'Its share under WFQ' }),
    source,
  ],
  targets: [
    targetKind,
    textField('Queue', 'queue', {
      ...only('backlog', 'loss'),
      suggest: (document) => queueNames(document).flatMap(({ id, exists }) => (exists ? [id] : [])),
    }),
    telling(textField('Flow', 'flow', { ...only('delay'), suggest: (document) => idsOf(document, 'flows') })),
    quantityField('Backlog', 'backlog', 'size', only('backlog')),
    quantityField('Delay', 'delay', 'time', only('delay')),
    telling(quantityField('Loss', 'loss', 'ratio', only('loss'))),
    quantityField('Probability', 'probability', 'ratio', {
      ...only('backlog', 'delay'),
      hint: 'How often it may be exceeded',
    }),
  ],
};

export const SOURCE_FIELDS: readonly Field[] = [
  textField('Trace', 'source.file'),
  quantityField('Stretch', 'source.stretch', 'ratio', { placeholder: '1', hint: '2 plays the trace at half speed' }),
  quantityField('Mean rate', 'source.rate', 'rate'),
  quantityField('Peak rate', 'source.peak', 'rate'),
  quantityField('Mean on', 'source.on', 'time'),
  quantityField('Mean off', 'source.off', 'time'),
  quantityField('Shape', 'source.shape', 'ratio', { hint: 'Nearer 1 is a heavier tail' }),
  listField('State rates', 'source.rates', 'rate'),
  listField('Dwell times', 'source.dwell', 'time'),
  quantityField('Deviation', 'source.deviation', 'rate'),
  quantityField('Slot', 'source.slot', 'time'),
  quantityField('Hurst', 'source.hurst', 'ratio'),
  quantityField('Correlation', 'source.correlation', 'ratio'),
  quantityField('Load', 'source.load', 'ratio', { hint: 'The share of slots that carry a packet' }),
  quantityField('Length', 'source.length', 'ratio', { hint: 'The packets in a message. Each fills one slot.' }),
  quantityField('Split', 'source.split', 'ratio', {
    placeholder: '0.5',
    hint: 'The chance of retrying first after a collision',
  }),
  {
    ...choiceField('Output', 'source.output', Object.fromEntries(OUTPUTS.map((output) => [output, output]))),
    hint: 'The protocol itself, or a Markov chain that estimates it',
  },
  fieldAt('Packet', 'source.packet', spellPacket, unspellPacket, {
    hint: '1500 B, imix, exponential 500 B, or a mix such as 64 B: 0.6; 1500 B: 0.4',
  }),
].map((field) => ({ ...field, appliesTo: (flow) => field.keys[1] in (modelNamed(typeOf(flow)) ?? {}) }));

export const SHAPER_FIELDS: readonly Field[] = [
  quantityField('Bucket rate', 'source.shaper.rate', 'rate'),
  quantityField('Burst', 'source.shaper.burst', 'size'),
  quantityField('Bucket peak', 'source.shaper.peak', 'rate', { placeholder: 'unlimited' }),
];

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
