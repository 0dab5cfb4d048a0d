import { minOf, sumOf } from '../base/arrays';
import { showRate, showTime } from '../base/display';
import { toBitsPerSecond, type BytesPerSecond, type Seconds } from '../base/units';
import { isInScope } from '../methods/scope';
import { isEndless, roundTripOf, tcpOf } from '../network/closed-loop';
import { findFlow, propagationOf, sourceOf, type Flow, type Network } from '../network/network';
import type { Outage } from '../network/outages';
import { classAt } from '../network/policies';
import { Rerouter } from '../network/rerouting';
import { queuesOf, type Setup } from '../network/setup';
import { measureOf } from '../scenario/buffer-schema';
import { isKind, type Target } from '../scenario/targets';
import { DEFAULT_WINDOW } from '../scenario/tcp-schema';

/** What capacity can do for a target that only runs can judge. */
export interface Prospect {
  /** Why no capacity helps, if the scenario alone shows that. */
  obstacle?: string;
  /** Endless flows cross its queues. They speed up with the link, so no speed stands for all. */
  endless: boolean;
}

/** Nobody buys so many times what a link has, only to move the queue elsewhere. */
const FAR = 20;

interface Asked {
  place: number;
  failure?: Outage;
  period?: number;
}

/** The targets for which no formula holds, with nothing failed. */
export function beyondFormulas(setup: Setup): number[] {
  const { network } = new Rerouter(setup).after(undefined);
  return setup.scenario.targets.flatMap((target, place) => (isInScope(network, target) ? [] : place));
}

export function prospectsOf({ setup, asked }: { setup: Setup; asked: Asked[] }): Map<number, Prospect> {
  const rerouter = new Rerouter(setup);
  return new Map(
    asked.map(({ place, failure, period }) => {
      const [target, { network }] = [setup.scenario.targets[place], rerouter.after(failure, period)];
      const queues = queuesOf(network, target);
      const obstacle = isKind(target, 'throughput')
        ? throughputCeiling(network, target)
        : queues.flatMap((queue) => standingQueue(setup, network, target, queue) ?? []).at(0);
      return [place, { obstacle, endless: queues.some((queue) => endlessAt(network, queue).length > 0) }];
    }),
  );
}

const endlessAt = (network: Network, queue: number) =>
  network.flows.filter((flow) => isEndless(network, flow) && flow.routes.some(({ queues }) => queues.includes(queue)));

/** Endless flows keep a tail-drop buffer full at any speed. A wait then falls only if the buffer stays as it is. */
function standingQueue(setup: Setup, network: Network, target: Target, index: number): string | undefined {
  const { id, policy, scheduler, bufferTime, bufferBytes, capacity } = network.queues[index];
  if (!isKind(target, 'delay') && !isKind(target, 'backlog')) return undefined;
  const own = isKind(target, 'delay') ? findFlow(network, target.flow) : undefined;
  const hostOf = (flow: Flow) => policy?.classes[classAt(policy, flow)].host ?? 0;
  const shares = (flow: Flow) =>
    !own ||
    (scheduler === 'priority' ? flow.priority === own.priority : scheduler === 'fifo' && hostOf(flow) === hostOf(own));
  const isCurbed = (flow: Flow) => {
    const own = policy?.classes[classAt(policy, flow)];
    return (own?.police ?? own?.aqm ?? policy?.classes[hostOf(flow)].aqm) !== undefined;
  };
  const fillers = endlessAt(network, index).filter((flow) => shares(flow) && !isCurbed(flow));
  if (fillers.length === 0) return undefined;

  const mine = queuesOf(network, target);
  const most = sumOf(fillers, (flow) => ceilingOf(network, flow, mine, capacity));
  if (most < Infinity) return undefined;

  const written = setup.scenario.policies.find((each) => each.id === policy?.id)?.classes[hostOf(fillers[0])].buffer;
  const ofClass = written === undefined ? undefined : measureOf(written);
  const time = ofClass ? (ofClass.unit === 'time' ? ofClass.value : undefined) : bufferTime;
  const bytes = policy?.classes[hostOf(fillers[0])].bufferBytes ?? bufferBytes;
  const stands = isKind(target, 'delay')
    ? time !== undefined && time > slackOf(own, target.delay)
    : bytes > target.backlog && (target.backlogTime === undefined || time !== undefined);
  if (!stands) return undefined;

  const windows = sumOf(fillers, (flow) => windowRateOf(network, flow));
  const fills =
    time === undefined
      ? `endless TCP fills the buffer at ${id}`
      : `the buffer at ${id} is ${showTime(time)} at any speed, and endless TCP fills it`;
  const cures = isKind(target, 'delay') ? 'priority, FQ-CoDel or a smaller buffer' : 'FQ-CoDel or a smaller buffer';
  const top = showRate(toBitsPerSecond(windows), 2);
  return `${fills}, up to the ${top} at which its windows run out. It takes ${cures}.`;
}

const slackOf = (flow: Flow | undefined, delay: Seconds) => delay - minOf(flow?.routes ?? [], propagationOf);

const windowRateOf = (network: Network, flow: Flow): BytesPerSecond =>
  flow.copies *
  sumOf(
    flow.routes,
    (route) => (route.share * (tcpOf(network, flow)?.window ?? 0)) / roundTripOf(network, flow, route),
  );

/** Beyond this speed the flow is held back by a queue that the target does not pass, or by a window that matters. */
function ceilingOf(network: Network, flow: Flow, mine: number[], capacity: BytesPerSecond): BytesPerSecond {
  const windows = windowRateOf(network, flow);
  const matters = (tcpOf(network, flow)?.window ?? 0) < DEFAULT_WINDOW || windows < 2 * capacity;
  const elsewhere = flow.routes.flatMap(({ queues }) => queues.filter((queue) => !mine.includes(queue)));
  const ceiling = minOf(elsewhere, (queue) => network.queues[queue].capacity, matters ? windows : Infinity);
  return ceiling > FAR * capacity ? Infinity : ceiling;
}

function throughputCeiling(network: Network, target: Target<'throughput'>): string | undefined {
  const flow = findFlow(network, target.flow);
  if (!flow) return undefined;
  const endless = isEndless(network, flow);
  const most = toBitsPerSecond(endless ? windowRateOf(network, flow) : flow.copies * sourceOf(network, flow).meanRate);
  if (most >= target.throughput) return undefined;
  return endless
    ? `its windows allow at most ${showRate(most)} over its round trip. Enlarge them.`
    : `it sends only ${showRate(most)}.`;
}
