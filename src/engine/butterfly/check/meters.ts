/** Weight spent above each of the levels 0, step, 2·step, …, measured exactly on straight pieces. */
export class LevelMeter {
  total = 0;
  /** By the number of levels that a piece lies wholly above. */
  private readonly whole: Float64Array;
  private readonly partial: Float64Array;

  constructor(
    private readonly step: number,
    private readonly levels: number,
  ) {
    this.whole = new Float64Array(levels + 1);
    this.partial = new Float64Array(levels);
  }

  add(from: number, to: number, weight: number): void {
    this.total += weight;
    const high = Math.max(from, to) / this.step;
    if (high <= 0) return;
    const low = Math.max(0, Math.min(from, to) / this.step);
    const below = Math.min(this.levels, Math.ceil(low));
    this.whole[below] += weight;
    const end = Math.min(this.levels, high);
    for (let level = below; level < end; level++) this.partial[level] += (weight * (high - level)) / (high - low);
  }

  clear(): void {
    this.total = 0;
    this.whole.fill(0);
    this.partial.fill(0);
  }

  above(): number[] {
    const weights = Array.from(this.partial);
    for (let level = this.levels - 1, sum = 0; level >= 0; level--) weights[level] += sum += this.whole[level + 1];
    return weights;
  }
}

/** Follows bits through one FIFO buffer, and tells a meter how long each waited. It holds for any service rate. */
export class WaitTracker {
  /** Stretches of arrivals still in the buffer, as triples: when the oldest bit came, how many there are, and their rate. */
  private waiting: number[] = [];
  private head = 0;

  constructor(private readonly meter: LevelMeter) {}

  /** `backlog` is what is left at the end. */
  pass(start: number, span: number, input: number, output: number, backlog: number): void {
    if (backlog === 0 && this.waiting.length === 0) return this.meter.add(0, 0, input * span);
    const { waiting } = this;
    if (input > 0) waiting.push(start, input * span, input);
    let now = start;
    for (let left = output * span; left > 0 && this.head < waiting.length;) {
      const { head } = this;
      const bits = Math.min(left, waiting[head + 1]);
      const first = now - waiting[head];
      now += bits / output;
      waiting[head] += bits / waiting[head + 2];
      this.meter.add(first, now - waiting[head], bits);
      left -= bits;
      if ((waiting[head + 1] -= bits) === 0) this.head += 3;
    }
    if (backlog === 0) waiting.length = this.head = 0;
    else if (this.head > 3000 && 2 * this.head > waiting.length)
      [this.waiting, this.head] = [waiting.slice(this.head), 0];
  }
}
