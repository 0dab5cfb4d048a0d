import { minOf } from '../../base/arrays';
import { plural, showPercent, showRate } from '../../base/display';
import { numberCell, verdictCell, type Cell } from '../../charts/table';
import { describeTarget } from '../../scenario/targets';
import type { FirstMiss, Growth } from '../growth';
import { answering } from './basis';
import { notesOn, sentences, showYears, type Answer } from './wording';

function whenCell({ years, low, high, standing }: FirstMiss, horizon: number): Cell {
  if (standing === 'unknown') return { text: 'unknown', order: Infinity };
  if (years === null) return { text: `not within ${showYears(horizon)}`, order: Infinity };
  if (years === 0 && high === 0) return { text: 'now', order: 0, amount: { value: 0, unit: 'years' } };
  const [first, last] = [low ?? years, high ?? years];
  const range = first < last ? `${showYears(first)} to ${showYears(last)}` : undefined;
  const text =
    { estimate: `≈ ${showYears(years)}`, unreliable: `${showYears(years)} ?` }[String(standing)] ?? showYears(years);
  return {
    text,
    detail: range ?? standing,
    order: years,
    amount: { value: years, low: first, high: last, standing, unit: 'years' },
  };
}

const inTime = (years: number) => (years === 0 ? 'already' : `in ${showYears(years)}`);

function describe({ horizon, flows, targets, overloads, limits }: Growth): Answer {
  const soonest = minOf(targets, ({ years }) => years ?? Infinity);
  const first = targets.find(({ years }) => years === soonest);
  const rates = [...new Set(flows.map(({ rate }) => showPercent(rate)))];
  const full = overloads.at(0);
  const filled = limits ? 'over the load limit' : 'full';
  const unknown = targets.filter(({ standing }) => standing === 'unknown').length;
  const lasting =
    unknown > 0
      ? `No date can be given for ${plural(unknown, 'target')}`
      : targets.length > 0
        ? `All targets last beyond ${showYears(horizon)}`
        : 'There are no targets';
  const estimated = targets.filter(({ years, byFormula }) => years !== 0 && byFormula);
  return {
    tone: soonest === 0 || full?.years === 0 ? 'bad' : first || full || unknown > 0 ? 'doubt' : 'good',
    title: first
      ? `The first target is missed ${soonest === 0 ? 'already' : `in about ${showYears(soonest)}`}${first.queue === null ? '' : `, at ${first.queue}`}`
      : targets.length === 0 && limits
        ? full
          ? `${full.queue} is the first over the load limit, ${inTime(full.years)}`
          : `All loads stay within their limits for ${showYears(horizon)}`
        : lasting,
    text: sentences(
      `Traffic grows by ${rates.length === 1 ? `${rates[0]} a year` : 'a yearly rate for each flow'}.`,
      full
        ? `${full.queue} is the first to be ${filled}, ${inTime(full.years)}.`
        : `No queue is ${filled} within ${showYears(horizon)}.`,
    ),
    tables: [
      {
        name: 'When each target is first missed',
        columns: ['Target', 'Now', 'First missed in', 'Where'],
        rows: targets.map((miss) => [
          { text: describeTarget(miss.target) },
          verdictCell(miss.now),
          whenCell(miss, horizon),
          { text: miss.queue ?? '–' },
        ]),
      },
      {
        name: `When queues are ${filled}`,
        columns: ['Queue', limits ? 'Mean load passes its limit in' : 'Mean load reaches capacity in'],
        rows: overloads.map(({ queue, years }) => [{ text: queue }, numberCell(years, showYears, 'years')]),
      },
      {
        name: 'Growth of each flow',
        columns: ['Flow', 'Mean rate now', 'Yearly growth'],
        rows:
          rates.length === 1
            ? []
            : flows.map(({ id, rate, meanRate }) => [
                { text: id },
                numberCell(meanRate, showRate),
                numberCell(rate, showPercent),
              ]),
      },
    ],
    notes: [
      ...notesOn(targets.flatMap(({ now }) => (now.obstacle ? now : []))),
      ...targets.flatMap(({ target, caveat, standing }) =>
        caveat
          ? `For ${describeTarget(target)}${standing === 'unknown' ? '' : `, in ${showYears(horizon)}`}: ${caveat}`
          : [],
      ),
      ...estimated.map(
        ({ target, method }) =>
          `For ${describeTarget(target)}: This is too rare or too slow to simulate, so the date is an estimate, by ${method}. It tends to be early.`,
      ),
    ],
  };
}

export const growthAnswer = answering(describe, 'The dates count from today’s traffic.');
