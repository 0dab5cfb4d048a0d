import { maxOf, obtain, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import type { Flow, Network } from '../../network/network';
import type { SourceSpec } from '../../scenario/source-schema';
import { traceName } from '../../scenario/trace-name';
import type { Source } from '../../traffic/core/source';
import { poissonTilt } from '../../traffic/models/poisson';
import { canFollow, MOST_BINS } from './copies';
import { fitGaussian } from './gaussian-fit';
import { familyOf, isRecorded, rateVariance, shapeOf, twoStateOf } from './laws';
import type { Law, TwoState } from './layout';
import { windowFor } from './lumps';
import type { Approach } from './queue-facts';

/** Copies of one flow's source, of each of which `scale` goes the same way. */
export interface Part {
  flow: Flow;
  spec: SourceSpec;
  source: Source;
  copies: number;
  scale: number;
}

/** One process that stands for some parts. `error` is how far that could move the logarithm of a probability. */
export interface Merged {
  name: string;
  law: Law;
  parts: Part[];
  error: number;
}

/** Steps within this factor merge. So do all that are left once they have only this share of the variance. */
const [ALIKE, REMNANT] = [2, 0.1];
/** Copies that are worth following one by one, if a Gaussian rate would err by more than `CLOSE`. */
const [MOST_FOLLOWED, CLOSE] = [400, 0.1];

export const varianceOf = ({ spec, source, copies, scale }: Part, t: Seconds) =>
  copies * scale * scale * rateVariance(spec, source, t);

/** As few processes as can stand for these parts. Steady sources need none. */
export function merge(network: Network, parts: Part[], slot: Seconds, approach: Approach): Merged[] {
  const [twoState, normal, general] = (['two-state', 'normal', 'general'] as const).map((family) =>
    parts.filter(({ spec }) => familyOf(spec) === family),
  );
  const merged = mergeTwoState(twoState);
  const followed = worthFollowing(general, slot, approach);
  if (followed.length > 0) {
    const groups = followed.map(({ spec, source: { meanRate }, copies, scale }) => {
      const trace = spec.type === 'trace' ? network.traces.get(traceName(spec)) : undefined;
      return { spec, trace, copies, scale, meanRate };
    });
    merged.push({ name: 'copies', law: { kind: 'copies', groups }, parts: followed, error: 0 });
  }
  const crowd = general.filter((part) => !followed.includes(part));
  const gaussian = [...normal, ...crowd];
  if (gaussian.length === 0) return merged;
  const alike = joinShapes(gaussian);
  const { terms, misfit } = fitGaussian((t) => sumOf(alike, (part) => varianceOf(part, t)), slot, approach.time);
  const error = (approach.theta ** 2 * misfit) / 2 + Math.abs(sumOf(crowd, (part) => skewOf(part, approach)));
  return [...merged, { name: 'gaussian', law: { kind: 'gaussian', terms }, parts: gaussian, error }];
}

/** All of them if they are few. Among a crowd, the few large ones that a Gaussian rate would misjudge. */
function worthFollowing(parts: Part[], slot: Seconds, approach: Approach): Part[] {
  const fits = (some: Part[]) =>
    sumOf(some, ({ copies }) => copies) <= MOST_FOLLOWED &&
    some.every(({ spec, source }) => canFollow(spec) && (source.period ?? 0) < MOST_BINS * slot);
  const isSkewed = (some: Part[]) => Math.abs(sumOf(some, (part) => skewOf(part, approach))) > CLOSE;
  if (fits(parts))
    return isSkewed(parts) || parts.some(({ source }) => source.heavyTailed && source.burst) ? parts : [];
  const large = parts.filter((part) => fits([part]) && isSkewed([part]));
  return fits(large) ? large : [];
}

/** What a Gaussian rate leaves out of Λ at the critical point. */
function skewOf({ spec, source, copies, scale }: Part, approach: Approach): number {
  const [own, time] = [approach.theta * scale, windowFor(spec, approach.time)];
  const tilt = source.paced || isRecorded(spec) ? own : poissonTilt(source.sizes, own);
  const gaussian = tilt * source.meanRate * time + (tilt * tilt * rateVariance(spec, source, time)) / 2;
  return copies * (source.logMgf(own, time) - gaussian);
}

/** The variances of Gaussian sources of one shape differ only by a factor. */
function joinShapes(parts: Part[]): Part[] {
  const joined = new Map<string | Part, Part>();
  for (const part of parts) {
    const key = familyOf(part.spec) === 'normal' ? shapeOf(part.spec, part.source) : part;
    const sum = obtain(joined, key, () => ({ ...part, copies: 0, scale: 1 }));
    sum.copies += part.copies * ((part.scale * part.source.meanRate) / sum.source.meanRate) ** 2;
  }
  return [...joined.values()];
}

type Term = TwoState & { part: Part };
const spreadOf = ({ copies, step, share }: TwoState) => copies * step * step * share * (1 - share);

function mergeTwoState(parts: Part[]): Merged[] {
  const kinds = new Map<string, Term[]>();
  for (const part of parts) {
    const { step, share, memory } = twoStateOf(part.spec);
    const key = `${Math.round(4 * Math.log(memory))} ${Math.round(3 * Math.log(share / (1 - share)))}`;
    if (step > 0)
      obtain(kinds, key, () => []).push({ part, copies: part.copies, step: step * part.scale, share, memory });
  }
  return [...kinds].flatMap(([key, terms]) => {
    const total = sumOf(terms, spreadOf);
    const merged: Merged[] = [];
    for (let rest = terms; rest.length > 0;) {
      const least = sumOf(rest, spreadOf) < REMNANT * total ? 0 : maxOf(rest, ({ step }) => step) / ALIKE;
      const band = rest.filter(({ step }) => step >= least);
      const law = { kind: 'two-state' as const, ...standInFor(band) };
      merged.push({ name: `${key} ${merged.length}`, law, parts: band.map(({ part }) => part), error: 0 });
      rest = rest.filter(({ step }) => step < least);
    }
    return merged;
  });
}

/** Equal sources whose sum has the same variance, and as nearly as a whole number of them can, the same skew. */
function standInFor(terms: TwoState[]): TwoState {
  const spread = sumOf(terms, spreadOf);
  const meanOf = (key: keyof TwoState) => sumOf(terms, (term) => spreadOf(term) * term[key]) / spread;
  const share = meanOf('share');
  const squares = spread / (share * (1 - share));
  const copies = Math.max(1, Math.round(squares / meanOf('step') ** 2));
  return { copies, step: Math.sqrt(squares / copies), share, memory: meanOf('memory') };
}
