import type { Seconds } from '../../base/units';
import type { CodelRule } from '../../network/policies';

/** A queue as CoDel sees it. */
export interface Head {
  /** Infinity if there is none. */
  readonly arrivedAt: Seconds;
  /** So little waits behind the first packet that a drop could idle the link. */
  readonly isNearlyEmpty: boolean;
  dropFirst(now: Seconds): void;
}

/** Controlled delay (RFC 8289): once waits have stayed over the target for an interval, it drops ever more often. */
export class Codel {
  /** When waits will have been too long for a whole interval. */
  private lateFrom = Infinity;
  private nextDrop = -Infinity;
  private dropping = false;
  private drops = 0;
  private dropsAtStart = 0;

  constructor(private readonly rule: CodelRule) {}

  /** Drops from the head until a packet may be sent. Only under FQ-CoDel can it take a file's last. */
  thin(queue: Head, now: Seconds): void {
    const late = this.isLate(queue, now);
    if (this.dropping) {
      this.dropping = late;
      while (this.dropping && now >= this.nextDrop) {
        queue.dropFirst(now);
        this.drops++;
        this.dropping = this.isLate(queue, now);
        if (this.dropping) this.nextDrop += this.spacing;
      }
    } else if (late) {
      queue.dropFirst(now);
      this.isLate(queue, now);
      this.dropping = true;
      // Soon after the last spell, the rate that ended it is the best guess.
      const lastSpell = this.drops - this.dropsAtStart;
      this.drops = this.dropsAtStart = lastSpell > 1 && now - this.nextDrop < 16 * this.rule.interval ? lastSpell : 1;
      this.nextDrop = now + this.spacing;
    }
  }

  /** Its queue was found empty. */
  rest(): void {
    this.lateFrom = Infinity;
    this.dropping = false;
  }

  private get spacing(): Seconds {
    return this.rule.interval / Math.sqrt(this.drops);
  }

  private isLate(queue: Head, now: Seconds): boolean {
    if (now - queue.arrivedAt < this.rule.target || queue.isNearlyEmpty) this.lateFrom = Infinity;
    else if (this.lateFrom === Infinity) this.lateFrom = now + this.rule.interval;
    return now >= this.lateFrom;
  }
}
