import { maxOf, minOf, obtain, sumOf } from '../../../base/arrays';
import type { BytesPerSecond, Seconds } from '../../../base/units';
import type { Queue } from '../../../network/topology';
import { Backlog, backlogMargin } from '../../../simulation/kernel/backlog';
import { aheads, BATCH, tags, times } from '../../../simulation/kernel/batch';
import { FairQueueing, StrictPriority } from '../../../simulation/kernel/disciplines';
import { Merge } from '../../../simulation/kernel/merge';
import { PacketLine, STRIDE, TAG, TIME } from '../../../simulation/kernel/packets';
import { clockSlack } from '../../../simulation/kernel/run';
import { Sink } from '../../../simulation/kernel/sink';
import { FifoStation, ScheduledStation, type Station } from '../../../simulation/kernel/station';
import { Switchboard } from '../../../simulation/kernel/switchboard';
import { TimeSort } from '../../../simulation/kernel/time-sort';
import { Binner, LevelGrid } from '../../../statistics/level-grid';
import { Emissions } from '../../../traffic/core/source';
import type { Span } from '../rates/windows';
import type { Sender } from '../senders/law';
import type { Course, Member } from './course';
import type { Fate, Queues } from './fate';

/** The kernel's queues keep histograms, which nothing here reads. */
const NO_LEVELS = new Binner(new LevelGrid(1, 0, 0), 0);
/** The kernel overwrites a batch's times with those of leaving. */
const arrivals = new Float64Array(BATCH);
const START_UP_WORK = 30;
const HOP_WORK = { fifo: 0.4, priority: 1.2, wfq: 2.5 };

interface Stop {
  /** The members whose first queue it is, their packets in order, and where those end. */
  entering: number[];
  door: PacketLine;
  doorEnd: number;
  inputs: PacketLine[];
  merge: Merge;
  /** By class of its scheduler: the priority, or the flow. */
  classes: number[];
  weights: number[];
}

/** The simulator's own queues, started empty for each sample. The tagged packet is the only one that they count. */
export class PacketQueues implements Queues {
  work = 0;
  private readonly stops: Stop[];
  private readonly switchboard: Switchboard;
  private readonly sink: Sink;
  private readonly classOfStep: Int32Array;
  /** By member, and last for the tagged packet, which has steps of its own. */
  private readonly firstSteps: number[] = [];
  /** By hop of the route: the line that the tagged packet leaves it on. */
  private readonly exits: PacketLine[] = [];
  /** The time of the tagged packet's emission, since the kernel's clock starts at 0. */
  private readonly origin: Seconds;
  private readonly slack: Seconds;
  private readonly staged = new Emissions();
  private readonly sorter = new TimeSort();
  private senders: readonly Sender[] = [];
  private met = { ahead: 0, idleAt: 0 };

  constructor(
    private readonly course: Course,
    private readonly spans: Span[],
  ) {
    const { members, route, layout, stream } = course;
    const all = [...members, { stream, hops: route }];
    const steps = sumOf(all, ({ hops }) => hops.length + 1);
    this.sink = new Sink(steps, NO_LEVELS);
    this.switchboard = new Switchboard(steps, this.sink);
    this.classOfStep = new Int32Array(steps);
    this.origin = maxOf(members.keys(), (i) => -spans[i].from - members[i].offset);
    this.slack = clockSlack(2 * this.origin + stream.propagation);
    this.stops = layout.queues.map((queue, index) => this.stopAt(queue, index));

    const wires = new Map<string, { number: number; line: PacketLine }>();
    const wire = (key: string, delay: Seconds, inputs: PacketLine[]) =>
      obtain(wires, key, (line = new PacketLine()) => {
        inputs.push(line);
        return { line, number: this.switchboard.addWire(line, delay) };
      });
    let step = 0;
    for (const { stream, hops } of all) {
      const isTagged = this.firstSteps.push(step) === all.length;
      hops.forEach(({ queue, lead }, i) => {
        const { classes } = this.stops[queue];
        this.classOfStep[step] = classes.indexOf(
          layout.queues[queue].scheduler === 'wfq' ? stream.flow : stream.priority,
        );
        const next = hops.at(i + 1);
        const onward = next
          ? wire(`${queue} ${next.queue} ${next.lead - lead}`, next.lead - lead, this.stops[next.queue].inputs)
          : isTagged && wire('out', stream.propagation - lead, []);
        if (onward) this.switchboard.connect(step, onward.number);
        if (onward && isTagged) this.exits.push(onward.line);
        step++;
      });
      step++;
    }
    for (const stop of this.stops) stop.merge = new Merge(stop.inputs);
  }

  load(senders: readonly Sender[]): void {
    this.senders = senders;
    this.work = 0;
    for (const queue of this.course.stages[0]) this.enter(this.stops[queue], this.origin + this.course.route[0].lead);
  }

  serve(capacity?: BytesPerSecond): Fate {
    const { route, stages, layout } = this.course;
    const fate = { amount: -1, share: 1, busyFor: 0, heldFor: 0 };
    this.work = 0;
    for (const { inputs } of this.stops) for (const line of inputs) line.consume(line.end);
    this.exits[route.length - 1].consume(this.exits[route.length - 1].end);
    let arrival = this.origin + route[0].lead;
    for (const [hop, stage] of stages.entries()) {
      const isLast = hop === route.length - 1;
      const own = layout.queues[route[hop].queue];
      const queue = isLast && capacity ? { ...own, capacity } : own;
      for (const index of stage) {
        const stop = this.stops[index];
        if (hop > 0) this.enter(stop, arrival);
        [stop.door.head, stop.door.end] = [0, stop.doorEnd];
        this.run(stop, index === route[hop].queue ? queue : layout.queues[index], index === route[hop].queue);
      }
      if (isLast || layout.kind === 'delay') fate.busyFor = Math.max(fate.busyFor, arrival - this.met.idleAt);
      fate.heldFor = arrival - this.origin - route[hop].lead;
      arrival = taggedTime(this.exits[hop]);
      if (isLast && layout.kind === 'backlog')
        return { ...fate, amount: this.met.ahead * queue.capacity - backlogMargin(queue, this.slack) };
      if (arrival === Infinity) return isLast && layout.kind === 'loss' ? { ...fate, amount: 1 } : fate;
    }
    return layout.kind === 'delay' ? { ...fate, amount: arrival - this.origin - this.slack } : fate;
  }

  private stopAt({ scheduler }: Queue, index: number): Stop {
    const { members } = this.course;
    const streams = this.course.at(index).map((i) => members[i].stream);
    const weights = new Map(streams.map(({ flow, weight }) => [flow, weight]));
    const priorities = [...new Set(streams.map(({ priority }) => priority))].sort((a, b) => a - b);
    const door = new PacketLine();
    return {
      entering: [...members.keys()].filter((i) => members[i].hops[0].queue === index),
      door,
      doorEnd: 0,
      inputs: [door],
      merge: new Merge([]),
      classes: scheduler === 'wfq' ? [...weights.keys()] : priorities,
      weights: [...weights.values()],
    };
  }

  /** Puts new packets in order at their first queue, now that the tagged packet's arrival says when they are. */
  private enter(stop: Stop, arrival: Seconds): void {
    const { staged, spans, firstSteps } = this;
    const { members } = this.course;
    const shiftOf = ({ offset, hops }: Member) => arrival + offset + hops[0].lead;
    for (const i of stop.entering) {
      const { packets, tagged } = this.senders[i];
      const [shift, tag, first] = [shiftOf(members[i]), 2 * firstSteps[i], staged.length];
      staged.reserve(packets.length);
      const { times, sizes, tags } = staged;
      for (let k = 0; k < packets.length; k++) {
        times[first + k] = packets.times[k] + shift;
        sizes[first + k] = packets.sizes[k];
        tags[first + k] = tag;
      }
      if (tagged >= 0) tags[first + tagged] = 2 * firstSteps[members.length] + 1;
      staged.length += packets.length;
    }
    const since = minOf(stop.entering, (i) => shiftOf(members[i]) + spans[i].from);
    const until = maxOf(stop.entering, (i) => shiftOf(members[i]) + spans[i].to) + this.slack;
    stop.door.consume(stop.door.end);
    this.sorter.transfer(staged, since, until, stop.door);
    stop.doorEnd = stop.door.end;
  }

  private run(stop: Stop, queue: Queue, watched: boolean): void {
    const station = this.stationFor(stop, queue);
    for (let count = BATCH; count === BATCH; this.work += count * HOP_WORK[queue.scheduler]) {
      count = stop.merge.fillBatch(Infinity);
      let before = 0;
      if (watched) {
        while (before < count && (tags[before] & 1) === 0) before++;
        arrivals.set(times);
      }
      station.accept(count);
      if (!watched) continue;
      let idle = Math.min(before, count - 1);
      while (idle >= 0 && aheads[idle] > 0) idle--;
      if (idle >= 0) this.met.idleAt = arrivals[idle];
      watched = before === count;
      if (!watched) this.met.ahead = aheads[before];
    }
    station.advance(Infinity);
    this.sink.line.consume(this.sink.line.end);
    this.work += START_UP_WORK;
  }

  private stationFor({ classes, weights }: Stop, queue: Queue): Station {
    const { switchboard, classOfStep } = this;
    const backlog = new Backlog(queue, backlogMargin(queue, this.slack), NO_LEVELS);
    if (queue.scheduler === 'fifo') return new FifoStation(backlog, switchboard, queue);
    const discipline =
      queue.scheduler === 'priority'
        ? new StrictPriority(classOfStep, classes.length)
        : new FairQueueing(classOfStep, weights, queue.capacity);
    return new ScheduledStation(backlog, switchboard, queue.bufferPackets, discipline);
  }
}

/** When the tagged packet reaches the end of this line, or Infinity if it was dropped. */
function taggedTime({ data, head, end }: PacketLine): Seconds {
  for (let at = end - STRIDE; at >= head; at -= STRIDE) if (data[at + TAG] & 1) return data[at + TIME];
  return Infinity;
}
