import { isRecord } from '../base/fields';
import { InputError, quote, suggest } from '../base/input-error';
import { OUTPUTS } from '../scenario/channel-fields';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, textOf, unshared, valueAt, type Entry } from './entries';
import { choiceField, fieldAt, listField, quantityField, textField, type Field } from './field-kinds';
import { modelNamed, MODELS, presetOf, PRESETS } from './presets';
import { spellPacket, spellTransfer, unspellPacket, unspellTransfer } from './spelling';

const wordAt = (flow: Entry, key: string) =>
  textOf(valueAt(flow, ['source', key]))
    .trim()
    .toLowerCase();
const typeOf = (flow: Entry) => wordAt(flow, 'type');
export const isTcpEntry = (flow: Entry) => typeOf(flow) === 'tcp';
export const isEndlessEntry = (flow: Entry) => isTcpEntry(flow) && valueAt(flow, ['source', 'arrivals']) === undefined;

const SOURCE_CHOICES = [...PRESETS.map(({ name }) => name), ...Object.keys(MODELS)];

export const SOURCE: Field = {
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
    // TCP takes neither a mix of packets nor a shaper.
    const old = isRecord(flow.source) && (model !== MODELS.tcp || isTcpEntry(flow)) ? flow.source : {};
    const carried = [...Object.keys(model), 'shaper'].filter((key) => key in old && (key !== 'packet' || model.packet));
    const kept = Object.fromEntries(carried.map((key) => [key, old[key]]));
    return { ...flow, source: unshared({ type: text.toLowerCase(), ...model, ...kept }) };
  },
};

const TCP_FIELDS: Field[] = [
  choiceField('Algorithm', 'source.algorithm', { cubic: undefined, newreno: 'newreno' }),
  {
    ...choiceField('Slow start', 'source.slowStart', { hystart: undefined, classic: 'classic' }),
    hint: 'Linux uses HyStart, which stops doubling once the round trip grows',
    appliesTo: (flow) => wordAt(flow, 'algorithm') !== 'newreno' || wordAt(flow, 'slowStart') !== '',
  },
  quantityField('Extra RTT', 'source.extraRtt', 'time', {
    placeholder: '0 s',
    hint: 'Round-trip time spent outside this network',
  }),
  quantityField('Arrivals', 'source.arrivals', 'ratio', {
    placeholder: 'endless',
    hint: 'Transfers that each copy starts a second. With none, each copy is one connection that never ends.',
  }),
  fieldAt('Size', 'source.size', spellTransfer, unspellTransfer, {
    placeholder: 'endless',
    hint: 'Of a transfer: 50 kB, exponential 50 kB, pareto 10 kB; 10 MB; 1.2, or a mix such as 20 kB: 80; 1 MB: 20',
  }),
  quantityField('Window', 'source.window', 'size', { placeholder: '4 MB', hint: 'The most that may be in flight' }),
];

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
  ...TCP_FIELDS,
  fieldAt('Packet', 'source.packet', spellPacket, unspellPacket, {
    hint: '1500 B, imix, exponential 500 B, or a mix such as 64 B: 0.6; 1500 B: 0.4',
  }),
].map((field) => ({
  ...field,
  appliesTo: (flow) => field.keys[1] in (modelNamed(typeOf(flow)) ?? {}) && (field.appliesTo?.(flow) ?? true),
}));

export const SHAPER_FIELDS: readonly Field[] = [
  quantityField('Bucket rate', 'source.shaper.rate', 'rate'),
  quantityField('Burst', 'source.shaper.burst', 'size'),
  quantityField('Bucket peak', 'source.shaper.peak', 'rate', { placeholder: 'unlimited' }),
];

/** For any map of mean loads, where a link that TCP keeps full would look nearly idle. */
export const loadCaveatOf = (document: ScenarioDocument) =>
  entriesOf(document, 'flows').some(isEndlessEntry)
    ? 'Loads leave out endless TCP, which takes what is left.'
    : undefined;
