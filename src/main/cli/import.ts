import type { Command } from 'commander';
import { readChoice } from '../../engine/base/fields';
import { doubtsOf } from '../../engine/formats/assumptions';
import { importFacts } from '../../engine/formats/topologies/facts';
import { CHOICES, type ImportOptions } from '../../engine/formats/topologies/import-options';
import { flagOf, refuseOutput, onFile, withFlags } from './options';
import { factsTable, paragraphs, printable, table } from './table';
import { say, withCommands } from './terminal';

type Flag =
  | Exclude<keyof ImportOptions, 'existing' | 'opposites'>
  | 'demands'
  | 'counters'
  | 'risks'
  | 'catalogue'
  | 'out'
  | 'ports';

const FLAGS: Record<Flag, [value: string, help: string]> = {
  demands: ['file', "a traffic matrix or a list of demands, in place of the topology's own"],
  counters: ['file', "ports' counters, as Prometheus's JSON or a table, to estimate the demands from"],
  risks: ['file', 'a table of risk, from and to: the links that fail together'],
  catalogue: ['file', "a price list, to keep among the scenario's requirements"],
  ports: ['which', 'list what became of the ports in the counters: missed (default) or all'],
  out: ['file', 'write the scenario here, as YAML or JSON'],
  capacity: ['rate', 'for links whose capacity the file does not give'],
  unit: ['unit', 'of capacities and demands that have none, such as Mbit/s or "100 B/5 min"'],
  demandUnit: ['unit', 'of demands alone'],
  delayUnit: ['unit', 'of delays that have none: s, ms or us'],
  profile: ['name', `how demands burst: ${CHOICES.profile.join(', ')}`],
  scaleTo: ['load', 'scale the demands so that the busiest link has this load, such as 70%'],
  links: ['way', 'two-way, one-way, paired to join opposite links, or merged if only some are listed from both ends'],
  down: ['what', 'keep or drop the links that are marked as down'],
  senders: ['axis', 'which axis of a matrix sends: rows or columns'],
  fromColumn: ['column', 'the column or key of the nodes that links come from'],
  toColumn: ['column', 'of the nodes that links go to'],
  capacityColumn: ['column', 'of capacities, or none'],
  delayColumn: ['column', 'of delays, or none'],
  metricColumn: ['column', 'of routing metrics, or none'],
  demandColumn: ['column', 'of demands'],
  series: ['name', 'which time or period of a list of demands, or all to add them up'],
  traffic: ['way', 'one-way, or two-way to give each demand a reverse'],
  layer: ['name', 'which layer of a Net2Plan file, or all'],
  matrix: ['which', 'of a series of matrices: its number, busiest or mean'],
  encoding: ['name', 'the code page of a file that is not Unicode, such as windows-1250'],
};

type Flags = { json?: boolean } & Partial<Record<keyof typeof FLAGS, string>>;

export function addImport(program: Command): void {
  withFlags(
    onFile(program, 'import', "make a scenario of a topology or a router's database, and its traffic"),
    FLAGS,
  ).action(
    async (path: string, { json, demands, counters, risks, catalogue, out, ports = 'missed', ...options }: Flags) => {
      const listsAll = readChoice(ports, ['missed', 'all']) === 'all';
      for (const input of [path, demands, counters, risks, catalogue])
        if (out !== undefined && input !== undefined) refuseOutput(input, out);
      const imported = await withCommands({ threads: '1' }, (call) =>
        call('import.toFile', { path, demands, counters, risks, catalogue, options, out }),
      );
      for (const doubt of doubtsOf(imported, flagOf)) say(`Warning: ${doubt}`);
      const next = out === undefined ? 'Use --out FILE to write the scenario.' : `Wrote ${out}.`;
      const rows = (imported.ports ?? [])
        .filter(({ use }) => listsAll || use === 'missed')
        .map(({ device, port, use, detail }) => [device, port, use, detail]);
      const listed = rows.length > 0 && table(['Device', 'Port', 'Use', 'Detail'], rows);
      const text = printable(paragraphs(factsTable(importFacts(imported)), listed, next));
      process.stdout.write(`${json ? JSON.stringify(imported.document) : text}\n`);
    },
  );
}
