import { packetLogMgf } from '../../analysis/moments';
import { maxOf, range } from '../../base/arrays';
import { toBitsPerSecond } from '../../base/units';
import type { Source } from '../../traffic/core/source';
import { makeSource, type Traces } from '../../traffic/sources';
import { perScheme, type Pair, type Scheme, type Target } from '../model/model';
import { effectiveBandwidth } from '../model/queue';
import { MOST_COPIES } from '../study/settings';
import { isPlainOnOff, type Stream } from '../study/streams';
import type { RateGrid } from './copies';

/** Window lengths from 0.1 ms to 400 s, and θ from 1e-10 to 0.07 per byte. */
const TIMES = range(23).map((step) => 1e-4 * 2 ** step);
const THETAS = range(60).map((step) => 1e-10 * Math.SQRT2 ** step);
/** A plan seldom loads a link further. */
const MOST_LOAD = 0.95;
/** Finite, so that no copies of it are nothing. */
const HUGE = 1e290;

function countsAround(copies: number): number[] {
  const steps = range(40).map((step) => Math.round(Math.SQRT2 ** step));
  return [...new Set([0, ...steps, copies, MOST_COPIES])].sort((a, b) => a - b);
}

/** Λ(θ, t) of one copy, by time and then by θ. */
function momentsOf(source: Source): number[][] {
  const at = (theta: number, time: number) => {
    const logMgf = packetLogMgf(source, theta, time);
    return logMgf < HUGE ? logMgf : HUGE;
  };
  return TIMES.map((time) => THETAS.map((theta) => at(theta, time)));
}

/** By the many-sources formula: in no window may more arrive, but rarely, than is served or may wait. In bit/s. */
function formulaRate([first, second]: number[][][], [n1, n2]: Pair, target: Exclude<Target, { kind: 'theta' }>) {
  const [bytes, wait] = target.kind === 'buffer' ? [target.bits / 8, 0] : [0, target.seconds];
  const rarity = -Math.log(target.probability);
  const served = maxOf(TIMES.entries(), ([k, time]) => {
    let arrives = Infinity;
    for (let j = 0; j < THETAS.length; j++)
      arrives = Math.min(arrives, (n1 * first[k][j] + n2 * second[k][j] + rarity) / THETAS[j]);
    return (arrives - bytes) / (time + wait);
  });
  return toBitsPerSecond(served);
}

export interface ProfileRequest {
  streams: Pair<Stream>;
  traces: Traces;
  /** At one queue. */
  targets: Record<Scheme, Target>;
}

/** What formulas tell of the streams, and of any other numbers of copies of them. */
export function profileStreams({ streams, traces, targets }: ProfileRequest) {
  const sources = streams.map(({ source }) => makeSource(source, traces));
  const each = sources.map(({ meanRate }) => toBitsPerSecond(meanRate));
  const counts = [countsAround(streams[0].copies), countsAround(streams[1].copies)] as const;
  let moments: number[][][] | undefined;

  function rateOf(target: Target, n1: number, n2: number): number {
    if (n1 + n2 === 0) return 0;
    if (target.kind === 'theta') return n1 * worthOf(streams[0], target.theta) + n2 * worthOf(streams[1], target.theta);
    moments ??= sources.map(momentsOf);
    return Math.max(formulaRate(moments, [n1, n2], target), (n1 * each[0] + n2 * each[1]) / MOST_LOAD);
  }
  return {
    means: [each[0] * streams[0].copies, each[1] * streams[1].copies] as Pair,
    largestPacket: maxOf(sources, ({ sizes }) => sizes.largest),
    grids: perScheme((scheme): RateGrid => ({
      counts,
      rates: counts[0].map((n1) => counts[1].map((n2) => rateOf(targets[scheme], n1, n2))),
    })),
  };
}

/** The effective bandwidth of one copy. */
export function worthOf({ source }: Stream, theta: number): number {
  if (!isPlainOnOff(source)) throw new Error('θ sizes only on-off sources');
  return effectiveBandwidth(theta, source.peak, { lambda: 1 / source.off, mu: 1 / source.on });
}
