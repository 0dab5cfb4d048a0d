import { showPercent } from '../base/display';
import type { Network } from '../network/network';
import { isKind, isLeast, levelOf, limitOf, type Target } from '../scenario/targets';
import type { Estimate } from '../statistics/estimate';
import { isMet, reaches, type Bias } from '../statistics/verdict';
import { bracketOf, linuxGapOf } from './kernel/linux-gap';

export interface TargetFigures extends Estimate {
  target: Target;
  limit: number;
  /** Null where the interval, widened by the bias, holds the limit. */
  met: boolean | null;
  least?: true;
  /** Where TCP meets the target: how far a real TCP's figure may lie beyond the interval. */
  bias?: Bias;
  byGap?: true;
}

type Measure = (target: Target) => Estimate | undefined;

/** None for a target that the run did not measure. */
export function targetFigures(network: Network, target: Target, measure: Measure, judged: boolean): TargetFigures[] {
  const estimate = measure(target);
  if (!estimate) return [];
  const { value, low, high, standing } = estimate;
  const [limit, bias] = [
    limitOf(target),
    standing === 'exact' ? undefined : biasOf(network, target, estimate, measure),
  ];
  const decide = isLeast(target) ? reaches : isMet;
  const met = judged ? decide(estimate, limit, bias) : null;
  const byGap = judged && met === null && decide(estimate, limit) !== null;
  return [
    {
      target,
      limit,
      value,
      low,
      high,
      standing,
      met,
      ...(isLeast(target) && { least: true }),
      ...(bias && { bias }),
      ...(byGap && { byGap }),
    },
  ];
}

function biasOf(network: Network, target: Target, own: Estimate, measure: Measure): Bias | undefined {
  const bracket = bracketOf(network, target);
  if (!bracket) return linuxGapOf(network, target);
  const [lenient, strict] = [measure(bracket.lenient) ?? own, measure(bracket.strict) ?? own];
  return {
    low: own.low > lenient.low ? own.low / lenient.low : 1,
    high: strict.high > own.high ? strict.high / own.high : 1,
  };
}

/** What a verdict has allowed for, if anything. */
export function describeGap(network: Network, { target, bias }: TargetFigures): string | undefined {
  const gap = bias && linuxGapOf(network, target);
  if (!gap) return undefined;
  const plain = isLeast(target) ? 'throughput' : levelOf(target) === undefined ? 'loss' : 'waits';
  const what = isKind(target, 'completion') ? 'completion times' : plain;
  const [under, over] = [showPercent(1 - 1 / gap.low, 2), showPercent(gap.high - 1, 2)];
  const range = `from ${under} lower to ${over} higher`;
  return `The model is a standard TCP, not yours, so verdicts allow for ${what} ${range}, as seen with Linux and ns-3.`;
}
