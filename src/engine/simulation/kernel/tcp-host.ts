import { sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { TCP_HEADERS, type TcpSpec } from '../../scenario/tcp-schema';
import { Random, streamKey, type StreamKey } from '../../statistics/random';
import { payloadOf } from '../../traffic/tcp/tcp';
import { transferSizes } from '../../traffic/tcp/transfer-sizes';
import type { Agendas } from './agenda';
import { sizes, tags, times, waits } from './batch';
import type { CompletionMeter } from './completions';
import type { MeasuringWindow } from './feed';
import type { Host } from './loop-kernel';
import { PacketLine, SIZE, STRIDE, TAG, TIME, WAIT } from './packets';
import { clockSlack } from './run';
import type { TcpPath } from './tcp-path';
import { Session } from './tcp-session';
import { TICKET, ticketIn, type Tickets } from './tickets';
import type { Stop } from './windowed-kernel';

/** Endless connections start within this many round trips. */
export const STAGGER = 20;

export interface HostPlan {
  spec: TcpSpec;
  path: TcpPath;
  /** Copies of the source on this route: connections, or so many times its transfers. */
  copies: number;
  entrance: Stop | undefined;
  firstStep: number;
  exitStep: number;
  key: StreamKey;
  window: MeasuringWindow;
  tickets: Tickets<Session>;
  /** Where counted packets go to be measured. */
  exits: PacketLine;
  completions: CompletionMeter | undefined;
}

/** The connections of one TCP flow on one route. */
export class TcpHost implements Host {
  readonly echoes = new PacketLine();
  readonly spec: TcpSpec;
  readonly path: TcpPath;
  readonly entrance: Stop | undefined;
  readonly window: MeasuringWindow;
  readonly tickets: Tickets<Session>;
  /** Counted packets so far. */
  sent = 0;
  /** Payload delivered in the measuring window. */
  bytes: Bytes = NaN;
  private readonly sessions = new Set<Session>();
  /** Apart from the stream of transfers, so that those stay the same when the network changes. */
  readonly delays: Random;
  private readonly slack: Seconds = NaN;
  private port: { accept(): void } = this;

  constructor(private readonly plan: HostPlan) {
    ({ spec: this.spec, path: this.path, entrance: this.entrance, tickets: this.tickets, window: this.window } = plan);
    this.delays = new Random(streamKey(['delays'], plan.key));
    this.slack = clockSlack(plan.window.horizon);
    this.bytes = 0;
  }

  start(agendas: Agendas, entrance: { accept(): void }): void {
    this.port = entrance;
    const { spec, path, copies, key, window, completions } = this.plan;
    const random = new Random(streamKey(['starts'], key));
    const open = (payload: Bytes, time: Seconds) => this.sessions.add(new Session(this, agendas, payload, time));
    if (spec.arrivals === undefined || spec.size === undefined) {
      for (let copy = 0; copy < copies; copy++) open(Infinity, STAGGER * path.roundTrip * random.uniform());
      return;
    }
    const [law, rate] = [transferSizes(spec.size), copies * spec.arrivals];
    const awaitNext = (now: Seconds) => agendas.timers.add(now + random.exponential() / rate, place);
    const place: number = agendas.timers.enrol({
      act() {
        const { now } = agendas;
        if (now >= window.horizon) return;
        open(Math.ceil(law.draw(random)), now);
        completions?.begin(now);
        awaitNext(now);
      },
    });
    awaitNext(0);
  }

  inject(ticket: number): void {
    const { tickets } = this;
    times[0] = tickets.sentAts[ticket] + this.path.lead;
    waits[0] = ticket * TICKET;
    sizes[0] = tickets.sizes[ticket];
    tags[0] = 2 * this.plan.firstStep + tickets.counted[ticket];
    this.port.accept();
  }

  accept(): void {
    const { tickets, window } = this;
    const now = times[0];
    const size = sizes[0];
    const ticket = ticketIn(waits[0]);
    const session = tickets.holders[ticket];
    const number = tickets.numbers[ticket];
    session.lastSentAt = tickets.sentAts[ticket];
    if (tags[0] & 1) this.measure(ticket);
    tickets.release(ticket);
    // A short packet that was lost is sent again in full.
    const payload = size - TCP_HEADERS < session.owed ? size - TCP_HEADERS : session.owed;
    session.owed -= payload;
    if (now >= window.from && now < window.to) this.bytes += payload;

    session.hearDelivery(number);
    if (session.undelivered > 0) return session.setAlarm();
    session.close();
    this.sessions.delete(session);
    this.plan.completions?.end(session.startedAt, now);
  }

  /** Writes to the line itself, since `push` would allocate for each double. */
  private measure(ticket: number): void {
    const { path } = this;
    const { exits, exitStep } = this.plan;
    const wait = times[0] - this.tickets.sentAts[ticket] - path.roundTrip - sizes[0] * path.secondsPerByte;
    exits.reserve(STRIDE);
    const { data, end } = exits;
    data[end + TIME] = times[0] - path.echoDelay;
    data[end + WAIT] = wait > this.slack ? wait : 0;
    data[end + SIZE] = sizes[0];
    data[end + TAG] = 2 * exitStep + 1;
    exits.end = end + STRIDE;
  }

  /** The windows of the open connections together. A transfer's counts only as far as it has data left. */
  windowBytes(): Bytes {
    const payload = payloadOf(this.spec);
    return sumOf(this.sessions, (each) => (each.hasStarted ? Math.min(each.window.size * payload, each.owed) : 0));
  }
}
