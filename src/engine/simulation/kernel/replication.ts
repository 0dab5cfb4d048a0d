import { maxOf, obtain, sumOf } from '../../base/arrays';
import { toBitsPerSecond, type BitsPerSecond, type Seconds } from '../../base/units';
import { endlessRoutes } from '../../network/endless';
import { fillingOf } from '../../network/filling';
import { propagationOf, sourceOf } from '../../network/network';
import { streamKey } from '../../statistics/random';
import type { RunSettings } from '../../statistics/run-settings';
import { hasOneSize } from '../../traffic/core/source';
import type { QueueTally } from './backlog';
import { CompletionMeter, type TransferTally } from './completions';
import { componentsInOrder } from './components';
import { EventKernel } from './event-kernel';
import type { Feed } from './feed';
import { LookaheadKernel } from './lookahead-kernel';
import { LoopKernel } from './loop-kernel';
import { horizonOf, type Model } from './run';
import type { OnExit, PacketTally } from './sink';
import type { TcpHost } from './tcp-host';
import { TimeSort } from './time-sort';
import { recordTimeline, type Timeline } from './timeline';
import { WindowedKernel, type Kernel, type Stop } from './windowed-kernel';
import { sentBy, Wiring, type WiredFlow } from './wiring';

export interface FlowTally extends PacketTally {
  /** Payload for TCP, and whole packets for other sources. */
  throughput: BitsPerSecond;
  transfers?: TransferTally;
}

/** All that one replication measured, by queue and flow index. */
export interface Tally {
  packetHops: number;
  queues: Map<number, QueueTally>;
  flows: Map<number, FlowTally>;
  timeline?: Timeline;
}

/** None of these changes a result. */
export interface ReplicationOptions {
  /** Uses the event kernel for every queue. */
  eventsOnly?: boolean;
  /** New packets in a window, on average. */
  windowPackets?: number;
  /** Sees each counted packet as it leaves its last queue. */
  onExit?: OnExit;
  /** Records windows and backlogs for this long after the warm-up, or for half the duration if that is less. */
  timelineSpan?: Seconds;
  onProgress?: (fraction: number) => void;
}

/** One independent run, from empty queues. */
export class Replication {
  readonly wiring: Wiring;
  private readonly kernels: Kernel[];
  private readonly feeds: Feed[];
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
    this.feeds = [...this.wiring.flows.values()].flatMap(({ feeds }) => feeds);
    this.kernels = this.chooseKernels();
    this.windowLength = this.chooseWindow();
  }

  run(): Tally {
    const { warmup, duration } = this.settings;
    const { stops, flows } = this.wiring;
    const readingsAt = (part: number) => {
      this.advanceTo(warmup + part * duration);
      return [...stops.values()].map(({ station }) => station.reading(this.now));
    };
    const [starts, timeline, middles, ends] = [readingsAt(0), this.watch(), readingsAt(0.5), readingsAt(1)];
    this.followCountedPackets();

    return {
      packetHops: sumOf(stops.values(), ({ station }) => station.backlog.hops),
      queues: new Map(
        [...stops].map(([index, { station }], i) => [
          index,
          {
            ...station.backlog.tally(starts[i], middles[i], ends[i]),
            ...(station.classes && { classes: station.classes }),
          },
        ]),
      ),
      flows: new Map([...flows].map(([index, wired]) => [index, this.tallyOf(index, wired)])),
      ...(timeline && { timeline }),
    };
  }

  advanceTo(time: Seconds): void {
    while (this.now < time) this.runWindow(Math.min(time, this.now + this.windowLength));
  }

  private watch(): Timeline | undefined {
    const { warmup, duration } = this.settings;
    const span = Math.min(this.options.timelineSpan ?? 0, duration / 2);
    if (span === 0) return undefined;
    return recordTimeline(this.model.network, this.wiring, span, (time) => {
      this.advanceTo(warmup + time);
      return this.now;
    });
  }

  private tallyOf(index: number, wired: WiredFlow): FlowTally {
    const { network } = this.model;
    const { sink, switchboard } = this.wiring;
    const { meter, hosts, completions, firstStep, endStep } = wired;
    const dropped = sumOf(switchboard.drops.subarray(firstStep, endStep), (drops) => drops);
    const tally = sink.tally(meter, sentBy(wired), dropped);
    const { sizes } = sourceOf(network, network.flows[index]);
    const whole = hasOneSize(sizes) ? tally.delivered * sizes.largest : sink.bytesOf(meter);
    const bytes = hosts.length > 0 ? sumOf(hosts, (host) => host.bytes) : whole;
    return {
      ...tally,
      throughput: toBitsPerSecond(bytes / this.settings.duration),
      ...(completions.length > 0 && { transfers: CompletionMeter.tally(completions) }),
    };
  }

  private followCountedPackets(): void {
    const { flows, sink, switchboard } = this.wiring;
    const routes = this.model.network.flows.flatMap((flow) => flow.routes);
    // Propagation behind the last queue needs no traffic, and on a fast link could cost more than the run.
    const needed = Math.max(fillingOf(this.model.network), this.settings.duration / 10);
    this.advanceTo(this.now + Math.min(needed, maxOf(routes, propagationOf)));
    const sent = sumOf(flows.values(), sentBy);
    const completions = [...flows.values()].flatMap((flow) => flow.completions);
    const transfersOpen = () => this.now <= this.horizon && completions.some(({ open }) => open.size > 0);
    // Short steps at first, since the last packets are mostly nearly through.
    for (
      let step = Math.min(this.windowLength, this.settings.duration) / 16;
      sink.delivered + switchboard.dropped < sent || transfersOpen();
      step *= 2
    ) {
      if (this.now < this.horizon) this.advanceTo(Math.min(this.horizon, this.now + step));
      else this.runWindow(this.now + step);
    }
  }

  private runWindow(until: Seconds): void {
    const { doors, sink } = this.wiring;
    for (const feed of this.feeds) feed.fill(until);
    for (const { staged, line } of doors.values()) this.sorter.transfer(staged, this.now, until, line);
    for (const kernel of this.kernels) kernel.runUntil(until);
    sink.drain();
    this.now = until;
    this.options.onProgress?.(Math.min(1, until / (this.settings.warmup + this.settings.duration)));
  }

  private chooseKernels(): Kernel[] {
    const { flows, switchboard } = this.wiring;
    const stops = [...this.wiring.stops.values()];
    const hosts = new Map<Stop | undefined, TcpHost[]>();
    for (const host of [...flows.values()].flatMap((flow) => flow.hosts))
      obtain(hosts, host.entrance, () => []).push(host);
    const kernelFor = (group: Stop[]): Kernel => {
      const own = group.flatMap((stop) => hosts.get(stop) ?? []);
      if (own.length > 0) return new LoopKernel(group, own, switchboard);
      if (this.options.eventsOnly) return new EventKernel(group);
      return group.length > 1 || group[0].feeds.has(group[0])
        ? new LookaheadKernel(group)
        : new WindowedKernel(group[0], switchboard);
    };
    const groups =
      this.options.eventsOnly && stops.length > 0 ? [stops] : componentsInOrder(stops, (stop) => stop.feeds.keys());
    const unqueued = hosts.get(undefined);
    return [...groups.map(kernelFor), ...(unqueued ? [new LoopKernel([], unqueued, switchboard)] : [])];
  }

  /** Long enough to spread the cost of visiting every source and queue, and otherwise short enough to stay in cache. */
  private chooseWindow(): Seconds {
    const { network } = this.model;
    const { flows, stops } = this.wiring;
    const packetsPerSecond = sumOf(flows.keys(), (index) => {
      const { meanRate, sizes } = sourceOf(network, network.flows[index]);
      return (network.flows[index].copies * meanRate) / sizes.mean;
    });
    const emitters = sumOf(this.feeds, (feed) => feed.emitters);
    const packets = this.options.windowPackets ?? Math.max(4096, Math.min(2 ** 20, 16 * emitters + 64 * stops.size));
    return packets / (packetsPerSecond + sumOf(endlessRoutes(network), (each) => each.packetsPerSecond));
  }
}
