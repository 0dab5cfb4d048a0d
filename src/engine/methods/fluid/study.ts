import { isRunaway } from '../../analysis/network-view';
import { maxOf, minOf, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { isKind } from '../../scenario/targets';
import type { Bias } from '../../statistics/verdict';
import { slackOf, type Asked } from './asking';
import type { Ceilings } from './ceiling';
import { familyOf, isRecorded } from './laws';
import type { Approach, Facts } from './queue-facts';
import { ceilingOf, FAR_UNDER, lateAt } from './settled';
import { bufferOf, type Kept, type Upstream } from './upstream';

/** How one target is to be measured. */
export interface Study extends Asked, Kept {
  measured: number[];
  /** Measured queues whose level is so low that packets add to the fluid. */
  withPackets: number[];
  /** Allowed to the queues of a path that hardly ever hold a packet: so long a wait, and so many packets beyond it. */
  quiet: { wait: Seconds; probability: number };
  episode: Seconds;
  /** A rough probability, which errs high. */
  guess: number;
  bias: Bias;
  /** One link that is no faster spaces out most of the packets, so that their term errs high. */
  spaced: boolean;
  /** Overloaded queues that were given a buffer. */
  standIns: number[];
}

/** In multiples of what packets alone queue up: where their term first holds, where they cease to rule, and to matter. */
export const PACKET_SCALE = { least: 1, rules: 3, fades: 20 };
const FEWEST_PACKETS = 8;
const AMONG_PACKETS = 'At so low a level single packets count, which a fluid cannot show.';

/** As `npm run bench -- scale` measures it, against exact fluids and against packets. */
const BIAS = {
  fluid: { low: 1.2, high: 1.1 },
  withPackets: { low: 1.5, high: 1.4 },
  /** Further factors: for waits added at one instant, for lanes, and for sources followed through their traces. */
  path: 1.1,
  lanes: 1.2,
  recorded: 1.3,
  /** Which packets a full buffer of bytes turns away depends on their sizes. */
  mixedSizes: 1.4,
};
/** A predicted error beyond this many nats is no ground for a verdict. */
export const MOST_ERROR = 0.7;
/** A ceiling no more than this many times the limit still puts the truth well under it. */
const LOOSE = 10;
/** The shares of a flow's slack that a quiet queue may be given. */
const QUIET_SHARES = [1 / 512, 1 / 64];

/** Or the reason why the fluid cannot vouch for the target. */
export function studyOf(facts: Facts, ceilings: Ceilings, upstream: Upstream, asked: Asked): Study | string {
  const { view } = facts;
  const { limit } = asked;
  if (minOf(asked.levels.values(), Number) <= 0 && (asked.flow || isKind(asked.target, 'loss')))
    return 'The target leaves no room for a packet to wait, which a fluid cannot show.';
  const { busy, quiet } = splitPath(facts, ceilings, asked);
  const approaches = new Map(
    busy.map(([queue, level]) => [queue, facts.at(queue).approach(level, limit, bufferOf(facts, queue))]),
  );
  const unlikely = ceilingOf(facts, ceilings, asked) < Math.min(1, LOOSE * limit);
  const kept = upstream.keep(approaches, limit, unlikely);
  const all = [...kept.approaches.keys()];
  if (all.some((queue) => facts.at(queue).lumps.some(({ spec }) => familyOf(spec) === 'shaped')))
    return 'The fluid does not model shapers.';
  if (minOf(kept.approaches.values(), ({ slot }) => slot) === Infinity)
    return 'This traffic has no bursts, so it queues only packet by packet.';

  const scales = busy.map(([queue, level]) => scaleAt(facts, asked, queue, level, kept.approaches.get(queue)));
  const refusal = scales.find((scale) => typeof scale === 'string');
  if (refusal) return refusal;
  const verdicts = scales.filter((scale) => typeof scale !== 'string');
  const withPackets = verdicts.filter((scale) => scale.withPackets).map(({ queue }) => queue);
  const path = busy.length > 1 ? BIAS.path : 1;
  const episodeAt = ([queue, { episode }]: [number, Approach]) => episode * Math.max(1, 0.5 / view.loads[queue].ratio);
  // A slow queue upstream makes episodes come in clusters, but hardly lengthens them.
  const [own, earlier] = [maxOf(approaches, episodeAt), maxOf(kept.approaches.values(), ({ episode }) => episode)];
  return {
    ...asked,
    ...kept,
    measured: [...approaches.keys()],
    withPackets,
    quiet,
    episode: Math.min(Math.max(own, earlier / 4), 4 * own || Infinity),
    guess: unlikely ? 0 : maxOf(approaches.values(), ({ probability }) => probability),
    bias: {
      low: path * Math.exp(sumOf(kept.scores.values(), Number)) * maxOf(verdicts, ({ bias }) => bias.low),
      high: path * Math.exp(kept.understated) * maxOf(verdicts, ({ bias }) => bias.high),
    },
    spaced: withPackets.some((queue) => isSpaced(facts, queue)),
    standIns: all.filter((queue) => isRunaway(view, queue)),
  };
}

/** A queue on the path is simulated unless a ceiling shows that a sliver of the slack is enough for it. */
function splitPath(facts: Facts, ceilings: Ceilings, asked: Asked) {
  const { flow, levels, limit, target } = asked;
  const quiet = { wait: 0, probability: 0 };
  if (!flow || !isKind(target, 'delay')) return { busy: [...levels], quiet };
  const slack = minOf(flow.routes, (route) => slackOf(facts, flow, route, target.delay));
  const waits = new Map<number, Seconds>();
  for (const queue of levels.keys()) {
    for (const share of QUIET_SHARES) {
      const late = lateAt(facts, ceilings, asked, queue, share * slack);
      if (late > limit / FAR_UNDER / levels.size) continue;
      waits.set(queue, share * slack);
      quiet.probability += late;
      break;
    }
  }
  quiet.wait = maxOf(flow.routes, (route) => sumOf(route.queues, (queue) => waits.get(queue) ?? 0));
  return { busy: [...levels].filter(([queue]) => !waits.has(queue)), quiet };
}

/** How far packets matter at one measured queue, and the bias that follows. */
function scaleAt(facts: Facts, { flow, target }: Asked, queue: number, level: Bytes, approach?: Approach) {
  const { view } = facts;
  const { packets, lumps, capacity, fluid } = facts.at(queue);
  const { scheduler, bufferBytes } = view.network.queues[queue];
  const { theta = 0, time = 0 } = approach ?? {};
  const inLanes = flow !== undefined && scheduler !== 'fifo';
  const recorded = lumps.some(({ spec }) => isRecorded(spec));
  // Traffic that overtakes a packet stretches its wait.
  const overtaking = sumOf(inLanes ? view.traffic.visits[queue] : [], ({ flow: other, route, source }) =>
    (scheduler === 'wfq' ? other !== flow : other.priority < (flow?.priority ?? 0))
      ? other.copies * route.share * source.meanRate
      : 0,
  );
  const reach = packets.reach / Math.max(0.01, 1 - overtaking / capacity);
  // What Poisson packets add to the variance of the critical window, in nats.
  const noise = (theta * theta * packets.random * (capacity - fluid.spare) * time) / 2;
  if (bufferOf(facts, queue) < PACKET_SCALE.rules * packets.reach)
    return 'The buffer holds so few packets that a fluid would understate its losses.';

  if (level < Math.max(PACKET_SCALE.least * reach, FEWEST_PACKETS * view.traffic.at(queue).largestPacket))
    return AMONG_PACKETS;
  const low = level < PACKET_SCALE.fades * reach || noise > 0.05;
  if (!inLanes && !recorded && !isKind(target, 'loss'))
    return { queue, withPackets: low, bias: low ? BIAS.withPackets : BIAS.fluid };

  const error = noise + (theta * reach) / 2;
  if (level < PACKET_SCALE.rules * reach || error > MOST_ERROR) return AMONG_PACKETS;
  const mixed = isKind(target, 'loss') && bufferBytes < Infinity && packets.skew > 1.01;
  const factor = (inLanes ? BIAS.lanes : 1) * (recorded ? BIAS.recorded : 1) * (mixed ? BIAS.mixedSizes : 1);
  return {
    queue,
    withPackets: false,
    bias: { low: factor * BIAS.fluid.low, high: factor * BIAS.fluid.high * Math.exp(error) },
  };
}

function isSpaced({ view }: Facts, queue: number): boolean {
  const { queues } = view.network;
  const spaced = sumOf(view.feeders[queue], ([feeder, rate]) =>
    queues[feeder].capacity <= 1.5 * queues[queue].capacity ? rate ** 2 : 0,
  );
  return spaced > (view.loads[queue].offered / 2) ** 2;
}
