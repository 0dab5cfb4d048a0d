import type { Figure } from '../methods/figure';
import type { Failure } from '../network/setup';
import { isLeast, limitOf, type Target } from '../scenario/targets';
import type { Interval } from '../statistics/estimate';
import { isMet, reaches, type Verdict } from '../statistics/verdict';

/** What is known of one target. The figure is the probability that it bounds, or a throughput. */
export interface Finding
  extends Omit<Verdict, 'bias'>, Pick<Figure, 'method' | 'reason' | 'model' | 'tail' | 'formulaTail'> {
  target: Target;
  /** The limit over the figure, or over its upper end if it was never seen. Above 1 there is room. */
  margin: number;
  /** The formula stands in because a run cannot see events so rare. */
  tooRare?: boolean;
  /** The worst failure, where failures were tried and one is clearly worse than none. */
  failure?: Failure;
  /** The worst period, where there are several. */
  period?: string;
}

/** A finding, with what a search needs to know of its figure. */
export interface Reading extends Finding, Pick<Figure, 'noise' | 'bias' | 'byCapacity' | 'warnings' | 'unaided'> {
  /**
   * A throughput x that must reach L is read as the share L / (L + x), which must stay under a half. So every reading
   * is worse the higher it is, and whatever compares or steers needs no second case. These are the figures in bit/s.
   */
  asThroughput?: Interval & { limit: number };
  /** Where this is a failure's figure: how the target fared with nothing failed, if that was tried. */
  intact?: Pick<Finding, 'high' | 'met'>;
}

export function readingOf(target: Target, { withheld, outOfReach, ...figure }: Figure): Reading {
  const { value, standing, noise, bias } = figure;
  const limit = limitOf(target);
  if (isLeast(target)) return throughputReading(target, figure, withheld);
  // A formula has no interval to widen, so its bias shows only in its verdict.
  const [low, high] =
    noise > 0 ? [figure.low / bias.low, Math.min(1, figure.high * bias.high)] : [figure.low, figure.high];
  const met = withheld ? null : isMet(figure, limit, bias);
  return { target, limit, ...figure, low, high, met, margin: limit / (standing === 'bound' ? high : value) };
}

function throughputReading(target: Target, figure: Figure, withheld?: boolean): Reading {
  const { value, bias } = figure;
  const limit = limitOf(target);
  const [low, high] = [figure.low / bias.low, figure.high * bias.high];
  const share = (rate: number) => limit / (limit + Math.max(0, rate));
  return {
    target,
    ...figure,
    limit: share(limit),
    value: share(value),
    low: share(high),
    high: share(low),
    noise: figure.noise && Math.max(Number.EPSILON, share(figure.low) / share(value) - 1),
    bias: { low: share(limit) / share(limit * bias.high), high: share(limit) / share(limit * bias.low) },
    met: withheld ? null : reaches(figure, limit, bias),
    margin: value / limit,
    asThroughput: { value, low, high, limit },
  };
}

export function findingOf({
  noise,
  bias,
  byCapacity,
  warnings,
  unaided,
  intact,
  asThroughput,
  ...finding
}: Reading): Finding {
  return asThroughput ? { ...finding, ...asThroughput, least: true } : finding;
}

/** No capacity, buffer or admission can help it. */
export const isHopeless = ({ obstacle }: Finding) => obstacle === 'propagation' || obstacle === 'cut-off';

const severity = ({ met }: Finding) => (met === false ? 2 : met === null ? 1 : 0);

/** Two formulas have no intervals to overlap, so a smaller rise than this singles out no failure. */
const CLEAR_RISE = 1.1;

const isClearlyWorse = ({ low, met, obstacle }: Finding, intact: Pick<Finding, 'high' | 'met'>) =>
  obstacle !== undefined || low > CLEAR_RISE * intact.high || (met === false && intact.met === true);

/**
 * Ties go to the first, which is the case with nothing failed if that was tried.
 * The worse figure always stands, but its failure is named only if chance cannot explain the difference.
 */
export function worseOf(a: Reading, b: Reading): Reading {
  if (!((severity(b) - severity(a) || b.value - a.value) > 0)) return a;
  const intact = a.intact ?? (a.failure ? undefined : { high: a.high, met: a.met });
  if (!intact || !b.failure) return b;
  return { ...b, intact, failure: isClearlyWorse(b, intact) ? b.failure : undefined };
}
