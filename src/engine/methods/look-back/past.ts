import { sumOf } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { Copies, Draw } from './draw';
import type { Scene } from './scene';

/** In packet-hops: finding where one copy's window opens, and charting one packet. */
export const LOOKUP = { exact: 0.6, coarse: 0.05, charted: 0.06 };

const CHARTED = 8;
const PACKETS_IN_CELL = 6;

/** What the traces brought one queue before some instant, as their sources emitted it. */
export class Past {
  readonly meanRate: BytesPerSecond;
  /** In packet-hops or their equal, so far. */
  work = 0;
  private readonly excursion: Bytes;
  private readonly copies: number;
  private readonly feeds: (Copies & { stream: number; lead: Seconds; ends: Float64Array; nexts: Int32Array })[];
  /** The bytes in the latest cell, the latest two, and so on, once the recent past has been charted. */
  private readonly chart: Float64Array;
  private readonly cell: Seconds;
  private charted = false;
  private before: Bytes = 0;

  constructor(
    scene: Scene,
    private readonly draw: Draw,
    queue: number,
  ) {
    this.feeds = scene.streams.flatMap(({ hops }, stream) => {
      const [copies, hop] = [draw.copies[stream], hops.find((each) => each.queue === queue)];
      return copies && hop
        ? {
            ...copies,
            stream,
            lead: hop.lead,
            ends: new Float64Array(copies.offsets.length),
            nexts: new Int32Array(copies.offsets.length),
          }
        : [];
    });
    this.meanRate = sumOf(this.feeds, ({ tape, stretch, ends }) => (ends.length * tape.bytes) / tape.period / stretch);
    this.copies = sumOf(this.feeds, ({ ends }) => ends.length);
    // Leaps shorten as the load rises, and each costs a lookup for every copy. Near the end, charting costs less.
    const packets = Math.min(
      2 ** 18,
      (CHARTED * this.copies) / (1 - this.meanRate / scene.network.queues[queue].capacity),
    );
    const packetRate = sumOf(
      this.feeds,
      ({ tape, stretch, ends }) => (ends.length * tape.count) / tape.period / stretch,
    );
    this.chart = new Float64Array(Math.ceil(packets / PACKETS_IN_CELL));
    this.cell = PACKETS_IN_CELL / packetRate;
    this.excursion = sumOf(this.feeds, ({ tape, ends }) => ends.length * tape.excursion);
  }

  /** Windows will close at `time`. With `judging`, that is the judged packet's arrival, and its frame counts up to it. */
  closeAt(time: Seconds, judging = false): void {
    const { stream: own, packet } = this.draw;
    [this.before, this.charted] = [0, false];
    for (const { tape, stretch, offsets, ends, nexts, stream, lead } of this.feeds) {
      for (let copy = 0; copy < ends.length; copy++) {
        const judged = judging && stream === own && copy === 0;
        ends[copy] = judged ? tape.times[packet] : tape.wrap(offsets[copy] + (time - lead) / stretch);
        nexts[copy] = judged ? packet : Math.min(tape.count, tape.firstFrom(ends[copy]));
        this.before += tape.totals[nexts[copy]];
      }
    }
  }

  /**
   * A window beyond which none holds over `level` more than the queue could send. The backlog is over the level just if
   * some window does (Loynes, 1962). One that holds A rules out all down to (A − level) / capacity, so a search leaps there.
   */
  horizon(level: Bytes, capacity: BytesPerSecond): Seconds {
    const worthwhile = 1 - 0.3 * (1 - this.meanRate / capacity);
    let window = (this.excursion - level) / (capacity - this.meanRate);
    for (let before = Infinity; window > 0 && window < worthwhile * before;) {
      let bytes = this.before;
      for (const { tape, stretch, ends } of this.feeds) bytes -= tape.leastBeforeAll(ends, window / stretch);
      this.work += LOOKUP.coarse * this.copies;
      before = window;
      window = Math.min(window, (bytes - level) / capacity);
    }
    return window;
  }

  /** The longest such window, for a level below 0, which always has one. */
  longestOver(level: Bytes, capacity: BytesPerSecond): Seconds {
    for (let window = this.horizon(level, capacity); ;) {
      window = this.skip(window, level, capacity);
      const next = (this.bytesIn(window) - level) / capacity;
      if (next >= window) return window;
      window = next;
    }
  }

  /** Leaps from a window for as long as the chart alone rules out what lies between. */
  skip(window: Seconds, level: Bytes, capacity: BytesPerSecond): Seconds {
    const { chart, cell } = this;
    if (window / cell >= chart.length) return window;
    if (!this.charted) this.drawChart();
    for (let before = Infinity; window >= 0 && window < before;) {
      before = window;
      window = Math.min(window, (chart[Math.floor(window / cell)] - level) / capacity);
    }
    return window;
  }

  /** Of the charted windows, the one that leaves most behind. */
  fullest(capacity: BytesPerSecond): Seconds {
    const { chart, cell } = this;
    if (!this.charted) this.drawChart();
    let best = 0;
    for (let k = 1; k < chart.length; k++) if (chart[k] - chart[best] > capacity * cell * (k - best)) best = k;
    return (best + 1) * cell;
  }

  private drawChart(): void {
    const { chart, cell } = this;
    chart.fill(0);
    for (const { tape, stretch, ends, nexts } of this.feeds)
      for (let copy = 0; copy < ends.length; copy++)
        this.work += LOOKUP.charted * tape.addByAge(nexts[copy], ends[copy], cell / stretch, chart);
    for (let k = 1; k < chart.length; k++) chart[k] += chart[k - 1];
    this.charted = true;
  }

  bytesIn(window: Seconds): Bytes {
    let bytes = this.before;
    for (const { tape, stretch, ends } of this.feeds) bytes -= tape.bytesBeforeAll(ends, window / stretch);
    this.work += LOOKUP.exact * this.copies;
    return bytes;
  }
}
