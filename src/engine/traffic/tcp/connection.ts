import type { Bytes, Seconds } from '../../base/units';
import { TCP_HEADERS, type TcpSpec } from '../../scenario/tcp-schema';
import { CongestionWindow, type Clock } from './congestion-window';
import { payloadOf } from './tcp';

const ACK_DELAY: Seconds = 0.04;
export const LEAST_TIMEOUT: Seconds = 0.2;
export const LONGEST_TIMEOUT: Seconds = 60;

/** Packets that were skipped, and the number of the last. */
class Gap {
  packets = 0;
  last = NaN;
}

/**
 * Both ends of a connection. Acknowledgements never queue and are never lost, so one object hears of each delivery a
 * fixed time later. As in QUIC (RFC 9002) every packet takes a new number, so a loss is just one more to send.
 * The fields start as NaN so that the compiler keeps them as doubles.
 */
export abstract class Connection {
  readonly window: CongestionWindow;
  /** When `ring` must next be called: to start, to send a delayed acknowledgement, or to time out. */
  dueAt = NaN;
  /** Packets yet to be delivered; Infinity if it never ends. */
  undelivered = NaN;
  /** When the packet left whose delivery is to be heard of. */
  lastSentAt = NaN;
  private unsent = NaN;
  private nextNumber = NaN;
  private readonly shortNumber: number = NaN;
  private readonly shortSize: Bytes = NaN;
  private readonly fullSize: Bytes = NaN;
  private flight = 0;
  /** Packets neither acknowledged nor reported dropped. */
  private unaccounted = 0;
  private expected = NaN;
  /** Shown by the last delivery, and by the one before. The third makes a gap a loss. */
  private newGap = new Gap();
  private oldGap = new Gap();
  private unacknowledged = 0;
  private oldestSentAt = NaN;
  private answersAtOnce = true;
  private recovering = false;
  /** Losses under this number belong to a reduction already made. */
  private recoverAt = NaN;
  private smoothedRtt = NaN;
  private rttDeviation = NaN;
  private backoff = NaN;
  private lastHeard = NaN;

  constructor(
    private readonly clock: Clock,
    spec: TcpSpec,
    roundTrip: Seconds,
    payload: Bytes,
    start: Seconds,
  ) {
    this.window = new CongestionWindow(spec, roundTrip);
    this.undelivered = this.unsent = Math.ceil(payload / payloadOf(spec));
    this.shortNumber = this.unsent - 1;
    this.shortSize = payload - this.shortNumber * payloadOf(spec) + TCP_HEADERS;
    this.fullSize = spec.packet;
    this.nextNumber = this.expected = this.recoverAt = 0;
    this.smoothedRtt = roundTrip;
    this.rttDeviation = roundTrip / 2;
    this.backoff = 1;
    this.dueAt = this.lastHeard = start;
  }

  /** Sends a burst of packets, numbered from `first`. */
  protected abstract transmit(first: number, packets: number): void;

  protected sizeOf(number: number): Bytes {
    return number === this.shortNumber ? this.shortSize : this.fullSize;
  }

  get hasStarted(): boolean {
    return this.nextNumber > 0;
  }

  ring(): void {
    this.dueAt = Infinity;
    if (!this.hasStarted) this.send(false);
    else if (this.unacknowledged > 0) this.acknowledge(0, 0);
    else this.timeOut();
  }

  hearDelivery(number: number): void {
    if (--this.undelivered === 0) {
      this.dueAt = Infinity;
      return;
    }
    const gap = this.oldGap;
    const { packets: lost, last: lastLost } = gap;
    this.oldGap = this.newGap;
    this.newGap = gap;
    gap.packets = (number - this.expected) | 0;
    gap.last = number - 1;
    this.expected = number + 1;

    if (this.unacknowledged++ === 0) this.oldestSentAt = this.lastSentAt;
    const troubled = this.recovering || lost + gap.packets + this.oldGap.packets > 0;
    if (troubled || this.answersAtOnce || this.unacknowledged === 2) this.acknowledge(lost, lastLost);
    else this.dueAt = this.clock.now + ACK_DELAY;
  }

  /** No real sender is told of a drop. It only lets the timer be set when it is certain to fire. */
  hearDrop(): void {
    if (--this.unaccounted === 0) this.setTimeout();
  }

  private acknowledge(lost: number, lastLost: number): void {
    const { now } = this.clock;
    const { window, unacknowledged: packets } = this;
    const newest = this.expected - 1;
    const rtt = now - this.oldestSentAt;
    // RFC 6298.
    this.rttDeviation += (Math.abs(this.smoothedRtt - rtt) - this.rttDeviation) / 4;
    this.smoothedRtt += (rtt - this.smoothedRtt) / 8;
    this.unacknowledged = 0;
    this.answersAtOnce = false;
    this.dueAt = Infinity;
    this.lastHeard = now;
    this.backoff = 1;
    this.unaccounted -= packets;
    this.flight -= packets + lost;
    this.unsent += lost;

    if (newest >= this.recoverAt) this.recovering = false;
    const struck = lost > 0 && lastLost >= this.recoverAt;
    if (struck) {
      window.reduce();
      this.recoverAt = this.nextNumber;
      this.recovering = true;
    }
    if (window.hystart) window.noteRtt(rtt, newest, this.nextNumber);
    if (!this.recovering) window.grow(packets, this.clock);
    this.send(struck);
    if (this.unaccounted === 0) this.setTimeout();
  }

  private setTimeout(): void {
    const timeout = this.backoff * (this.smoothedRtt + Math.max(LEAST_TIMEOUT, 4 * this.rttDeviation));
    this.dueAt = Math.max(this.clock.now, this.lastHeard + Math.min(LONGEST_TIMEOUT, timeout));
  }

  private timeOut(): void {
    if (this.backoff === 1) this.window.reduce();
    this.window.collapse();
    this.unsent += this.flight;
    this.flight = this.newGap.packets = this.oldGap.packets = 0;
    this.expected = this.recoverAt = this.nextNumber;
    this.recovering = false;
    this.answersAtOnce = true;
    this.backoff *= 2;
    this.lastHeard = this.clock.now;
    this.send(false);
  }

  /** A retransmission that starts a recovery goes whatever the window. */
  private send(atLeastOne: boolean): void {
    const room = (this.window.size | 0) - this.flight;
    const allowed = room > 0 ? room : +atLeastOne;
    const packets = allowed < this.unsent ? allowed : this.unsent | 0;
    if (packets === 0) return;
    this.transmit(this.nextNumber, packets);
    this.nextNumber += packets;
    this.unsent -= packets;
    this.flight += packets;
    this.unaccounted += packets;
  }
}
