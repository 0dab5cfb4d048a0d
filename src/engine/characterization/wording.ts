import { showCount, showNumber, showOdds, showPercent, showRate, showSize, showTime } from '../base/display';
import { toBitsPerSecond, type Dimension } from '../base/units';
import { numberCell, type Table } from '../charts/table';
import type { Entry } from '../editing/entries';
import { spell } from '../editing/spelling';
import type { TraceFigures } from '../formats/traces/records/reading';
import { sharing, type MomentTable, type Requirement } from './effective-bandwidth';
import { factorOf, type Fit, type Fits } from './fits';
import { isHurst, LEAST_BINS } from './hurst';
import { showDuration } from './time-units';
import type { VarianceTime } from './variance-time';

export function frameTypeTable({ frameTypes = {}, bytes: total }: TraceFigures): Table {
  const rows = Object.entries(frameTypes).map(([type, { count, bytes }]) => [
    { text: type },
    numberCell(count, showCount),
    numberCell(bytes / count, showSize),
    numberCell(bytes / total, showPercent),
  ]);
  return { name: 'Frame types', columns: ['Type', 'Frames', 'Mean size', 'Of all bytes'], rows };
}

export function describeHurst({ hurst }: VarianceTime): { text: string; doubtful: boolean } {
  if (hurst === 'short')
    return { text: `The Hurst parameter needs at least ${LEAST_BINS} records, or groups of frames.`, doubtful: true };
  if (hurst === 'steady') return { text: 'The rate is steady, so there is no Hurst parameter.', doubtful: false };
  const { value, low, high, from, to, straight, standing } = hurst;
  const scales = `from ${showDuration(from)} to ${showDuration(to)}`;
  if (!isHurst(hurst)) {
    const cause = value >= 1 ? 'drifts, or follows a cycle such as the day’s' : 'repeats itself too regularly';
    return { text: `There is no Hurst parameter: over times ${scales}, the rate ${cause}.`, doubtful: true };
  }
  const [shown, least, most] = [value, Math.max(0, low), Math.min(1, high)].map((figure) => figure.toFixed(2));
  const figure = `Hurst parameter ${shown} (${least} to ${most}), ${scales}.`;
  if (standing === 'unreliable') {
    const cause =
      high >= 1
        ? 'the rate may be drifting through the trace'
        : straight
          ? 'the trace is too short or too bursty'
          : 'no one exponent fits these time scales';
    return { text: `${figure} It is unreliable: ${cause}.`, doubtful: true };
  }
  const meaning =
    low > 0.55
      ? 'Bursts last: more buffer will help less than more capacity.'
      : 'There is no clear sign of long memory.';
  return { text: `${figure} ${meaning}`, doubtful: false };
}

const DOUBTS = {
  burst: 'It rests on the single largest burst in the trace, so another trace of the link may ask for more.',
  length: 'The backlog takes over a tenth of the trace to build, so a longer trace would give another answer.',
};

export function describeSharing(
  table: MomentTable,
  requirement: Requirement,
  copies: number,
): { text: string; doubtful: boolean } {
  const { perCopy, gain, load } = sharing(table, requirement, copies);
  const needs = copies === 1 ? 'One copy needs' : `${showCount(copies)} independent copies need`;
  const [total, wait] = [showRate(copies * perCopy.value), showDuration(requirement.wait ?? 0)];
  if (perCopy.doubt === 'resolution') {
    const text =
      `This trace shows nothing shorter than ${showDuration(table.resolution)}, so it cannot tell what a wait ` +
      `of ${wait} needs. Even with no bursts within that time, the need would be about ${total}, and it may be ` +
      'far more. Measure more finely, or ask about a longer wait.';
    return { text, doubtful: true };
  }
  if (perCopy.value <= toBitsPerSecond(table.meanRate)) {
    const text = `${needs} more than the mean rate, ${total}. The trace is too steady or too short to tell how much more: simulate a scenario.`;
    return { text, doubtful: true };
  }
  const aim = `for the wait to pass ${wait} only ${showOdds(requirement.probability)} of the time`;
  const saving = copies === 1 ? '' : `, and a multiplexing gain of ${showNumber(gain, 2)} over separate links`;
  const doubt = perCopy.doubt ? DOUBTS[perCopy.doubt] : 'It is an estimate: simulate a scenario to confirm it.';
  return {
    text: `${needs} about ${total} ${aim}. That is ${showPercent(load, 2)} load${saving}. ${doubt}`,
    doubtful: perCopy.doubt !== undefined,
  };
}

export function describeMatch({ ratio }: Fit, { load }: Pick<Fits, 'load'>): string {
  if (ratio === undefined) return 'The trace has too few separate bursts to judge by.';
  const factor = showNumber(factorOf(ratio), 2);
  return `At ${showPercent(load)} load, its buffers are up to ${factor} times too ${ratio < 1 ? 'small' : 'large'}.`;
}

export function describeShortfall({ shortfall }: Fit): string | undefined {
  if (!shortfall) return undefined;
  const { copies, wait, probability, ofModel, ofTrace } = shortfall;
  return (
    `It would buy ${showPercent(1 - ofModel / ofTrace, 2)} less than the trace: about ${showRate(ofModel)} ` +
    `against ${showRate(ofTrace)}, for ${copies} copies whose wait may pass ${showDuration(wait)} only ` +
    `${showOdds(probability)} of the time.`
  );
}

export const describeResolution = ({ resolution }: Pick<Fits, 'resolution'>) =>
  resolution > 0
    ? `The trace shows nothing shorter than ${showDuration(resolution)}, so no model has bursts within that time. Real traffic does, and its queues may be far longer.`
    : undefined;

/** What a planner should know before a fit goes into a scenario. */
export function cautionsFor(fit: Fit, fits: Fits): string[] {
  const shortfall = describeShortfall(fit);
  return [
    shortfall && `${shortfall} To size a link, use the trace itself as the source.`,
    fit.verdict &&
      `It was judged ${fit.verdict} on ${showRate(fits.capacity)}, at ${showPercent(fits.load)} load, which a new scenario’s link gets too. At another load it may be far off.`,
    describeResolution(fits),
  ].filter((text) => text !== undefined);
}

const DIMENSIONS: Partial<Record<string, Dimension>> = {
  rate: 'rate',
  peak: 'rate',
  deviation: 'rate',
  rates: 'rate',
  on: 'time',
  off: 'time',
  dwell: 'time',
  slot: 'time',
};

/** A fit as a scenario's source, with its units written out. */
export function sourceOfFit({ source }: Fit): Entry {
  const spelt = (value: unknown, dimension: Dimension): unknown =>
    Array.isArray(value) ? value.map((item) => spelt(item, dimension)) : spell(value, dimension);
  return Object.fromEntries(
    Object.entries(source).map(([key, value]) => [key, DIMENSIONS[key] ? spelt(value, DIMENSIONS[key]) : value]),
  );
}

export function describeParameters({ source }: Fit): string {
  const shown = (key: string, value: number) =>
    ({ rate: showRate, time: showTime, size: showSize, ratio: showNumber })[DIMENSIONS[key] ?? 'ratio'](value);
  return Object.entries(source)
    .filter(([key]) => key !== 'type' && key !== 'packet')
    .map(
      ([key, value]) =>
        `${key} ${[value]
          .flat()
          .map((item) => shown(key, Number(item)))
          .join(' and ')}`,
    )
    .join(', ');
}
