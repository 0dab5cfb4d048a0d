import type { Command } from 'commander';
import { doubtsOf } from '../../engine/formats/assumptions';
import { traceFacts } from '../../engine/formats/traces/facts';
import { KINDS, type ReadOption } from '../../engine/scenario/read-options';
import { flagOf, onFile, withFlags } from './options';
import { factsTable } from './table';
import { printResult, withCommands } from './terminal';

const FLAGS: Record<ReadOption, [value: string, help: string]> = {
  format: ['name', 'the format, if it is told wrongly from the content'],
  kind: ['kind', `what a table or a column holds: ${KINDS.join(', ')}`],
  unit: ['unit', 'the unit of sizes: bits or bytes; for counts also a rate, such as Mbit/s'],
  timeUnit: ['unit', 'the unit of times or gaps: s, ms, us or ns'],
  fps: ['n', 'video frames a second'],
  interval: ['time', 'the time that each count covers'],
  packet: ['size', 'the size of packets whose file has only times or gaps'],
  timeColumn: ['column', 'the name or number of the column of times'],
  sizeColumn: ['column', 'the name or number of the column of sizes'],
  series: ['name', 'which port, item, stream or event, of a file that holds several'],
  sheet: ['name', 'which sheet of a workbook'],
  speed: ['rate', "the port's speed, for utilisation in per cent and as a check on the rates"],
  dateOrder: ['order', 'of dates such as 01/02/2024: day-first or month-first'],
  timeZone: ['zone', 'of local times that span a change of the clocks, such as Europe/Berlin, or UTC for none'],
  decimal: ['mark', 'the decimal mark, where 1,040 could be read two ways: point or comma'],
  longGaps: ['what', 'a longer gap between counts is polls that were missed, or is covered by the next count'],
  leaps: ['what', 'keep or drop the counts that are far beyond the rest'],
  mirror: ['which', 'of packets that ERSPAN or TZSP carries: the inner packet, or the outer one'],
  mtu: ['bytes', "warn of a capture's packets above this (default: 1500)"],
  interface: ['list', "take only a capture's packets on these interfaces, by number or name, or all"],
  vlan: ['list', 'only these VLANs'],
  host: ['list', 'only from or to these IP addresses, networks or hardware addresses'],
  src: ['list', 'only from these addresses'],
  dst: ['list', 'only to these addresses'],
  protocol: ['list', 'only these protocols, such as tcp, udp, ipv6 or a number'],
  port: ['list', 'only from or to these ports or ranges'],
  srcPort: ['list', 'only from these ports'],
  dstPort: ['list', 'only to these ports'],
  direction: ['way', 'only what came in or went out, in a capture from "any" interface'],
};

export function addTrace(program: Command): void {
  withFlags(
    onFile(program, 'trace', 'describe a packet trace, a capture, a video or counts per interval'),
    FLAGS,
  ).action(async (path: string, { json, ...options }: { json?: boolean } & Partial<Record<ReadOption, string>>) => {
    const summary = await withCommands({ threads: '1' }, (call) => call('trace.describe', { path, options }));
    printResult({ ...summary, warnings: doubtsOf(summary, flagOf) }, json, () => factsTable(traceFacts(summary)));
  });
}
