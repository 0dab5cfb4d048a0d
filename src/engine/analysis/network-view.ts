import { queueLoads, type Load } from '../scenario/load';
import type { Network } from '../scenario/network';
import type { Bytes } from '../scenario/units';
import { GaussianQueue } from './gaussian-queue';
import { QueueTraffic } from './mix';

/** A network's queues as formulas see them: each on its own, fed straight from the sources. */
export class NetworkView {
  readonly loads: Load[];
  readonly traffic: QueueTraffic;
  private readonly gaussians: (GaussianQueue | undefined)[] = [];

  constructor(readonly network: Network) {
    this.loads = queueLoads(network);
    this.traffic = new QueueTraffic(network);
  }

  gaussian(queue: number): GaussianQueue {
    const spare = this.network.queues[queue].capacity - this.loads[queue].offered;
    return (this.gaussians[queue] ??= new GaussianQueue(this.traffic.at(queue).variances, spare));
  }

  /** The buffer in bytes. One counted in packets is taken at their mean size. */
  buffer(queue: number): Bytes {
    const { bufferBytes, bufferPackets } = this.network.queues[queue];
    const { offered, packetsPerSecond } = this.loads[queue];
    return offered > 0 ? Math.min(bufferBytes, (bufferPackets * offered) / packetsPerSecond) : bufferBytes;
  }

  /** Queues that are simulated and carry traffic. */
  activeQueues(): number[] {
    return [...this.network.queues.keys()].filter(
      (queue) => !this.network.queues[queue].removed && this.loads[queue].offered > 0,
    );
  }
}
