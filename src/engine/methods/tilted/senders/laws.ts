import { toBytesPerSecond, type Bytes } from '../../../base/units';
import type { SourceSpec } from '../../../scenario/source-schema';
import { traceName } from '../../../scenario/trace-name';
import type { Traces } from '../../../traffic/sources';
import { tapeOf } from '../../offsets/tape';
import { chainRate } from '../rates/chain-rate';
import { gaussianRate } from '../rates/gaussian-rate';
import { steadyRate, type RateLaw } from '../rates/rate-law';
import { fluidLaw } from './fluid-sender';
import type { Law } from './law';
import { pacedLaw } from './paced-sender';
import { poissonLaw } from './poisson-sender';
import { SizeLaw } from './size-law';
import { traceLaw } from './trace-sender';

export type Tiltable = SourceSpec<'poisson' | 'cbr' | 'on-off' | 'mmpp' | 'fgn' | 'ar1' | 'trace'>;

export const isTiltable = (spec: SourceSpec): spec is Tiltable =>
  !spec.shaper && spec.type !== 'pareto' && spec.type !== 'access';

/** Whether a source's copies are together one source of its kind, which looks no different to its own packets. */
export const merges = ({ type }: Tiltable, fluid: boolean) => type === 'poisson' || (fluid && type === 'cbr');

/** The law of one copy, or of all of them where they merge. */
export function lawOf(
  { fluid, traces }: { fluid: boolean; traces: Traces },
  { spec, copies, largest }: { spec: Tiltable; copies: number; largest: Bytes },
): Law {
  if (spec.type === 'trace') {
    const trace = traces.get(traceName(spec));
    if (!trace) throw new Error(`the trace ${spec.file} was not sent`);
    return traceLaw(tapeOf(trace, largest), spec.stretch);
  }
  const rate = rateOf(spec, merges(spec, fluid) ? copies : 1);
  if (fluid) return fluidLaw(rate);
  return (spec.type === 'poisson' || spec.type === 'mmpp' ? poissonLaw : pacedLaw)(rate, new SizeLaw(spec.packet));
}

function rateOf(spec: Exclude<Tiltable, { type: 'trace' }>, merged: number): RateLaw {
  switch (spec.type) {
    case 'poisson':
    case 'cbr':
      return steadyRate(merged * toBytesPerSecond(spec.rate));
    case 'on-off':
      return chainRate([toBytesPerSecond(spec.peak), 0], [spec.on, spec.off]);
    case 'mmpp':
      return chainRate(spec.rates.map(toBytesPerSecond), spec.dwell);
    case 'fgn':
    case 'ar1':
      return gaussianRate(spec);
  }
}
