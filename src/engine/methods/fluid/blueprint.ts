import { maxOf, range, sumOf } from '../../base/arrays';
import { influencers } from '../../decomposition/focus';
import { sourceOf } from '../../network/network';
import { isKind } from '../../scenario/targets';
import type { LeftOut } from '../figure';
import { BUDGETS, mostOf, type Brief } from '../method';
import { travelOf } from './asking';
import type { Blueprint, Member } from './fluid-run';
import { LayOut } from './lay-out';
import type { Probe } from './layout';
import { workOf } from './processes';
import type { Approach, Facts } from './queue-facts';
import { PACKET_SCALE, type Study } from './study';

/** The first run expects so many episodes at the limit, or at a tenth of the guess. */
const FIRST_EPISODES = 12;
/** Where none is likely to be seen, this many are enough to show it. */
const UNSEEN_EPISODES = 4.5;
/** In episodes. Sources start stationary, so only the queues need it. */
const WARM_UP = 4;
/** A tail is measured at half octaves around the target's level. */
const TAIL = range(13).map((step) => 2 ** (step / 2 - 4));
/** For each slot, in packet-hops: a port that idles, one stream at a port that queues, and the term for packets. */
const WORK = { port: 0.05, stream: 0.4, packets: 1.5 };

/** Targets share a run if they need the same queues. */
export const groupKeyOf = ({ approaches, withPackets }: Study) =>
  [[...approaches.keys()], withPackets].map((queues) => queues.toSorted((a, b) => a - b).join()).join(' ');

/** `error` is how far merging the sources could move the logarithm of a probability. */
export function blueprintOf(facts: Facts, studies: Study[], brief: Brief): { blueprint: Blueprint; error: number } {
  const approaches = new Map<number, Approach>();
  for (const study of studies)
    for (const [queue, approach] of study.approaches)
      if (approach.slot < (approaches.get(queue)?.slot ?? Infinity) || !approaches.has(queue))
        approaches.set(queue, approach);
  const timed = new Set(studies.flatMap(({ flow }) => flow ?? []));
  const laid = new LayOut(facts, { approaches, timed, withPackets: new Set(studies[0].withPackets) });
  const { layout, queues, error } = laid;
  const idOf = (queue: number) => facts.view.network.queues[queue].id;
  const busy = layout.ports.some(({ packets }) => packets)
    ? 1
    : Math.min(1, sumOf(queues, (queue) => facts.at(queue).fluid.overflow(0)) / 2);
  const blueprint = {
    layout,
    members: studies.map((study) => memberOf(facts, laid, study, brief)),
    workPerSlot:
      sumOf(layout.feeds, ({ law }) => workOf(law, layout.slot)) +
      sumOf(layout.ports, ({ packets }) => (packets ? WORK.packets : WORK.port)) +
      busy * WORK.stream * sumOf(layout.streams, ({ hops }) => hops.length),
    settling: WARM_UP * maxOf(approaches.values(), ({ episode }) => episode),
    model: { kept: queues.map(idOf), leftOut: brief.thorough ? leftOutOf(facts, studies, queues) : [] },
    standIns: studies[0].standIns.map(idOf),
    fixed: brief.settings,
    thorough: brief.thorough,
    round: 0,
  };
  return { blueprint, error };
}

function leftOutOf({ view }: Facts, studies: Study[], kept: number[]): LeftOut[] {
  const onPaths = studies.flatMap(({ levels }) => [...levels.keys()]);
  return [...influencers(view, onPaths)]
    .filter((queue) => !kept.includes(queue))
    .map((queue) => {
      const score = maxOf(studies, ({ scores }) => scores.get(queue) ?? 0);
      const reason =
        score > 0
          ? 'It holds back little of what reaches the target.'
          : 'Its backlog is too rare or too remote to matter.';
      return { id: view.network.queues[queue].id, score, reason };
    });
}

function memberOf(facts: Facts, laid: LayOut, study: Study, brief: Brief): Member {
  const { thorough } = brief;
  const { place, limit, episode, guess, bias, quiet, flow, measured } = study;
  const { view } = facts;
  const { probe, level, cautious } = probeOf(facts, laid, study, thorough);
  const source = flow && sourceOf(view.network, flow);
  const packets = source
    ? (flow.copies * source.meanRate) / source.sizes.mean
    : view.loads[measured[0]].packetsPerSecond;
  const merging = Math.exp(laid.error);
  return {
    place,
    limit,
    probe,
    level: probe.levels.indexOf(level),
    cautious: probe.levels.indexOf(cautious),
    plain: study.spaced ? { ...probe, levels: [level], withPackets: false } : undefined,
    unseen: quiet.probability,
    packets: Math.max(1, packets * laid.layout.slot),
    episode,
    heavyTailed: measured.some((queue) => facts.at(queue).lumps.some((lump) => lump.source.heavyTailed)),
    bias: { low: bias.low * merging, high: bias.high * merging },
    predictedError: sumOf(study.scores.values(), Number),
    // What is measured behind an overload will change once that is mended, so it is worth little.
    budget: study.standIns.length > 0 ? BUDGETS.quick / 2 : thorough ? mostOf(brief) : study.budget,
    wanted:
      ((guess < limit / 100 ? UNSEEN_EPISODES * bias.high * merging : FIRST_EPISODES) * episode) /
      Math.max(limit, guess / 10),
  };
}

function probeOf(facts: Facts, laid: LayOut, study: Study, thorough: boolean) {
  const { target, flow, measured, quiet } = study;
  const withPackets = study.withPackets.length > 0;
  const port = laid.queues.indexOf(measured[0]);
  // Without their term, a tail is shown only where packets add little.
  const least = (queue: number) => (withPackets ? 0 : PACKET_SCALE.rules * facts.at(queue).packets.reach);
  const levelsOf = (start: number, own: number[], lowest: number) => {
    const tail = thorough ? TAIL.map((share) => share * (own[0] - start)).filter((above) => above >= lowest) : [];
    const others = tail.map((above) => start + above).filter((level) => Math.abs(level - own[0]) > 1e-9 * level);
    return [...new Set([...own, ...others])].sort((a, b) => a - b);
  };
  if (isKind(target, 'backlog')) {
    const level = target.backlog;
    const probe: Probe = { kind: 'backlog', port, withPackets, levels: levelsOf(0, [level], least(measured[0])) };
    return { probe, level, cautious: level };
  }
  if (isKind(target, 'loss') || !flow) {
    // A buffer of bytes turns packets away in proportion to their size, and one of packets takes no notice of it.
    const { view } = facts;
    const { shotNoise, meanRate } = view.traffic.at(measured[0]);
    const inBytes = view.buffer(measured[0]) === view.network.queues[measured[0]].bufferBytes;
    const probe: Probe = {
      kind: 'loss',
      port,
      withPackets,
      levels: [0],
      lostPacket: inBytes ? shotNoise / meanRate : 0,
    };
    return { probe, level: 0, cautious: 0 };
  }
  const { sizes } = sourceOf(facts.view.network, flow);
  const legs = flow.routes.flatMap((route) => laid.legsOf(flow, route, travelOf(facts, route, sizes.mean)));
  const longer = maxOf(
    flow.routes,
    (route) => travelOf(facts, route, sizes.largest) - travelOf(facts, route, sizes.mean),
  );
  const [level, cautious] = [target.delay, target.delay - quiet.wait - longer];
  const start = maxOf(flow.routes, (route) => travelOf(facts, route, sizes.mean));
  const lowest = Math.max(
    4 * quiet.wait,
    maxOf(measured, (queue) => least(queue) / facts.at(queue).capacity),
  );
  const probe: Probe = { kind: 'delay', legs, withPackets, levels: levelsOf(start, [level, cautious], lowest) };
  return { probe, level, cautious };
}
