/** Finds places in a rising array of numbers from 0 up to `end`, in about constant time (Chen and Asau, 1974). */
export class Guide {
  private readonly firsts: Int32Array;
  private readonly scale: number;

  constructor(
    private readonly values: Float64Array,
    end: number,
  ) {
    const buckets = Math.max(1, Math.min(values.length, 2 ** 22));
    this.scale = buckets / end;
    this.firsts = new Int32Array(buckets + 3);
    for (let i = 0; i < values.length; i++) this.firsts[((values[i] * this.scale) | 0) + 1]++;
    for (let bucket = 1; bucket < this.firsts.length; bucket++) this.firsts[bucket] += this.firsts[bucket - 1];
  }

  /** How many of the values are less than `x`. */
  below(x: number): number {
    const { values, firsts } = this;
    const bucket = (x * this.scale) | 0;
    let low = firsts[bucket];
    let high = firsts[bucket + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (values[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
