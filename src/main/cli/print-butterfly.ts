import { range } from '../../engine/base/arrays';
import type { FluidCheck } from '../../engine/butterfly/check/check-figures';
import { winnerOf } from '../../engine/butterfly/model/lead';
import { SCHEMES, type Butterfly } from '../../engine/butterfly/model/model';
import type { WinnerMap } from '../../engine/butterfly/model/winner-map';
import { marginOf } from '../../engine/butterfly/presentation/map-shading';
import type { SizingFindings } from '../../engine/butterfly/presentation/sizing-report';
import * as tables from '../../engine/butterfly/presentation/sizing-tables';
import * as words from '../../engine/butterfly/presentation/sizing-wording';
import {
  checkTable,
  crossoverTable,
  limitTable,
  linkTable,
  peakCell,
} from '../../engine/butterfly/presentation/tables';
import { CHECK_KEY, describeCheck, describeTarget, RELATIONS } from '../../engine/butterfly/presentation/wording';
import type { SizingQuestion } from '../../engine/butterfly/sizing/question';
import type { Sizing } from '../../engine/butterfly/sizing/sizing';
import type { Member } from '../../engine/butterfly/study/family';
import type { Findings } from '../../engine/butterfly/study/findings';
import { showMetres } from '../../engine/butterfly/study/quantities';
import { describeRun, FIGURE_KEY } from '../../engine/charts/figure-text';
import { paragraphs, printTable, table } from './table';

const STRONG_GAIN = 0.15;

/** A letter is about twice as tall as it is wide, so every other row is left out. */
function printMap({ floor, cells, leads, saves }: WinnerMap): string {
  const letter = (lead: number) => {
    const initial = { coding: 'c', routing: 'r', tie: '.' }[winnerOf(lead)];
    return marginOf(lead, saves) >= STRONG_GAIN ? initial.toUpperCase() : initial;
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
  const unserved = saves ? `, or no ${saves} is enough` : '';
  const key = `The winner with the relay at x = ${span(floor.x)} and, upwards, y = ${span(floor.y)}.`;
  return [
    key,
    `c: coding, r: routing, capitals: by ${100 * STRONG_GAIN}% or more, a dot: a tie${unserved}.`,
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

export function printSizing(question: SizingQuestion, sizing: Sizing, findings: SizingFindings, withMap = false) {
  const { needs, places, check } = findings;
  return paragraphs(
    `${words.sizingVerdict(question, sizing)}\nTarget: ${words.describeSizingTarget(question)}`,
    printTable(tables.streamTable(question, needs)),
    printTable(tables.rateTable(needs)),
    printTable(tables.sizingTable(question, sizing)),
    places && printTable(tables.placeTable(places, sizing)),
    withMap && places && `${printMap(places.map)}${sizing.confirmed ? '' : `\n${words.RESTS_ON_DOUBT}`}`,
    check && words.describePacketCheck(check).text,
    check && printTable(tables.packetCheckTable(check)),
    check && `${words.PACKET_CHECK_KEY} ${FIGURE_KEY}`,
    [...words.sizingNotes(question, needs), ...words.NOT_COVERED.slice(0, 2)].join('\n'),
  );
}
