import type { Seconds } from '../../base/units';

/**
 * A TCP packet must be known again when it is delivered or dropped, and a fifth field would slow every other packet.
 * So it carries a ticket in place of its wait, in units so large that waits added on its way leave the ticket whole.
 * Its wait is worked out from the clock instead.
 */
export const TICKET: Seconds = 2 ** 30;
/** No packet has this one. */
export const NO_TICKET = 0;

export const ticketIn = (wait: Seconds) => (wait * (1 / TICKET)) | 0;

export interface TicketHolder {
  /** One of its packets was dropped at this time. */
  lose(time: Seconds): void;
}

/** What is known of each TCP packet on its way. Tickets are used again, so their numbers must decide nothing. */
export class Tickets<Holder extends TicketHolder = TicketHolder> {
  readonly holders: Holder[] = [];
  numbers = new Float64Array(64);
  sentAts = new Float64Array(64);
  sizes = new Float64Array(64);
  counted = new Uint8Array(64);
  /** Links the packets that a connection has yet to let go, and the free tickets. */
  nexts = new Int32Array(64);
  private free = NO_TICKET;
  private issued = 0;

  /** The caller fills in the rest. */
  issue(holder: Holder): number {
    const ticket = this.free === NO_TICKET ? this.fresh(holder) : this.free;
    this.free = this.nexts[ticket];
    this.holders[ticket] = holder;
    this.nexts[ticket] = NO_TICKET;
    return ticket;
  }

  release(ticket: number): void {
    this.nexts[ticket] = this.free;
    this.free = ticket;
  }

  drop(ticket: number, time: Seconds): void {
    this.holders[ticket].lose(time);
    this.release(ticket);
  }

  private fresh(holder: Holder): number {
    // An array with no hole is quicker, so the place of NO_TICKET is filled too.
    if (this.issued === 0) this.holders.push(holder);
    if (++this.issued === this.nexts.length) {
      const { numbers, sentAts, sizes, counted, nexts } = this;
      (this.numbers = new Float64Array(2 * this.issued)).set(numbers);
      (this.sentAts = new Float64Array(2 * this.issued)).set(sentAts);
      (this.sizes = new Float64Array(2 * this.issued)).set(sizes);
      (this.counted = new Uint8Array(2 * this.issued)).set(counted);
      (this.nexts = new Int32Array(2 * this.issued)).set(nexts);
    }
    return this.issued;
  }
}
