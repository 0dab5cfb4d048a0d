import { obtain } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import type { Queue } from '../../network/topology';
import { sizes, tags, times } from '../../simulation/kernel/batch';
import { FairQueueing, StrictPriority, type Discipline } from '../../simulation/kernel/disciplines';
import { PacketLine, SIZE, STRIDE, TAG, TIME } from '../../simulation/kernel/packets';
import { TimeSort } from '../../simulation/kernel/time-sort';
import { Emissions } from '../../traffic/core/source';
import { MARGIN } from './judges';
import type { Scene } from './scene';

/** What befell the judged packet at one queue. */
export interface Visit {
  arrived: Seconds;
  met: Bytes;
  /** Infinity if it was dropped. */
  left: Seconds;
}

/**
 * The kept queues, each served whole before the next, from empty. They follow the packet kernel's rules, but are built
 * once and measure one packet, since a sample is far too short to pay for wiring and histograms.
 */
export class Queues {
  /** The judged packet's, by queue. */
  readonly visits = new Map<number, Visit>();
  hops = 0;
  private readonly staged = new Map<number, Emissions>();
  /** A step is one stream at one of its queues. A tag is twice its step, and 1 more for the judged packet. */
  private readonly steps: { into: Emissions; delay: Seconds; last: boolean }[] = [];
  private readonly firstSteps: number[];
  private readonly classOfStep: Int32Array;
  /** By queue: its priorities in order, or its flows. */
  private readonly classes = new Map<number, number[]>();
  private readonly sorter = new TimeSort();
  private readonly line = new PacketLine();

  constructor(private readonly scene: Scene) {
    const { network, streams } = scene;
    const classOf = (flow: number, queue: number) =>
      network.queues[queue].scheduler === 'priority' ? network.flows[flow].priority : flow;
    this.firstSteps = streams.map(({ hops, flow }) => {
      for (const [i, { queue, delay }] of hops.entries()) {
        this.steps.push({
          into: obtain(this.staged, queue, () => new Emissions()),
          delay,
          last: i === hops.length - 1,
        });
        const all = new Set([...(this.classes.get(queue) ?? []), classOf(flow, queue)]);
        this.classes.set(
          queue,
          [...all].sort((a, b) => a - b),
        );
      }
      return this.steps.length - hops.length;
    });
    this.classOfStep = Int32Array.from(
      streams.flatMap(({ hops, flow }) =>
        hops.map(({ queue }) => this.classes.get(queue)?.indexOf(classOf(flow, queue)) ?? 0),
      ),
    );
  }

  emit(stream: number, time: Seconds, size: Bytes, judged: boolean): void {
    this.enter(2 * this.firstSteps[stream] + +judged, time, size);
  }

  /** Serves all that has been emitted. Times must not be negative. */
  run(): void {
    this.visits.clear();
    for (const [queue, staged] of this.scene.order.map((each) => [each, this.staged.get(each)] as const)) {
      if (!staged) continue;
      let [first, last] = [Infinity, 0];
      for (let i = 0; i < staged.length; i++) {
        first = Math.min(first, staged.times[i]);
        last = Math.max(last, staged.times[i]);
      }
      this.hops += staged.length;
      this.sorter.transfer(staged, first, last * (1 + 1e-9) + 1e-9, this.line);
      this.serve(queue, this.scene.network.queues[queue]);
      this.line.consume(this.line.end);
    }
  }

  private enter(tag: number, time: Seconds, size: Bytes): void {
    const { into, delay } = this.steps[tag >> 1];
    into.push(time + delay, size);
    into.tags[into.length - 1] = tag;
  }

  private leave(queue: number, tag: number, time: Seconds, size: Bytes): void {
    const visit = tag & 1 ? this.visits.get(queue) : undefined;
    if (visit) visit.left = time;
    if (!this.steps[tag >> 1].last) this.enter(tag + 2, time, size);
  }

  private disciplineOf(index: number, { scheduler, capacity }: Queue): Discipline | undefined {
    const classes = this.classes.get(index) ?? [];
    if (scheduler === 'fifo') return undefined;
    if (scheduler === 'priority') return new StrictPriority(this.classOfStep, classes.length);
    return new FairQueueing(
      this.classOfStep,
      classes.map((flow) => this.scene.network.flows[flow].weight),
      capacity,
    );
  }

  private serve(index: number, queue: Queue): void {
    const { capacity, bufferBytes, bufferPackets } = queue;
    const { data, head, end } = this.line;
    const discipline = this.disciplineOf(index, queue);
    // The departures of packets that have been started. They hold their seats until then.
    const departures: Seconds[] = [];
    let [clearAt, freeAt, waiting, gone] = [0, 0, 0, 0];
    const start = (arrived: Seconds, size: Bytes, tag: number) => {
      freeAt = Math.max(freeAt, arrived) + size / capacity;
      if (bufferPackets < Infinity) departures.push(freeAt);
      this.leave(index, tag, freeAt, size);
    };
    const startThoseDueBy = (now: Seconds) => {
      for (; discipline && waiting > 0 && freeAt <= now; waiting--) {
        const next = discipline.next();
        start(next.data[next.head + TIME], next.data[next.head + SIZE], next.data[next.head + TAG] | 0);
        next.consume(next.head + STRIDE);
      }
    };
    for (let at = head; at < end; at += STRIDE) {
      const time = data[at + TIME];
      const size = data[at + SIZE];
      const tag = data[at + TAG] | 0;
      const now = time + MARGIN / capacity;
      startThoseDueBy(now);
      while (gone < departures.length && departures[gone] <= now) gone++;
      const met = Math.max(0, clearAt - time) * capacity;
      if (tag & 1) this.visits.set(index, { arrived: time, met, left: Infinity });
      if (met + size > bufferBytes + MARGIN || waiting + departures.length - gone >= bufferPackets) continue;
      clearAt = time + (met + size) / capacity;
      if (!discipline) {
        start(time, size, tag);
        continue;
      }
      [times[0], sizes[0], tags[0]] = [time, size, tag];
      discipline.add(0);
      waiting++;
      startThoseDueBy(now);
    }
    startThoseDueBy(Infinity);
  }
}
