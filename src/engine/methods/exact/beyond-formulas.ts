import { isRunaway, type NetworkView } from '../../analysis/network-view';
import { minOf } from '../../base/arrays';
import { showTime } from '../../base/display';
import { toBitsPerSecond } from '../../base/units';
import { unsteadyClasses } from '../../network/class-loads';
import { carriesTcp, roundTripOf, tcpOf } from '../../network/closed-loop';
import { findFlow, propagationOf, sourceOf, type Flow, type Network } from '../../network/network';
import { classAt } from '../../network/policies';
import { queuesOf } from '../../network/setup';
import { canDrop } from '../../network/topology';
import { isKind, isLeast, subjectOf, type Target } from '../../scenario/targets';
import { exactly } from '../../statistics/estimate';
import type { Obstacle } from '../../statistics/verdict';
import { workedOut, type Figure } from '../figure';
import { isTooFar, overloadOf } from './obstacles';

const exact = (value: number, method: string, reason?: string): Figure => ({
  ...workedOut(exactly(value), method),
  reason,
});

const barred = (target: Target, obstacle: Obstacle, reason: string): Figure => ({
  ...exact(isLeast(target) ? 0 : 1, obstacle.replace('-', ' '), reason),
  obstacle,
});

/** What holds whatever TCP and policies do, and for kinds of target that have no closed form. */
export function certainBeyondFormulas(view: NetworkView, target: Target): Figure | undefined {
  const { network } = view;
  const subject = subjectOf(target);
  const flow = subject.kind === 'flow' ? findFlow(network, subject.id) : undefined;
  if (subject.kind === 'flow' && !flow) return barred(target, 'cut-off', 'The flow has no route left.');
  const queues = queuesOf(network, target);
  if (!flow && view.loads[queues[0]].offered === 0 && !carriesTcp(network, queues[0])) return exact(0, 'no traffic');

  const distance = flow && tooFar(network, flow, target);
  if (distance) return barred(target, 'propagation', `No capacity can meet it: ${distance}.`);
  // An overloaded port still sends something, so it does not settle a throughput.
  const overload = isLeast(target) ? undefined : overloadAmong(view, queues, flow);
  if (overload) return barred(target, 'overload', overload);

  if (queues.some((queue) => canDrop(network.queues[queue], flow))) return undefined;
  if (isKind(target, 'loss') || isKind(target, 'flow-loss'))
    return exact(0, 'unlimited buffer', 'No buffer on its way has a limit, so it loses nothing. Set the real ones.');
  const unhindered = flow && !tcpOf(network, flow) && queues.every((queue) => view.loads[queue].ratio < 1);
  if (!unhindered || !isLeast(target) || queues.some((queue) => carriesTcp(network, queue))) return undefined;
  return exact(toBitsPerSecond(flow.copies * sourceOf(network, flow).meanRate), 'mean rate');
}

function tooFar(network: Network, flow: Flow, target: Target): string | undefined {
  if (isKind(target, 'delay') && flow.routes.every((route) => isTooFar(route, target.delay)))
    return `propagation alone takes ${showTime(minOf(flow.routes, propagationOf))}`;
  const roundTrip = minOf(flow.routes, (route) => roundTripOf(network, flow, route));
  return isKind(target, 'completion') && roundTrip > target.completion
    ? `one round trip alone takes ${showTime(roundTrip)}`
    : undefined;
}

/** Only the flow's own class counts, since a policy may shield it from the others. */
function overloadAmong(view: NetworkView, queues: number[], flow?: Flow): string | undefined {
  const { network } = view;
  const onEveryRoute = (queue: number) => flow?.routes.every((route) => route.queues.includes(queue)) ?? true;
  const met = unsteadyClasses(network).find(({ queue, class: place }) => {
    const { policy } = network.queues[queue];
    const hostOf = (index: number) => policy?.classes[index].host;
    const shared = !flow || !policy || hostOf(classAt(policy, flow)) === hostOf(place);
    return queues.includes(queue) && onEveryRoute(queue) && shared;
  });
  if (met) return `${network.queues[met.queue].id} is overloaded: ${met.reason}.`;
  const runaway = queues.find(
    (queue) => isRunaway(view, queue) && onEveryRoute(queue) && network.queues[queue].scheduler === 'fifo',
  );
  return runaway === undefined ? undefined : overloadOf(view, runaway);
}
