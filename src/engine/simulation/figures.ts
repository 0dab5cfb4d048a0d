import { NetworkView } from '../analysis/network-view';
import { sumOf } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { flowIndex, propagationOf, queueIndex, secondsPerByte, sourceOf, type Flow } from '../network/network';
import { queuesOf } from '../network/setup';
import { hasFiniteBuffer } from '../network/topology';
import { byKind, isKind, limitOf, type Target } from '../scenario/targets';
import { exactly, type Estimate, type TailPoint } from '../statistics/estimate';
import { meanOf } from '../statistics/ratio-sums';
import type { RunSettings } from '../statistics/run-settings';
import { probability, Tail } from '../statistics/tail';
import { isMet } from '../statistics/verdict';
import { Grids } from './kernel/grids';
import type { Model } from './kernel/run';
import { TailContexts } from './tail-context';
import { driftingQueues, type Totals } from './totals';

export const PERCENTS = [50, 90, 99, 99.9];

export interface Percentile extends Estimate {
  percent: number;
}

export interface QueueFigures {
  id: string;
  capacity: BitsPerSecond;
  utilization: number;
  packets: number;
  /** Its waits were still changing, so the run does not show a steady state. */
  drifting: boolean;
  meanWait: Estimate;
  loss: Estimate;
  overflow: TailPoint[];
  backlogPercentiles: Percentile[];
}

export interface FlowFigures {
  id: string;
  /** 0 for a flow that reaches no kept queue, and so was not simulated. */
  packets: number;
  meanWait: Estimate;
  meanDelay: Estimate;
  /** The part of the mean wait that is estimated for removed queues. */
  addedWait: number;
  loss: Estimate;
  waitTail: TailPoint[];
  delayTail: TailPoint[];
  waitPercentiles: Percentile[];
  delayPercentiles: Percentile[];
}

/** `met` is null where the interval holds the limit. */
export type TargetFigures = Estimate & { target: Target; limit: number; met: boolean | null };

export interface Figures {
  packetHops: number;
  queues: QueueFigures[];
  flows: FlowFigures[];
  targets: TargetFigures[];
}

/** Whether over a quarter of a flow's waiting is estimated for removed queues. */
export const mostlyEstimated = ({ addedWait, meanWait }: FlowFigures) => addedWait > meanWait.value / 4;

export const percentiles = (tail: Tail): Percentile[] =>
  (tail.isEmpty ? [] : PERCENTS).map((percent) => ({ percent, ...tail.quantile(1 - percent / 100) }));

const shifted = <T extends Estimate>(estimate: T, by: number): T => ({
  ...estimate,
  value: estimate.value + by,
  low: estimate.low + by,
  high: estimate.high + by,
});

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
    this.drifting = driftingQueues(totals);
    this.contexts = new TailContexts(new NetworkView(model.network), settings, this.drifting, ample);
  }

  figures(): Figures {
    const { network } = this.model;
    const queues = network.queues.map((queue, i) => (queue.removed ? undefined : this.queue(i)));
    const flows = network.flows.map((flow, i) => this.flow(flow, i));
    const targets = network.targets.flatMap((target) => {
      const estimate = byKind(target, {
        delay: ({ flow, delay }) => this.lateness(flowIndex(network, flow), delay),
        loss: ({ queue }) => queues[queueIndex(network, queue)]?.loss,
        backlog: ({ queue, backlog }) =>
          queues[queueIndex(network, queue)]?.overflow.find(({ level }) => level === backlog),
        'flow-loss': ({ flow }) => flows[flowIndex(network, flow)].loss,
        completion: () => undefined,
        throughput: () => undefined,
      });
      if (!estimate) return [];
      const { value, low, high, standing } = estimate;
      const limit = limitOf(target);
      const met = isMet(estimate, limit);
      return { target, limit, value, low, high, standing, met: this.canJudge(target, flows) ? met : null };
    });
    return {
      packetHops: this.totals.packetHops,
      queues: queues.filter((queue) => queue !== undefined),
      flows,
      targets,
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
    if (!sums) {
      const overflow = levelsOr([0]).map((level) => ({ level, ...exactly(0) }));
      return {
        ...head,
        utilization: 0,
        packets: 0,
        meanWait: exactly(0),
        loss: exactly(0),
        overflow,
        backlogPercentiles: [],
      };
    }
    const context = this.contexts.ofQueue(index);
    const tail = new Tail(this.grids.backlog(index), sums.overflow, context);
    return {
      ...head,
      utilization: meanOf(sums.utilization, 0).value,
      packets: sums.overflow.packets,
      meanWait: doubted(meanOf(sums.wait, 0), context.erratic),
      loss: hasFiniteBuffer(queue) ? probability(sums.loss, 0, context, tail.episode) : exactly(0),
      overflow: levelsOr(tail.shownLevels(this.grids.largestPackets[index])).map((level) => ({
        level,
        ...(level >= queue.bufferBytes ? exactly(0) : tail.at(level)),
      })),
      backlogPercentiles: percentiles(tail),
    };
  }

  private flow(flow: Flow, index: number): FlowFigures {
    const { network } = this.model;
    const sums = this.totals.flows.get(index);
    const addedWait = this.addedWait(index);
    if (!sums) return this.unsimulatedFlow(flow, addedWait);

    const context = this.contexts.ofFlow(flow);
    const grid = this.grids.delay(flow);
    const least = this.grids.leastDelay(flow);
    const waits = new Tail(grid, sums.waits, context);
    const excesses = sums.excesses === sums.waits ? waits : new Tail(grid, sums.excesses, context);
    const mark = <T extends Estimate>(estimate: T) => estimated(estimate, this.isShortened(flow));
    const points = (tail: Tail, from: number) =>
      tail.shownLevels().map((level) => mark({ level: from + level, ...tail.at(level) }));
    const lossy = flow.routes.some((route) =>
      route.queues.some((queue) => !network.queues[queue].removed && hasFiniteBuffer(network.queues[queue])),
    );
    return {
      id: flow.id,
      packets: sums.loss.packets,
      meanWait: mark(doubted(meanOf(sums.wait, 0), context.erratic)),
      meanDelay: mark(shifted(doubted(meanOf(sums.excess, 0), context.erratic), least)),
      addedWait,
      loss: lossy ? probability(sums.loss, 0, context, waits.episode) : this.noLoss(flow),
      waitTail: points(waits, 0),
      delayTail: points(excesses, least),
      waitPercentiles: percentiles(waits).map(mark),
      delayPercentiles: percentiles(excesses).map((percentile) => mark(shifted(percentile, least))),
    };
  }

  private unsimulatedFlow(flow: Flow, addedWait: number): FlowFigures {
    const { network } = this.model;
    const { mean } = sourceOf(network, flow).sizes;
    const travel = sumOf(
      flow.routes,
      (route) => route.share * (propagationOf(route) + mean * secondsPerByte(network, route)),
    );
    const queued = flow.routes.some((route) => route.queues.length > 0);
    const meanWait: Estimate = queued ? { value: addedWait, low: 0, high: Infinity, standing: 'estimate' } : exactly(0);
    const loss = this.noLoss(flow);
    return {
      id: flow.id,
      packets: 0,
      meanWait,
      meanDelay: shifted(meanWait, travel),
      addedWait,
      loss,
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

  /** A removed buffer is only assumed to lose nothing. */
  private noLoss({ routes }: Flow): Estimate {
    const assumed = routes.some((route) =>
      route.queues.some((queue) => hasFiniteBuffer(this.model.network.queues[queue])),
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

function doubted(estimate: Estimate, erratic: boolean): Estimate {
  return erratic && estimate.standing === 'simulated' ? { ...estimate, standing: 'unreliable' } : estimate;
}

function estimated<T extends Estimate>(estimate: T, restsOnFormula: boolean): T {
  return restsOnFormula && estimate.standing === 'simulated' ? { ...estimate, standing: 'estimate' } : estimate;
}
