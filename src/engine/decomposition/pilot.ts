import type { NetworkView } from '../analysis/network-view';
import { maxOf, range } from '../base/arrays';
import { showPercent, showTime } from '../base/display';
import { InputError } from '../base/input-error';
import { roundTripOf, tcpOf } from '../network/closed-loop';
import { withoutQueues, type Network, type Route } from '../network/network';
import { Summary, type Figures } from '../simulation/figures';
import { Replication } from '../simulation/kernel/replication';
import { designRun } from '../simulation/run-design';
import { emptyTotals, fold } from '../simulation/totals';
import type { Focus, Verdict } from './focus';

export interface Opinion {
  verdict: Verdict;
  reason: string;
}

/** Shares of a flow's round trip or drops. Under the first a queue is offered, and from the second it is kept. */
const SHARE = { slight: 0.05, great: 0.2 };
/** Its streams are apart from those of any check. */
const PILOT = { seed: 2 ** 40, floor: 0.1, replications: 3, budget: 4e6 };
const MOST_WORK = 6e7;

export const UNCALIBRATED =
  'With TCP or a policy no formula applies. These offers rest on a pilot run, and on a rule that was tried on one ' +
  'topology. Verify them.';

function pilotRun(network: Network): Figures | undefined {
  try {
    const model = { network };
    const { settings, work } = designRun(model, PILOT);
    if (work > MOST_WORK) return undefined;
    const totals = emptyTotals();
    for (const number of range(settings.replications)) fold(totals, new Replication(model, settings, number, {}).run());
    return new Summary(model, settings, totals).figures();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * What a short run says of each queue that can influence a focus on which TCP or a policy bears. A queue is offered if
 * every TCP flow there spends little of its round trip in it and loses few of its packets there. TCP networks can be
 * cut down to their congested links (Papadopoulos, Psounis and Govindan, 2006).
 */
export function pilotOpinions({ network }: NetworkView, focus: Focus, influencing: ReadonlySet<number>) {
  const others = [...network.queues.keys()].filter((queue) => !influencing.has(queue));
  const alone = influencing.size === 1;
  const figures = alone ? undefined : pilotRun(withoutQueues({ ...network, targets: [] }, others));
  const measured = new Map(figures?.queues.map((queue) => [queue.id, queue]));
  /** The share of each route's round trip that the queues offered so far take. */
  const spent = new Map<Route, number>();

  function opinionOf(index: number): Opinion {
    const { id, policy, scheduler } = network.queues[index];
    const queue = measured.get(id);
    if (policy) return { verdict: 'keep', reason: 'It has a policy, which a wire would not apply.' };
    if (alone) return { verdict: 'keep', reason: `All the waiting of ${focus.id} is here.` };
    if (!figures || !queue)
      return { verdict: 'undecided', reason: 'No formula applies, and the model is too large for a pilot run.' };

    const [wait, loss] = [queue.meanWait.value, queue.loss.value];
    const visits = network.flows.flatMap((flow, i) =>
      flow.routes
        .filter(({ queues }) => queues.includes(index))
        .map((route) => ({ flow, route, own: figures.flows[i] })),
    );
    const tcp = visits
      .filter(({ flow }) => tcpOf(network, flow))
      .map(({ flow, route, own }) => ({
        route,
        ofTrip: wait / roundTripOf(network, flow, route),
        ofDrops: loss && Math.min(1, loss / own.loss.value),
      }));
    const held = `In a pilot run packets wait ${showTime(wait, 2)} here`;
    const watched = visits.find(({ flow }) => focus.kind === 'flow' && flow.id === focus.id);
    const ofFocus = watched && wait > 0 ? Math.min(1, wait / watched.own.meanWait.value) : 0;
    if (ofFocus >= SHARE.great) return { verdict: 'keep', reason: `${held}: much of the waiting of ${focus.id}.` };
    if (tcp.length === 0)
      return {
        verdict: 'undecided',
        reason: `${held}. No formula says what that does to ${focus.id}: simulate to know.`,
      };

    const [ofTrip, ofDrops] = [maxOf(tcp, (each) => each.ofTrip), maxOf(tcp, (each) => each.ofDrops)];
    const drops = ofDrops === 0 ? 'none' : `up to ${showPercent(ofDrops, 2)}`;
    const found = `${held}, up to ${showPercent(ofTrip, 2)} of TCP’s round trip, and it makes ${drops} of TCP’s drops`;
    if (Math.max(ofTrip, ofDrops) >= SHARE.great)
      return { verdict: 'keep', reason: `${found}, so it sets TCP’s pace.` };
    const together = maxOf(tcp, (each) => each.ofTrip + (spent.get(each.route) ?? 0));
    // The mean over all packets says little of those that a scheduler serves last.
    if (Math.max(together, ofDrops, ofFocus) >= SHARE.slight || scheduler !== 'fifo')
      return { verdict: 'undecided', reason: `${found}, which may matter: simulate to know.` };
    for (const each of tcp) spent.set(each.route, each.ofTrip + (spent.get(each.route) ?? 0));
    return { verdict: 'removable', reason: `${found}.` };
  }

  const waitAt = (queue: number) => measured.get(network.queues[queue].id)?.meanWait.value ?? 0;
  const candidates = [...influencing].filter((queue) => focus.kind === 'flow' || network.queues[queue].id !== focus.id);
  return new Map(candidates.sort((a, b) => waitAt(a) - waitAt(b)).map((queue) => [queue, opinionOf(queue)]));
}
