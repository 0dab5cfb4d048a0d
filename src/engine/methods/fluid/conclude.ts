import { listIds } from '../../charts/figure-text';
import type { Estimate, TailPoint } from '../../statistics/estimate';
import { totalOf, type RatioSums } from '../../statistics/ratio-sums';
import { NONE_SEEN, probability } from '../../statistics/tail';
import { isMet } from '../../statistics/verdict';
import { sampled, type Figure } from '../figure';
import type { Outcome } from '../method';
import { isSettled, probesOf, runOf, workPerSecond, type FluidRun, type Member } from './fluid-run';

/** The noise at which runs stop: for a target that is decided, one near its limit, and one that might still be decided. */
const ENOUGH = { decided: 0.25, near: 0.15, least: 0.05 };
/** A run is repeated at least and at most this many times as long. */
const LONGER = { least: 3, most: 6 };
/** A figure this many times under its limit needs no precision. */
const FAR = { shown: 2, steering: 4 };
/** With long memory, an interval is trusted only if it is this narrow, or lies this many times under the limit. */
const [HEAVY_NOISE, HEAVY_MARGIN] = [0.35, 4];

export function conclude(run: FluidRun, totals: RatioSums[]): Outcome<FluidRun> {
  const outcome: Required<Outcome<FluidRun>> = { answers: [], declined: [], runs: [] };
  const probes = probesOf(run);
  const measured = run.settings.duration * run.replications;
  const again: Member[] = [];
  for (const member of run.members) {
    const { place, plain, limit, bias } = member;
    const sums = totals[probes.indexOf(member.probe)];
    const figure = figureOf(run, member, sums);
    const times = Math.min(timesLonger(figure, member, run.thorough), member.budget / (measured * workPerSecond(run)));
    const unproven = () =>
      plain &&
      isMet(figure, limit, bias) !== true &&
      isMet(estimateOf(run, member, totals[probes.indexOf(member.probe) + 1], 0), limit, bias) !== false;
    if (times >= 1.5 && run.fixed.duration === undefined && isSettled(run))
      again.push({ ...member, wanted: times * measured });
    else if (unproven())
      outcome.declined.push({
        place,
        notable: true,
        reason: 'One link spaces out most of its packets, which a fluid cannot show.',
      });
    else outcome.answers.push({ place, figure });
  }
  if (again.length > 0) outcome.runs.push(runOf({ ...run, members: again, round: run.round + 1 }));
  return outcome;
}

function estimateOf({ layout, settings }: FluidRun, { episode, packets }: Member, sums: RatioSums, level: number) {
  const resolution = (NONE_SEEN * episode) / (settings.duration * settings.replications);
  const context = { erratic: false, resolution: totalOf(sums, level) > 0 ? 0 : resolution };
  return probability(sums, level, context, (packets * episode) / layout.slot);
}

function figureOf(run: FluidRun, member: Member, sums: RatioSums): Figure {
  const { probe, limit, bias, heavyTailed, predictedError } = member;
  const at = (level: number) => estimateOf(run, member, sums, level);
  const own = at(member.level);
  const high = Math.min(1, Math.max(own.high, at(member.cautious).high) + member.unseen);
  let { standing } = own;
  if (heavyTailed && standing === 'simulated' && own.high > (1 + HEAVY_NOISE) * own.value) standing = 'unreliable';
  // A few episodes tell no value. But each was counted as the longest that it could be, so the upper end holds.
  if (standing === 'unreliable' && high * bias.high <= limit / (heavyTailed ? HEAVY_MARGIN : 1)) standing = 'bound';
  if (!isSettled(run)) standing = 'unreliable';
  if (run.standIns.length > 0) standing = 'estimate';
  const estimate: Estimate = { value: own.value, low: standing === 'bound' ? 0 : own.low, high, standing };

  const points = probe.levels.map((level, k): TailPoint => ({ level, ...(k === member.level ? estimate : at(k)) }));
  const tail = points.filter((_, k) => k === member.level || (k !== member.cautious && points[k - 1]?.value !== 0));
  return {
    ...sampled(estimate, 'fluid simulation', bias),
    reason:
      run.standIns.length > 0
        ? `It was measured while ${listIds(run.standIns, 3)} sheds its overload, and will change once that is mended.`
        : undefined,
    model: { ...run.model, predictedError, run: run.settings },
    tail: run.thorough && probe.kind !== 'loss' ? tail : undefined,
  };
}

/** 0 if the figure will do. */
function timesLonger(figure: Figure, { limit, bias }: Member, thorough: boolean): number {
  const { value, low, standing } = figure;
  const met = isMet(figure, limit, bias);
  const firm = standing !== 'unreliable';
  if (met && firm && value <= limit / (thorough ? FAR.shown : FAR.steering)) return 0;
  // Under the limit, what counts is the noise that a run of this length would have at it.
  const noise = value > 0 ? (1 - low / value) * (thorough ? 1 : Math.min(1, Math.sqrt(value / limit))) : 1;
  // How far the value clears the limit, bias and all. Where it cannot be hoped to, no run would decide the target.
  const room = Math.max(Math.log(limit / (value * bias.high)), Math.log(value / bias.low / limit));
  const hopeful = thorough && met === null && room + noise / 2 > ENOUGH.least;
  const near = thorough ? met === null : room < Math.log(FAR.steering);
  const wanted = hopeful ? ENOUGH.least : near ? ENOUGH.near : ENOUGH.decided;
  if (noise <= wanted && firm) return 0;
  return Math.max(LONGER.least, Math.min(LONGER.most, 1.2 * (noise / Math.max(wanted, ENOUGH.near)) ** 2));
}
