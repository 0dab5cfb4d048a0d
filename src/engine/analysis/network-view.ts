import { maxOf, sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond } from '../base/units';
import { roomIn } from '../network/class-loads';
import { carriesTcp, hasTcp, withoutTcp } from '../network/closed-loop';
import { isOverloaded, queueLoads, type Load } from '../network/load';
import { sourceOf, type Network } from '../network/network';
import { hasFiniteBuffer } from '../network/topology';
import { depthOf, GaussianQueue } from './gaussian-queue';
import { QueueTraffic } from './mix';
import { unseenSurges, type Surge } from './surges';

/** A network's queues as formulas see them: each on its own, fed straight from the sources. */
export class NetworkView {
  readonly loads: Load[];
  readonly traffic: QueueTraffic;
  private readonly gaussians: (GaussianQueue | undefined)[] = [];
  private readonly surgesAt: (Surge[] | undefined)[] = [];
  private withoutTcp?: NetworkView;
  private feedersOf?: Map<number, BytesPerSecond>[];

  constructor(readonly network: Network) {
    this.loads = queueLoads(network);
    this.traffic = new QueueTraffic(network);
  }

  /** The traffic that does not heed the network, which is all that formulas describe. */
  get openLoop(): NetworkView {
    return hasTcp(this.network) ? (this.withoutTcp ??= new NetworkView(withoutTcp(this.network))) : this;
  }

  gaussian(queue: number): GaussianQueue {
    const spare = this.network.queues[queue].capacity - this.loads[queue].offered;
    return (this.gaussians[queue] ??= new GaussianQueue(this.traffic.at(queue).variances, spare));
  }

  /** For each kept queue, the kept queues just before it on some route, with the mean rate that each sends it. */
  get feeders(): Map<number, BytesPerSecond>[] {
    if (this.feedersOf) return this.feedersOf;
    const { queues, flows } = this.network;
    const feeders = queues.map(() => new Map<number, BytesPerSecond>());
    for (const flow of flows) {
      for (const route of flow.routes) {
        const rate = flow.copies * route.share * sourceOf(this.network, flow).meanRate;
        let previous = -1;
        for (const queue of route.queues) {
          if (queues[queue].removed) continue;
          if (previous >= 0) feeders[queue].set(previous, (feeders[queue].get(previous) ?? 0) + rate);
          previous = queue;
        }
      }
    }
    return (this.feedersOf = feeders);
  }

  surges(queue: number): Surge[] {
    return (this.surgesAt[queue] ??= unseenSurges(this.traffic.at(queue), this.gaussian(queue)));
  }

  /** A quick P(backlog > level): the Gaussian estimate, and the surges that it misses. */
  overflow(queue: number, level: Bytes): number {
    const bySurges = sumOf(this.surges(queue), ({ probability, backlog }) => probability * Math.exp(-level / backlog));
    return Math.min(1, this.gaussian(queue).overflow(level) + bySurges);
  }

  /** Roughly the backlog that is exceeded with this probability. */
  backlogAt(queue: number, probability: number): Bytes {
    const bySurges = maxOf(this.surges(queue), (surge) => surge.backlog * Math.log(surge.probability / probability));
    return Math.min(this.buffer(queue), Math.max(bySurges, this.gaussian(queue).reach(depthOf(probability)).level));
  }

  /** The buffer in bytes. One counted in packets is taken at their mean size. */
  buffer(queue: number): Bytes {
    const { bufferBytes, bufferPackets, policy } = this.network.queues[queue];
    const { offered, packetsPerSecond } = this.loads[queue];
    if (policy && offered > 0) return roomIn(this.network.queues[queue], offered / packetsPerSecond);
    return offered > 0 ? Math.min(bufferBytes, (bufferPackets * offered) / packetsPerSecond) : bufferBytes;
  }

  /** Queues that are simulated and carry traffic. */
  activeQueues(): number[] {
    return [...this.network.queues.keys()].filter(
      (queue) =>
        !this.network.queues[queue].removed && (this.loads[queue].offered > 0 || carriesTcp(this.network, queue)),
    );
  }
}

/** Its backlog grows for ever. Under a policy that is a matter for each class. */
export const isRunaway = ({ network, loads }: NetworkView, queue: number) =>
  isOverloaded(loads[queue]) && !network.queues[queue].policy && !hasFiniteBuffer(network.queues[queue]);
