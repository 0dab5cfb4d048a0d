import { plural, showCount, showPercent, showRate, showTime } from '../../base/display';
import { numberCell, type Cell } from '../../charts/table';
import { keyOf } from '../../network/topology';
import type { Tuning } from '../tuning/tune';
import { answering } from './basis';
import { passes } from '../search/limits';
import { capitalised, sentences, type Answer } from './wording';

const showLack = (rate: number) => (rate === 0 ? 'none' : showRate(rate));
const metricCell = (now?: number, then?: number): Cell =>
  then === undefined ? { text: '–' } : { text: now === then ? `${then}, as now` : `${now} → ${then}`, order: then };

function ofDelay({ before, after }: Tuning): string {
  const [what, now, then] =
    before.delay > 0
      ? ['The longest propagation delay', showTime(before.delay), showTime(after.delay)]
      : [
          'No flow meets a propagation delay now; the longest way',
          plural(before.hops, 'hop'),
          plural(after.hops, 'hop'),
        ];
  return now === then ? `${what} stays at ${now}.` : `${what} goes from ${now} to ${then}.`;
}

function describe(tuning: Tuning): Answer {
  const { before, after, changes, limits, steps } = tuning;
  const gain =
    limits && before.lacking > 0
      ? `the capacity lacking from ${showRate(before.lacking)} to ${showLack(after.lacking)}`
      : `the highest load from ${showPercent(before.load)} to ${showPercent(after.load)}`;
  const both = (read: (routing: Tuning['before']) => Cell) => [read(before), read(after)];
  return {
    tone: after.lacking > 0 || passes(after.load) ? 'bad' : 'good',
    title:
      changes.length === 0
        ? `No change of metrics was found to help: the highest load stays at ${showPercent(before.load)}`
        : `New metrics on ${plural(changes.length, 'link')} cut ${gain}`,
    text: sentences(changes.length > 0 && ofDelay(tuning), after.lacking > 0 && 'Some capacity must still be bought.'),
    tables: [
      {
        name: 'Metrics to change',
        columns: ['Link', 'Metric', 'Metric back'],
        rows: changes.map(({ name, site, metric, reverseMetric, was }) => [
          { text: capitalised(name), link: keyOf(site) },
          metricCell(was.metric, metric),
          metricCell(was.reverseMetric, reverseMetric),
        ]),
      },
      {
        name: 'Effect',
        columns: ['Measure', 'Present metrics', 'New metrics'],
        rows:
          changes.length === 0
            ? []
            : [
                [{ text: 'Highest load' }, ...both(({ load }) => numberCell(load, showPercent))],
                [{ text: 'Capacity lacking' }, ...both(({ lacking }) => numberCell(lacking, showLack, 'bit/s'))],
                [{ text: 'Longest propagation delay' }, ...both(({ delay }) => numberCell(delay, showTime))],
                [{ text: 'Most hops' }, ...both(({ hops }) => numberCell(hops, showCount))],
              ],
      },
    ],
    notes: [
      `This is the best of ${showCount(steps)} tries, and not a proven optimum.`,
      'It goes by mean loads, so check any targets afterwards.',
    ],
  };
}

export const tuneAnswer = answering(describe);
