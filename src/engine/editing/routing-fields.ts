import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, textOf, type ListName } from './entries';
import { choiceField, fieldAt, insteadOf, listField, quantityField, type Field } from './field-kinds';
import { itemsOf } from './spelling';

const using = (list: ListName, keys: string[]) => (document: ScenarioDocument) =>
  entriesOf(document, list).some((entry) => keys.some((key) => entry[key] !== undefined));

export const TRANSIT: Field = {
  ...choiceField('Transit', 'transit', { yes: undefined, no: false }),
  hint: 'Whether shortest paths may pass through it',
  hasColumnIn: using('nodes', ['transit']),
  read: ({ transit }) => (transit === false ? 'no' : 'yes'),
};

export const CIRCUIT_FIELDS: Field[] = [
  quantityField('Metric back', 'reverseMetric', 'ratio', {
    placeholder: 'the same',
    hint: 'The metric of the other direction',
    appliesTo: (link) => link.oneWay !== true || link.reverseMetric !== undefined,
  }),
  quantityField('Members', 'members', 'ratio', {
    placeholder: '1',
    hint: 'Equal circuits in a bundle. The capacity is their sum.',
  }),
  fieldAt('Shared risks', 'risks', (risks) => [risks ?? []].flat().map(textOf).join('; '), itemsOf, {
    placeholder: 'none',
    hint: 'Names, parted by semicolons. Links that share one fail together.',
  }),
].map((field) => ({ ...field, hasColumnIn: using('links', ['reverseMetric', 'members', 'risks']) }));

export const PERIOD_RATES: Field = insteadOf(['count', 'rate'], {
  ...listField('By period', 'rates', 'rate'),
  hint: 'In place of a total rate: one for each period, parted by semicolons',
  hasColumnIn: (document) => document.periods !== undefined || using('flows', ['rates'])(document),
});
