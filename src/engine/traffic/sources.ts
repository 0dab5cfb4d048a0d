import { InputError, quote } from '../base/input-error';
import type { SourceSpec } from '../scenario/source-schema';
import { traceName } from '../scenario/trace-name';
import { access } from './access/access';
import { shaped } from './core/shaper';
import type { Source } from './core/source';
import { ar1 } from './models/ar1';
import { cbr } from './models/cbr';
import { fgn } from './models/fgn';
import { mmpp } from './models/mmpp';
import { onOff } from './models/on-off';
import { pareto } from './models/pareto';
import { poisson } from './models/poisson';
import { tcp } from './tcp/tcp';
import { replay } from './traces/trace';
import { replayCounts } from './traces/trace-counts';
import type { Trace } from './traces/trace-data';

/** Traces by their `traceName`. */
export type Traces = ReadonlyMap<string, Trace>;

export function makeSource(spec: SourceSpec, traces: Traces): Source {
  const source = unshaped(spec, traces);
  return spec.shaper ? shaped(source, spec.shaper) : source;
}

function unshaped(spec: SourceSpec, traces: Traces): Source {
  switch (spec.type) {
    case 'poisson':
      return poisson(spec);
    case 'cbr':
      return cbr(spec);
    case 'on-off':
      return onOff(spec);
    case 'pareto':
      return pareto(spec);
    case 'mmpp':
      return mmpp(spec);
    case 'fgn':
      return fgn(spec);
    case 'ar1':
      return ar1(spec);
    case 'access':
      return access(spec);
    case 'tcp':
      return tcp(spec);
    case 'trace': {
      const trace = traces.get(traceName(spec));
      if (!trace) throw new InputError(`the trace ${quote(spec.file)} is missing`);
      if (!((trace.times.at(-1) ?? 0) > 0))
        throw new InputError(`the trace ${quote(spec.file)} needs packets at two different times to have a rate`);
      return trace.shape?.spread ? replayCounts(spec, trace, trace.shape.spread) : replay(spec, trace);
    }
  }
}

/** Multiplies every rate of a source, its shaper's included. A trace is played faster, and transfers start more often. */
export function scaleSource(spec: SourceSpec, factor: number): SourceSpec {
  const scaled = { ...spec };
  if ('rate' in scaled) scaled.rate *= factor;
  if ('peak' in scaled) scaled.peak *= factor;
  if ('deviation' in scaled) scaled.deviation *= factor;
  if ('rates' in scaled) scaled.rates = scaled.rates.map((rate) => rate * factor);
  if ('stretch' in scaled) scaled.stretch /= factor;
  if (scaled.type === 'tcp') return { ...scaled, arrivals: scaled.arrivals && scaled.arrivals * factor };
  if (spec.shaper) {
    const { peak, rate, burst } = spec.shaper;
    scaled.shaper = { peak: peak && peak * factor, rate: rate * factor, burst };
  }
  return scaled;
}
