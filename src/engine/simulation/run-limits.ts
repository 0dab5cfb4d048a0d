import type { NetworkView } from '../analysis/network-view';
import { maxOf, minOf, sumOf } from '../base/arrays';
import { showCount, showTime } from '../base/display';
import { InputError } from '../base/input-error';
import type { Seconds } from '../base/units';
import { isEndless } from '../network/closed-loop';
import type { Flow, Network } from '../network/network';
import type { Source } from '../traffic/core/source';
import { needsOwnSteps } from './kernel/hops';
import { MTU } from './kernel/packets';
import { clockSlack } from './kernel/run';

const MOST_EMITTERS = 2_000_000;
/** Connections, and copies that FQ-CoDel tells apart. */
const MOST_APART = 200_000;
/** Values of fGn drawn in advance: what a chosen run keeps to, and what no run may pass. */
export const STORED = { comfortable: { each: 2 ** 17, all: 2 ** 24 }, most: { each: 2 ** 22, all: 2 ** 28 } };

export interface Feeding {
  flow: Flow;
  source: Source;
}

export function countEmitters(network: Network, flows: Flow[], feeds: Feeding[]): number {
  const apart = sumOf(flows, (flow) => (isEndless(network, flow) || needsOwnSteps(network, flow) ? flow.copies : 0));
  const emitters = sumOf(feeds, ({ flow, source }) => (source.merged ? flow.routes.length : flow.copies));
  const limits = [
    [emitters, MOST_EMITTERS, 'copies of sources'],
    [apart, MOST_APART, 'TCP connections and copies under FQ-CoDel'],
  ] as const;
  for (const [count, most, what] of limits)
    if (count > most)
      throw new InputError(`${showCount(count)} ${what} are too many to simulate; the limit is ${showCount(most)}`);
  return emitters + apart;
}

export function storedLimit(feeds: Feeding[], limit: { each: number; all: number }): Seconds {
  const each = maxOf(feeds, ({ source }) => source.storedPerSecond ?? 0);
  const all = sumOf(feeds, ({ flow, source }) => flow.copies * (source.storedPerSecond ?? 0));
  return Math.min(limit.each / each, limit.all / all);
}

/** Past this time a double can no longer tell a tenth of a packet at the fastest queue. */
export function clockLimit(view: NetworkView): Seconds {
  const packetTime = (queue: number) => {
    const { ratio, packetsPerSecond } = view.loads[queue];
    return packetsPerSecond > 0 ? ratio / packetsPerSecond : MTU / view.network.queues[queue].capacity;
  };
  return minOf(view.activeQueues(), packetTime) / 10 / (clockSlack(1e6) / 1e6);
}

export function refuseImpossible(view: NetworkView, feeds: Feeding[], horizon: Seconds): void {
  const limits = [
    [storedLimit(feeds, STORED.most), 'its fGn sources are drawn in advance, and would not fit in memory'],
    [clockLimit(view), 'the clock could no longer time a packet on its fastest link'],
  ] as const;
  for (const [limit, reason] of limits) {
    if (horizon > limit) {
      throw new InputError(
        `A run of this scenario cannot last over ${showTime(limit / 2, 2)}: ${reason}. Shorten it, and add replications.`,
      );
    }
  }
}
