import { InputError, quote, type Place } from '../base/input-error';
import type { Dimension } from '../base/units';
import type { ScenarioDocument } from '../scenario/schema';
import { textOf, valueAt, withValue, type Entry } from './entries';
import { itemsOf, spell, unspell } from './spelling';

/** One value of an entry as text. The inspector, the tables and pasted cells all go through these. */
export interface Field {
  label: string;
  /** Where it sits in the entry. */
  keys: readonly string[];
  read(entry: Entry): string;
  /** Takes trimmed text. What is not valid is kept, to be shown as a problem, unless it could not be shown back. */
  write(entry: Entry, text: string, document: ScenarioDocument): Entry;
  /** What an empty field means. */
  placeholder?: string;
  hint?: string;
  /** Set for a quantity, which sorts by its size. */
  dimension?: Dimension;
  choices?: readonly string[];
  /** Choices that depend on the rest of the document. */
  choicesIn?(document: ScenarioDocument): string[];
  suggest?(document: ScenarioDocument): string[];
  appliesTo?(entry: Entry): boolean;
  /** Tables have no room for a field that the scenario does not use. Such fields come last, so no column moves. */
  hasColumnIn?(document: ScenarioDocument): boolean;
}

type Extras = Partial<Field>;

export function fieldAt(
  label: string,
  place: string,
  show: (value: unknown) => string,
  take: (text: string, document: ScenarioDocument) => unknown,
  extras: Extras = {},
): Field {
  const keys = place.split('.');
  return {
    label,
    keys,
    read: (entry) => show(valueAt(entry, keys)),
    write: (entry, text, document) => withValue(entry, keys, text === '' ? undefined : take(text, document)),
    ...extras,
  };
}

export const textField = (label: string, place: string, extras?: Extras) =>
  fieldAt(label, place, textOf, (text) => text, extras);

export const quantityField = (label: string, place: string, dimension: Dimension, extras?: Extras) =>
  fieldAt(
    label,
    place,
    (value) => spell(value, dimension),
    (text) => unspell(text, dimension),
    { dimension, ...extras },
  );

export const listField = (label: string, place: string, dimension: Dimension) =>
  fieldAt(
    label,
    place,
    (value) => (Array.isArray(value) ? value : [value]).map((item) => spell(item, dimension)).join('; '),
    (text) => itemsOf(text).map((item) => spell(item, dimension)),
    { hint: 'One for each state, parted by semicolons' },
  );

const SYNONYMS = new Map(Object.entries({ true: 'yes', '1': 'yes', false: 'no', '0': 'no' }));

/** One of a few words, each standing for a value. The first is what an absent value means. */
export function choiceField(label: string, place: string, values: Record<string, unknown>): Field {
  const choices = Object.keys(values);
  const show = (value: unknown) =>
    choices.find((choice) => values[choice] === value) ?? (textOf(value).toLowerCase() || choices[0]);
  const take = (text: string) => {
    const choice = SYNONYMS.get(text.toLowerCase()) ?? text.toLowerCase();
    if (!choices.includes(choice))
      throw new InputError(`${label} cannot be ${quote(text)}. Choose from ${choices.join(', ')}.`);
    return values[choice];
  };
  return fieldAt(label, place, show, take, { choices });
}

/** The same field, for a value that takes the place of another. */
export function insteadOf(rivals: string | string[], field: Field): Field {
  return {
    ...field,
    write: (entry, text, document) =>
      field.write(
        text === '' ? entry : [rivals].flat().reduce((sofar, rival) => withValue(sofar, [rival], undefined), entry),
        text,
        document,
      ),
  };
}

/** Whether a problem, at a place within its entry, is this field's. */
export const concerns = (field: Field, place: Place) =>
  field.keys.join() === 'source'
    ? place[0] === 'source' && (place[1] ?? 'type') === 'type'
    : field.keys.every((key, i) => place[i] === key || (place[i] === `${key}s` && ['queue', 'flow'].includes(key)));
