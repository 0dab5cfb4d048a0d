import { packetLogMgf } from '../../analysis/moments';
import { maxOf, minOf, range, sumOf } from '../../base/arrays';
import { bisect } from '../../base/roots';
import type { Bytes, Seconds } from '../../base/units';
import { sourceOf } from '../../network/network';
import { limitOf } from '../../scenario/targets';
import { logSumExp } from '../../statistics/distributions';
import { playerOf } from '../offsets/traced';
import { cumulantOf, fullestOf, histogramOf, nearestSpan } from '../offsets/windows';
import { causesOf, type Cause } from './causes';
import type { Scene } from './scene';

/** By stream: the window in which its bytes are counted, by its span in the trace's own time and when it closes. */
export type Layout = ({ span: Seconds; end: Seconds } | undefined)[];

/** One way of drawing offsets, which makes heavy traffic in its windows common. */
export interface Tilt {
  layout: Layout;
  theta: number;
  share: number;
}

export interface Aim {
  tilts: Tilt[];
  /** The deepest fraction of the target's level that any tilt reaches. */
  reach: number;
  /** The many-sources exponent of the target itself. */
  exponent: number;
  /** The longest time that the likely causes take. */
  time: Seconds;
  /** How much of the exponent comes from model traffic, which is not tilted. */
  luck: number;
}

interface Candidate extends Omit<Tilt, 'share'> {
  time: Seconds;
  exponent: number;
  luck: number;
}

/** Samples that are not tilted keep every weight under 10 (Hesterberg, 1995). */
export const UNTILTED = 0.1;
/** Spans whose exponents are within this of the least are kept. */
const NEAR = 5;
const LOWER = 0.7;
/** The rarer an event, the narrower the range of times that bring it about. Under this, they are half an octave apart. */
const DEEP = 1e-7;
/** A target whose exponent is over this, at about 1e-20, is only bounded. */
const DEEPEST = 45;
/** θ times the fullest window. Beyond this a tilt draws nothing but that window. */
const STEEPEST = 200;

/** The bytes that some streams bring in windows of one length, as a judged packet finds them. */
class Arrivals {
  readonly layout: Layout;
  readonly steepest: number;
  private readonly terms;

  constructor(
    { network, streams }: Scene,
    { windows }: Cause,
    readonly time: Seconds,
  ) {
    this.terms = streams.map(({ flow, copies, share }, i) => {
      const [source, player, window] = [
        sourceOf(network, network.flows[flow]),
        playerOf(network, network.flows[flow]),
        windows[i],
      ];
      const length = window ? time + window.overtakes : 0;
      if (!window || !player) return { copies, share, source, length };
      const { tape, stretch } = player;
      const span = nearestSpan(length / stretch);
      const [any, judged] = [
        histogramOf(tape, span, 'instant'),
        share > 0 ? histogramOf(tape, span, 'packet') : undefined,
      ];
      // What rounding the span leaves out, or puts in, counts at its mean.
      return { copies, share, source, length: length - span * stretch, any, judged, window: { span, end: window.end } };
    });
    this.layout = this.terms.map(({ window }) => window);
    this.steepest = STEEPEST / maxOf(this.terms, ({ any }) => (any ? fullestOf(any) : 0), 1);
  }

  /** The tilted mean, and the exponent that it costs the traces and the models. */
  at(theta: number): { mean: Bytes; exponent: number; luck: number } {
    let [mean, exponent, luck] = [0, 0, 0];
    const judging: { log: number; more: Bytes }[] = [];
    for (const { copies, share, source, length, any, judged } of this.terms) {
      const own = any && cumulantOf(any, theta);
      if (own) {
        mean += copies * (own.mean + length * source.meanRate);
        exponent += copies * (theta * own.mean - own.logMgf);
      } else if (length > 0) {
        const logMgf = packetLogMgf(source, theta, length);
        const slope =
          theta > 0
            ? (packetLogMgf(source, 1.001 * theta, length) - logMgf) / (0.001 * theta)
            : length * source.meanRate;
        mean += copies * slope;
        luck += copies * (theta * slope - logMgf);
      }
      const ahead = judged && cumulantOf(judged, theta);
      if (share > 0)
        judging.push(
          own && ahead
            ? { log: Math.log(share) + ahead.logMgf - own.logMgf, more: ahead.mean - own.mean }
            : { log: Math.log(share), more: 0 },
        );
    }
    const log = logSumExp(judging.map((each) => each.log));
    const more = sumOf(judging, (each) => Math.exp(each.log - log) * each.more);
    return { mean: mean + more, exponent: exponent + theta * more - log + luck, luck };
  }

  /** None if the streams cannot bring so much. */
  toward(bytes: Bytes): Candidate | undefined {
    const short = (theta: number) => this.at(theta).mean < bytes;
    if (short(this.steepest)) return undefined;
    const theta = short(0)
      ? this.steepest * Math.exp(bisect((log) => short(this.steepest * Math.exp(log)), -16, 0, 12))
      : 0;
    const { exponent, luck } = this.at(theta);
    return { layout: this.layout, theta, time: this.time, exponent, luck };
  }
}

/** Octaves from a packet's time to the longest lap, set so that the busiest trace's spans need no rounding. */
function timesOf({ network, streams, target }: Scene, { capacity }: Cause): Seconds[] {
  const traces = streams.flatMap(({ flow, copies }) => {
    const [player, { meanRate, sizes }] = [
      playerOf(network, network.flows[flow]),
      sourceOf(network, network.flows[flow]),
    ];
    return player ? { ...player, rate: copies * meanRate, packet: sizes.mean } : [];
  });
  const { stretch } = traces.reduce((a, b) => (b.rate > a.rate ? b : a));
  const first = Math.floor(Math.log2(minOf(traces, ({ packet }) => packet) / capacity / stretch));
  const last = Math.ceil(Math.log2(maxOf(traces, (each) => each.tape.period * each.stretch) / stretch));
  const perOctave = limitOf(target) < DEEP ? 2 : 1;
  return range(Math.max(1, perOctave * (last - first))).map((k) => stretch * 2 ** (first + k / perOctave));
}

function candidatesFor(scene: Scene, fraction: number): Candidate[] {
  return causesOf(scene, fraction).flatMap((cause) =>
    timesOf(scene, cause).flatMap(
      (time) => new Arrivals(scene, cause, time).toward(cause.level + cause.capacity * time) ?? [],
    ),
  );
}

const leastOf = (candidates: Candidate[]) => minOf(candidates, ({ exponent }) => exponent);

function shared(candidates: Candidate[], total: number, near: number): Tilt[] {
  const least = leastOf(candidates);
  const kept = candidates.filter(({ exponent }) => exponent <= least + near);
  const weightOf = ({ exponent }: Candidate) => Math.exp((least - exponent) / 2);
  return kept.map((each) => ({
    layout: each.layout,
    theta: each.theta,
    share: (total * weightOf(each)) / sumOf(kept, weightOf),
  }));
}

/**
 * Tilts toward the target's level, and toward lower ones. Those draw the tail, catch a level that several queues reach
 * together, and bound a target that lies too deep to measure.
 */
export function aimAt(scene: Scene, wholeTail: boolean): Aim {
  let [reach, main] = [1, candidatesFor(scene, 1)];
  const exponent = leastOf(main);
  while (leastOf(main) > DEEPEST && reach > 1e-3) main = candidatesFor(scene, (reach *= LOWER));

  const lower: Candidate[][] = [];
  const shallow = wholeTail ? 4 : 2 - Math.log(limitOf(scene.target));
  const fewest = scene.plain ? 0 : 1;
  for (let fraction = LOWER * reach; lower.length < 4; fraction *= LOWER) {
    if (lower.length >= fewest && leastOf(lower.at(-1) ?? main) <= shallow) break;
    lower.push(candidatesFor(scene, fraction));
  }
  // Queues upstream smooth the traffic, and models come at their means, so the traces must then bring more.
  const higher = scene.plain ? [] : candidatesFor(scene, 1.3 * reach);
  const tilts = [
    ...shared(main, 0.6, NEAR),
    ...shared(higher, 0.1, 3),
    ...lower.flatMap((each) => shared(each, 0.25 / lower.length, 3)),
  ];
  const total = sumOf(tilts, ({ share }) => share);
  const likely = main.filter((each) => each.exponent <= leastOf(main) + 3);
  return {
    tilts: tilts.map((tilt) => ({ ...tilt, share: ((1 - UNTILTED) * tilt.share) / total })),
    reach,
    exponent,
    time: maxOf(likely, ({ time }) => time),
    luck: maxOf(likely, ({ luck }) => luck),
  };
}
