import { AS_GIVEN, CHOICES, PROFILES } from '../../engine/formats/topologies/import-options';
import type { Kind } from '../../engine/scenario/read-options';

/** A field of the import preview. It sits behind a disclosure unless the file's figures rest on a guess at it. */
export interface Setting {
  option: string;
  label: string;
  /** The only values, each with its name. */
  choices?: Record<string, string>;
  /** Values to offer, each with a remark. */
  offers?: [value: string, remark?: string][];
  example?: string;
  isFile?: boolean;
  /** Never behind the disclosure. */
  shown?: boolean;
  /** Words of the refusal that it answers. */
  askedBy?: string;
}

const offer = (...values: string[]): Setting['offers'] => values.map((value) => [value]);
const SPEEDS = offer('1 Gbit/s', '10 Gbit/s', '100 Gbit/s');
const column = (option: string, label: string): Setting => ({ option, label, example: 'a name or a number' });
const RATE_UNITS = offer('bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s', '100 B/5 min');

const KINDS: Record<Kind, string> = {
  packets: 'Packets, by their times',
  gaps: 'Packets, by the gaps between them',
  frames: 'Video frames',
  counts: 'Counts per interval',
  counter: 'Readings of a running counter',
};

export const TRACE_SETTINGS: Setting[] = [
  { option: 'kind', label: 'The rows are', choices: KINDS },
  { option: 'unit', label: 'Unit of sizes', offers: offer('bytes', 'bits', 'kB', 'Mbit/s') },
  { option: 'timeUnit', label: 'Unit of times', offers: offer('s', 'ms', 'us', 'ns') },
  { option: 'fps', label: 'Frames a second', offers: offer('24', '25', '29.97', '30', '50', '60') },
  { option: 'interval', label: 'Each count covers', offers: offer('10 ms', '1 s', '1 min', '5 min') },
  { option: 'packet', label: 'Packet size', example: '1000 B' },
  column('timeColumn', 'Column of times'),
  column('sizeColumn', 'Column of sizes'),
  { option: 'series', label: 'Series', example: 'a port, an item or a stream' },
  { option: 'sheet', label: 'Sheet', example: 'its name' },
  { option: 'speed', label: 'Speed of the port', offers: SPEEDS, askedBy: 'say what the speed is' },
  { option: 'dateOrder', label: '01/02 is', choices: { 'day-first': '1 February', 'month-first': '2 January' } },
  {
    option: 'timeZone',
    label: 'Time zone',
    offers: offer('UTC', 'Europe/Berlin', 'Europe/London', 'America/New_York'),
  },
  {
    option: 'longGaps',
    label: 'A longer gap is',
    choices: { missed: 'Polls that were missed', covered: 'Covered by the next reading' },
  },
  {
    option: 'decimal',
    label: 'Decimal mark',
    choices: { point: 'Point, as in 1,040.5', comma: 'Comma, as in 1.040,5' },
    askedBy: 'is ambiguous',
  },
  { option: 'leaps', label: 'Leaps', choices: { keep: 'Keep them', drop: 'Leave them out' } },
  {
    option: 'mirror',
    label: 'Mirrored packets',
    choices: { inner: 'As on the mirrored link', outer: 'With the mirror’s headers' },
  },
  { option: 'mtu', label: 'MTU, in bytes', offers: offer('1500', '9000') },
];

export const FILTER_SETTINGS: Setting[] = Object.entries({
  src: 'From address',
  dst: 'To address',
  interface: 'Interface',
  vlan: 'VLAN',
  protocol: 'Protocol',
  port: 'Port',
  host: 'From or to address',
  srcPort: 'From port',
  dstPort: 'To port',
  direction: 'In or out',
}).map(([option, label], i) => ({ option, label, example: 'any', shown: i < 6 }));

export const DEMAND_SETTINGS: Setting[] = [
  { option: 'demandUnit', label: 'Unit of demands', offers: RATE_UNITS },
  {
    option: 'profile',
    label: 'Traffic profile',
    choices: Object.fromEntries(CHOICES.profile.map((name) => [name, PROFILES[name].name])),
  },
  {
    option: 'scaleTo',
    label: 'Scale the demands',
    choices: {
      [AS_GIVEN]: 'No, leave them as given',
      ...Object.fromEntries(['30%', '50%', '70%', '90%'].map((load) => [load, `To load the busiest link to ${load}`])),
    },
  },
  { option: 'traffic', label: 'Each demand is', choices: { 'one-way': 'One direction', 'two-way': 'Both directions' } },
  column('demandColumn', 'Column of demands'),
  { option: 'series', label: 'Period', offers: [['all', 'added up']] },
  {
    option: 'senders',
    label: 'In the matrix',
    choices: { rows: 'Rows send to columns', columns: 'Columns send to rows' },
  },
  { option: 'matrix', label: 'Matrix', offers: offer('1', 'busiest', 'mean') },
  { option: 'layer', label: 'Layer' },
  {
    option: 'encoding',
    label: 'Code page',
    offers: offer('windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gb18030'),
  },
];

export const TOPOLOGY_SETTINGS: Setting[] = [
  { option: 'demands', label: 'Traffic matrix', isFile: true },
  { option: 'counters', label: 'Port counters', isFile: true },
  { option: 'risks', label: 'Shared risks', isFile: true },
  { option: 'catalogue', label: 'Price list', isFile: true },
  { option: 'capacity', label: 'Missing capacity', offers: SPEEDS },
  { option: 'unit', label: 'Unit of rates', offers: RATE_UNITS },
  { option: 'delayUnit', label: 'Unit of delays', choices: { s: 's', ms: 'ms', us: 'µs' } },
  {
    option: 'links',
    label: 'Each link is',
    choices: {
      'one-way': 'One direction',
      'two-way': 'Both directions',
      paired: 'Joined with its opposite',
      merged: 'Both directions, even if listed from each end',
    },
  },
  { option: 'down', label: 'Links that are down', choices: { keep: 'Keep them', drop: 'Leave them out' } },
  column('fromColumn', 'Column of starts'),
  column('toColumn', 'Column of ends'),
  ...Object.entries({ capacityColumn: 'capacities', delayColumn: 'delays', metricColumn: 'metrics' }).map(
    ([option, what]) => ({
      ...column(option, `Column of ${what}`),
      offers: offer('none'),
    }),
  ),
  ...DEMAND_SETTINGS,
];

export const ADDED_DEMAND_SETTINGS: Setting[] = [
  {
    option: 'existing',
    label: 'Earlier demands',
    choices: { add: 'Keep them, and add these', replace: 'Replace them with these' },
  },
  ...DEMAND_SETTINGS,
];
