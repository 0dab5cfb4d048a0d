import { InputError, quote } from '../../../base/input-error';
import { flowRecords } from '../tables/flow-records';
import { byLine, type ToolOutput } from './tool-output';

const TIME = String.raw`^ *(?:\d+ +)?((?:\d{4}-\d\d-\d\d )?[\d:]+[.,]\d+) `;
/** With -e, the link's header comes first and ends in the length on the wire. With -i any, the interface is named. */
const WITH_LINK = new RegExp(
  String.raw`${TIME}(?:(\S+) +(?:In|Out|B|M|P) +ifindex |[\da-f:]{17}[^>]{0,30} > | *(?:In|Out|B|M|P) +[\da-f:]{17} ).{0,200}?length (\d+):`,
  'im',
);
const TIMED = new RegExp(TIME);

export const tcpdump: ToolOutput = {
  name: 'tcpdump-text',
  recognizes: (text) => WITH_LINK.test(text),
  open: () =>
    byLine(['Time', 'Interface', 'Length (bytes)'], (line) => {
      const [, time, via = '-', length] = WITH_LINK.exec(line) ?? [];
      // Other lines go on with a packet, or tell of the capture.
      if (!time && TIMED.test(line)) throw new InputError(`${quote(line)} gives no length on the wire`);
      return time ? [[time, via, length]] : [];
    }),
};

const EVENT =
  /^([-+rdh])[ \t;]+(\d[\d.,e-]*)[ \t;]+(\d+)[ \t;]+(\d+)[ \t;]+[a-z][\w-]*[ \t;]+(\d+)[ \t;]+[-A-Z]{6,7}[ \t;]/im;
const EVENTS: Record<string, string> = { '+': 'enqueue', '-': 'dequeue', r: 'receive', d: 'drop', h: 'hop' };

/** ns-2's trace of wired links has a line for each thing that happens to a packet. */
export const ns2: ToolOutput = {
  name: 'ns2-trace',
  recognizes: (text) => EVENT.test(text),
  open: () =>
    byLine(['Time (s)', 'Event', 'Link', 'Size (bytes)'], (line) => {
      const [, event, time, from, to, size] = EVENT.exec(line) ?? [];
      if (!event && /^[-+rdh][ \t;]+\d/.test(line)) throw new InputError(`cannot read the event ${quote(line)}`);
      return event ? [[time, EVENTS[event.toLowerCase()], `${from} to ${to}`, size]] : [];
    }),
};

const FLOW = /^(\d{4}-\d\d-\d\d [\d:.]+)\s+([\d:.]+)\s+\S+\s+(\S+)\s+->\s+\S+\s+(.*)$/;
const FIGURE = String.raw`(?<!\S)([\d.]+)(?: ([MGT]))?`;
const AMOUNTS = new RegExp(String.raw`${FIGURE}\s+${FIGURE}\s+\d+\s*$`);

/** What nfdump prints by default, or with -o long. It shortens large numbers, as in "1.2 M". */
export const nfdump: ToolOutput = {
  name: 'nfdump-text',
  recognizes: (text) => /^Date (first seen|flow start) +Duration .* Packets +Bytes +Flows\s*$/m.test(text),
  reader: flowRecords,
  custom: { mark: '.' },
  open: () =>
    byLine(['Start', 'Duration', 'Source', 'Bytes'], (line) => {
      const [, start, duration, source, rest = ''] = FLOW.exec(line) ?? [];
      const [, , , bytes, prefix] = AMOUNTS.exec(rest) ?? [];
      if (!bytes && /^\d{4}-/.test(line)) throw new InputError(`cannot read the flow ${quote(line)}`);
      return bytes
        ? [[start, duration, source, Math.round(Number(bytes) * (prefix ? 1000 ** ' kMGT'.indexOf(prefix) : 1))]]
        : [];
    }),
};
