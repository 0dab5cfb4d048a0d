import type { Seconds } from '../../base/units';
import { Agendas, type Actor, type Agenda } from './agenda';
import { load, sizes, tags, times, waits } from './batch';
import { STRIDE, TIME, type PacketLine } from './packets';
import type { Station } from './station';
import type { Switchboard, Watcher } from './switchboard';
import type { Kernel, Stop } from './windowed-kernel';

/** A station in a loop. It is on the agenda while it holds packets. */
export class Port implements Actor {
  private readonly place: number;
  private listed = false;

  constructor(
    private readonly station: Station,
    private readonly agenda: Agenda,
  ) {
    this.place = agenda.enrol(this);
  }

  /** Takes the first packet of the batch. */
  accept(): void {
    this.station.acceptOne();
    if (!this.listed) this.list();
  }

  act(): void {
    this.station.advance(this.agenda.clock.now);
    this.list();
  }

  private list(): void {
    const { nextStart } = this.station;
    this.listed = nextStart < Infinity;
    if (this.listed) this.agenda.add(nextStart, this.place);
  }
}

/** A line that is on the agenda while it has packets. Each is handed on as the first of the batch. */
export class Inlet implements Actor, Watcher {
  private readonly place: number;
  private listed = false;

  constructor(
    private readonly line: PacketLine,
    private readonly receiver: { accept(): void },
    private readonly agenda: Agenda,
  ) {
    this.place = agenda.enrol(this);
  }

  wake(): void {
    if (!this.listed) this.list();
  }

  act(): void {
    const { line } = this;
    load(line.data, line.head, 0);
    line.consume(line.head + STRIDE);
    this.list();
    this.receiver.accept();
  }

  private list(): void {
    const { data, head, end } = this.line;
    this.listed = head < end;
    if (this.listed) this.agenda.add(data[head + TIME], this.place);
  }
}

/** What closes a loop: it sends into a stop, and hears of each delivery on a line of its own. */
export interface Host {
  readonly entrance: Stop | undefined;
  readonly echoes: PacketLine;
  /** Takes an echo, as the first of the batch. */
  accept(): void;
  start(agendas: Agendas, entrance: { accept(): void }): void;
}

/**
 * For the queues that TCP ties together. Its feedback comes within one round trip, which holds too few packets to be
 * worth a batch, so this goes event by event. Only the first packet of each line is on the agenda.
 */
export class LoopKernel implements Kernel {
  private readonly agendas = new Agendas();
  private readonly inlets: Inlet[] = [];

  constructor(stops: readonly Stop[], hosts: readonly Host[], switchboard: Switchboard) {
    const { packets } = this.agendas;
    const listen = (line: PacketLine, receiver: Port | Host) => {
      const inlet = new Inlet(line, receiver, packets);
      switchboard.watch(line, inlet);
      this.inlets.push(inlet);
    };
    const ports = new Map<Stop | undefined, Port>(stops.map((stop) => [stop, new Port(stop.station, packets)]));
    for (const [stop, port] of ports) for (const line of stop?.inputs ?? []) listen(line, port);
    const wire = { accept: () => switchboard.forward(times[0], waits[0], sizes[0], tags[0]) };
    for (const host of hosts) {
      listen(host.echoes, host);
      host.start(this.agendas, ports.get(host.entrance) ?? wire);
    }
  }

  runUntil(until: Seconds): void {
    for (const inlet of this.inlets) inlet.wake();
    this.agendas.runUntil(until);
  }
}
