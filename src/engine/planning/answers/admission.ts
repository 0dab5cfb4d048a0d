import { showCount, showPercent, showRate } from '../../base/display';
import { numberCell } from '../../charts/table';
import { isHopeless } from '../../judging/finding';
import type { Admission } from '../admission';
import { answering } from './basis';
import { findingsTable, outcomeOf, RULE_NAMES, SHARES } from './tables';
import { capitalised, notesOn, sentences, tally, type Answer } from './wording';

function describe({ flow, present, count, more, rateEach, fills, targets, rules }: Admission): Answer {
  const copies = (number: number) => `${showCount(number)} ${number === 1 ? 'copy' : 'copies'}`;
  const row = (name: string, total: number, findings: Admission['targets']) => [
    { text: name },
    numberCell(total, showCount),
    numberCell(total - present, (change) =>
      change === 0 ? 'none' : `${change > 0 ? '+' : '−'}${showCount(Math.abs(change))}`,
    ),
    numberCell(rateEach > 0 ? total * rateEach : undefined, showRate),
    outcomeOf({ targets: total > 0 ? findings : [], overloads: [] }),
  ];
  const unbounded = fills === null && targets.length === 0 && count > 0;
  const { missed, open, doubtful } = tally(targets.filter((finding) => !isHopeless(finding)));
  const unconfirmed = count > 0 && missed + open > 0;
  const about = unconfirmed || doubtful ? 'about ' : '';
  const [each, end] =
    rateEach > 0
      ? [`with a mean of ${showRate(rateEach)}`, `${fills} is ${showPercent(1)} full`]
      : ['a connection that never ends', `each gets one packet in a round trip at ${fills}`];
  const titles = {
    more: capitalised(`${about}${showCount(more)} more of ${flow} ${more === 1 ? 'fits' : 'fit'}`),
    none: `No more of ${flow} fit`,
    fewer: count === 0 ? `Not even one of ${flow} fits` : `${flow} has ${about}${copies(-more)} too many`,
  };
  return {
    tone: more < 0 ? 'bad' : more === 0 || unconfirmed ? 'doubt' : 'good',
    title: unbounded
      ? `Nothing limits ${flow}: it meets no queue`
      : titles[more > 0 ? 'more' : more === 0 ? 'none' : 'fewer'],
    text: sentences(
      `It has ${copies(present)} now, each ${each}.`,
      unconfirmed && 'The last run could not confirm that every target is met with that many.',
      fills !== null &&
        !unconfirmed &&
        (count > 0 ? `No target stops it before ${end}.` : `Other traffic fills ${fills}.`),
    ),
    tables: [
      {
        name: 'How many fit',
        columns: ['Admission', 'Copies', 'Change', 'Mean rate', 'Targets'],
        rows: unbounded
          ? []
          : [
              row('By the targets', count, targets),
              ...rules.map((rule) => row(RULE_NAMES[rule.rule], rule.count, rule.targets)),
            ],
      },
      { ...findingsTable(`Targets with ${copies(Math.max(1, count))}`, targets), caption: SHARES },
    ],
    notes: notesOn(targets),
  };
}

export const admissionAnswer = answering(describe);
