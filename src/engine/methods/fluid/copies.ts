import { range, sumOf } from '../../base/arrays';
import { recentResults } from '../../base/recent-results';
import { toBytesPerSecond, type Seconds } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import type { Random } from '../../statistics/random';
import { MarkovChain } from '../../traffic/core/markov-chain';
import type { RateProcess } from '../../traffic/core/rate-driven';
import { ParetoPeriod } from '../../traffic/models/pareto-periods';
import { periodOf, type Trace } from '../../traffic/traces/trace-data';
import type { Copies } from './layout';

/** Adds one copy's bytes to the next slots. */
type Copy = (out: Float64Array) => void;

export const canFollow = ({ type, shaper }: SourceSpec) =>
  !shaper && (type === 'pareto' || type === 'mmpp' || type === 'trace');

export function followCopies(groups: Copies[], slot: Seconds, random: Random): (out: Float64Array) => void {
  const mean = slot * sumOf(groups, ({ copies, scale, meanRate }) => copies * scale * meanRate);
  const all = groups.flatMap(({ spec, trace, copies, scale }) =>
    range(copies).map(() =>
      spec.type === 'trace' && trace
        ? replaying(trace, slot / spec.stretch, scale, random)
        : integrating(rateOf(spec, random), slot, scale),
    ),
  );
  return (out) => {
    out.fill(-mean);
    for (const add of all) add(out);
  };
}

function rateOf(spec: SourceSpec, random: Random): RateProcess {
  if (spec.type === 'mmpp') return new MarkovChain(spec.rates.map(toBytesPerSecond), spec.dwell).process(random);
  if (spec.type !== 'pareto') throw new Error(`a source of type ${spec.type} cannot be followed`);
  const periods = [spec.off, spec.on].map((mean) => new ParetoPeriod(mean, spec.shape));
  const peak = toBytesPerSecond(spec.peak);
  let on = Number(random.uniform() * (spec.on + spec.off) < spec.on);
  return {
    rate: on * peak,
    until: periods[on].drawResidual(random),
    next() {
      on = 1 - on;
      this.rate = on * peak;
      this.until += periods[on].draw(random);
    },
  };
}

function integrating(process: RateProcess, slot: Seconds, scale: number): Copy {
  let done = 0;
  return (out) => {
    for (let from = 0; ; process.next()) {
      const to = Math.min(out.length, process.until / slot - done);
      const bytes = scale * process.rate * slot;
      for (let i = Math.floor(from); bytes > 0 && i < to; i++)
        out[i] += bytes * (Math.min(to, i + 1) - Math.max(from, i));
      if (to === out.length) break;
      from = to;
    }
    done += out.length;
  };
}

/** More would not fit a cache, and is more than the time scales of one trace need. */
export const MOST_BINS = 2 ** 22;
const recentBins = recentResults<Float32Array>(64);

/** The whole trace in so many equal bins. A count is spread over its interval. */
function binned(trace: Trace, count: number): Float32Array {
  const bins = new Float32Array(count);
  const width = periodOf(trace) / count;
  const spread = (trace.shape?.spread ?? 0) / width;
  trace.times.forEach((time, record) => {
    const [from, to] = [time / width, time / width + spread];
    if (spread === 0) bins[Math.floor(from) % count] += trace.sizes[record];
    for (let i = Math.floor(from); spread > 0 && i < to; i++)
      bins[i % count] += (trace.sizes[record] * (Math.min(to, i + 1) - Math.max(from, i))) / spread;
  });
  return bins;
}

/** `slot` is in the trace's own time. A copy moves to a fresh offset each time round, or all would repeat together. */
function replaying(trace: Trace, slot: Seconds, scale: number, random: Random): Copy {
  const count = Math.max(1, Math.round(periodOf(trace) / slot));
  const bins = recentBins(`${trace.hash} ${trace.shape?.spread} ${count}`, () => binned(trace, count));
  const factor = (scale * count * slot) / periodOf(trace);
  let [at, left] = [0, 0];
  return (out) => {
    for (let i = 0; i < out.length;) {
      if (left === 0) [at, left] = [Math.floor(random.uniform() * count), count];
      const length = Math.min(out.length - i, count - at, left);
      for (let k = 0, from = at; k < length; k++) out[i + k] += factor * bins[from + k];
      [i, at, left] = [i + length, (at + length) % count, left - length];
    }
  };
}
