import type { NetworkView } from '../../analysis/network-view';
import { maxOf, minOf, range, sumOf } from '../../base/arrays';
import { quote } from '../../base/input-error';
import { bisect } from '../../base/roots';
import { queueIndex, sourceOf } from '../../network/network';
import { hasFiniteBuffer } from '../../network/topology';
import { limitOf } from '../../scenario/targets';
import { BUDGETS, mostOf, type Brief, type Question } from '../method';
import { BELIEF, PILOT, round } from './conclude';
import { layOut } from './lay-out';
import { Causes, fixedDelay } from './parts/causes';
import { Composer, MARGIN } from './parts/compose';
import type { Part } from './parts/solve';
import { Course } from './queues/course';
import { atLevel, type Layout } from './queues/layout';
import { refuseHugePackets, refuseRareBlocking, refuseSmallPackets, suitsFluid, Unfit } from './refusals';
import { firstChance, type Experiment, type TiltedRun } from './run';
import { sequelOf } from './scene';
import { isTooCommon, RARE, WORK } from './when';

/** In ln probability under the limit: a level deeper than `far` is bounded by measuring one that is `enough`. */
const DEPTH = { far: 16, enough: 7, eachHop: 3 };
/** The most that packets may add to ln probability for a fluid to stand in, and the error of its steps. */
const FLUID = { packets: 0.15, bias: 1.03, steps: 400, stepsToBuild: 48, mostSteps: 4000 };
/** The share of packets that may be lost before they count, and be ignored. */
const MOST_LOST = 0.02;

const coursesOf = (layout: Layout) =>
  layout.streams.flatMap(({ share }, stream) => (share > 0 ? new Course(layout, stream) : []));
const composerOf = (course: Course) => new Composer(new Causes(course, MARGIN.main));
const depthOf = (composers: Composer[]) =>
  minOf(composers, ({ likeliest, causes }) => (likeliest?.cost ?? Infinity) - Math.log(causes.course.stream.share));

/** The pilot run for one target. Throws `Unfit` if the method does not take it. */
export function designRun(brief: Brief, { place, target, budget }: Question): TiltedRun {
  const { view, thorough, forced, settings } = brief;
  const asked = layOut(view, target);
  const lost = lostEarlier(view, asked);
  const limit = limitOf(target);
  refuseSmallPackets(asked);
  if (!suitsFluid(asked)) refuseHugePackets(asked, coursesOf(asked));
  const { layout, composers } = withinDepth(asked, -Math.log(limit));
  const depth = depthOf(composers);
  if (!forced && isTooCommon(brief, target, Math.exp(-depth)))
    throw new Unfit('it is missed too widely to need a tilt', false);

  const most = thorough ? 3.5 * mostOf(brief) : BUDGETS.most / 2;
  let chosen = experimentOf(composers, thorough);
  let bias = { low: 1, high: 1 + lost };
  const fluid =
    chosen.workEach > WORK.ofPackets && suitsFluid(layout) ? coursesOf({ ...layout, fluid: true }).map(composerOf) : [];
  const packetsAdd = depthOf(fluid) - depth;
  if (packetsAdd < FLUID.packets) {
    if (!forced && limit > RARE) throw new Unfit('the fluid needs no tilt at this probability', false);
    chosen = experimentOf(fluid, thorough);
    bias = { low: FLUID.bias, high: bias.high * FLUID.bias * Math.exp(Math.max(0, packetsAdd)) };
  } else {
    const courses = composers.map(({ causes }) => causes.course);
    refuseHugePackets(layout, courses);
    composers.forEach(({ likeliest }, i) => refuseRareBlocking(courses[i], likeliest?.best.theta ?? 0));
  }
  const { experiment, workEach, slope, likeliest } = chosen;
  if (workEach * WORK.leastSamples > 2 * mostOf(brief)) throw new Unfit('each sample would take too long');

  // The margin for noise then adds about 1% to a capacity.
  const samples = Math.min(800, Math.max(BELIEF.steering, (350 / slope) ** 2)) * (thorough ? 3.5 : 1.2);
  const lowered = layout !== asked;
  const run: TiltedRun = {
    ...experiment,
    capacities: lowered ? [] : experiment.capacities,
    place,
    target,
    thorough,
    seed: settings.seed ?? 1,
    round: 0,
    pilot: true,
    spent: 0,
    goal: { samples: lowered ? 0 : samples, work: Math.max(budget, (thorough ? 4 : 2) * BUDGETS.quick), most },
    lowered,
    bias,
    doubt: doubtAbout(view, layout, likeliest),
    replications: 0,
    samples: 0,
    work: 0,
  };
  return round(run, PILOT, workEach);
}

/** A trace holds no burst larger than its own, and no backlog much longer than a part of itself. */
function doubtAbout({ network }: NetworkView, { streams }: Layout, { theta, time }: Part): string | undefined {
  const [doubt] = streams.flatMap(({ flow }) => sourceOf(network, network.flows[flow]).doubt?.(theta, time) ?? []);
  return doubt && `Note that ${doubt}.`;
}

/** Targets count only the packets that get that far, and weights count all that were sent. */
function lostEarlier(view: NetworkView, { queues, queue: own }: Layout): number {
  return sumOf(queues.keys(), (i) => {
    if (i === own || !hasFiniteBuffer(queues[i])) return 0;
    const queue = queueIndex(view.network, queues[i].id);
    const lost = view.overflow(queue, Math.max(0, view.buffer(queue) - view.traffic.at(queue).largestPacket));
    if (lost > MOST_LOST) throw new Unfit(`${quote(queues[i].id)} may drop many of the packets first`);
    return lost;
  });
}

/** The layout, at a lower level if its own is impossible or so deep that no one needs to know the figure. */
function withinDepth(layout: Layout, limitDepth: number): { layout: Layout; composers: Composer[] } {
  const courses = coursesOf(layout);
  const floor = layout.kind === 'delay' ? maxOf(courses, fixedDelay) : 0;
  if (layout.kind === 'delay' && layout.level <= floor)
    throw new Unfit('the delay is within what the packets in service alone can cause');
  const composers = courses.map(composerOf);
  const base = limitDepth + DEPTH.eachHop * (maxOf(courses, ({ judged }) => judged.length) - 1);
  if (depthOf(composers) <= base + DEPTH.far) return { layout, composers };

  const at = (log: number) => atLevel(layout, floor + (layout.level - floor) * Math.exp(log));
  const shares = layout.streams.map(({ share }) => share);
  const chief = shares.indexOf(maxOf(shares, Number));
  const isShallow = (log: number) => depthOf([composerOf(new Course(at(log), chief))]) <= base + DEPTH.enough;
  const lower = at(bisect(isShallow, Math.log(1e-4), 0, 8));
  const lowered = coursesOf(lower).map(composerOf);
  const depth = depthOf(lowered);
  if (depth < limitDepth || depth > base + 2 * DEPTH.far) throw new Unfit('no tilt of the traffic reaches the level');
  return { layout: lower, composers: lowered };
}

function experimentOf(composers: Composer[], thorough: boolean) {
  const courses = composers.map(({ causes }) => causes.course);
  const { layout } = courses[0];
  const composed = composers.map((composer) => composer.compose(thorough));
  const history = maxOf(composed, (each) => each.history);
  const depth = depthOf(composers);
  const chief = composers.find((composer) => depthOf([composer]) === depth)?.likeliest;
  if (!chief || !(history > 0)) throw new Unfit('no tilt of the traffic reaches the level');
  const { theta, time } = chief.best;

  const judged = new Set(courses.flatMap(({ judged, route }) => judged.map((hop) => route[hop].queue)));
  const { capacity } = layout.queues[layout.queues.length - 1];
  const waiting = layout.kind === 'delay' ? layout.level - maxOf(courses, fixedDelay) : 0;
  /** How fast ln probability falls with ln capacity. */
  const slope = theta * capacity * (time + waiting);
  const spacing = Math.min(0.06, 1.5 / slope);
  const servesCheaply = judged.size === 1 && layout.queues.every(({ scheduler }) => scheduler === 'fifo');
  const step = Math.max(history / FLUID.mostSteps, Math.min(history / FLUID.steps, time / FLUID.stepsToBuild));
  const experiment: Experiment = {
    layout,
    taggings: courses.map(({ stream }, i) => ({
      stream: layout.streams.indexOf(stream),
      chance: firstChance(layout, layout.streams.indexOf(stream)),
      mixture: composed[i].mixture,
    })),
    history,
    step,
    levels: levelsOf(
      layout,
      minOf(courses, ({ stream }) => stream.propagation),
      thorough,
    ),
    capacities: thorough || !servesCheaply ? [] : [capacity / (1 + spacing), capacity * (1 + spacing)],
  };
  const workEach = maxOf(courses, (course) => {
    const span = history + sequelOf(course, experiment);
    return sumOf(course.members, ({ law, copies, stream, hops }) => {
      const packets = layout.fluid ? 1 / step / 4 : (copies * law.meanRate) / stream.meanSize;
      return 3 * copies + span * (copies * law.workPerSecond + packets * (0.8 + hops.length / 3));
    });
  });
  return { experiment, workEach, slope, likeliest: chief.best };
}

/** From the least that is possible to a quarter beyond the level. */
function levelsOf({ kind, level }: Layout, propagation: number, thorough: boolean): number[] {
  if (kind === 'loss') return [0];
  const least = kind === 'delay' ? propagation : 0;
  const fractions = thorough ? [0, 1 / 64, 1 / 32, ...range(20).map((k) => (k + 1) / 16)] : [1];
  return [...new Set(fractions.map((fraction) => (fraction === 1 ? level : least + fraction * (level - least))))];
}
