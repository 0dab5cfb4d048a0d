import type { Figure } from '../methods/figure';
import type { Failure } from '../network/setup';
import { limitOf, type Target } from '../scenario/targets';
import { isMet, type Verdict } from '../statistics/verdict';

/** What is known of one target. The figure is the probability that it bounds. */
export interface Finding extends Verdict, Pick<Figure, 'method' | 'reason' | 'model' | 'tail' | 'formulaTail'> {
  target: Target;
  /** The limit over the figure, or over its upper end if it was never seen. Above 1 there is room. */
  margin: number;
  /** The formula stands in because a run cannot see events so rare. */
  tooRare?: boolean;
  /** The worst failure, where failures were tried and one is clearly worse than none. */
  failure?: Failure;
}

/** A finding, with what a search needs to know of its figure. */
export interface Reading extends Finding, Pick<Figure, 'noise' | 'bias' | 'byCapacity' | 'warnings'> {
  /** Where this is a failure's figure: how the target fared with nothing failed, if that was tried. */
  intact?: Pick<Finding, 'high' | 'met'>;
}

export function readingOf(target: Target, { withheld, outOfReach, ...figure }: Figure): Reading {
  const { value, standing, noise, bias } = figure;
  const limit = limitOf(target);
  // A formula has no interval to widen, so its bias shows only in its verdict.
  const [low, high] =
    noise > 0 ? [figure.low / bias.low, Math.min(1, figure.high * bias.high)] : [figure.low, figure.high];
  const met = withheld ? null : isMet(figure, limit, bias);
  return { target, limit, ...figure, low, high, met, margin: limit / (standing === 'bound' ? high : value) };
}

export const findingOf = ({ noise, bias, byCapacity, warnings, intact, ...finding }: Reading): Finding => finding;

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
