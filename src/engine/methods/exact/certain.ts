import { closedForm } from '../../analysis/closed-forms';
import { isRunaway, type NetworkView } from '../../analysis/network-view';
import { isStarved } from '../../analysis/service';
import { minOf, sumOf } from '../../base/arrays';
import { showSize, showTime } from '../../base/display';
import { isKind, type Target } from '../../scenario/targets';
import {
  findFlow,
  propagationOf,
  queueIndex,
  secondsPerByte,
  sourceOf,
  type Flow,
  type Route,
} from '../../network/network';
import { hasFiniteBuffer } from '../../network/topology';
import { exactly } from '../../statistics/estimate';
import { hasOneSize } from '../../traffic/core/source';
import { workedOut, type Figure } from '../figure';
import { isInScope } from '../scope';
import { certainBeyondFormulas } from './beyond-formulas';
import { isTooFar, overloadOf } from './obstacles';

const exact = (value: number, method: string) => workedOut(exactly(value), method);

/** Closed forms are named in Kendall's notation, such as M/D/1. */
export const hasClosedForm = (figure?: Figure) => figure?.standing === 'exact' && figure.method.includes('/');

/** What follows from the model with no run and no approximation, if anything does. */
export function certainFigure(view: NetworkView, target: Target): Figure | undefined {
  if (!isInScope(view.network, target)) return certainBeyondFormulas(view, target);
  return isKind(target, 'delay') ? ofFlow(view, target) : atQueue(view, target);
}

/** A closed form holds only for traffic that comes straight from its sources. */
function exactForm(view: NetworkView, queue: number) {
  const { queues } = view.network;
  const direct = view.traffic.visits[queue].every(({ route, hop }) =>
    route.queues.slice(0, hop).every((before) => queues[before].removed),
  );
  // An on-off fluid is never exact, and is slow to solve.
  const plain = view.traffic.visits[queue].every(({ source }) => !source.burst);
  return direct && plain ? closedForm(view, queue) : undefined;
}

function atQueue(view: NetworkView, target: Target<'backlog' | 'loss'>): Figure | undefined {
  const index = queueIndex(view.network, target.queue);
  const queue = view.network.queues[index];
  if (view.loads[index].offered === 0) return exact(0, 'no traffic');
  if (isRunaway(view, index)) return { ...exact(1, 'overload'), obstacle: 'overload', reason: overloadOf(view, index) };
  if (isKind(target, 'loss') && !hasFiniteBuffer(queue))
    return {
      ...exact(0, 'unlimited buffer'),
      reason: 'Its buffer is unlimited, so it loses nothing. Set the real one, or ask for the least.',
    };
  if (isKind(target, 'backlog') && target.backlog >= queue.bufferBytes)
    return {
      ...exact(0, 'beyond the buffer'),
      reason: 'The buffer cannot hold that much, and drops packets instead. A loss target would count them.',
    };
  const form = exactForm(view, index);
  const value = isKind(target, 'loss') ? form?.loss : form?.overflow?.(target.backlog);
  return form && value !== undefined ? exact(value, form.method) : undefined;
}

function ofFlow(view: NetworkView, target: Target<'delay'>): Figure | undefined {
  const { network } = view;
  const flow = findFlow(network, target.flow);
  if (!flow) return { ...exact(1, 'cut off'), obstacle: 'cut-off', reason: 'The flow has no route left.' };
  const { sizes } = sourceOf(network, flow);

  const missedOn = (late: (route: Route) => boolean, method: string) => {
    const routes = flow.routes.filter(late);
    const share = Math.min(
      1,
      sumOf(routes, (route) => route.share),
    );
    // The other routes may add to it.
    const figure =
      routes.length === flow.routes.length
        ? exactly(1)
        : { value: share, low: share, high: 1, standing: 'estimate' as const };
    return share > target.probability ? { routes, figure: workedOut(figure, method) } : undefined;
  };
  const narrow = (queue: number) => network.queues[queue].bufferBytes < sizes.smallest;
  if (flow.routes.every((route) => route.queues.some(narrow))) {
    const { id, bufferBytes } = network.queues[flow.routes[0].queues.filter(narrow)[0]];
    const reason = `None of its packets arrives: the buffer at ${id} is ${showSize(bufferBytes)}, and cannot hold one.`;
    return { ...exact(1, 'cut off'), obstacle: 'cut-off', reason };
  }
  const far = missedOn((route) => isTooFar(route, target.delay), 'propagation');
  if (far) {
    const time = showTime(minOf(far.routes, propagationOf));
    return {
      ...far.figure,
      obstacle: 'propagation',
      reason: `No capacity can meet it: propagation alone takes ${time}.`,
    };
  }
  const starves = (queue: number) => isRunaway(view, queue) && isStarved(view, queue, flow);
  const starved = missedOn((route) => route.queues.some(starves), 'overload');
  if (starved)
    return {
      ...starved.figure,
      obstacle: 'overload',
      reason: overloadOf(view, starved.routes[0].queues.filter(starves)[0]),
    };

  const travel = (route: Route) => propagationOf(route) + sizes.smallest * secondsPerByte(network, route);
  const slow = missedOn((route) => travel(route) > target.delay + 1e-12, 'transmission');
  if (slow)
    return { ...slow.figure, reason: `Even with no waiting, a packet takes ${showTime(minOf(slow.routes, travel))}.` };
  if (flow.routes.every((route) => route.queues.length === 0))
    return exact(
      sumOf(flow.routes, (route) => (isTooFar(route, target.delay) ? route.share : 0)),
      'no queue',
    );
  return hasOneSize(sizes) ? throughOneQueue(view, flow, target.delay - travel(flow.routes[0])) : undefined;
}

/** Under FIFO a packet waits for just the backlog that it meets. */
function throughOneQueue(view: NetworkView, { routes }: Flow, wait: number): Figure | undefined {
  if (routes.length > 1 || routes[0].queues.length > 1) return undefined;
  const [index] = routes[0].queues;
  const queue = view.network.queues[index];
  const form = queue.scheduler === 'fifo' && !hasFiniteBuffer(queue) ? exactForm(view, index) : undefined;
  return form?.overflow && exact(form.overflow(Math.max(0, wait) * queue.capacity), form.method);
}
