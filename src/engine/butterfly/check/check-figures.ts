import { range, sumOf } from '../../base/arrays';
import { studentT } from '../../statistics/distributions';
import type { Estimate, TailPoint } from '../../statistics/estimate';
import { addReplication, emptySums, totalOf } from '../../statistics/ratio-sums';
import { episodeSize, probability } from '../../statistics/tail';
import type { Butterfly, Pair, Scheme } from '../model/model';
import type { CheckDesign } from './check-design';
import type { FluidTails } from './fluid';

export const BUFFERS = { source1: 'Source 1', source2: 'Source 2', relay: 'Relay', total: 'All three together' };
export type BufferId = keyof typeof BUFFERS;
export type CheckVerdict = 'met' | 'missed' | 'undecided';

export interface BufferCheck {
  id: BufferId;
  /** In bytes of backlog, or seconds of waiting. */
  tail: TailPoint[];
  atTarget: Estimate;
  /** Absent for the total, unless the target is for it. */
  verdict?: CheckVerdict;
  /** How fast the tail falls from 2/θ to 5/θ, as a ratio of the target's rate. Absent if too little of it was seen. */
  slope?: Estimate;
}

export interface FluidCheck {
  scheme: Scheme;
  load: number;
  peaks: Pair;
  measure: 'backlog' | 'wait';
  /** For each queue. */
  target: { level: number; probability: number };
  buffers: BufferCheck[];
  run: { replications: number; duration: number; warmup: number; seed: number };
  warnings: string[];
}

type Measured = FluidTails[number][];

/** A tail can lie exactly on its target. To miss, it must clear it by this many half-widths: about 99.9%. */
const CLEARLY = 1.7;
/** A run too short to settle starts empty and so reads low, but its interval may be too narrow. It must lie so many times over. */
const FAR = 5;

/** Time or bits are counted in the mean spans between switches, which are about the least that an episode lasts. */
function tailOf(measured: Measured, { run, switches, resolution, warnings }: CheckDesign): Estimate[] {
  const unit = sumOf(measured, ({ total }) => total) / (measured.length * run.duration * switches) || 1;
  const sums = emptySums();
  for (const { above, total } of measured) {
    const counts = above.map((weight) => weight / unit);
    addReplication(sums, counts, total / unit);
  }
  let episode = 1;
  return range(run.levels).map((i) => {
    const point = probability(sums, i, { erratic: warnings.length > 0, resolution }, episode);
    if (totalOf(sums, i) > 0) episode = Math.max(1, episodeSize(sums, i, episode));
    return point;
  });
}

/** With its interval by the delta method. `fold` is the e-folds of the target's line from one level to the next. */
function slopeOf(measured: Measured, tail: Estimate[], fold: number): Estimate | undefined {
  const [near, far] = [Math.round(2 / fold), Math.round(5 / fold)];
  if (tail.at(far)?.standing !== 'simulated') return undefined;
  const [atNear, atFar] = [near, far].map((level) => sumOf(measured, ({ above }) => above[level]));
  const [count, folds] = [measured.length, (far - near) * fold];
  const squares = sumOf(measured, ({ above }) => (above[near] / atNear - above[far] / atFar) ** 2);
  const value = Math.log(atNear / atFar) / folds;
  const half = (studentT(count) * Math.sqrt((squares * count) / (count - 1))) / folds;
  return { value, low: value - half, high: value + half, standing: 'simulated' };
}

function verdictOn({ value, low, high, standing }: Estimate, allowed: number): CheckVerdict {
  if (standing === 'simulated' && value - CLEARLY * (value - low) > allowed) return 'missed';
  if (standing === 'unreliable' && low > FAR * allowed) return 'missed';
  return high <= allowed ? 'met' : 'undecided';
}

export function summarizeCheck({
  model,
  design,
  tails,
}: {
  model: Butterfly;
  design: CheckDesign;
  tails: FluidTails[];
}): FluidCheck {
  const { run, goal, load, replications, warnings } = design;
  const step = run.measure === 'backlog' ? run.step / 8 : run.step;
  const ids = (Object.keys(BUFFERS) as BufferId[]).slice(0, tails[0].length);
  const buffers = ids.flatMap((id, i): BufferCheck[] => {
    if (run.peaks[i] === 0) return [];
    const measured = tails.map((tail) => tail[i]);
    const points = tailOf(measured, design);
    const atTarget = points.at(goal.steps) ?? {
      value: 0,
      low: 0,
      high: points[run.levels - 1].high,
      standing: 'bound',
    };
    let verdict = verdictOn(atTarget, goal.probability);
    // θ fixes a tail's slope and not its height, so within the limit a tail above the line refutes nothing.
    if (verdict === 'missed' && model.target.kind === 'theta' && load <= 1) verdict = 'undecided';
    const unseen = points.findIndex(({ standing }) => standing === 'bound');
    const tail = points
      .slice(0, unseen < 0 ? undefined : unseen + 1)
      .map((point, k) => ({ level: k * step, ...point }));
    const judged = id !== 'total' || model.criterion === 'total';
    const slope = slopeOf(measured, points, -Math.log(goal.probability) / goal.steps);
    return [{ id, tail, atTarget, verdict: judged ? verdict : undefined, slope }];
  });
  const { scheme, peaks, measure, duration, warmup, seed } = run;
  const target = { level: goal.steps * step, probability: goal.probability };
  return { scheme, load, peaks, measure, target, buffers, run: { replications, duration, warmup, seed }, warnings };
}
