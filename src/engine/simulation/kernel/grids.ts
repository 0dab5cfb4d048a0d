import { minOf, obtain } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { hasTcp } from '../../network/closed-loop';
import { propagationOf, secondsPerByte, sourceOf, type Flow } from '../../network/network';
import { isKind } from '../../scenario/targets';
import { LevelGrid } from '../../statistics/level-grid';
import { bracketOf } from './linux-gap';
import type { Model } from './run';

/** The lowest level of waiting that a paired check judges. */
export const WAIT_BASE: Seconds = 1e-3;

/** The levels at which a model's tails are measured. Workers and the summary each derive the same ones. */
export class Grids {
  readonly largestPackets: Bytes[];
  private readonly shared = new Map<string, LevelGrid>();
  private readonly backlogTargets = new Map<string, Bytes[]>();
  /** Those of targets, and those around them that allow for other TCPs. */
  private readonly backlogLevels = new Map<string, Bytes[]>();
  private readonly delayTargets = new Map<string, Seconds[]>();
  private readonly completionTargets = new Map<string, Seconds[]>();

  constructor(private readonly model: Model) {
    const { network } = model;
    this.largestPackets = network.queues.map(() => 1);
    for (const flow of network.flows) {
      const { largest } = sourceOf(network, flow).sizes;
      for (const route of flow.routes) {
        for (const queue of route.queues) this.largestPackets[queue] = Math.max(this.largestPackets[queue], largest);
      }
    }
    for (const target of network.targets)
      if (isKind(target, 'backlog')) obtain(this.backlogTargets, target.queue, () => []).push(target.backlog);
    const brackets = hasTcp(network) ? network.targets.flatMap((each) => bracketOf(network, each) ?? []) : [];
    for (const target of [...network.targets, ...brackets.flatMap(({ lenient, strict }) => [lenient, strict])]) {
      if (isKind(target, 'backlog')) obtain(this.backlogLevels, target.queue, () => []).push(target.backlog);
      if (isKind(target, 'delay')) obtain(this.delayTargets, target.flow, () => []).push(target.delay);
      if (isKind(target, 'completion')) obtain(this.completionTargets, target.flow, () => []).push(target.completion);
    }
  }

  backlog(queue: number): LevelGrid {
    const extra = [
      ...(this.model.levels ?? []),
      ...(this.backlogLevels.get(this.model.network.queues[queue].id) ?? []),
    ];
    return this.grid(this.largestPackets[queue], 6, 30, extra);
  }

  backlogTargetsAt(queue: number): Bytes[] {
    return this.backlogTargets.get(this.model.network.queues[queue].id) ?? [];
  }

  /** Serves for waiting, and for whole delay beyond the flow's least, so that a long link does not blur the tail. */
  delay(flow: Flow): LevelGrid {
    const least = this.leastDelay(flow);
    const extra = (this.delayTargets.get(flow.id) ?? []).map((delay) => Math.max(0, delay - least));
    return this.delayLadder(extra);
  }

  completion(flow: Flow): LevelGrid {
    return this.delayLadder(this.completionTargets.get(flow.id));
  }

  delayLadder(extra: Seconds[] = []): LevelGrid {
    return this.grid(WAIT_BASE, 20, 26, extra);
  }

  leastDelay(flow: Flow): Seconds {
    const { network } = this.model;
    const { smallest } = sourceOf(network, flow).sizes;
    return minOf(flow.routes, (route) => propagationOf(route) + smallest * secondsPerByte(network, route));
  }

  private grid(base: number, below: number, above: number, extra: number[]): LevelGrid {
    return obtain(this.shared, [base, below, ...extra].join(), () => new LevelGrid(base, below, above, extra));
  }
}
