import { showPercent, showSize } from '../base/display';
import { closeWithin, type Bounds } from '../channel/bounds';
import { TOLERANCE } from '../channel/stack-capacity';
import { runningTotals } from '../statistics/random';
import { fullRate, type Channel, type ChannelStudy } from './study';

/** In packets per slot. A load this large was most likely meant as a rate. */
const UNLIKELY_LOAD = 10;

function onOverload(channel: Channel, load: number): string[] {
  if (load >= UNLIKELY_LOAD)
    return ['A load with no unit is in packets per slot. Give a rate with its unit, such as 600 kbit/s.'];
  if (channel.model !== 'priority') return [];
  // Rounded, or classes that just fill the channel could seem to fit.
  const fitting = runningTotals(channel.shares).filter((share) => Number((share * load).toFixed(14)) < 1).length;
  if (fitting === 0) return [];
  return [`Traffic down to priority ${fitting} still fits. Only the backlog below it grows without limit.`];
}

export function warningsOf(study: ChannelStudy, stable: boolean | null, delays: Bounds[] | undefined): string[] {
  const { channel, length, load, units, sharesTotal } = study;
  const warnings: string[] = [];
  if (load !== undefined && stable === null)
    warnings.push('Neither stability nor overload can be proven at this load, so the delay has no upper bound.');
  else if (delays?.some((delay) => !closeWithin(delay, TOLERANCE.chart)))
    warnings.push('The bounds on the delay do not close at these settings. The true mean lies between them.');
  if (load !== undefined && stable === false) warnings.push(...onOverload(channel, load));
  if (channel.model === 'priority' && sharesTotal !== undefined) {
    const scaled = channel.shares.map((share) => showPercent(share)).join(', ');
    warnings.push(
      `The class shares add up to ${showPercent(sharesTotal, 4)}, not 100%, so they were scaled to ${scaled}.`,
    );
  }
  const padding = units ? 1 - fullRate(units, length) / units.rate : 0;
  if (units && padding > 1e-9) {
    warnings.push(
      `A message of ${showSize(units.message)} is padded to whole slots of ${showSize(units.packet)}, which wastes ${showPercent(padding, 2)}. Rates count the data alone.`,
    );
  }
  return warnings;
}
