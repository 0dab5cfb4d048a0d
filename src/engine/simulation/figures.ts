import { NetworkView } from '../analysis/network-view';
import { sumOf } from '../base/arrays';
import { toBitsPerSecond, type Seconds } from '../base/units';
import { tcpOf } from '../network/closed-loop';
import { flowIndex, propagationOf, queueIndex, secondsPerByte, sourceOf, type Flow } from '../network/network';
import { classCanDrop } from '../network/policies';
import { queuesOf } from '../network/setup';
import { canDrop } from '../network/topology';
import { byKind, isKind, type Target } from '../scenario/targets';
import { exactly, type Estimate } from '../statistics/estimate';
import { meanOf } from '../statistics/ratio-sums';
import type { RunSettings } from '../statistics/run-settings';
import { probability, Tail } from '../statistics/tail';
import { Grids } from './kernel/grids';
import type { Model } from './kernel/run';
import { doubted, estimated, percentiles, shifted } from './marks';
import type { ClassFigures, Figures, FlowFigures, QueueFigures } from './results';
import { TailContexts } from './tail-context';
import { targetFigures, type TargetFigures } from './target-figures';
import { driftingQueues, pileUp, type Totals } from './totals';
import { completionTail, transferFigures } from './transfer-figures';

export { percentiles, type Percentile } from './marks';
export type * from './results';
export type { TargetFigures };

/** Whether over a quarter of a flow's waiting is estimated for removed queues. */
export const mostlyEstimated = ({ addedWait, meanWait }: FlowFigures) => addedWait > meanWait.value / 4;

export const hasTcpOrPolicy = ({ queues, flows }: Pick<Figures, 'queues' | 'flows'>) =>
  flows.some(({ tcp }) => tcp) || queues.some(({ classes }) => classes);

/** Turns the sums of a run into figures with intervals. */
export class Summary {
  private readonly grids: Grids;
  private readonly contexts: TailContexts;
  private readonly drifting: Set<number>;

  constructor(
    private readonly model: Model,
    settings: RunSettings,
    private readonly totals: Totals,
    ample = false,
  ) {
    this.grids = new Grids(model);
    const piling = [...totals.flows].filter(([, { transfers }]) => transfers && pileUp(transfers));
    const crossed = piling.flatMap(([flow]) => model.network.flows[flow].routes.flatMap(({ queues }) => queues));
    this.drifting = new Set([...driftingQueues(totals), ...crossed]);
    this.contexts = new TailContexts(new NetworkView(model.network), settings, this.drifting, ample);
  }

  figures(): Figures {
    const { network } = this.model;
    const queues = network.queues.map((queue, i) => (queue.removed ? undefined : this.queue(i)));
    const flows = network.flows.map((flow, i) => this.flow(flow, i));
    const measure = (target: Target) =>
      byKind(target, {
        delay: ({ flow, delay }) => this.lateness(flowIndex(network, flow), delay),
        loss: ({ queue }) => queues[queueIndex(network, queue)]?.loss,
        backlog: ({ queue, backlog }) => {
          const index = queueIndex(network, queue);
          const shown = queues[index]?.overflow.find(({ level }) => level === backlog);
          return queues[index] && (shown ?? this.backlogTail(index)?.at(backlog));
        },
        'flow-loss': ({ flow }) => flows[flowIndex(network, flow)].loss,
        completion: ({ flow, completion }) => this.slowShare(flowIndex(network, flow), completion),
        throughput: ({ flow }) => flows[flowIndex(network, flow)].throughput,
      });
    const targets = network.targets.flatMap((target) =>
      targetFigures(network, target, measure, this.canJudge(target, flows)),
    );
    return {
      packetHops: this.totals.packetHops,
      queues: queues.filter((queue) => queue !== undefined),
      flows,
      targets,
      ...(this.totals.timeline && { timeline: this.totals.timeline }),
    };
  }

  /** Not while waits still drift, nor where much of a flow's waiting is only estimated. */
  private canJudge(target: Target, flows: FlowFigures[]): boolean {
    const { network } = this.model;
    if (!isKind(target, 'delay')) return !queuesOf(network, target).some((queue) => this.drifting.has(queue));
    const index = flowIndex(network, target.flow);
    if (target.delay < this.grids.leastDelay(network.flows[index])) return true;
    return (
      !mostlyEstimated(flows[index]) &&
      network.flows[index].routes.every((route) => route.queues.every((queue) => !this.drifting.has(queue)))
    );
  }

  private queue(index: number): QueueFigures {
    const queue = this.model.network.queues[index];
    const sums = this.totals.queues.get(index);
    const head = { id: queue.id, capacity: toBitsPerSecond(queue.capacity), drifting: this.drifting.has(index) };
    const levelsOr = (usual: number[]) => {
      const shown = this.model.levels ?? usual;
      const all = [...shown, ...this.grids.backlogTargetsAt(index).filter((level) => !shown.includes(level))];
      return this.model.levels ? all : all.sort((a, b) => a - b);
    };
    const tail = this.backlogTail(index);
    if (!sums || !tail) {
      const overflow = levelsOr([0]).map((level) => ({ level, ...exactly(0) }));
      return {
        ...head,
        utilization: 0,
        packets: 0,
        meanWait: exactly(0),
        loss: exactly(0),
        overflow,
        backlogPercentiles: [],
        ...this.classes(index),
      };
    }
    const context = this.contexts.ofQueue(index);
    return {
      ...head,
      utilization: meanOf(sums.utilization, 0).value,
      packets: sums.overflow.packets,
      meanWait: doubted(meanOf(sums.wait, 0), context.erratic),
      loss: canDrop(queue) ? probability(sums.loss, 0, context, tail.episode) : exactly(0),
      overflow: levelsOr(tail.shownLevels(this.grids.largestPackets[index])).map((level) => ({
        level,
        ...(level >= queue.bufferBytes && !queue.policy ? exactly(0) : tail.at(level)),
      })),
      backlogPercentiles: percentiles(tail),
      ...this.classes(index, tail.episode),
    };
  }

  private backlogTail(index: number): Tail | undefined {
    const sums = this.totals.queues.get(index);
    return sums && new Tail(this.grids.backlog(index), sums.overflow, this.contexts.ofQueue(index), sums.largest);
  }

  private classes(index: number, episode = 1): Pick<QueueFigures, 'classes'> {
    const { policy } = this.model.network.queues[index];
    const classes = policy?.classes.map(({ id }, own): ClassFigures => {
      const sums = this.totals.queues.get(index)?.classes[own];
      if (!sums || !this.contexts.hasTraffic(index, own))
        return { id, utilization: 0, meanWait: exactly(0), loss: exactly(0) };
      const context = this.contexts.ofClass(index, own);
      return {
        id,
        utilization: meanOf(sums.utilization, 0).value,
        meanWait: doubted(meanOf(sums.wait, 0), context.erratic),
        loss: classCanDrop(policy, own) ? probability(sums.loss, 0, context, episode) : exactly(0),
      };
    });
    return classes ? { classes } : {};
  }

  private flow(flow: Flow, index: number): FlowFigures {
    const { network } = this.model;
    const sums = this.totals.flows.get(index);
    const addedWait = this.addedWait(index);
    if (!sums) return this.unsimulatedFlow(flow, addedWait);

    const context = this.contexts.ofFlow(flow);
    const grid = this.grids.delay(flow);
    const least = this.grids.leastDelay(flow);
    const waits = new Tail(grid, sums.waits, context, sums.longestWait);
    const excesses = sums.excesses === sums.waits ? waits : new Tail(grid, sums.excesses, context, sums.longestExcess);
    const mark = <T extends Estimate>(estimate: T) => estimated(estimate, this.isShortened(flow));
    const points = (tail: Tail, from: number) =>
      tail.shownLevels().map((level) => mark({ level: from + level, ...tail.at(level) }));
    const lossy = flow.routes.some((route) =>
      route.queues.some((queue) => !network.queues[queue].removed && canDrop(network.queues[queue], flow)),
    );
    const transfers =
      sums.transfers &&
      transferFigures(
        completionTail(this.grids.completion(flow), sums.transfers, context),
        sums.transfers,
        context.erratic,
        this.isShortened(flow),
      );
    return {
      id: flow.id,
      ...(tcpOf(network, flow) && { tcp: true }),
      packets: sums.loss.packets,
      meanWait: mark(doubted(meanOf(sums.wait, 0), context.erratic)),
      meanDelay: mark(shifted(doubted(meanOf(sums.excess, 0), context.erratic), least)),
      addedWait,
      loss: lossy ? probability(sums.loss, 0, context, waits.episode) : this.noLoss(flow),
      throughput: mark(doubted(meanOf(sums.throughput, 0), context.erratic)),
      waitTail: points(waits, 0),
      delayTail: points(excesses, least),
      waitPercentiles: percentiles(waits).map(mark),
      delayPercentiles: percentiles(excesses).map((percentile) => mark(shifted(percentile, least))),
      ...transfers,
    };
  }

  private unsimulatedFlow(flow: Flow, addedWait: number): FlowFigures {
    const { network } = this.model;
    const { sizes, meanRate } = sourceOf(network, flow);
    const travel = sumOf(
      flow.routes,
      (route) => route.share * (propagationOf(route) + sizes.mean * secondsPerByte(network, route)),
    );
    const queued = flow.routes.some((route) => route.queues.length > 0);
    const meanWait: Estimate = queued ? { value: addedWait, low: 0, high: Infinity, standing: 'estimate' } : exactly(0);
    const loss = this.noLoss(flow);
    const offered = toBitsPerSecond(flow.copies * meanRate);
    const sent: Estimate = queued ? { value: offered, low: 0, high: offered, standing: 'estimate' } : exactly(offered);
    return {
      id: flow.id,
      packets: 0,
      meanWait,
      meanDelay: shifted(meanWait, travel),
      addedWait,
      loss,
      throughput: tcpOf(network, flow) ? { value: NaN, low: 0, high: Infinity, standing: 'unknown' } : sent,
      waitTail: [],
      delayTail: [],
      waitPercentiles: [],
      delayPercentiles: [],
    };
  }

  private lateness(index: number, delay: number): Estimate | undefined {
    const flow = this.model.network.flows[index];
    const sums = this.totals.flows.get(index);
    const excess = delay - this.grids.leastDelay(flow);
    if (excess < -1e-12) return exactly(1);
    return (
      sums &&
      estimated(
        new Tail(this.grids.delay(flow), sums.excesses, this.contexts.ofFlow(flow)).at(Math.max(0, excess)),
        this.isShortened(flow),
      )
    );
  }

  /** The share of a flow's transfers that take longer than this, which must be a target's level. */
  private slowShare(index: number, time: Seconds): Estimate | undefined {
    const flow = this.model.network.flows[index];
    const sums = this.totals.flows.get(index)?.transfers;
    const tail = sums && completionTail(this.grids.completion(flow), sums, this.contexts.ofFlow(flow));
    return tail && estimated(tail.at(time), this.isShortened(flow));
  }

  /** A removed buffer is only assumed to lose nothing. */
  private noLoss(flow: Flow): Estimate {
    const assumed = flow.routes.some((route) =>
      route.queues.some((queue) => canDrop(this.model.network.queues[queue], flow)),
    );
    return assumed ? { value: 0, low: 0, high: 1, standing: 'estimate' } : exactly(0);
  }

  private isShortened({ routes }: Flow): boolean {
    return routes.some((route) => route.queues.some((queue) => this.model.network.queues[queue].removed));
  }

  private addedWait(index: number): number {
    const { routes } = this.model.network.flows[index];
    return sumOf(
      routes.keys(),
      (r) => routes[r].share * sumOf(this.model.addedWaits?.[index][r] ?? [], (law) => law.mean),
    );
  }
}
