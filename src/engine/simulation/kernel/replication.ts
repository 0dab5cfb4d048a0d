import { maxOf, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { propagationOf, sourceOf } from '../../network/network';
import { streamKey } from '../../statistics/random';
import type { RunSettings } from '../../statistics/run-settings';
import type { QueueTally } from './backlog';
import { componentsInOrder } from './components';
import { EventKernel } from './event-kernel';
import { LookaheadKernel } from './lookahead-kernel';
import { horizonOf, type Model } from './run';
import type { FlowTally, OnExit } from './sink';
import { TimeSort } from './time-sort';
import { WindowedKernel, type Kernel } from './windowed-kernel';
import { Wiring } from './wiring';

/** All that one replication measured, by queue and flow index. */
export interface Tally {
  packetHops: number;
  queues: Map<number, QueueTally>;
  flows: Map<number, FlowTally>;
}

/** None of these changes a result. */
export interface ReplicationOptions {
  /** Uses the event kernel for every queue. */
  eventsOnly?: boolean;
  /** New packets in a window, on average. */
  windowPackets?: number;
  /** Sees each counted packet as it leaves its last queue. */
  onExit?: OnExit;
  onProgress?: (fraction: number) => void;
}

/** One independent run, from empty queues. */
export class Replication {
  readonly wiring: Wiring;
  private readonly kernels: Kernel[];
  private readonly sorter = new TimeSort();
  private readonly windowLength: Seconds;
  private readonly horizon: Seconds;
  private now: Seconds = 0;

  constructor(
    private readonly model: Model,
    private readonly settings: RunSettings,
    number: number,
    private readonly options: ReplicationOptions = {},
  ) {
    const { seed, warmup, duration } = settings;
    this.horizon = horizonOf(model.network, settings);
    this.wiring = new Wiring(model, streamKey([seed, number]), {
      from: warmup,
      to: warmup + duration,
      horizon: this.horizon,
    });
    this.wiring.sink.onExit = options.onExit;
    this.kernels = this.chooseKernels();
    this.windowLength = this.chooseWindow();
  }

  run(): Tally {
    const { warmup, duration } = this.settings;
    const { stops, flows, switchboard, sink } = this.wiring;
    const [starts, middles, ends] = [0, 0.5, 1].map((part) => {
      this.advanceTo(warmup + part * duration);
      return [...stops.values()].map(({ station }) => station.reading(this.now));
    });
    this.followCountedPackets();

    return {
      packetHops: sumOf(stops.values(), ({ station }) => station.backlog.hops),
      queues: new Map(
        [...stops].map(([index, { station }], i) => [index, station.backlog.tally(starts[i], middles[i], ends[i])]),
      ),
      flows: new Map(
        [...flows].map(([index, { feed, meter, firstStep, endStep }]) => {
          const dropped = sumOf(switchboard.drops.subarray(firstStep, endStep), (drops) => drops);
          return [index, sink.tally(meter, feed.sent, dropped)];
        }),
      ),
    };
  }

  advanceTo(time: Seconds): void {
    while (this.now < time) this.runWindow(Math.min(time, this.now + this.windowLength));
  }

  private followCountedPackets(): void {
    const { flows, sink, switchboard } = this.wiring;
    const routes = this.model.network.flows.flatMap((flow) => flow.routes);
    this.advanceTo(this.now + maxOf(routes, propagationOf));
    const sent = sumOf(flows.values(), ({ feed }) => feed.sent);
    // Short steps at first, since the last packets are mostly nearly through.
    for (
      let step = Math.min(this.windowLength, this.settings.duration) / 16;
      sink.delivered + switchboard.dropped < sent;
      step *= 2
    ) {
      if (this.now < this.horizon) this.advanceTo(Math.min(this.horizon, this.now + step));
      else this.runWindow(this.now + step);
    }
  }

  private runWindow(until: Seconds): void {
    const { flows, doors, sink } = this.wiring;
    for (const { feed } of flows.values()) feed.fill(until);
    for (const { staged, line } of doors.values()) this.sorter.transfer(staged, this.now, until, line);
    for (const kernel of this.kernels) kernel.runUntil(until);
    sink.drain();
    this.now = until;
    this.options.onProgress?.(Math.min(1, until / (this.settings.warmup + this.settings.duration)));
  }

  private chooseKernels(): Kernel[] {
    const stops = [...this.wiring.stops.values()];
    if (this.options.eventsOnly && stops.length > 0) return [new EventKernel(stops)];
    return componentsInOrder(stops, (stop) => stop.feeds.keys()).map((group) =>
      group.length > 1 || group[0].feeds.has(group[0]) ? new LookaheadKernel(group) : new WindowedKernel(group[0]),
    );
  }

  /** Long enough to spread the cost of visiting every source and queue, and otherwise short enough to stay in cache. */
  private chooseWindow(): Seconds {
    const { network } = this.model;
    const { flows, stops } = this.wiring;
    const packetsPerSecond = sumOf(flows.keys(), (index) => {
      const { meanRate, sizes } = sourceOf(network, network.flows[index]);
      return (network.flows[index].copies * meanRate) / sizes.mean;
    });
    const emitters = sumOf(flows.values(), ({ feed }) => feed.emitters);
    const packets = this.options.windowPackets ?? Math.max(4096, Math.min(2 ** 20, 16 * emitters + 64 * stops.size));
    return packets / packetsPerSecond;
  }
}
