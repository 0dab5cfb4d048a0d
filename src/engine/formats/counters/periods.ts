import { maxOf, sumOf } from '../../base/arrays';
import { middleOf } from '../traces/records/steps';
import type { Hourly, Hours } from './hours';
import type { Port } from './ports';

export const MOST_PERIODS = 24;
/** An hour stands for a peak if it comes this near. */
const NEAR = 0.98;
const DOWN = 0.01;
/** Below this share of its speed a link carries only its routers' own chatter, which may well pause. */
const IDLE = 1e-5;

/** The hours in which a link's port carried next to nothing for a whole poll. */
export function outagesOf(port: Port, hours: Hours): number[] {
  const sent = new Map(port.out.map(({ end, rate }) => [end, rate]));
  const polls = port.in
    .map((interval) => ({ ...interval, rate: interval.rate + (sent.get(interval.end) ?? NaN) }))
    .filter(({ rate }) => !Number.isNaN(rate));
  const usual = middleOf(polls.map(({ rate }) => rate));
  const down: number[] = [];
  if (usual > IDLE * (port.speed ?? 0))
    for (const poll of polls.filter(({ rate }) => rate < DOWN * usual)) hours.spread(poll, (hour) => down.push(hour));
  return down;
}

/** Links peak at different hours. Each hour that is added reaches the most peak traffic that none has reached yet. */
export function periodsAmong(hours: number[], directions: Hourly[]): { periods: number[]; shortfall: number } {
  const peakIn = (among: number[], rates: Hourly) => maxOf(among, (hour) => rates[hour] || 0);
  let open = directions.map((rates) => ({ rates, peak: peakIn(hours, rates) })).filter(({ peak }) => peak > 0);
  const periods: number[] = [];
  while (open.length > 0 && periods.length < MOST_PERIODS) {
    const gains = hours.map((hour) => sumOf(open, ({ rates, peak }) => (rates[hour] >= NEAR * peak ? peak : 0)));
    const best = hours[gains.indexOf(maxOf(gains, (gain) => gain))];
    periods.push(best);
    open = open.filter(({ rates, peak }) => !(rates[best] >= NEAR * peak));
  }
  return { periods, shortfall: maxOf(open, ({ rates, peak }) => 1 - peakIn(periods, rates) / peak) };
}
