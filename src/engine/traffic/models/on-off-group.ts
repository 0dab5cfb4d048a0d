import { MinHeap } from '../../base/min-heap';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { RateProcess } from '../core/rate-driven';
import type { Emissions, Emitter } from '../core/source';

export interface OnOffCopy {
  /** Alternates between the peak rate and 0. */
  process: RateProcess;
  /** The credit that its next packet lacked when it last turned off. */
  owed: Bytes;
}

/**
 * The very packets that a `RateDrivenEmitter` for each copy would give, but in time order, which saves sorting them.
 * Copies that are on all send at one period, so they take turns in a ring, whose order changes only when one joins or leaves.
 */
export class OnOffGroup implements Emitter {
  /** The ring: when each copy that is on next sends, and which it is. Times rise from `turn` round to just before it. */
  private readonly dues: Float64Array;
  private readonly members: Int32Array;
  private on = 0;
  private turn = 0;
  private readonly changes = new MinHeap();
  private readonly gap: Seconds = NaN;

  constructor(
    private readonly copies: readonly OnOffCopy[],
    private readonly peak: BytesPerSecond,
    private readonly size: Bytes,
  ) {
    this.dues = new Float64Array(copies.length);
    this.members = new Int32Array(copies.length);
    this.gap = size / peak;
    copies.forEach(({ process }, copy) => {
      if (process.rate > 0) this.join(copy, 0);
      this.changes.push(process.until, copy);
    });
  }

  emit(until: Seconds, out: Emissions): void {
    const { changes } = this;
    const first = out.length;
    for (let now = changes.topKey; now < until; now = changes.topKey) {
      this.takeTurns(now, out);
      const copy = changes.topId;
      const { process } = this.copies[copy];
      if (process.rate > 0) this.leave(copy, now);
      else this.join(copy, now);
      process.next();
      changes.replaceTop(process.until, copy);
    }
    this.takeTurns(until, out);
    out.sizes.fill(this.size, first, out.length);
  }

  private takeTurns(end: Seconds, out: Emissions): void {
    const { dues, on, gap } = this;
    let { turn } = this;
    if (on === 0 || dues[turn] >= end) return;
    out.reserve(on * (Math.ceil((1.01 * (end - dues[turn])) / gap) + 2));
    const { times } = out;
    let { length } = out;
    for (let due = dues[turn]; due < end; due = dues[turn]) {
      times[length++] = due;
      dues[turn++] = due + gap;
      if (turn === on) turn = 0;
    }
    out.length = length;
    this.turn = turn;
  }

  private join(copy: number, now: Seconds): void {
    const { dues, members, turn } = this;
    // The cap only trims rounding, which could put the ring out of order.
    const due = now + Math.min(this.copies[copy].owed / this.peak, this.gap);
    // The places before `turn` hold the latest times. A copy that goes among them pushes the turn along.
    const late = turn > 0 && due >= dues[0];
    let at = this.on++;
    for (; at > 0 && (late ? at > turn || dues[at - 1] > due : at > turn && dues[at - 1] > due); at--) {
      dues[at] = dues[at - 1];
      members[at] = members[at - 1];
    }
    dues[at] = due;
    members[at] = copy;
    if (late) this.turn++;
  }

  private leave(copy: number, now: Seconds): void {
    const { dues, members } = this;
    let at = 0;
    while (members[at] !== copy) at++;
    this.copies[copy].owed = (dues[at] - now) * this.peak;
    const on = --this.on;
    if (at < this.turn) this.turn--;
    if (this.turn === on) this.turn = 0;
    for (; at < on; at++) {
      dues[at] = dues[at + 1];
      members[at] = members[at + 1];
    }
  }
}
