import { sumOf } from '../../base/arrays';
import { showCount, showProbability } from '../../base/display';
import { limitOf } from '../../scenario/targets';
import type { TailPoint } from '../../statistics/estimate';
import { isMet } from '../../statistics/verdict';
import { sampled, type CapacityCurve, type Figure } from '../figure';
import type { Outcome } from '../method';
import { adapted, KEPT } from './parts/mixture';
import { ownLevel } from './replicate';
import { firstChance, type TiltedRun } from './run';
import { effective, fold, intervalOf, type Tally } from './tally';

/** A run is believed only with this many effective samples, half as many to steer by, and these shares of weight at most. */
export const BELIEF = { samples: 200, steering: 100, heaviest: 0.05, cutShort: 0.02 };
/** Effective samples: for a pilot to be a guide, a figure to be a rough one, and the most that a close call is given. */
const SAMPLES = { pilot: 8, rough: 30, close: 3000 };
export const PILOT = 400;
const MOST = { pilots: 3, rounds: 18, samples: 1e6, replications: 8 };

const METHOD = 'importance sampling';

/** The next round: this many samples, at the work that each has taken. */
export function round(run: TiltedRun, samples: number, workEach: number): TiltedRun {
  const replications = Math.max(2, Math.min(MOST.replications, 2 * Math.floor((samples * workEach) / 4e6)));
  return { ...run, replications, samples: Math.ceil(samples / replications), work: samples * workEach };
}

/** Tests a run, and answers, declines, or asks for another round. */
export function conclude(run: TiltedRun, last: Tally): Outcome<TiltedRun> {
  const tally = fold(run.sofar, last);
  const own = tally.byLevel[ownLevel(run)];
  const have = effective(own);
  const spent = run.spent + last.work;
  const each = last.work / last.samples;
  const affordable = (work: number) => Math.min((work - spent) / each, MOST.samples - tally.samples);
  const again = (samples: number, changes: Partial<TiltedRun>, dearer = 1) => ({
    runs: [round({ ...run, round: run.round + 1, spent, sofar: undefined, ...changes }, samples, dearer * each)],
  });
  const left = run.round < MOST.rounds ? affordable(run.goal.most) : 0;
  const neededFor = (goal: number) => (goal / Math.max(1, have) - 1) * tally.samples;

  // Each round is unbiased under its own weights, however those were chosen.
  const taggings = adaptedTaggings(run, tally);
  const enough = run.thorough ? BELIEF.samples : BELIEF.steering;
  const cutShort = tally.cutShort > BELIEF.cutShort * own.sum;
  if (cutShort && have >= (run.pilot ? SAMPLES.pilot : SAMPLES.rough) && left > 4 * PILOT)
    return again(PILOT, { history: 2 * run.history, pilot: true }, 2);
  if (run.pilot) {
    if (have < SAMPLES.pilot && run.round + 1 < MOST.pilots && left > 8 * tally.samples)
      return again(3 * tally.samples, { taggings });
    if (have === 0 || left < PILOT) return failed(run, tally);
    const samples = Math.max(
      2 * PILOT,
      Math.min(0.6 * neededFor(Math.max(enough, run.goal.samples)), affordable(run.goal.work) / 2),
    );
    return again(Math.min(left, samples), { taggings, pilot: false });
  }

  const even = !run.thorough || tally.heaviest <= BELIEF.heaviest * own.sum;
  const believed = have >= enough && even && !cutShort;
  const more = (samples: number) =>
    again(Math.max(PILOT, Math.min(samples, 2 * tally.samples)), { sofar: tally, taggings });
  if (!believed) {
    const needed = Math.max(neededFor(1.1 * enough), 0.3 * tally.samples);
    const hopeless = needed > 3 * left || left < PILOT || cutShort;
    return hopeless && (have >= SAMPLES.rough || spent > run.goal.most / 3 || left < PILOT)
      ? failed(run, tally)
      : more(Math.min(left, Math.max(needed, Math.min(neededFor(run.goal.samples), affordable(run.goal.work)))));
  }
  const figure = figureOf(run, tally);
  const close = run.thorough && isMet(figure, limitOf(run.target), run.bias) === null;
  const wanted = close
    ? Math.min(1.5 * tally.samples, neededFor(SAMPLES.close), affordable(run.goal.most / 3))
    : Math.min(have < 0.9 * run.goal.samples ? neededFor(run.goal.samples) : 0, affordable(run.goal.work));
  if (wanted > tally.samples / 10 && left > 0) return more(wanted);
  if (!run.lowered) return { answers: [{ place: run.place, figure }] };
  return isMet(figure, limitOf(run.target), run.bias)
    ? { answers: [{ place: run.place, figure: { ...figure, value: 0, low: 0, standing: 'bound' } }] }
    : decline(run, 'Importance sampling found no traffic that reaches the level, and could not rule it out.');
}

const decline = ({ place }: TiltedRun, reason: string) => ({ declined: [{ place, reason, notable: true }] });

/** A run that fails errs low. So its figure is dropped, unless it is over the limit even so, or only steers a search. */
function failed(run: TiltedRun, tally: Tally): Outcome<TiltedRun> {
  const own = tally.byLevel[ownLevel(run)];
  const have = effective(own);
  if (have === 0) return decline(run, `Importance sampling met no such packet in ${showCount(tally.samples)} samples.`);
  const figure = figureOf(run, tally);
  const fault =
    tally.cutShort > BELIEF.cutShort * own.sum
      ? 'its backlogs take too long to build'
      : 'too few of its samples carry the weight';
  const reason = `Importance sampling gave about ${showProbability(Number(figure.value.toPrecision(1)))}, but ${fault}, so the truth may be higher.`;
  const telling = run.thorough ? figure.value > limitOf(run.target) : have >= SAMPLES.rough;
  if (!telling || run.lowered) return decline(run, reason);
  const doubted = { standing: 'unreliable', withheld: true, outOfReach: run.thorough, reason } as const;
  return { answers: [{ place: run.place, figure: { ...figure, ...doubted, tail: undefined } }] };
}

function adaptedTaggings({ taggings, layout }: TiltedRun, { found }: Tally) {
  const shares = found.map((row) => sumOf(row, Number));
  const total = sumOf(shares, Number);
  return taggings.map((tagging, i) => ({
    ...tagging,
    chance: total > 0 ? KEPT * firstChance(layout, tagging.stream) + ((1 - KEPT) * shares[i]) / total : tagging.chance,
    mixture: adapted(tagging.mixture, found[i]),
  }));
}

function figureOf(run: TiltedRun, tally: Tally): Figure {
  const { layout, history, seed, bias, thorough, doubt } = run;
  const interval = intervalOf(tally.byLevel[ownLevel(run)], tally.samples);
  const figure = sampled(
    { ...interval, standing: 'simulated' },
    layout.fluid ? `${METHOD} of the fluid` : METHOD,
    bias,
  );
  const settings = { seed, warmup: 0, duration: history, replications: tally.samples };
  return {
    ...figure,
    model: { kept: layout.queues.map(({ id }) => id), leftOut: [], predictedError: 0, run: settings },
    tail: thorough && layout.kind !== 'loss' ? tailOf(run, tally) : undefined,
    formulaTail: run.formulaTail,
    byCapacity: run.capacities.length > 0 && !run.pilot ? curveOf(run, tally) : undefined,
    reason: doubt,
  };
}

function tailOf({ levels }: TiltedRun, { byLevel, samples }: Tally): TailPoint[] {
  return levels.flatMap((level, k) => {
    const have = effective(byLevel[k]);
    const standing = have >= SAMPLES.rough ? 'simulated' : 'unreliable';
    return have >= 3 ? { level, ...intervalOf(byLevel[k], samples), standing } : [];
  });
}

function curveOf(run: TiltedRun, { byLevel, byCapacity, samples }: Tally): CapacityCurve {
  // With capacities to try, one queue is judged, and it is the last.
  const { id, capacity } = run.layout.queues[run.layout.queues.length - 1];
  const all = [...run.capacities, capacity].map((each, k) => ({
    each,
    sums: byCapacity.at(k) ?? byLevel[ownLevel(run)],
  }));
  const points = all
    .filter(({ sums }) => effective(sums) >= SAMPLES.rough)
    .map(({ each, sums }) => {
      const { value, high } = intervalOf(sums, samples);
      return { capacity: each, value, noise: high / value - 1 };
    });
  return { queue: id, points: points.sort((a, b) => a.capacity - b.capacity) };
}
