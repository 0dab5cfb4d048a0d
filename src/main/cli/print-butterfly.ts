import { range } from '../../engine/base/arrays';
import type { FluidCheck } from '../../engine/butterfly/check/check-figures';
import { gainOf, winnerOf } from '../../engine/butterfly/model/lead';
import { SCHEMES, type Butterfly } from '../../engine/butterfly/model/model';
import type { WinnerMap } from '../../engine/butterfly/model/winner-map';
import {
  checkTable,
  crossoverTable,
  limitTable,
  linkTable,
  peakCell,
} from '../../engine/butterfly/presentation/tables';
import { CHECK_KEY, describeCheck, describeTarget, RELATIONS } from '../../engine/butterfly/presentation/wording';
import type { Member } from '../../engine/butterfly/study/family';
import type { Findings } from '../../engine/butterfly/study/findings';
import { showMetres } from '../../engine/butterfly/study/quantities';
import { describeRun, FIGURE_KEY } from '../../engine/charts/figure-text';
import { paragraphs, printTable, table } from './table';

const STRONG_GAIN = 0.15;

/** A letter is about twice as tall as it is wide, so every other row is left out. */
function printMap({ floor, cells, leads }: WinnerMap): string {
  const letter = (lead: number) => {
    const initial = { coding: 'c', routing: 'r', tie: '.' }[winnerOf(lead)];
    return gainOf(lead) >= STRONG_GAIN ? initial.toUpperCase() : initial;
  };
  const rows = range(cells).flatMap((row) =>
    row % 2
      ? [
          leads
            .slice(row * cells, (row + 1) * cells)
            .map(letter)
            .join(''),
        ]
      : [],
  );
  const span = (start: number) => `${showMetres(start)} to ${showMetres(start + floor.side)}`;
  const key = `The winner with the relay at x = ${span(floor.x)} and, upwards, y = ${span(floor.y)}.`;
  return [
    key,
    `c: coding, r: routing, capitals: by ${100 * STRONG_GAIN}% or more, a dot: a tie.`,
    ...rows.reverse(),
  ].join('\n');
}

const printFamily = (head: string, members: Member[], findings: Findings) =>
  table(
    [head, 'Coding', 'Routing'],
    members.map(({ label, peak }) => [
      label,
      ...SCHEMES.map((scheme) => peakCell(findings[scheme], peak[scheme]).text),
    ]),
  );

const printCheck = (check: FluidCheck) =>
  paragraphs(
    `${describeCheck(check).text}\n${describeRun(check.run)}.`,
    printTable(checkTable(check)),
    `${FIGURE_KEY} ${CHECK_KEY}`,
  );

export function printButterfly(model: Butterfly, findings: Findings, check?: FluidCheck): string {
  const { verdict, relation, notes, crossovers, map, overTarget, overShare } = findings;
  return paragraphs(
    `${verdict}\n${RELATIONS[relation]}\nTarget: ${describeTarget(model)}`,
    printTable(limitTable(findings)),
    printTable(linkTable(model, findings)),
    crossovers && printTable(crossoverTable(crossovers)),
    overTarget && printFamily('Target', overTarget, findings),
    overShare && printFamily('Sources’ share', overShare, findings),
    map && printMap(map),
    check && printCheck(check),
    notes.join('\n'),
  );
}
