import type { Mix, Term } from '../analysis/mix';
import { TIMES, varianceTable } from '../analysis/time-grid';
import { obtain, sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond } from '../base/units';
import type { FramePlace } from '../traffic/core/source';
import { aheadMoment, placesOf, rateOf } from './frames';

/** Framed traffic as it reaches a queue: each frame at the `pace` of the slowest queue behind it. */
export interface Stream extends Term {
  pace: BytesPerSecond;
}

/** Frames of one trace, of which one part piles up. All streams of a kind share what is worked out for it. */
interface Kind {
  places: readonly FramePlace[];
  largest: Bytes;
  piling: number;
  /** The share of its bytes that its own frame puts over each tabulated level. */
  over: number[];
  passing: Map<Bytes, Passing>;
}

/** The packets that pass a level. It is a sum over streams, so a few of them can be changed cheaply. */
interface Passing {
  /** By their own frame alone. */
  sure: number;
  /** With what their frame's head found, by the tabulated level that this had to pass. */
  helped: number[];
}

/** What streams bring in a second: bytes, packets, and packets whose frame finds the queue busy. */
type Weights = Map<Kind, { bytes: number; packets: number; busy: number }>;

/** The part of a frame that piles up is rounded to this many steps. */
const PILINGS = 128;
/** What a head finds is tabulated at levels this far apart in ln(1 + level / unit), and interpolated. */
const STEP = 0.25;
/** As in the simulator, a backlog must pass a level by more than rounding. */
const MARGIN: Bytes = 0.001;

/** The backlog that packets find at a queue where some traffic comes in frames. Rough, but true to whole packets. */
export class FrameBacklog {
  private readonly load: number;
  private readonly spare: BytesPerSecond;
  private readonly packetRate: number;
  private readonly unit: Bytes;
  private readonly variances: Float64Array;
  private readonly thirdCumulants = new Float64Array(TIMES.length);
  private readonly kinds = new Map<readonly FramePlace[], Kind[]>();
  private readonly weights: Weights = new Map();
  private readonly present = new Map<Bytes, Passing>();
  private readonly table: { crowd: number; over: BytesPerSecond; log: number }[] = [];

  /** `streams` are the framed part of `mix`. */
  constructor(
    mix: Mix,
    streams: readonly Stream[],
    private readonly capacity: BytesPerSecond,
  ) {
    this.load = mix.meanRate / capacity;
    this.spare = capacity - mix.meanRate;
    this.packetRate = mix.packetRate;
    this.unit = mix.largestPacket / 4;
    this.variances = mix.variances.slice();
    for (const stream of streams) {
      this.addMoments(stream);
      this.weigh(this.weights, stream, stream.pace, 1);
    }
  }

  /** P(backlog > level) over all packets, if these streams came at other paces. */
  tail(changes: readonly (readonly [Stream, BytesPerSecond])[]): (level: Bytes) => number {
    const moved: Weights = new Map();
    for (const [stream, pace] of changes) {
      if (this.kindOf(stream, pace) === this.kindOf(stream, stream.pace)) continue;
      this.weigh(moved, stream, stream.pace, -1);
      this.weigh(moved, stream, pace, 1);
    }
    // Other packets meet the changed frames too.
    const ratios: number[] = [];
    const ratioAt = (k: number) => {
      const { crowd, over } = this.row(k);
      return (ratios[k] ??= this.whenBusy(crowd, over + this.over(moved, k)) / this.whenBusy(crowd, over));
    };
    return (level) => {
      const both = [obtain(this.present, level, () => this.presentAt(level)), this.passing(moved, level)];
      const packets = sumOf(both, ({ sure, helped }) => helped.reduce((sum, part, k) => sum + part * ratioAt(k), sure));
      return packets / this.packetRate;
    };
  }

  private presentAt(level: Bytes): Passing {
    const passing = this.passing(this.weights, level);
    const lone = this.packetRate - sumOf(this.weights.values(), ({ packets }) => packets);
    this.help(passing, level, lone * this.load);
    return passing;
  }

  private kindOf({ source, share }: Stream, pace: BytesPerSecond): Kind {
    const places = placesOf(source);
    // While a frame comes in, the queue is already sending it on.
    const step = Math.round(PILINGS * share * Math.max(0, 1 - this.capacity / pace));
    const kinds = obtain(this.kinds, places, (): Kind[] => []);
    return (kinds[step] ??= {
      places,
      largest: source.sizes.largest,
      piling: step / PILINGS,
      over: [],
      passing: new Map(),
    });
  }

  private weigh(weights: Weights, stream: Stream, pace: BytesPerSecond, sign: number): void {
    const weight = obtain(weights, this.kindOf(stream, pace), () => ({ bytes: 0, packets: 0, busy: 0 }));
    const { source, share } = stream;
    const packets = (sign * rateOf(stream)) / source.sizes.mean;
    weight.packets += packets;
    // A copy's last frame is mostly gone when its next one comes.
    weight.busy += packets * (this.load - (share * source.meanRate) / this.capacity);
    weight.bytes += sign * rateOf(stream);
  }

  private passing(weights: Weights, level: Bytes): Passing {
    const total: Passing = { sure: 0, helped: [] };
    for (const [kind, { packets, busy }] of weights) {
      const { sure, helped } = obtain(kind.passing, level, () => this.passingOf(kind, level));
      total.sure += packets * sure;
      helped.forEach((part, k) => (total.helped[k] = (total.helped[k] ?? 0) + busy * part));
    }
    return total;
  }

  /** A packet finds what the head of its frame found, and the part of that frame that has piled up. */
  private passingOf({ places, piling }: Kind, level: Bytes): Passing {
    const passing: Passing = { sure: 0, helped: [] };
    for (const { ahead, share } of places) {
      const rest = level - ahead * piling;
      if (rest < -MARGIN) passing.sure += share;
      else this.help(passing, Math.max(0, rest), share);
    }
    return passing;
  }

  /** Adds those of `packets` whose head, finding the queue busy, finds more than `level`. */
  private help({ helped }: Passing, level: Bytes, packets: number): void {
    const position = Math.log1p(level / this.unit) / STEP;
    const k = Math.floor(position);
    const beyond = position - k;
    const found = packets * Math.exp((1 - beyond) * this.row(k).log + beyond * this.row(k + 1).log);
    helped[k] = (helped[k] ?? 0) + (1 - beyond) * found;
    helped[k + 1] = (helped[k + 1] ?? 0) + beyond * found;
  }

  private levelAt = (k: number): Bytes => this.unit * Math.expm1(k * STEP);

  private row(k: number) {
    if (k in this.table) return this.table[k];
    const [crowd, over] = [this.byCrowd(this.levelAt(k)), this.over(this.weights, k)];
    return (this.table[k] = { crowd, over, log: Math.log(this.whenBusy(crowd, over)) });
  }

  private over(weights: Weights, k: number): BytesPerSecond {
    return sumOf(weights, ([kind, { bytes }]) => bytes * (kind.over[k] ??= shareOver(kind, this.levelAt(k))));
  }

  /** A backlog is made by many frames or, with Pollaczek and Khinchine's tail, by a single large one. */
  private whenBusy(crowd: number, over: BytesPerSecond): number {
    return Math.min(1, Math.max(1e-100, crowd, over / this.spare / this.load));
  }

  /** Chernoff's estimate, with each window's work as a shifted gamma of the same three moments. */
  private byCrowd(level: Bytes): number {
    let least = Infinity;
    for (let i = 0; i < TIMES.length; i++) {
      const excess = level + this.spare * TIMES[i];
      const w = (excess * this.thirdCumulants[i]) / (2 * this.variances[i] ** 2);
      const rate = (excess ** 2 / this.variances[i]) * (w < 1e-4 ? 0.5 : (w - Math.log1p(w)) / w ** 2);
      if (rate < least) least = rate;
    }
    return Math.exp(-least);
  }

  private addMoments({ source, copies, share, pace }: Stream): void {
    const table = varianceTable(source);
    const behindHead = 2 * aheadMoment(source, 1);
    const frame = behindHead + source.sizes.mean;
    const [squared, cubed] = [copies * share ** 2, copies * share ** 3];
    for (let i = 0; i < TIMES.length; i++) {
      const mean = source.meanRate * TIMES[i];
      const ofFrames = Math.min(table[i], mean * frame);
      // A window holds only part of a frame that takes time to come in.
      const spans = (TIMES[i] * pace) / frame;
      const spread = ofFrames * (behindHead / frame) * (spans < 1 ? 1 - spans + spans ** 2 / 3 : 1 / (3 * spans));
      // For frames of exponential size, a Gaussian tail falls 1 / load times too fast.
      const forSizes = (ofFrames - spread) * (1 / this.load - 1);
      this.variances[i] += squared * (forSizes - spread);
      // What periodic frames do not explain is the change of rate from scene to scene, which is taken as gamma.
      const ofScenes = Math.max(0, table[i] - mean * Math.max(0, frame - mean / 2));
      this.thirdCumulants[i] += (cubed * 2 * ofScenes ** 2) / mean;
    }
  }
}

/** Smoothed over the width of a place, or the tail would jump as the pace changes. */
const shareOver = ({ places, largest, piling }: Kind, level: Bytes) =>
  sumOf(places, ({ ahead, share }) => {
    const above = 0.5 + (ahead * piling - level) / Math.max(largest, ahead / 8);
    return ahead > 0 ? share * Math.min(1, Math.max(0, above)) : 0;
  });
