import { plural, showCount, showPercent, showRate } from '../../base/display';
import { listIds } from '../../charts/figure-text';
import { numberCell, type Table } from '../../charts/table';
import { keyOf } from '../../network/topology';
import type { Check } from '../check';
import type { Cuts } from '../cuts';
import type { FailureSweep } from '../failures';
import { isLimited, passes } from '../search/limits';
import { answering, type When } from './basis';
import { butCuts, describeCuts, exposureNotes, strands } from './cuts';
import { circuitsCell, findingsTable, loadCell, SHARES } from './tables';
import { capitalised, inCase, inPlainWords, notesOn, sentences, stateOf, worstOf, type Answer } from './wording';

/** Mean loads under every single failure, and if they were judged, the targets under their worst. */
export interface FailureResult extends FailureSweep, Partial<Pick<Check, 'targets' | 'seed'>> {
  cuts: Cuts;
  warnings: string[];
}

const worstCases = ({ queues }: FailureSweep) => queues.filter(({ load }) => load > 0).sort((a, b) => b.load - a.load);

/** Overloads first, then by the traffic lost, then by the highest load. */
const tellingFailures = ({ failures }: FailureSweep) =>
  failures
    .filter(({ rerouted, cutOff, site }) => rerouted + cutOff.length > 0 || site.member)
    .sort(
      (a, b) =>
        b.overloaded.length - a.overloaded.length ||
        b.lostRate - a.lostRate ||
        (b.busiest?.load ?? 0) - (a.busiest?.load ?? 0),
    );

function worstCaseTable(sweep: FailureSweep, { state }: When): Table & { caption: string } {
  return {
    name: 'Worst case of each queue',
    columns: ['Queue', 'Capacity', `Load ${state}`, 'Worst load', 'Cause'],
    rows: worstCases(sweep).map(({ queue, normalLoad, load, cause, period, ...circuits }) => [
      { text: queue },
      circuitsCell(circuits),
      loadCell(normalLoad, sweep.limits.normal),
      loadCell(load, sweep.limits.failure),
      {
        text: cause?.name ?? 'none is worse',
        detail: inCase(null, period),
        link: cause ? keyOf(cause.site) : undefined,
      },
    ]),
    caption: 'Loads are exact means of what is offered.',
  };
}

function failureTable(sweep: FailureSweep): Table {
  return {
    name: 'Effect of each failure',
    columns: ['Failure', 'Highest load', 'Flows rerouted', 'Traffic cut off', 'Flows cut off'],
    rows: tellingFailures(sweep).map(({ name, site, busiest, rerouted, cutOff, lostRate }) => [
      { text: capitalised(name), link: keyOf(site) },
      busiest ? { ...loadCell(busiest.load, sweep.limits.failure), detail: `at ${busiest.queue}` } : { text: '–' },
      numberCell(rerouted, showCount),
      numberCell(lostRate, (rate) => (rate === 0 ? 'none' : showRate(rate)), 'bit/s'),
      { text: listIds(cutOff, 4) || 'none', order: cutOff.length },
    ]),
  };
}

function describe(result: FailureResult, when: When): Answer {
  const { failures, cuts, limits, targets = [] } = result;
  const worst = worstCases(result).at(0);
  const overloading = failures.filter(({ overloaded }) => overloaded.length > 0).length;
  const already = result.queues.find(({ normalLoad }) => passes(normalLoad, limits.normal));
  const limited = isLimited(limits);
  const harm = (count: number) => {
    const ending = count === 1 ? 's' : '';
    return limited ? `take${ending} a queue over the load limit` : `overload${ending} a queue`;
  };
  const harmless = already
    ? `${already.queue} is ${limited ? 'over the load limit' : 'overloaded'} even with no failure`
    : `No single failure ${harm(1)}`;
  const state = stateOf({ targets, overloads: [] });
  const missed = worstOf(targets);
  const peak =
    worst &&
    `queue ${worst.queue} ${worst.cause ? `reaches ${showPercent(worst.load)} ${inCase(worst.cause, worst.period)}` : `is at ${showPercent(worst.load)}, which no failure adds to`}`;
  return {
    tone:
      overloading > 0 || already || state.tone === 'bad'
        ? 'bad'
        : cuts.cutting > 0 || (targets.length > 0 && state.tone === 'doubt')
          ? 'doubt'
          : 'good',
    title:
      overloading > 0
        ? `${overloading} of ${plural(failures.length, 'single failure')} ${harm(overloading)}${butCuts(result, ', and')}`
        : harmless + butCuts(result, already ? ', and' : ', but'),
    text: sentences(
      peak && `At worst, ${peak}.`,
      cuts.cutting > 0 &&
        !strands(result) &&
        `${describeCuts(cuts)}, but only those that start or end at the failed node.`,
      targets.length > 0 && `In the worst case for each, ${state.words}.`,
      missed && inPlainWords(missed),
    ),
    tables: [
      { ...findingsTable('Targets in their worst case', targets), caption: SHARES },
      worstCaseTable(result, when),
      failureTable(result),
    ],
    notes: [...notesOn(targets), ...exposureNotes(result)],
  };
}

export const failureAnswer = answering(describe);
