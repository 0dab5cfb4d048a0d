import type { Bytes, Seconds } from '../../base/units';
import type { CodelRule, PortClass } from '../../network/policies';
import type { AverageQueue } from './admission';
import { sizes, tags, times, waits } from './batch';
import { Codel, type Head } from './codel';
import { MTU, PacketLine, SIZE, STRIDE, TAG, WAIT } from './packets';
import { NO_TICKET, ticketIn, type Tickets } from './tickets';

/** Told of a packet that is dropped after it was admitted. */
export type OnEviction = (now: Seconds, wait: Seconds, size: Bytes, tag: number) => void;

/** Packets that leave in order: all of a class, or under FQ-CoDel those of one connection or copy. */
export class File implements Head {
  readonly line = new PacketLine();
  readonly codel: Codel | undefined;
  bytes: Bytes = NaN;
  /** FQ-CoDel's: what it may still send in this turn, whether it is in a round, and the file after it there. */
  credit: Bytes = NaN;
  listed = false;
  next: File | undefined = undefined;

  constructor(
    private readonly lane: Lane,
    rule: CodelRule | undefined,
  ) {
    this.codel = rule && new Codel(rule);
    this.bytes = 0;
  }

  get arrivedAt(): Seconds {
    return this.line.nextTime;
  }

  get firstSize(): Bytes {
    return this.line.data[this.line.head + SIZE];
  }

  /** As in Linux, all the files of a class count, since any of them keeps the link busy. */
  get isNearlyEmpty(): boolean {
    return this.lane.bytes - this.firstSize <= MTU;
  }

  /** Takes packet `k` of the batch. */
  add(k: number): void {
    this.line.push(times[k], waits[k], sizes[k], tags[k]);
    this.bytes += sizes[k];
    this.lane.bytes += sizes[k];
    this.lane.packets++;
  }

  removeFirst(): void {
    const { line, lane, firstSize } = this;
    line.consume(line.head + STRIDE);
    // Starting afresh keeps rounding from adding up.
    this.bytes = line.head === line.end ? 0 : this.bytes - firstSize;
    lane.bytes = --lane.packets === 0 ? 0 : lane.bytes - firstSize;
    this.credit -= firstSize;
  }

  dropFirst(now: Seconds): void {
    const { data, head } = this.line;
    const { credit } = this;
    this.lane.onEviction(now, data[head + WAIT], data[head + SIZE], data[head + TAG] | 0);
    this.removeFirst();
    this.credit = credit;
  }
}

/** The queue of one class, and of those that join it. */
export abstract class Lane {
  /** Of the packets that wait. */
  packets = 0;
  bytes: Bytes = NaN;
  /** What it may still send in its turn among the weighted classes. */
  deficit: Bytes = NaN;
  average: AverageQueue | undefined = undefined;

  constructor(
    readonly own: PortClass,
    readonly onEviction: OnEviction,
  ) {
    this.bytes = this.deficit = 0;
  }

  abstract get files(): File[];
  /** Takes packet `k` of the batch. */
  abstract add(k: number, portIsIdle: boolean): void;
  /** The file whose first packet goes next. Called only when a packet waits. */
  abstract front(): File;
}

export class PlainLane extends Lane {
  private readonly file = new File(this, this.own.aqm?.type === 'codel' ? this.own.aqm : undefined);

  get files(): File[] {
    return [this.file];
  }

  add(k: number): void {
    this.file.add(k);
  }

  front(): File {
    return this.file;
  }
}

class Round {
  first: File | undefined = undefined;
  private last: File | undefined = undefined;

  push(file: File): void {
    file.next = undefined;
    if (this.first && this.last) this.last.next = file;
    else this.first = file;
    this.last = file;
  }

  *[Symbol.iterator]() {
    for (let file = this.first; file; file = file.next) yield file;
  }
}

/** RFC 8290 takes half the packets of the fullest file when the buffer overflows, but no more than this. */
const MOST_SHED = 64;

/** FQ-CoDel (RFC 8290), with a file for each connection or copy and so no collisions. Newly busy files go first. */
export class FairLane extends Lane {
  private readonly fresh = new Round();
  private readonly old = new Round();
  private readonly rounds = [this.fresh, this.old];
  private readonly byStep = new Map<number, File>();
  private readonly byConnection = new WeakMap<object, File>();

  constructor(
    own: PortClass,
    onEviction: OnEviction,
    private readonly rule: CodelRule,
    private readonly tickets: Tickets,
  ) {
    super(own, onEviction);
  }

  get files(): File[] {
    return [...this.fresh, ...this.old];
  }

  add(k: number, portIsIdle: boolean): void {
    if (portIsIdle) this.endRounds();
    const file = this.fileOf(k);
    file.add(k);
    if (file.listed) return;
    file.listed = true;
    file.credit = MTU;
    this.fresh.push(file);
  }

  front(): File {
    const { fresh, old } = this;
    for (let file = fresh.first ?? old.first; file; file = fresh.first ?? old.first) {
      if (file.credit > 0 && file.line.head < file.line.end) return file;
      if (file.credit > 0) file.codel?.rest();
      const round = fresh.first ? fresh : old;
      round.first = file.next;
      // An emptied file waits out one round, so that it cannot always come back as new.
      file.listed = file.credit <= 0 || round === fresh;
      if (file.credit <= 0) file.credit += MTU;
      if (file.listed) old.push(file);
    }
    throw new Error('no packet waits');
  }

  shed(now: Seconds): void {
    const fullest = this.files.reduce((most, file) => (file.bytes > most.bytes ? file : most));
    for (let left = Math.min(MOST_SHED, Math.ceil(fullest.line.length / 2)); left > 0; left--) fullest.dropFirst(now);
  }

  private endRounds(): void {
    for (const { first } of this.rounds) {
      for (let file = first; file; file = file.next) {
        file.listed = false;
        file.codel?.rest();
      }
    }
    this.fresh.first = this.old.first = undefined;
  }

  private fileOf(k: number): File {
    const ticket = ticketIn(waits[k]);
    const connection = ticket === NO_TICKET ? undefined : this.tickets.holders[ticket];
    const known = connection ? this.byConnection.get(connection) : this.byStep.get(tags[k] >> 1);
    if (known) return known;
    const file = new File(this, this.rule);
    if (connection) this.byConnection.set(connection, file);
    else this.byStep.set(tags[k] >> 1, file);
    return file;
  }
}
