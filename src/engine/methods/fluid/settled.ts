import { maxOf, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { propagationOf, sourceOf } from '../../network/network';
import { isKind, levelOf } from '../../scenario/targets';
import type { TailPoint } from '../../statistics/estimate';
import { sampled, type Figure } from '../figure';
import { slackOf, type Asked } from './asking';
import type { Ceilings } from './ceiling';
import type { Facts } from './queue-facts';

/** A ceiling settles a target only this many times under its limit. */
export const FAR_UNDER = 20;

/** Of a flow's packets that wait longer at one queue. They come while it is on, when a backlog is likelier. */
export function lateAt(facts: Facts, ceilings: Ceilings, { flow, limit }: Asked, queue: number, wait: Seconds): number {
  if (!flow || wait <= 0) return 1;
  const { burst, meanRate } = sourceOf(facts.view.network, flow);
  return Math.max(1, (burst?.rate ?? 0) / meanRate) * ceilings.ofWait(queue, flow, wait, limit);
}

/** At the target's own level or another. A late packet must have waited its share of the slack at some queue. */
function ceilingAt(facts: Facts, ceilings: Ceilings, asked: Asked, level: number): number {
  const { flow, levels, limit } = asked;
  if (!flow) return ceilings.ofBacklog([...levels.keys()][0], level, limit);
  return sumOf(flow.routes, (route) => {
    const wait = slackOf(facts, flow, route, level) / route.queues.length;
    return route.share * (wait > 0 ? sumOf(route.queues, (queue) => lateAt(facts, ceilings, asked, queue, wait)) : 1);
  });
}

const ownLevel = ({ target, levels }: Asked) => levelOf(target) ?? maxOf(levels.values(), Number, -Infinity);

export const ceilingOf = (facts: Facts, ceilings: Ceilings, asked: Asked) =>
  ceilingAt(facts, ceilings, asked, ownLevel(asked));

/** The figure of a target that an upper bound shows to be met with no run. */
export function settled(facts: Facts, ceilings: Ceilings, asked: Asked, thorough: boolean): Figure | undefined {
  const { target, flow, levels, limit } = asked;
  const own = ownLevel(asked);
  const high = ceilingAt(facts, ceilings, asked, own);
  if (!(high <= limit / FAR_UNDER)) return undefined;

  const start = flow ? maxOf(flow.routes, propagationOf) : 0;
  const tail = (thorough && !isKind(target, 'loss') ? [1 / 16, 1 / 4, 1] : []).flatMap((share): TailPoint[] => {
    const level = start + share * (own - start);
    const ceiling = ceilingAt(facts, ceilings, asked, level);
    return ceiling < 1 ? [{ level, value: 0, low: 0, high: ceiling, standing: 'bound' }] : [];
  });
  // The moments of these sources are themselves only estimates.
  const rough = [...levels.keys()].some((queue) =>
    facts.at(queue).lumps.some(({ spec }) => spec.shaper ?? spec.type === 'pareto'),
  );
  const estimate = { value: rough ? high : 0, low: 0, high, standing: rough ? 'estimate' : 'bound' } as const;
  return { ...sampled(estimate, 'fluid bound'), tail: tail.length > 0 ? tail : undefined };
}
