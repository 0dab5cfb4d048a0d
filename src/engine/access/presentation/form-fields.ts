import type { Dimension } from '../../base/units';
import { SETTINGS_OF, type Model, type Setting } from '../study';

export interface FormField {
  key: Setting;
  label: string;
  dimension?: Dimension;
  /** The setting that says the same another way. Only one of the two is kept, and the other shows what follows from it. */
  rival?: Setting;
}

interface FieldGroup {
  title: string;
  fields: FormField[];
  hint: string;
}

const ratio = (key: Setting, label: string): FormField => ({ key, label, dimension: 'ratio' });

const GROUPS: FieldGroup[] = [
  {
    title: 'Channel',
    fields: [
      { key: 'rate', label: 'Bit rate', dimension: 'rate' },
      { key: 'slot', label: 'Slot', dimension: 'time', rival: 'packet' },
      { key: 'packet', label: 'Packet size', dimension: 'size', rival: 'slot' },
    ],
    hint: 'A slot holds one packet. Give either, and the other follows.',
  },
  {
    title: 'Messages',
    fields: [
      { key: 'message', label: 'Message size', dimension: 'size', rival: 'length' },
      { key: 'length', label: 'Message length', dimension: 'ratio', rival: 'message' },
    ],
    hint: 'The length is in slots. A size is padded to whole slots.',
  },
  {
    title: 'Traffic',
    fields: [{ key: 'load', label: 'Load' }, ratio('highShare', 'High share')],
    hint: 'The load is a rate such as 600 kbit/s, or a share of the slots such as 60%.',
  },
  {
    title: 'Priorities',
    fields: [{ key: 'shares', label: 'Class shares' }],
    hint: 'Of the load, highest priority first, parted by semicolons.',
  },
  {
    title: 'Other stations',
    fields: [ratio('busy', 'Taken upstream'), ratio('requests', 'Requests')],
    hint: 'The shares of slots that arrive full, and that bring a request from downstream.',
  },
  {
    title: 'Collisions',
    fields: [ratio('split', 'Split'), ratio('highSplit', 'High split'), ratio('lowSplit', 'Low split')],
    hint: 'A split is the chance of retrying first.',
  },
  {
    title: 'Shared link',
    fields: [ratio('channels', 'Channels')],
    hint: 'To estimate the delay where several meet.',
  },
];

export const groupsOf = (model: Model): FieldGroup[] =>
  GROUPS.map((group) => ({
    ...group,
    fields: group.fields.filter(({ key }) => SETTINGS_OF[model].includes(key)),
  })).filter(({ fields }) => fields.length > 0);

export const fieldsOf = (model: Model) => groupsOf(model).flatMap(({ fields }) => fields);
