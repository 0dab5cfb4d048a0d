import type { Entry } from './entries';

export interface PolicyPreset {
  name: string;
  /** The id that a new policy gets, if it is free. */
  id: string;
  note: string;
  classes: Entry[];
}

const red = (min: number, max: number) => ({
  type: 'red',
  min: `${min} packets`,
  max: `${max} packets`,
  probability: 0.1,
});

export const POLICY_PRESETS: readonly PolicyPreset[] = [
  {
    name: 'Voice first',
    id: 'voice-first',
    note: 'Calls overtake all else, up to a third of the port.',
    classes: [{ id: 'voice', priority: 1, police: { rate: '33%', burst: '30 kB' } }, { id: 'default' }],
  },
  {
    name: 'Voice, business, default',
    id: 'wan',
    note: 'Calls go first. Business traffic gets three quarters of the rest when it needs them.',
    classes: [
      { id: 'voice', priority: 1, police: { rate: '33%', burst: '30 kB' } },
      { id: 'business', weight: 3 },
      { id: 'default', weight: 1, aqm: { type: 'fq-codel' } },
    ],
  },
  {
    name: 'FQ-CoDel',
    id: 'fq-codel',
    note: 'A queue for each connection, kept short. No flow needs a class.',
    classes: [{ id: 'default', aqm: { type: 'fq-codel' } }],
  },
  {
    name: 'WRED',
    id: 'wred',
    note: 'One queue, which begins to drop bulk traffic before the rest.',
    classes: [
      { id: 'bulk', joins: 'default', aqm: red(10, 30) },
      { id: 'default', aqm: red(25, 50) },
    ],
  },
];
