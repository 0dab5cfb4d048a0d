import { plural, showNumber } from '../../base/display';
import { numberCell, type Table } from '../../charts/table';
import type { Answer, OutputFit } from '../answer';
import type { Curves, SimulatedPoint } from '../curves';
import type { ChannelStudy } from '../study';
import type { Figure } from './figures';
import { amountCell, boundsCell, estimateCell, IN_SLOTS, measuresOf, type Measures } from './measures';

export function figureTable(name: string, figures: Figure[], study: ChannelStudy): Table {
  const both = study.units ? [measuresOf(study), IN_SLOTS] : [IN_SLOTS];
  return {
    name,
    columns: ['Figure', ...(study.units ? ['As rate or time'] : []), 'In slots'],
    rows: figures.map((figure) => [{ text: figure.label }, ...both.map((measures) => figure.cell(measures))]),
  };
}

/** Each simulated mean beside the proven one. */
export function simulationTable(points: SimulatedPoint[], { classes }: Answer, { load, time }: Measures): Table {
  const named = classes.length > 1;
  return {
    name: 'Simulated delay',
    columns: ['Load', ...(named ? ['Class'] : []), 'Simulated mean delay', 'Proven mean delay'],
    rows: points.flatMap((point) =>
      point.delays.map(({ simulated, proven }, kind) => [
        amountCell(point.load, load),
        ...(named ? [{ text: classes[kind].name }] : []),
        simulated ? estimateCell(simulated, time) : { text: 'none came' },
        boundsCell(proven, time, 4),
      ]),
    ),
  };
}

const chanceCell = (chance: number) => numberCell(chance, (value) => showNumber(value, 4), 'ratio');
const KINDS = ['Idle', 'Success', 'Collision'];
const HISTORIES = [
  ['0', 'No packet'],
  ['1', 'A packet'],
  ['00', 'None, then none'],
  ['01', 'None, then a packet'],
  ['10', 'A packet, then none'],
  ['11', 'A packet, then a packet'],
] as const;

export function outputTables({ onAfter, pairFrequencies }: OutputFit): Table[] {
  const chains: Table = {
    name: 'Chains fitted to the output',
    columns: ['After', 'Chance of a packet'],
    rows: HISTORIES.map(([history, text]) => [{ text }, chanceCell(onAfter[history])]),
  };
  if (!pairFrequencies) return [chains];
  const pairs: Table = {
    name: 'Share of all pairs of slots',
    columns: ['First slot', ...KINDS.map((kind) => `Then ${kind.toLowerCase()}`)],
    rows: pairFrequencies.map((row, i) => [{ text: KINDS[i] }, ...row.map(chanceCell)]),
  };
  return [chains, pairs];
}

/** The charts, for a terminal. */
export function curveTables(
  { delayCurve, capacityCurve }: Curves,
  { classes }: Answer,
  { load, time }: Measures,
): Table[] {
  const delays: Table = {
    name: 'Delay against load',
    columns: ['Load', ...classes.map(({ name }) => (classes.length === 1 ? 'Mean delay' : name))],
    rows: delayCurve.map((point) => [
      amountCell(point.load, load),
      ...point.delays.map((delay) => boundsCell(delay, time)),
    ]),
  };
  const capacities: Table = {
    name: 'Capacity against message length',
    columns: ['Message length', 'Capacity'],
    rows: capacityCurve.map(({ length, maxThroughput }) => [
      { text: plural(length, 'slot') },
      boundsCell(maxThroughput, IN_SLOTS.load),
    ]),
  };
  return [delays, capacities];
}
