import { QueueEstimator, type OverflowEstimate } from '../../analysis/estimate';
import { chernoff, criticalPoint } from '../../analysis/many-sources';
import { Mix } from '../../analysis/mix';
import { packetLogMgf } from '../../analysis/moments';
import type { NetworkView } from '../../analysis/network-view';
import { servicesOf, type Service } from '../../analysis/service';
import { packetVariance } from '../../analysis/time-grid';
import { minOf, obtain, range, sumOf } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import {
  atLevel,
  byQueueingKind,
  isKind,
  levelOf,
  limitOf,
  type QueueingKind,
  type Target,
} from '../../scenario/targets';
import { isOverloaded } from '../../network/load';
import { propagationOf, queueIndex, secondsPerByte, sourceOf, type Flow, type Route } from '../../network/network';
import { flowOf, queuesOf } from '../../network/setup';
import type { TailPoint } from '../../statistics/estimate';
import type { Source } from '../../traffic/core/source';
import { workedOut, type Figure } from '../figure';

const CHERNOFF = 'many-sources (Chernoff)';
/** How far from the truth formulas have been seen to lie. The rough ones err high. */
const ERROR = { sharp: 2, rough: 20 };

/** The shares of a flow's slack at which each queue's tail is worked out. Between them it is taken as exponential. */
const KNOTS = [0, 1 / 64, 1 / 16, 1 / 4, 1 / 2, 3 / 4, 1];
const STEPS = 256;
const NEVER = 1e-300;
/** With more at a queue, it pays to share the work among them. */
const FEW_FLOWS = 8;

type Estimable = Target<QueueingKind | 'flow-loss'>;
type WaitTail = (wait: Seconds) => number;

/** Targets judged with no run. Each queue is taken on its own, fed straight from the sources. */
export class Formulas {
  private readonly estimators = new Map<number, QueueEstimator>();
  private readonly overflows = new Map<string, OverflowEstimate>();
  private methods = new Set<string>();

  constructor(private readonly view: NetworkView) {}

  figure(target: Estimable): Figure {
    this.methods = new Set();
    const value = Math.min(1, this.probability(target));
    const { network } = this.view;
    const loose =
      isKind(target, 'delay') && queuesOf(network, target).some((i) => network.queues[i].scheduler === 'wfq');
    const sharp = isKind(target, 'backlog') && !this.methods.has(CHERNOFF);
    const over = value === 1 ? 1 : sharp ? ERROR.sharp : ERROR.rough;
    const method = [...this.methods].join(' and ') || 'transmission';
    const bias = { low: loose ? Infinity : over, high: ERROR.sharp };
    return {
      ...workedOut({ value, low: value, high: value, standing: 'estimate' }, method, bias),
      reason: loose ? 'Under WFQ the formula is only a ceiling, and may lie far above the truth.' : undefined,
    };
  }

  /** From well below the target's level to beyond it. */
  tail(target: Estimable, standing: TailPoint['standing']): TailPoint[] | undefined {
    const own = levelOf(target);
    if (own === undefined) return undefined;
    const start = isKind(target, 'delay') ? minOf(flowOf(this.view.network, target.flow).routes, propagationOf) : 0;
    return range(own > start ? 10 : 0).flatMap((step) => {
      const level = start + ((own - start) * (step + 1)) / 8;
      const value = Math.min(1, this.probability(atLevel(target, level)));
      return value > limitOf(target) / 1e4 ? { level, value, low: value, high: value, standing } : [];
    });
  }

  private probability(target: Estimable): number {
    const { view } = this;
    if (isKind(target, 'flow-loss'))
      return sumOf(
        flowOf(view.network, target.flow).routes,
        ({ share, queues }) => share * sumOf(queues, (queue) => this.loss(queue)),
      );
    return byQueueingKind(target, {
      delay: ({ flow: id, delay }) => {
        const flow = flowOf(view.network, id);
        return sumOf(flow.routes, (route) => route.share * this.lateness(flow, route, delay));
      },
      backlog: ({ queue, backlog }) => this.overflow(queueIndex(view.network, queue), backlog),
      loss: ({ queue }) => this.loss(queueIndex(view.network, queue)),
    });
  }

  /** A packet is lost only if it meets a nearly full buffer, and an unlimited one would be that full more often. */
  private loss(queue: number): number {
    const room = this.view.buffer(queue) - this.view.traffic.at(queue).largestPacket;
    return room === Infinity ? 0 : this.overflow(queue, Math.max(0, room));
  }

  private overflow(queue: number, level: Bytes): number {
    const { value, method } = obtain(this.overflows, `${queue} ${level}`, () =>
      obtain(this.estimators, queue, () => new QueueEstimator(this.view, queue)).at(level),
    );
    if (method !== 'beyond the buffer') this.methods.add(method);
    return value;
  }

  /** Between whole octaves, which all the flows of a queue share, the tail is taken as exponential. */
  private overflowBetween(queue: number, level: Bytes): number {
    const below = 2 ** Math.floor(Math.log2(level));
    if (level < 1 || 2 * below >= this.view.buffer(queue)) return this.overflow(queue, level);
    const near = this.overflow(queue, below);
    return near && near * (Math.max(NEVER, this.overflow(queue, 2 * below)) / near) ** (level / below - 1);
  }

  private waitTail(queue: number, flow: Flow): WaitTail {
    const { capacity, scheduler } = this.view.network.queues[queue];
    if (scheduler === 'fifo')
      return (wait) =>
        this.view.traffic.visits[queue].length > FEW_FLOWS
          ? this.overflowBetween(queue, wait * capacity)
          : this.overflow(queue, wait * capacity);
    this.methods.add(CHERNOFF);
    const services = servicesOf(this.view, queue, flow);
    return (wait) => minOf(services, (service) => waitOver(service, capacity, wait));
  }

  /** The waits along a route are taken as independent. */
  private lateness(flow: Flow, route: Route, delay: Seconds): number {
    const { network } = this.view;
    const { sizes } = sourceOf(network, flow);
    const perByte = secondsPerByte(network, route);
    const exponential = sizes.smallest === 0;
    const slack = delay - propagationOf(route) - (exponential ? 0 : sizes.largest * perByte);
    if (slack <= 0) return route.queues.length > 0 || slack < 0 ? 1 : 0;
    const tails = route.queues.map((queue) => this.waitTail(queue, flow));
    if (exponential && perByte > 0) tails.push((time) => Math.exp(-time / (sizes.mean * perByte)));
    if (tails.length < 2) return tails.at(0)?.(slack) ?? 0;
    return tails.map((tail) => onGrid(tail, slack)).reduce(tailOfSum)[STEPS];
  }
}

/** A packet is still waiting after `wait` if what came before it, and what has overtaken it since, is more than could be sent. */
function waitOver({ own, ahead, share, blocking }: Service, capacity: BytesPerSecond, wait: Seconds): number {
  const rate = share * capacity;
  const level = wait * rate - blocking;
  if (level <= wait * ahead.meanRate || isOverloaded({ ratio: (own.meanRate + ahead.meanRate) / rate })) return 1;
  const forLonger = (source: Source): Source => ({
    ...source,
    paced: false,
    logMgf: (theta, t) => packetLogMgf(source, theta, t + wait),
    variance: (t) => packetVariance(source, t + wait),
    gridVariances: undefined,
  });
  const mix = new Mix([...own.terms, ...ahead.terms.map((term) => ({ ...term, source: forLonger(term.source) }))]);
  return chernoff(criticalPoint(mix, rate, level));
}

/** P(wait > (k + ½) steps), so that a wait counts as its nearest whole number of steps. */
function onGrid(tail: WaitTail, slack: Seconds): number[] {
  const logs: number[] = [];
  for (const knot of KNOTS)
    logs.push(Math.log(logs.at(-1) === Math.log(NEVER) ? NEVER : Math.max(NEVER, tail(knot * slack))));
  return range(STEPS + 1).map((k) => {
    const at = Math.min(1, (k + 0.5) / STEPS);
    const next = KNOTS.findIndex((knot) => knot >= at);
    const along = (at - KNOTS[next - 1]) / (KNOTS[next] - KNOTS[next - 1]);
    const value = Math.exp(logs[next - 1] + along * (logs[next] - logs[next - 1]));
    return value > 10 * NEVER ? value : 0;
  });
}

/** Tails, not distributions, are summed, since 1 − (1 − p) loses a small p. */
function tailOfSum(a: number[], b: number[]): number[] {
  const chances = a.map((above, k) => Math.max(0, (k === 0 ? 1 : a[k - 1]) - above));
  return a.map((above, k) => {
    let sum = above;
    for (let j = 0; j <= k; j++) sum += chances[j] * b[k - j];
    return sum;
  });
}
