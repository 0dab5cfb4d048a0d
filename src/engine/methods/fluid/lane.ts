import type { Bytes } from '../../base/units';

/** Before the bytes of each stream, a batch holds its slot, its size and how much of it is left. */
const [SLOT, SIZE, LEFT, HEAD] = [0, 1, 2, 3];

/** Fluid that is served in order of arrival: a ring of batches, one for each slot, each served in proportion. */
export class Lane {
  backlog: Bytes = 0;
  private ring: Float64Array;
  private readonly width: number;
  private first = 0;
  private count = 0;

  /** `entries` are the places of its streams in the port's arrays. */
  constructor(
    private readonly entries: number[],
    readonly weight: number,
  ) {
    this.width = HEAD + entries.length;
    this.ring = new Float64Array(16 * this.width);
  }

  admit(slot: number, arriving: Float64Array, share: number): void {
    const { entries, width } = this;
    if (this.count * width === this.ring.length) this.grow();
    const { ring } = this;
    const at = (this.first + this.count * width) % ring.length;
    let size = 0;
    for (let k = 0; k < entries.length; k++) size += ring[at + HEAD + k] = share * arriving[entries[k]];
    if (size <= 0) return;
    ring[at + SLOT] = slot;
    ring[at + SIZE] = ring[at + LEFT] = size;
    this.count++;
    this.backlog += size;
  }

  serve(bytes: Bytes, leaving: Float64Array): void {
    const { entries, ring } = this;
    const all = bytes >= this.backlog;
    this.backlog = all ? 0 : this.backlog - bytes;
    for (let room = all ? Infinity : bytes; room > 0 && this.count > 0;) {
      const at = this.first;
      const taken = Math.min(room, ring[at + LEFT]);
      const share = taken / ring[at + SIZE];
      for (let k = 0; k < entries.length; k++) leaving[entries[k]] += share * ring[at + HEAD + k];
      room -= taken;
      if ((ring[at + LEFT] -= taken) > 0) break;
      this.first = (at + this.width) % ring.length;
      this.count--;
    }
  }

  /** Of its oldest byte at the end of a slot, in slots. */
  age(slot: number): number {
    const { ring, first } = this;
    return this.count === 0 ? 0 : slot - ring[first + SLOT] + ring[first + LEFT] / ring[first + SIZE];
  }

  private grow(): void {
    const { ring, first } = this;
    this.ring = new Float64Array(2 * ring.length);
    this.ring.set(ring.subarray(first));
    this.ring.set(ring.subarray(0, first), ring.length - first);
    this.first = 0;
  }
}
