import { maxOf, minOf } from '../../base/arrays';
import { carriesTcp, isEndless, tcpOf } from '../../network/closed-loop';
import { findFlow, propagationOf, type Flow, type Network } from '../../network/network';
import { queuesOf } from '../../network/setup';
import { atLevel, isKind, kindOf, levelOf, subjectOf, type Target, type TargetKind } from '../../scenario/targets';
import type { Bias } from '../../statistics/verdict';

const WAITS = { endless: { low: 1.08, high: 1.03 }, transfers: { low: 1.14, high: 1.03 } };
const LOSS = { endless: { low: 1.3, high: 1.56 }, transfers: { low: 2.6, high: 1.15 } };
const COMPLETION = { low: 1.6, high: 1.14 };

/** How many times under and over the model's figure those of Linux and ns-3 were seen to lie (docs/methods/tcp.md). */
const GAPS: Record<TargetKind, Record<'endless' | 'transfers', Bias>> = {
  delay: WAITS,
  backlog: WAITS,
  loss: LOSS,
  'flow-loss': LOSS,
  completion: { endless: COMPLETION, transfers: COMPLETION },
  throughput: { endless: { low: 1.04, high: 1.19 }, transfers: { low: 1.02, high: 1.02 } },
};
/** Under FQ-CoDel the longest waits came out this much shorter than in ns-3. */
const FQ_CODEL_WAITS = 1.16;

/**
 * The gap between the model's TCP and real ones, for a target that TCP meets. For a point on a tail it is a factor on
 * the level, and otherwise on the figure.
 */
export function linuxGapOf(network: Network, target: Target): Bias | undefined {
  const queues = queuesOf(network, target).filter((queue) => carriesTcp(network, queue));
  if (queues.length === 0) return undefined;
  const kind = kindOf(target);
  const meets = (flow: Flow) => flow.routes.some((route) => route.queues.some((queue) => queues.includes(queue)));
  const rivals = network.flows.filter((flow) => tcpOf(network, flow) && meets(flow));
  // What a flow gets depends on whether it is itself endless: any other delivers what it is given.
  const isOwn = (flow: Flow) => kind !== 'throughput' || flow.id === subjectOf(target).id;
  const sorts = new Set(rivals.map((flow) => (isEndless(network, flow) && isOwn(flow) ? 'endless' : 'transfers')));
  const gaps = [...sorts].map((sort) => GAPS[kind][sort]);
  const hasFq = queues.some((queue) =>
    network.queues[queue].policy?.classes.some(({ aqm }) => aqm?.type === 'fq-codel'),
  );
  const least = hasFq && GAPS[kind] === WAITS ? FQ_CODEL_WAITS : 1;
  return { low: maxOf(gaps, ({ low }) => low), high: maxOf(gaps, ({ high }) => high, least) };
}

/**
 * The points of the model's tail between which a real TCP's share lies: were its waits shorter, and were they longer.
 * Propagation is the same for any TCP.
 */
export function bracketOf(network: Network, target: Target): { lenient: Target; strict: Target } | undefined {
  const [level, gap] = [levelOf(target), linuxGapOf(network, target)];
  if (level === undefined || !gap) return undefined;
  const routes = isKind(target, 'delay') ? findFlow(network, target.flow)?.routes : undefined;
  const fixed = routes ? Math.min(level, minOf(routes, propagationOf)) : 0;
  const scaled = (factor: number) => atLevel(target, fixed + (level - fixed) * factor);
  return { lenient: scaled(gap.low), strict: scaled(1 / gap.high) };
}
