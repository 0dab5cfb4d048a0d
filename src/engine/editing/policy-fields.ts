import { InputError, quote } from '../base/input-error';
import { textOf, valueAt, withValue, type Entry } from './entries';
import { fieldAt, quantityField, textField, type Field } from './field-kinds';
import { spell, spellBuffer } from './spelling';

const spellRate = (value: unknown) => (textOf(value).includes('%') ? textOf(value) : spell(value, 'rate'));
const rateOrShare = (label: string, place: string, extras: Partial<Field>) =>
  fieldAt(label, place, spellRate, spellRate, extras);
const bufferField = (label: string, place: string, extras?: Partial<Field>) =>
  fieldAt(label, place, spellBuffer, spellBuffer, extras);

export const POLICY_FIELDS: readonly Field[] = [
  textField('Name', 'id'),
  rateOrShare('Shape to', 'shape', {
    placeholder: 'full capacity',
    hint: 'The rate at which the port is served, such as 10 Mbit/s or 90%',
  }),
];

const without = (entry: Entry, keys: string[]) => keys.reduce((rest, key) => withValue(rest, [key], undefined), entry);

/** The same field, for a value that cannot stand beside some others. */
const excluding = (rivals: string[], field: Field): Field => ({
  ...field,
  write: (entry, text, document) => field.write(text === '' ? entry : without(entry, rivals), text, document),
});

const DROPPING: Record<string, Entry | undefined> = {
  'tail drop': undefined,
  RED: { type: 'red', min: '15 packets', max: '45 packets', probability: 0.1 },
  CoDel: { type: 'codel' },
  'FQ-CoDel': { type: 'fq-codel' },
};
const aqmOf = (entry: Entry) =>
  textOf(valueAt(entry, ['aqm', 'type']))
    .trim()
    .toLowerCase();

const dropping: Field = {
  label: 'Drops by',
  keys: ['aqm', 'type'],
  choices: Object.keys(DROPPING),
  hint: 'How the class chooses the packets to drop',
  read: (entry) => Object.keys(DROPPING).find((name) => (DROPPING[name]?.type ?? '') === aqmOf(entry)) ?? aqmOf(entry),
  write(entry, text) {
    if (!(text in DROPPING)) throw new InputError(`There is no way of dropping called ${quote(text)}.`);
    return withValue(text === 'RED' ? entry : without(entry, ['joins']), ['aqm'], DROPPING[text]);
  },
};

const under = (...types: string[]) => ({ appliesTo: (entry: Entry) => types.includes(aqmOf(entry)) });

/** A policer needs both its values, so a first rate brings a burst with it, and an emptied one takes it away. */
const policeRate = rateOrShare('Police to', 'police.rate', {
  placeholder: 'no limit',
  hint: 'What is over this rate is dropped, even on an idle port. Such as 1 Mbit/s or 10%.',
});
const policing: Field = {
  ...policeRate,
  write: (entry, text, document) =>
    text === ''
      ? without(entry, ['police'])
      : policeRate.write({ police: { burst: '30 kB' }, ...entry }, text, document),
};

/** The columns of a policy's table of classes. */
export const CLASS_FIELDS: readonly Field[] = [
  textField('Class', 'id'),
  excluding(['weight', 'joins'], quantityField('Priority', 'priority', 'ratio', { hint: '1 is served first' })),
  excluding(
    ['priority', 'joins'],
    quantityField('Weight', 'weight', 'ratio', { hint: 'Its share of what priority classes leave. 1 if empty.' }),
  ),
  policing,
  quantityField('Burst', 'police.burst', 'size', { appliesTo: (entry) => entry.police !== undefined }),
  excluding(
    ['joins'],
    bufferField('Buffer', 'buffer', { placeholder: 'the port’s', hint: 'Such as 64 kB, 100 packets or 20 ms' }),
  ),
  dropping,
];

/** Those that depend on how a class drops. */
export const DROPPING_FIELDS: readonly Field[] = [
  bufferField('From', 'aqm.min', { ...under('red'), hint: 'The mean queue at which drops begin' }),
  bufferField('To', 'aqm.max', { ...under('red'), hint: 'The mean queue from which all is dropped' }),
  quantityField('Chance', 'aqm.probability', 'ratio', { ...under('red'), hint: 'Of a drop, just under that' }),
  excluding(
    ['priority', 'weight', 'buffer'],
    textField('Joins', 'joins', { ...under('red'), hint: 'For WRED: the class whose queue this one shares' }),
  ),
  quantityField('Target', 'aqm.target', 'time', { ...under('codel', 'fq-codel'), placeholder: '5 ms' }),
  quantityField('Interval', 'aqm.interval', 'time', { ...under('codel', 'fq-codel'), placeholder: '100 ms' }),
];
