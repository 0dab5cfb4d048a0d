import { minOf } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { PortPolicy } from '../../network/policies';
import { Random, streamKey, type StreamKey } from '../../statistics/random';
import { AverageQueue, Policer, Red } from './admission';
import { ClassTally, type Backlog, type Reading } from './backlog';
import { sizes, tags, times, waits } from './batch';
import type { MeasuringWindow } from './feed';
import { FairLane, PlainLane, type Lane, type OnEviction } from './lanes';
import { MTU, SIZE, TAG, TIME, WAIT, type PacketLine } from './packets';
import type { Station } from './station';
import type { Switchboard } from './switchboard';
import type { Tickets } from './tickets';

interface Gate {
  lane: Lane;
  policer: Policer | undefined;
  red: Red | undefined;
  tally: ClassTally;
}

/** The lanes of one priority, which share by deficit round robin (Shreedhar and Varghese, 1995). */
class Tier {
  private turn = 0;
  private readonly quanta: Bytes[];

  constructor(private readonly lanes: Lane[]) {
    const least = minOf(lanes, ({ own }) => own.weight);
    this.quanta = lanes.map(({ own }) => (MTU * own.weight) / least);
  }

  next(): Lane | undefined {
    const { lanes } = this;
    if (lanes.length === 1) return lanes[0].packets > 0 ? lanes[0] : undefined;
    for (let empty = 0; empty < lanes.length;) {
      const lane = lanes[this.turn];
      if (lane.packets > 0 && lane.deficit >= lane.front().firstSize) return lane;
      empty = lane.packets > 0 ? 0 : empty + 1;
      if (++this.turn === lanes.length) this.turn = 0;
      if (lanes[this.turn].packets > 0) lanes[this.turn].deficit += this.quanta[this.turn];
    }
    return undefined;
  }
}

export interface PortPlan {
  policy: PortPolicy;
  capacity: BytesPerSecond;
  classOfStep: Int32Array;
  window: MeasuringWindow;
  key: StreamKey;
  tickets: Tickets;
}

/** A port with a policy. An arrival meets its class's policer, then its buffer, then RED. CoDel drops at the head. */
export class PolicyStation implements Station {
  freeAt = NaN;
  private readonly gates: Gate[];
  private readonly lanes: Lane[];
  private readonly tiers: Tier[];
  private readonly margin: Bytes = NaN;
  private waiting = 0;
  /** The lane of the last packet started. */
  private sending: Lane | undefined = undefined;
  private started = 0;
  private startedWaits = NaN;

  constructor(
    readonly backlog: Backlog,
    private readonly switchboard: Switchboard,
    private readonly plan: PortPlan,
  ) {
    const { policy, capacity, key, tickets } = plan;
    this.freeAt = this.startedWaits = 0;
    this.margin = backlog.slack * capacity;
    const evict: OnEviction = (now, wait, size, tag) => {
      this.waiting--;
      backlog.withdraw(size, tag);
      this.gateOf(tag).tally.drops += tag & 1;
      switchboard.drop(tag, now, wait);
    };
    const lanes = policy.classes.map((own) =>
      own.aqm?.type === 'fq-codel' ? new FairLane(own, evict, own.aqm, tickets) : new PlainLane(own, evict),
    );
    this.gates = policy.classes.map(({ id, host, police, aqm }) => {
      const lane = lanes[host];
      const red =
        aqm?.type === 'red'
          ? new Red(aqm, (lane.average ??= new AverageQueue(capacity)), new Random(streamKey([id], key)))
          : undefined;
      return { lane, policer: police && new Policer(police, this.margin), red, tally: new ClassTally() };
    });
    this.lanes = lanes.filter(({ own }, i) => own.host === i);
    const priorities = [...new Set(this.lanes.map(({ own }) => own.priority))].sort((a, b) => a - b);
    this.tiers = priorities.map((priority) => new Tier(this.lanes.filter(({ own }) => own.priority === priority)));
  }

  get nextStart(): Seconds {
    return this.waiting > 0 ? this.freeAt : Infinity;
  }

  get held(): readonly PacketLine[] {
    return this.lanes.flatMap(({ files }) => files.map(({ line }) => line));
  }

  get classes(): ClassTally[] {
    return this.gates.map(({ tally }) => tally);
  }

  accept(count: number): void {
    const { backlog } = this;
    for (let k = 0; k < count; k++) {
      // A departure at the same instant goes first, and so does the choice of its successor.
      const now = times[k] + backlog.slack;
      this.advance(now);
      const busy = this.freeAt > now;
      const gate = this.gateOf(tags[k]);
      const { lane, tally } = gate;
      tally.arrivals += tags[k] & 1;
      if (!backlog.admit(k, this.refuses(gate, k))) {
        tally.drops += tags[k] & 1;
        this.switchboard.drop(tags[k], times[k], waits[k]);
        continue;
      }
      lane.add(k, !busy);
      this.waiting++;
      while (lane instanceof FairLane && lane.packets > 0 && this.overflows(lane, 0, 0, times[k])) lane.shed(times[k]);
      if (!busy && this.waiting > 0) this.startNext();
    }
    backlog.countBatch(count);
  }

  acceptOne(): void {
    this.accept(1);
  }

  advance(now: Seconds): void {
    while (this.waiting > 0 && this.freeAt <= now) this.startNext();
  }

  reading(now: Seconds): Reading {
    return { ...this.backlog.reading(now), waitSum: this.startedWaits, waited: this.started };
  }

  private gateOf(tag: number): Gate {
    return this.gates[this.plan.classOfStep[tag >> 1]];
  }

  private refuses({ lane, policer, red }: Gate, k: number): boolean {
    if (policer && !policer.passes(times[k], sizes[k])) return true;
    // FQ-CoDel makes room at the cost of whoever has the most.
    if (lane instanceof FairLane) return sizes[k] > lane.own.bufferBytes + this.margin;
    if (this.overflows(lane, 1, sizes[k], times[k])) return true;
    lane.average?.meet(times[k], lane.packets, lane.bytes);
    return red?.drops(lane.packets) ?? false;
  }

  /** With so much more. As in a FIFO, a buffer holds what is left of the packet being sent, if that is its own. */
  private overflows(lane: Lane, packets: number, bytes: Bytes, now: Seconds): boolean {
    const sending = this.sending === lane && this.freeAt > now + this.backlog.slack;
    const unsent = sending ? (this.freeAt - now) * this.plan.capacity : 0;
    return (
      lane.packets + packets + +sending > lane.own.bufferPackets ||
      lane.bytes + bytes + unsent > lane.own.bufferBytes + this.margin
    );
  }

  private nextLane(): Lane {
    for (const tier of this.tiers) {
      const lane = tier.next();
      if (lane) return lane;
    }
    throw new Error('no packet waits');
  }

  private startNext(): void {
    const { backlog } = this;
    const lane = this.nextLane();
    const file = lane.front();
    const start = Math.max(this.freeAt, file.arrivedAt);
    file.codel?.thin(file, start);
    if (file.arrivedAt === Infinity) return this.startNext();

    const { data, head } = file.line;
    const wait = start - data[head + TIME];
    const size = data[head + SIZE];
    const tag = data[head + TAG] | 0;
    const end = (this.freeAt = start + size * backlog.secondsPerByte);
    this.switchboard.forward(end, data[head + WAIT] + wait, size, tag);
    file.removeFirst();
    lane.deficit = lane.packets > 0 ? lane.deficit - size : 0;
    if (lane.average) lane.average.idleFrom = end;
    this.sending = lane;
    this.waiting--;

    const { tally } = this.gateOf(tag);
    const { from, to } = this.plan.window;
    tally.utilization += Math.max(0, Math.min(end, to) - Math.max(start, from)) / (to - from);
    tally.waitSum += wait * (tag & 1);
    backlog.waitSum += wait * (tag & 1);
    this.startedWaits += wait;
    this.started++;
  }
}
