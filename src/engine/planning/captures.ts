import { packetLogMgf } from '../analysis/moments';
import { NetworkView } from '../analysis/network-view';
import { maxOf, minOf, range, sumOf } from '../base/arrays';
import { minimize } from '../base/roots';
import { toBitsPerSecond, type BitsPerSecond, type Bytes, type BytesPerSecond, type Seconds } from '../base/units';
import { playerOf, recordingOf } from '../methods/offsets/traced';
import { cumulantOf, histogramsByPart, nearestSpan } from '../methods/offsets/windows';
import { isInScope } from '../methods/scope';
import { propagationOf, sourceOf } from '../network/network';
import type { Outage } from '../network/outages';
import { periodIndex } from '../network/periods';
import { Rerouter } from '../network/rerouting';
import { flowOf, queuesOf, type Setup } from '../network/setup';
import { byQueueingKind, limitOf, type QueueingTarget } from '../scenario/targets';
import { roundUp } from './search/market';

/** How much a queue's need rests on the luck of a capture. */
export interface CaptureDoubt {
  queue: string;
  /** What it has under the plan, and what a longer capture could ask for. That is a rough guide, and no interval. */
  planned: BitsPerSecond;
  capacity: BitsPerSecond;
  /** Of its shortest trace: the length, and a length that should bring the doubt down to a tenth. */
  captured: Seconds;
  wanted: Seconds;
}

export interface CaptureQuestion {
  /** With the plan's capacities. */
  setup: Setup;
  /** By target: the queue where its packets wait longest, and the failure in which they do. */
  strained: { queue?: string; failure?: Outage; period?: string }[];
  /** The queues that were sized to just what they need. */
  exactly: string[];
}

const PARTS = 8;
/** Student's t for eight parts. It is not divided by √8, since the parts of a capture are far from independent. */
const SPREAD = 2.365;
const TOLERABLE = 1.1;
const WEEK: Seconds = 7 * 86_400;
const MOST_QUEUES = 5;

/** A queue's traffic, with each trace cut down to the windows that close in one part of it. */
class Parts {
  private readonly terms;

  constructor({ network }: NetworkView, { scenario }: Setup, queue: number) {
    this.terms = network.flows.flatMap((flow) => {
      const copies = flow.copies * sumOf(flow.routes, (route) => (route.queues.includes(queue) ? route.share : 0));
      // A flow that is given by its rate has a measured mean, so only its bursts are in doubt.
      const measured = scenario.flows.some(({ id, rate, rates }) => id === flow.id && (rate ?? rates) !== undefined);
      return copies > 0 ? { copies, measured, source: sourceOf(network, flow), player: playerOf(network, flow) } : [];
    });
  }

  get shortest() {
    const traces = this.terms.flatMap(({ source, player }) => (player ? { source, ...player } : []));
    return traces.reduce((a, b) => (b.tape.period < a.tape.period ? b : a));
  }

  /** By the many-sources formula: the least capacity for which a backlog of `bytes` + `wait` × capacity is that rare. */
  need(part: number | undefined, bytes: Bytes, wait: Seconds, limit: number): BytesPerSecond {
    const { tape, stretch, source } = this.shortest;
    const longest = Math.floor(Math.log2(tape.period / PARTS / 2));
    const times = range(16).map((k) => stretch * 2 ** (longest - k));
    return maxOf(times, (time) => {
      const logMgf = this.logMgfOver(part, time);
      const brought = minimize(
        (theta) => (logMgf(theta) - Math.log(limit)) / theta,
        1e-12,
        10 / source.sizes.mean,
        0.05,
      );
      return (brought.value - bytes) / (time + wait);
    });
  }

  private logMgfOver(part: number | undefined, time: Seconds): (theta: number) => number {
    const terms = this.terms.map(({ copies, measured, source, player }) => {
      if (!player) return (theta: number) => copies * Math.min(1e300, packetLogMgf(source, theta, time) || 0);
      const span = nearestSpan(time / player.stretch);
      const histogram = histogramsByPart(player.tape, span, part === undefined ? 1 : PARTS)[part ?? 0];
      const own = cumulantOf(histogram, 0).mean / span / player.stretch;
      const many = measured && own > 0 ? (copies * source.meanRate) / own : copies;
      return (theta: number) =>
        many * (cumulantOf(histogram, theta).logMgf + theta * own * (time - span * player.stretch));
    });
    return (theta) => sumOf(terms, (term) => term(theta));
  }
}

function roomOf(view: NetworkView, target: QueueingTarget, queue: number): [bytes: Bytes, wait: Seconds] {
  return byQueueingKind<[Bytes, Seconds]>(target, {
    backlog: ({ backlog }) => [backlog, 0],
    loss: () => [view.buffer(queue), 0],
    delay: ({ flow, delay }) => [0, Math.max(0, delay - minOf(flowOf(view.network, flow).routes, propagationOf))],
  });
}

/** Sizes each queue on each eighth of its traces alone. How far those differ tells how far another capture could. */
export function captureDoubts({ setup, strained, exactly }: CaptureQuestion): CaptureDoubt[] {
  const rerouter = new Rerouter(setup);
  const doubts = new Map<string, CaptureDoubt>();
  const byNeed = [...strained.entries()].sort(
    ([, a], [, b]) => +exactly.includes(b.queue ?? '') - +exactly.includes(a.queue ?? ''),
  );
  for (const [index, { queue: id, failure, period }] of byNeed) {
    if (id === undefined || (doubts.size === MOST_QUEUES && !doubts.has(id))) continue;
    const target = setup.scenario.targets[index];
    const { network } = rerouter.after(failure, periodIndex(setup.scenario, period));
    const queue = queuesOf(network, target).find((each) => network.queues[each].id === id) ?? -1;
    const traced = network.flows.some(
      (flow) => recordingOf(network, flow) && flow.routes.some(({ queues }) => queues.includes(queue)),
    );
    if (!traced || !isInScope(network, target)) continue;

    const view = new NetworkView(network);
    const parts = new Parts(view, setup, queue);
    const need = (part?: number) =>
      Math.max(view.loads[queue].offered / 100, parts.need(part, ...roomOf(view, target, queue), limitOf(target)));
    const logs = range(PARTS).map((part) => Math.log(need(part)));
    const mean = sumOf(logs, Number) / PARTS;
    const doubt = SPREAD * Math.sqrt(sumOf(logs, (log) => (log - mean) ** 2) / (PARTS - 1));
    const { capacity: has } = network.queues[queue];
    const needed = exactly.includes(id) ? has : Math.min(has, Math.max(view.loads[queue].offered, need()));
    const capacity = roundUp(toBitsPerSecond(needed * Math.exp(doubt)));
    if (capacity > (doubts.get(id)?.capacity ?? 0))
      doubts.set(id, { queue: id, planned: toBitsPerSecond(has), capacity, ...lengthsFor(parts, doubt) });
  }
  return [...doubts.values()];
}

/** The spread of means over a time T falls as T^(H − 1), with H read off the trace's longest windows. */
function lengthsFor({ shortest: { tape, stretch, source } }: Parts, doubt: number) {
  const long = (tape.period * stretch) / PARTS / 2;
  const slope = Math.log(source.variance(long) / source.variance(long / 32)) / Math.log(32) / 2;
  const hurst = Math.min(0.9, Math.max(0.5, slope || 0.5));
  const times = Math.max(1, doubt / Math.log(TOLERABLE)) ** (1 / (1 - hurst));
  return { captured: tape.period, wanted: Math.max(tape.period, Math.min(WEEK, times * tape.period)) };
}
