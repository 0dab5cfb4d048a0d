import { NetworkView } from '../analysis/network-view';
import { removedWaits } from '../analysis/removed-waits';
import { sumOf } from '../base/arrays';
import { InputError, quote } from '../base/input-error';
import { hasTcp } from '../network/closed-loop';
import { isOverloaded } from '../network/load';
import { flowIndex, withoutQueues, type Network } from '../network/network';
import { Grids } from '../simulation/kernel/grids';
import { Replication } from '../simulation/kernel/replication';
import type { Model } from '../simulation/kernel/run';
import type { RunSettings } from '../statistics/run-settings';
import { focusQueues, influencers, lowestJudgedWait, type Criterion, type Focus } from './focus';

/** A model and its reduction, to be run on the same packets. */
export interface Comparison {
  focus: Focus;
  /** Of the focus, among the queues or the flows. */
  index: number;
  full: Model;
  /** Left out where none of the removed queues can influence the focus, so that the two are the same. */
  reduced?: Model;
  /** Lower levels are shown but not judged. */
  lowestJudged: number;
}

/** Counts above each level of the focus's grid, in one replication of one model. */
export interface Sample {
  above: Float64Array;
  packets: number;
  largest?: number;
  packetHops: number;
}

export interface ComparisonRequest {
  network: Network;
  focus: Focus;
  removed: number[];
  criterion: Criterion;
  addBack: boolean;
}

export function prepareComparison({ network, focus, removed, criterion, addBack }: ComparisonRequest): Comparison {
  const measured = focusQueues(network, focus);
  const view = new NetworkView(network);
  for (const queue of removed) {
    const name = `queue ${quote(network.queues[queue].id)}`;
    if (focus.kind === 'queue' && queue === measured[0])
      throw new InputError(`${name} is the target, so it cannot be removed`);
    if (isOverloaded(view.loads[queue])) throw new InputError(`${name} is overloaded, so it cannot be removed`);
  }

  // Queues with no influence change no count at the focus, so neither side needs to simulate them.
  const influencing = influencers(view, measured);
  const full = withoutQueues(
    { ...network, targets: [] },
    [...network.queues.keys()].filter((queue) => !influencing.has(queue)),
  );
  const index = focus.kind === 'queue' ? measured[0] : flowIndex(network, focus.id);
  const modelOf = (side: Network): Model => {
    // A removed queue's wait is part of the round trip of every TCP flow that crossed it.
    const waits = (flow?: number) => (addBack ? removedWaits(new NetworkView(side), flow) : undefined);
    if (focus.kind === 'queue') return hasTcp(side) ? { network: side, addedWaits: waits() } : { network: side };
    return {
      network: side,
      watchedFlow: index,
      addedWaits: waits(hasTcp(side) ? undefined : index),
    };
  };
  return {
    focus,
    index,
    full: modelOf(full),
    reduced: removed.some((queue) => influencing.has(queue)) ? modelOf(withoutQueues(full, removed)) : undefined,
    lowestJudged:
      focus.kind === 'queue'
        ? new Grids({ network }).largestPackets[index]
        : lowestJudgedWait(view, measured, criterion.floor),
  };
}

/** One replication of both models. Each source has its own random stream, so both get the very same packets. */
export function replicatePair(
  comparison: Comparison,
  settings: RunSettings,
  number: number,
  onProgress?: (fraction: number) => void,
): [Sample, Sample] {
  const { focus, index } = comparison;
  const sample = (model: Model, from: number, to: number): Sample => {
    const { queues, flows, packetHops } = new Replication(model, settings, number, {
      onProgress: (fraction) => onProgress?.(from + fraction * (to - from)),
    }).run();
    const [above, packets, largest] =
      focus.kind === 'queue'
        ? [queues.get(index)?.overflow, queues.get(index)?.arrivals, queues.get(index)?.largest]
        : [flows.get(index)?.waits, flows.get(index)?.delivered, flows.get(index)?.longestWait];
    return { above: above ?? new Float64Array(), packets: packets ?? 0, largest, packetHops };
  };
  const full = sample(comparison.full, 0, 0.7);
  return [full, comparison.reduced ? sample(comparison.reduced, 0.7, 1) : { ...full, packetHops: 0 }];
}

export const packetHopsOf = (samples: readonly Sample[]) => sumOf(samples, (sample) => sample.packetHops);
