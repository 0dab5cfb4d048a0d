/**
 * A packet is four neighbouring doubles, so that moving one touches one cache line and allocates nothing.
 * Its tag is 2 × its step + 1 if it is counted. Steps number the stops of all routes, in the order of the flows.
 */
export const TIME = 0;
export const WAIT = 1;
export const SIZE = 2;
export const TAG = 3;
export const STRIDE = 4;

/** The bytes that round robin, RED and CoDel reckon as one packet. */
export const MTU = 1500;

/** Packets in order, from offset `head` up to offset `end`. */
export class PacketLine {
  data = new Float64Array(16 * STRIDE);
  head = 0;
  end = 0;

  get length(): number {
    return (this.end - this.head) / STRIDE;
  }

  get nextTime(): number {
    return this.head < this.end ? this.data[this.head] : Infinity;
  }

  get nextTag(): number {
    return this.data[this.head + TAG];
  }

  /** Makes room for `more` doubles at the end. Offsets into the line do not survive it. */
  reserve(more: number): void {
    const { data, head, end } = this;
    if (end + more <= data.length) return;
    if (2 * (end - head + more) > data.length)
      (this.data = new Float64Array(2 * (end - head + more))).set(data.subarray(head, end));
    else data.copyWithin(0, head, end);
    this.end -= head;
    this.head = 0;
  }

  push(time: number, wait: number, size: number, tag: number): void {
    if (this.end === this.data.length) this.reserve(STRIDE);
    const { data, end } = this;
    data[end + TAG] = tag;
    data[end + SIZE] = size;
    data[end + WAIT] = wait;
    data[end + TIME] = time;
    this.end = end + STRIDE;
  }

  append(packets: Float64Array): void {
    this.reserve(packets.length);
    this.data.set(packets, this.end);
    this.end += packets.length;
  }

  /** Forgets the packets before `offset`. */
  consume(offset: number): void {
    if (offset === this.end) this.head = this.end = 0;
    else this.head = offset;
  }
}
