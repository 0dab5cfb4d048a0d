import { RADIOS } from '../../engine/butterfly/model/model';
import { NODE_NAMES } from '../../engine/butterfly/presentation/floor-plan';
import { applies, type SettingName, type Values } from '../../engine/butterfly/study/settings';

type Row = [label: string, ...names: SettingName[]];

const GROUPS: [title: string, rows: Row[]][] = [
  [
    'Target',
    [
      ['Given as', 'target'],
      ['Buffer', 'buffer'],
      ['Delay', 'delay'],
      ['Probability', 'probability'],
      ['Holds for', 'criterion'],
      ['Save', 'goal'],
    ],
  ],
  [
    'Sources 1 and 2',
    [
      ['Mean on', 'on1', 'on2'],
      ['Mean off', 'off1', 'off2'],
      ['Source 2’s part', 'mix'],
    ],
  ],
  [
    'Links',
    [
      ['Model', 'links'],
      ['Bandwidth', 'bandwidth'],
      ['Noise', 'noise'],
      ['Path loss α', 'pathLoss'],
      ['Gain at 1 m', 'gain'],
      ['Source shares', 'split'],
      ['Fading', 'fading'],
      ['Good, bad spell', 'good', 'bad'],
      ['Block length', 'block'],
      ['1→3', 'rate13'],
      ['1→5', 'rate15'],
      ['2→3', 'rate23'],
      ['2→6', 'rate26'],
      ['3→4 and on', 'rate34'],
    ],
  ],
  [
    'Power',
    [
      ['Sources 1, 2', 'power1', 'power2'],
      ['Relay', 'power3'],
    ],
  ],
  ['Positions, x and y', RADIOS.map((radio): Row => [NODE_NAMES[radio], `x${radio}`, `y${radio}`])],
];

/** The groups and rows that have an effect. */
export function formOf(values: Values) {
  const power = values.links === 'awgn' ? 'Received power' : 'Transmit power';
  return GROUPS.map(([title, rows]) => ({
    title: title === 'Power' ? power : title,
    rows: rows.flatMap(([label, ...names]) => (applies(names[0], values) ? [{ label, names }] : [])),
  })).filter(({ rows }) => rows.length > 0);
}
