import { sumOf } from '../../base/arrays';
import type { OnProgress } from '../../base/job';
import { Random, streamKey, type StreamKey } from '../../statistics/random';
import type { Layout, Leg, Probe } from './layout';
import { Port, type Entry } from './port';
import { processOf, type Process } from './processes';

/** Slots that are drawn at a time. */
const BLOCK = 512;

/** Adds the last slot's packets to the levels that they were above. */
type Meter = (slot: number, at: number) => void;

/** One replication of a layout, slot by slot. Its cost does not depend on the line rate. */
export class Kernel {
  readonly ports: Port[];
  private readonly processes: Process[];
  /** The block of each feed, and what the block brings each port above its mean if nothing queues. */
  private readonly blocks: Float64Array[];
  private readonly excesses: Float64Array[];
  private readonly inflows: { block: Float64Array; gain: number }[][];
  private readonly spare: number[];
  private readonly over = new Uint8Array(BLOCK);
  private readonly means: Float64Array;
  private readonly sent: Float64Array;
  /** By stream and hop: the place among that port's entries. */
  private readonly places: number[][];

  constructor(
    private readonly layout: Layout,
    key: StreamKey,
  ) {
    const { slot, ports, streams, feeds } = layout;
    const entries = ports.map((): Entry[] => []);
    this.places = streams.map(({ hops, packet }, stream) =>
      hops.map(({ port, lane }) => entries[port].push({ stream, lane, packet }) - 1),
    );
    this.ports = ports.map((plan, i) => new Port(plan, entries[i], slot, new Random(streamKey([i], key))));
    streams.forEach(({ hops }, stream) => {
      const places = this.places[stream];
      for (let k = 1; k < hops.length; k++)
        this.ports[hops[k - 1].port].forward(places[k - 1], { port: this.ports[hops[k].port], entry: places[k] });
    });
    this.processes = feeds.map((feed) => processOf(feed.law, slot, new Random(streamKey([feed.key], key))));
    this.blocks = feeds.map(() => new Float64Array(BLOCK));
    this.inflows = ports.map((_, port) =>
      feeds.flatMap(({ outlets }, feed) => {
        const gain = sumOf(
          outlets,
          ({ stream, share }) => share * streams[stream].hops.filter((hop) => hop.port === port).length,
        );
        return gain > 0 ? [{ block: this.blocks[feed], gain }] : [];
      }),
    );
    this.excesses = this.inflows.map((inflows) =>
      inflows.length === 1 && inflows[0].gain === 1 ? inflows[0].block : new Float64Array(BLOCK),
    );
    this.means = Float64Array.from(streams, ({ meanRate }) => meanRate * slot);
    this.sent = this.means.slice();
    this.spare = this.ports.map((port) => port.perSlot - sumOf(port.entries, ({ stream }) => this.means[stream]));
  }

  /** For each probe and level: the packets above it, in units of a slot's mean. */
  run(probes: Probe[], warmup: number, slots: number, onProgress?: OnProgress): Float64Array[] {
    const tallies = probes.map(({ levels }) => new Float64Array(levels.length));
    const meters = probes.map((probe, i) => this.meterOf(probe, tallies[i]));
    const { over } = this;
    let stirred = true;
    for (let first = -warmup, block = 0; first < slots; first += BLOCK) {
      this.draw();
      const length = Math.min(BLOCK, slots - first);
      for (let at = 0; at < length; at++) {
        if (!stirred && ((at = over.indexOf(1, at)) < 0 || at >= length)) break;
        stirred = this.step(first + at, at);
        if (stirred && first + at >= 0) for (const meter of meters) meter(first + at, at);
      }
      if (++block % 1024 === 0) onProgress?.((first + warmup) / (slots + warmup));
    }
    return tallies;
  }

  private draw(): void {
    const { blocks, excesses, over, inflows, processes } = this;
    for (let feed = 0; feed < blocks.length; feed++) processes[feed](blocks[feed]);
    over.fill(0);
    for (let port = 0; port < excesses.length; port++) {
      if (excesses[port] !== inflows[port][0]?.block) addUp(inflows[port], excesses[port]);
      mark(excesses[port], this.spare[port], over);
    }
  }

  /** Says whether any port is left stirred. */
  private step(slot: number, at: number): boolean {
    const { sent, ports, blocks, means } = this;
    const { feeds } = this.layout;
    for (let stream = 0; stream < sent.length; stream++) sent[stream] = means[stream];
    for (let feed = 0; feed < feeds.length; feed++)
      for (const { stream, share } of feeds[feed].outlets) sent[stream] += share * blocks[feed][at];
    for (let i = 0; i < ports.length; i++)
      if (ports[i].stirred || this.excesses[i][at] > this.spare[i]) ports[i].step(slot, sent);
    for (const port of ports) if (port.stirred) return true;
    return false;
  }

  private meterOf(probe: Probe, tally: Float64Array): Meter {
    const { levels, withPackets } = probe;
    const count = (value: number, weight: number) => {
      for (let k = 0; k < levels.length && value > levels[k]; k++) tally[k] += weight;
    };
    if (probe.kind === 'delay') {
      const legs = probe.legs.map((leg) => this.legMeter(leg, withPackets, count));
      return legs.length === 1 ? legs[0] : (slot, at) => legs.forEach((meter) => meter(slot, at));
    }
    const port = this.ports[probe.port];
    const usual = sumOf(port.entries, ({ stream, packet }) => this.means[stream] / packet);
    if (probe.kind === 'backlog') return () => count(withPackets ? port.met : port.backlog, port.packets / usual);
    return () => {
      if (port.lost > 0) tally[0] += port.lost / (probe.lostPacket || port.arrived / port.packets) / usual;
    };
  }

  /** A flow's waits are added up at one instant. Where lanes overtake each other, a wait is known only as its bytes leave. */
  private legMeter(leg: Leg, withPackets: boolean, count: (delay: number, weight: number) => void): Meter {
    const { stream, share, travel, gain } = leg;
    const { slot: length, streams } = this.layout;
    const hops = streams[stream].hops.map(({ port, lane }, k) => ({
      port: this.ports[port],
      lane: this.ports[port].lanes.length > 1 ? this.ports[port].lanes[lane] : undefined,
      entry: this.places[stream][k],
    }));
    const block = gain === 0 ? new Float64Array(BLOCK) : this.blocks[leg.feed];
    return (slot, at) => {
      let total = 0;
      let longest = 0;
      let weight = 0;
      for (const { port, lane, entry } of hops) {
        const wait = lane ? lane.age(slot) * length : (withPackets ? port.met : port.backlog) / port.plan.capacity;
        total += wait;
        if (wait <= longest) continue;
        longest = wait;
        weight = lane ? port.leaving[entry] / this.means[stream] : Math.max(0, 1 + gain * block[at]);
      }
      if (total > 0) count(travel + total, share * weight);
    };
  }
}

/** Three at a time, since this is much of the cost of a run with several ports. */
function addUp(inflows: { block: Float64Array; gain: number }[], sum: Float64Array): void {
  sum.fill(0);
  for (let k = 0; k < inflows.length; k += 3) {
    const { block: a, gain: x } = inflows[k];
    const { block: b, gain: y } = inflows.at(k + 1) ?? { block: a, gain: 0 };
    const { block: c, gain: z } = inflows.at(k + 2) ?? { block: a, gain: 0 };
    for (let i = 0; i < BLOCK; i++) sum[i] += x * a[i] + y * b[i] + z * c[i];
  }
}

function mark(excess: Float64Array, spare: number, over: Uint8Array): void {
  for (let i = 0; i < BLOCK; i++) if (excess[i] > spare) over[i] = 1;
}
