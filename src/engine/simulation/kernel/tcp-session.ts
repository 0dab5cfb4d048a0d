import type { Bytes, Seconds } from '../../base/units';
import { Connection } from '../../traffic/tcp/connection';
import type { Actor, Agendas } from './agenda';
import type { TcpHost } from './tcp-host';
import { NO_TICKET, type TicketHolder } from './tickets';

/** A connection in a running simulation: it lets its bursts go, and keeps its timer on the agenda. */
export class Session extends Connection implements Actor, TicketHolder {
  /** Payload yet to be delivered. */
  owed: Bytes = NaN;
  private lastBurst = NaN;
  private alarmAt = Infinity;
  /** The packets that wait for their burst's time, as a list of tickets. */
  private firstHeld = NO_TICKET;
  private lastHeld = NO_TICKET;
  private readonly places: { burst: number; alarm: number; report: number };

  constructor(
    private readonly host: TcpHost,
    private readonly agendas: Agendas,
    payload: Bytes,
    readonly startedAt: Seconds,
  ) {
    super(agendas, host.spec, host.path.roundTrip, payload, startedAt);
    this.owed = payload;
    this.lastBurst = 0;
    this.places = {
      burst: agendas.packets.enrol(this),
      alarm: agendas.timers.enrol({ act: () => this.soundAlarm() }),
      report: agendas.timers.enrol({ act: () => this.hearReport() }),
    };
    this.setAlarm();
  }

  /** Lets go the packets that have reached their first queue. */
  act(): void {
    const { host, agendas } = this;
    const { tickets, path } = host;
    while (this.firstHeld !== NO_TICKET) {
      const ticket = this.firstHeld;
      const arrival = tickets.sentAts[ticket] + path.lead;
      if (arrival > agendas.now) return agendas.packets.add(arrival, this.places.burst);
      this.firstHeld = tickets.nexts[ticket];
      host.inject(ticket);
    }
  }

  lose(time: Seconds): void {
    this.agendas.timers.add(time + this.host.path.returnDelay, this.places.report);
  }

  /** The timer is put back with every other packet, so its entry is left where it is, and moved when it comes up. */
  setAlarm(): void {
    if (this.dueAt >= this.alarmAt) return;
    this.alarmAt = this.dueAt;
    this.agendas.timers.add(this.alarmAt, this.places.alarm);
  }

  close(): void {
    const { agendas, places } = this;
    agendas.packets.vacate(places.burst);
    // In reverse, so that an alarm's stale entries only ever reach another alarm.
    agendas.timers.vacate(places.report);
    agendas.timers.vacate(places.alarm);
  }

  /** A random delay breaks the phase effects of exact clocks (Floyd and Jacobson, 1992). */
  protected transmit(first: number, packets: number): void {
    const { host, agendas } = this;
    const { tickets } = host;
    const delayed = agendas.now + host.path.packetTime * host.delays.uniform();
    if (delayed > this.lastBurst) this.lastBurst = delayed;
    const time = this.lastBurst;
    const { from, to, horizon } = host.window;
    if (time >= horizon) return;
    const counted = time >= from && time < to ? 1 : 0;
    host.sent += counted * packets;
    const arrival = time + host.path.lead;
    const atOnce = this.firstHeld === NO_TICKET && agendas.isNext(arrival);
    if (this.firstHeld === NO_TICKET && !atOnce) agendas.packets.add(arrival, this.places.burst);
    for (let i = 0; i < packets; i++) {
      const ticket = tickets.issue(this);
      tickets.numbers[ticket] = first + i;
      tickets.sizes[ticket] = this.sizeOf(first + i);
      tickets.sentAts[ticket] = time;
      tickets.counted[ticket] = counted;
      if (atOnce) host.inject(ticket);
      else this.hold(ticket);
    }
  }

  private hold(ticket: number): void {
    if (this.firstHeld === NO_TICKET) this.firstHeld = ticket;
    else this.host.tickets.nexts[this.lastHeld] = ticket;
    this.lastHeld = ticket;
  }

  private soundAlarm(): void {
    const { now } = this.agendas;
    if (now !== this.alarmAt) return;
    if (this.dueAt <= now) this.ring();
    this.alarmAt = Infinity;
    this.setAlarm();
  }

  private hearReport(): void {
    this.hearDrop();
    this.setAlarm();
  }
}
