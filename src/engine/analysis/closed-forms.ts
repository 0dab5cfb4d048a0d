import { sumOf } from '../base/arrays';
import { toBytesPerSecond, type Bytes, type Seconds } from '../base/units';
import { isOverloaded } from '../network/load';
import { hasFiniteBuffer } from '../network/topology';
import { hasOneSize } from '../traffic/core/source';
import {
  md1kLoss,
  md1Overflow,
  mm1kOccupancy,
  mm1kOverflow,
  mm1Overflow,
  ndd1Overflow,
  priorityWaits,
} from './exact-queues';
import { fluidQueue } from './fluid-queue';
import { mixOf } from './mix';
import type { NetworkView } from './network-view';

export interface ClosedForm {
  method: string;
  /** As arrivals see it. */
  overflow?: (level: Bytes) => number;
  /** Exact for a fluid, and so only close for packets. */
  fluid?: boolean;
  meanWait?: Seconds;
  loss?: number;
}

/** Beyond these the sums take longer than they are worth. */
const MOST = { fluids: 2000, terms: 100_000 };

/** The classical result that fits a queue's traffic, if one does. */
export function closedForm(view: NetworkView, index: number): ClosedForm | undefined {
  const queue = view.network.queues[index];
  const mix = view.traffic.at(index).compact();
  const specs = [...new Set(view.traffic.visits[index].map(({ flow }) => view.network.sources[flow.source]))];
  if (specs.length === 0 || specs.some((spec) => spec.shaper)) return undefined;
  if (specs.every((spec) => spec.type === 'poisson')) return poissonForm(view, index);

  const [spec] = specs;
  const [{ source, copies, share }] = mix.terms;
  if (
    mix.terms.length > 1 ||
    share < 1 ||
    hasFiniteBuffer(queue) ||
    isOverloaded({ ratio: mix.meanRate / queue.capacity })
  )
    return undefined;
  if (spec.type === 'cbr' && hasOneSize(source.sizes) && copies <= MOST.terms) {
    return {
      method: 'N*D/D/1',
      overflow: (level) => ndd1Overflow(copies - 1, queue.capacity / source.meanRate, level / source.sizes.mean),
    };
  }
  if (spec.type === 'on-off' && copies <= MOST.fluids) {
    const fluids = { sources: copies, peak: toBytesPerSecond(spec.peak), on: spec.on, off: spec.off };
    return { method: 'Anick-Mitra-Sondhi', fluid: true, overflow: fluidQueue(fluids, queue.capacity).seenByArrivals };
  }
  return undefined;
}

function poissonForm(view: NetworkView, index: number): ClosedForm | undefined {
  const queue = view.network.queues[index];
  const { terms, meanRate } = view.traffic.at(index);
  const load = meanRate / queue.capacity;
  const size = terms[0].source.sizes.mean;
  const oneMean = terms.every(({ source }) => source.sizes.mean === size);
  const exponential = oneMean && terms.every(({ source }) => source.sizes.smallest === 0);
  const oneSize = oneMean && terms.every(({ source }) => hasOneSize(source.sizes));

  if (hasFiniteBuffer(queue)) {
    const seats = queue.bufferPackets;
    const room = Math.min(seats, queue.bufferBytes / size);
    if (oneSize && room >= 1 && !isOverloaded({ ratio: load }))
      return { method: 'M/D/1/K', loss: md1kLoss(load, room) };
    // WFQ looks at sizes, so those that it leaves waiting are no longer exponential.
    if (!exponential || seats > MOST.terms || queue.scheduler === 'wfq') return undefined;
    return {
      method: 'M/M/1/K',
      overflow: (level) => mm1kOverflow(load, seats, level / size),
      loss: mm1kOccupancy(load, seats, seats),
    };
  }
  if (isOverloaded({ ratio: load })) return undefined;
  const meanWait = poissonMeanWait(view, index);
  if (exponential) return { method: 'M/M/1', overflow: (level) => mm1Overflow(load, level / size), meanWait };
  if (oneSize) return { method: 'M/D/1', overflow: (level) => md1Overflow(load, level / size), meanWait };
  return { method: 'M/G/1', meanWait };
}

function poissonMeanWait(view: NetworkView, index: number): Seconds | undefined {
  const { scheduler, capacity } = view.network.queues[index];
  if (scheduler === 'wfq') return undefined;
  const visits = view.traffic.visits[index];
  const rank = (priority: number) => (scheduler === 'priority' ? priority : 1);
  const ranks = [...new Set(visits.map(({ flow }) => rank(flow.priority)))].sort((a, b) => a - b);
  const mixes = ranks.map((wanted) => mixOf(visits.filter(({ flow }) => rank(flow.priority) === wanted)));
  const waits = priorityWaits(
    mixes.map((mix) => ({ load: mix.meanRate / capacity, residual: mix.shotNoise / mix.meanRate / capacity })),
  );
  return sumOf(waits.keys(), (i) => waits[i] * mixes[i].packetRate) / sumOf(mixes, (mix) => mix.packetRate);
}
