import type { Visit } from '../../analysis/mix';
import { TIMES } from '../../analysis/time-grid';
import { obtain, sumOf } from '../../base/arrays';
import type { BytesPerSecond, Seconds } from '../../base/units';
import type { Network } from '../../network/network';
import type { SourceSpec } from '../../scenario/source-schema';
import type { Source } from '../../traffic/core/source';
import { poissonTilt } from '../../traffic/models/poisson';
import { isRecorded, rateVariance, shapeOf } from './laws';

/** Sources of one shape and about one size, as so many copies of the largest: no less bursty, and far fewer to visit. */
export interface Lump {
  spec: SourceSpec;
  source: Source;
  copies: number;
  meanRate: BytesPerSecond;
}

/** Scaling a source multiplies its variance by the square. Playing it faster does so by at least the factor itself. */
const powerOf = (spec: SourceSpec) => (isRecorded(spec) || spec.shaper ? 1 : 2);

export function lumpsOf({ sources }: Network, visits: readonly Visit[]): Lump[] {
  const shares = new Map<Visit['flow'], { source: Source; pinned: number; sprayShare: number }>();
  for (const { flow, route, source } of visits) {
    const here = obtain(shares, flow, () => ({ source, pinned: 0, sprayShare: 0 }));
    here.pinned += route.pinned;
    here.sprayShare += route.sprayShare;
  }
  const byShape = new Map<string, Map<number, Lump>>();
  for (const [flow, { source, pinned, sprayShare }] of shares) {
    const spec = sources[flow.source];
    const power = powerOf(spec);
    const band = Math.round(Math.log2(source.meanRate) * (power === 1 ? 4 : 1));
    const bands = obtain(byShape, shapeOf(spec, source), () => new Map<number, Lump>());
    const lump = obtain(bands, band, () => ({ spec, source, copies: 0, meanRate: 0 }));
    const ratio = (source.meanRate / lump.source.meanRate) ** power;
    if (ratio > 1) Object.assign(lump, { spec, source, copies: lump.copies / ratio });
    lump.copies += (pinned + flow.sprayed * sprayShare ** power) * Math.min(1, ratio);
    lump.meanRate += (pinned + flow.sprayed * sprayShare) * source.meanRate;
  }
  return [...byShape.values()].flatMap((bands) => [...bands.values()]);
}

const tables = new WeakMap<Source, Float64Array>();

/** Of one copy's rate, at each grid time. */
export const rateVariances = ({ spec, source }: Lump) =>
  obtain(tables, source, () => TIMES.map((t) => rateVariance(spec, source, t)));

export function variancesOf(lumps: readonly Lump[]): Float64Array {
  const sums = new Float64Array(TIMES.length);
  for (const lump of lumps) {
    const table = rateVariances(lump);
    for (let i = 0; i < sums.length; i++) sums[i] += lump.copies * table[i];
  }
  return sums;
}

/** Each new window costs a pass over a trace, so it is rounded up to a grid in the trace's own time. */
export function windowFor(spec: SourceSpec, t: Seconds): Seconds {
  if (spec.type !== 'trace') return t;
  return spec.stretch * 10 ** (Math.ceil(10 * Math.log10(t / spec.stretch) - 1e-6) / 10);
}

/** A ceiling on Λ(θ, t). Paced packets count as Poisson ones at the same rate, since queues on the way disturb their spacing. */
export function logMgfOf(lumps: readonly Lump[], theta: number, t: Seconds): number {
  const logMgf = sumOf(lumps, ({ spec, source, copies, meanRate }) => {
    const tilt = poissonTilt(source.sizes, theta);
    const own = source.paced ? tilt : theta;
    const window = windowFor(spec, t);
    const each = source.logMgf(own, window) - own * source.meanRate * (window - t);
    return copies * each + (meanRate - copies * source.meanRate) * tilt * t;
  });
  return Number.isNaN(logMgf) ? Infinity : logMgf;
}
