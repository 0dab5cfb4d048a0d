import { depthOf, GaussianQueue } from '../../analysis/gaussian-queue';
import type { Visit } from '../../analysis/mix';
import type { NetworkView } from '../../analysis/network-view';
import { TIMES } from '../../analysis/time-grid';
import { maxOf, minOf, obtain } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import { familyOf, isRecorded } from './laws';
import type { PacketScale } from './layout';
import { lumpsOf, rateVariances, variancesOf, type Lump } from './lumps';
import { packetScaleOf } from './packet-scale';

/** How a queue's fluid comes to a level, by a Gaussian model. */
export interface Approach {
  /** The critical time, and its place on the grid. */
  time: Seconds;
  index: number;
  /** Per byte, and no steeper than it can be where the probability is near the limit. */
  theta: number;
  probability: number;
  /** The longest slot that follows it closely, and how long an episode of overflow lasts at most. */
  slot: Seconds;
  episode: Seconds;
}

/** Sources with less of the variance, and smaller bursts than this share of the spare capacity, set no time scale. */
const MINOR = 0.03;

/** What the fluid needs to know of one queue, fed straight from the sources. */
export class QueueFacts {
  readonly capacity: BytesPerSecond;
  readonly lumps: Lump[];
  /** Without packets. */
  readonly fluid: GaussianQueue;
  readonly packets: PacketScale;
  /** The mean rate that comes by way of each earlier queue. */
  readonly upstream = new Map<number, BytesPerSecond>();

  constructor(
    private readonly view: NetworkView,
    readonly queue: number,
  ) {
    const { network, traffic, loads } = view;
    this.capacity = network.queues[queue].capacity;
    this.lumps = lumpsOf(network, traffic.visits[queue]);
    this.fluid = new GaussianQueue(variancesOf(this.lumps), this.capacity - loads[queue].offered);
    this.packets = packetScaleOf(view, queue);
    for (const { flow, route, source, hop } of traffic.visits[queue])
      for (const earlier of route.queues.slice(0, hop))
        if (!network.queues[earlier].removed && earlier !== queue)
          this.upstream.set(earlier, (this.upstream.get(earlier) ?? 0) + flow.copies * route.share * source.meanRate);
  }

  /** Of the traffic that comes by way of an earlier queue. */
  lumpsFrom(earlier: number): Lump[] {
    const { network, traffic } = this.view;
    const comesBy = ({ route, hop }: Visit) => route.queues.includes(earlier) && route.queues.indexOf(earlier) < hop;
    return lumpsOf(network, traffic.visits[this.queue].filter(comesBy));
  }

  approach(level: Bytes, limit: number, buffer: Bytes): Approach {
    const { fluid, view, queue } = this;
    const depth = depthOf(Math.min(0.1, limit));
    const critical = fluid.critical(level);
    const filling = fluid.reach(1, buffer);
    const index = filling.level < buffer ? critical.index : Math.min(critical.index, TIMES.indexOf(filling.time));
    const time = TIMES[index];
    const major = this.lumps.filter(
      (lump) =>
        familyOf(lump.spec) !== 'steady' &&
        (lump.copies * rateVariances(lump)[index] >= MINOR * fluid.variances[index] ||
          (lump.source.burst?.rate ?? 0) >= MINOR * fluid.spare),
    );
    const longest = Math.max(
      maxOf(major, ({ source }) => source.burstTime),
      fluid.reach(depth, buffer).time,
      maxOf(view.surges(queue), ({ duration }) => duration),
    );
    const steepest = depth / Math.sqrt(fluid.variances[index]);
    return {
      time,
      index,
      theta: Math.max(0, Math.min(critical.theta || Infinity, steepest, depth ** 2 / Math.max(1, level))),
      probability: Math.exp(-(Math.max(0, critical.z) ** 2) / 2),
      slot: minOf(major, (lump) => slotFor(lump, time)),
      episode: 2 * longest,
    };
  }
}

function slotFor({ spec, source }: Lump, critical: Seconds): Seconds {
  if (isRecorded(spec)) return Math.max(source.burstTime / 100, critical / 16);
  if ('slot' in spec) return Math.max(spec.slot / 10, critical / 12);
  return Math.max(source.burstTime / 10, critical / 50);
}

/** The facts of each queue of a network, worked out when first asked for. */
export class Facts {
  private readonly known = new Map<number, QueueFacts>();

  constructor(readonly view: NetworkView) {}

  at(queue: number): QueueFacts {
    return obtain(this.known, queue, () => new QueueFacts(this.view, queue));
  }
}
