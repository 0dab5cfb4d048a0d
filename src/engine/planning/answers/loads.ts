import { plural, showPercent } from '../../base/display';
import type { Table } from '../../charts/table';
import { keyOf } from '../../network/topology';
import type { Loads } from '../loads';
import { isLimited } from '../search/limits';
import { answering, type When } from './basis';
import { butCuts, exposureNotes, strands } from './cuts';
import { circuitsCell, loadCell } from './tables';
import { capitalised, inCase, sentences, type Answer } from './wording';

export function circuitsTable({ circuits, cuts, limits }: Loads, { time }: When): Table {
  return {
    name: 'Load of each circuit',
    columns: ['Where', 'Capacity', `Load ${time}`, ...(cuts ? ['Worst load'] : []), 'When'],
    rows: circuits.map((circuit) => [
      { text: capitalised(circuit.name), link: keyOf(circuit.site) },
      circuitsCell(circuit),
      loadCell(circuit.normalLoad, limits.normal),
      ...(cuts ? [loadCell(circuit.load, limits.failure)] : []),
      {
        text: inCase(circuit.cause, circuit.period) ?? '–',
        link: circuit.cause ? keyOf(circuit.cause.site) : undefined,
      },
    ]),
  };
}

function describe(loads: Loads, when: When): Answer {
  const { circuits, limits, cuts } = loads;
  const over = circuits.filter((circuit) => circuit.over);
  const worst = circuits.toSorted((a, b) => b.load - a.load).at(0);
  const fault = isLimited(limits) ? 'over the load limit' : 'overloaded';
  const who = over.length === 1 ? `${capitalised(over[0].name)} is` : `${plural(over.length, 'circuit')} are`;
  const where = worst && inCase(worst.cause, worst.period);
  return {
    tone: over.length > 0 ? 'bad' : strands(loads) ? 'doubt' : 'good',
    title:
      sentences(over.length > 0 ? who : 'Nothing is', fault, cuts && 'under single failures') +
      butCuts(loads, over.length > 0 ? ', and' : ', but'),
    text: sentences(worst && `The busiest is ${worst.name}, at ${showPercent(worst.load)}${where ? ` ${where}` : ''}.`),
    tables: [circuitsTable(loads, when)],
    notes: exposureNotes(loads),
  };
}

export const loadsAnswer = answering(describe);
