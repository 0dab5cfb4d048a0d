import { obtain } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond, type Bytes, type Seconds } from '../base/units';
import { whyNotOpenLoop } from '../network/closed-loop';
import { isOverloaded } from '../network/load';
import type { Network } from '../network/network';
import { hasFiniteBuffer } from '../network/topology';
import { isKind } from '../scenario/targets';
import { closedForm, type ClosedForm } from './closed-forms';
import { bahadurRao, chernoff, criticalPoint, maximumVariance, rateAtZero } from './many-sources';
import type { Mix } from './mix';
import { effectiveBandwidth } from './moments';
import { NetworkView } from './network-view';

export interface OverflowEstimate {
  level: Bytes;
  value: number;
  method: string;
  standing: 'exact' | 'estimate' | 'bound';
  /** The many-sources figures behind or beside the value. Left out where the queue is overloaded or the level is out of reach. */
  chernoff?: number;
  bahadurRao?: number;
  maximumVariance?: number;
  timeScale?: Seconds;
  spaceScale?: number;
  effectiveBandwidth?: BitsPerSecond;
}

export interface QueueEstimate {
  id: string;
  load: number;
  overflow: OverflowEstimate[];
  /** Where a closed form gives them. */
  meanWait?: Seconds;
  loss?: number;
  /** N × I(0), and its lower bound from the peak rate. */
  rateAtZero?: { exponent: number; peakRateBound: number | null };
  notes: string[];
  /** Why no formula is given, if none is. */
  declined?: string;
}

export interface EstimateRequest {
  levels?: Bytes[];
  /** Ids of the queues wanted; all by default. */
  queues?: string[];
}

/** Without levels, a tail is followed down to here. */
const DEEPEST = 1e-12;
const MOST_LEVELS = 40;

/** Overflow tails from formulas alone. Each queue is taken on its own, fed straight from the sources. */
export function estimate(
  network: Network,
  { levels, queues }: EstimateRequest,
): { queues: QueueEstimate[]; warnings: string[] } {
  const view = new NetworkView(network);
  const wanted = [...network.queues.keys()].filter(
    (i) => queues?.includes(network.queues[i].id) ?? !network.queues[i].removed,
  );
  return {
    queues: wanted.map((queue) => {
      const declined = view.traffic.visits[queue].length > 0 && whyNotOpenLoop(network, [queue]);
      if (!declined) return new QueueEstimator(view, queue).estimate(levels);
      return { id: network.queues[queue].id, load: view.loads[queue].ratio, overflow: [], notes: [declined], declined };
    }),
    warnings: network.warnings,
  };
}

export class QueueEstimator {
  private readonly mix: Mix;
  private readonly closed: ClosedForm | undefined;
  private readonly direct: boolean;
  private readonly notes = new Map<string, Bytes>();

  constructor(
    private readonly view: NetworkView,
    private readonly index: number,
  ) {
    const { queues } = view.network;
    this.mix = view.traffic.at(index).compact();
    this.closed = closedForm(view, index);
    this.direct = view.traffic.visits[index].every(({ route, hop }) =>
      route.queues.slice(0, hop).every((queue) => queues[queue].removed),
    );
  }

  estimate(levels?: Bytes[]): QueueEstimate {
    const { id, capacity } = this.view.network.queues[this.index];
    const load = this.view.loads[this.index].ratio;
    const overflow = levels ? levels.map((level) => this.at(level)) : this.wholeTail();
    const notes = [...this.notes].map(
      ([doubt, level]) => `From ${Math.round(level).toLocaleString('en-US')} B, ${doubt}.`,
    );
    if (!this.direct)
      notes.unshift('Queues upstream are ignored, as if removed. The advisor says whether that is safe.');
    if (this.mix.heavyTailed)
      notes.push('The traffic has long memory, so deep levels are very sensitive to its model.');
    const specs = this.view.traffic.visits[this.index].map(({ flow }) => this.view.network.sources[flow.source]);
    if (specs.some((spec) => spec.shaper))
      notes.push('Shaped sources count as the worst that their buckets allow, which errs high.');
    const stable = this.mix.meanRate > 0 && this.mix.meanRate < capacity;
    return {
      id,
      load,
      overflow,
      meanWait: this.closed?.meanWait,
      loss: this.closed?.loss,
      rateAtZero: stable ? rateAtZero(this.mix, capacity) : undefined,
      notes,
    };
  }

  at(level: Bytes): OverflowEstimate {
    const { mix, closed, direct } = this;
    const queue = this.view.network.queues[this.index];
    if (mix.meanRate === 0) return { level, value: 0, method: 'no traffic', standing: 'exact' };
    if (level >= queue.bufferBytes) return { level, value: 0, method: 'beyond the buffer', standing: 'exact' };

    const ratio = mix.meanRate / queue.capacity;
    const asymptotic = isOverloaded({ ratio }) ? undefined : this.manySources(level, ratio);
    const exact = closed?.overflow?.(level);
    if (closed && exact !== undefined && !closed.fluid) {
      return { ...asymptotic, level, value: exact, method: closed.method, standing: direct ? 'exact' : 'estimate' };
    }
    if (!asymptotic)
      return {
        level,
        value: 1,
        method: isOverloaded(this.view.loads[this.index]) ? 'overloaded' : 'none: behind an overload',
        standing: 'bound',
      };
    if (!closed || exact === undefined) return asymptotic;
    // A fluid has no packets to queue behind each other, so it yields where that is the likelier way to overflow.
    const [{ source }] = mix.terms;
    const amongPackets = this.manySources(level, ratio, source.sizes.largest / source.peakRate);
    return amongPackets.value > exact ? amongPackets : { ...asymptotic, value: exact, method: closed.method };
  }

  private manySources(level: Bytes, load: number, longest?: Seconds): OverflowEstimate {
    const { mix } = this;
    const queue = this.view.network.queues[this.index];
    const point = criticalPoint(mix, queue.capacity, level, longest);
    const head = { level, method: 'many-sources (Chernoff)', standing: 'estimate' } as const;
    if (point.exponent === Infinity) return { ...head, value: 0 };

    const { timeScale, spaceScale } = point;
    for (const { source } of mix.terms) {
      const doubt = source.doubt?.(spaceScale, timeScale);
      if (doubt) obtain(this.notes, doubt, () => level);
    }
    if (hasFiniteBuffer(queue)) obtain(this.notes, 'the buffer is taken as unlimited, which errs high', () => level);
    // Chernoff's is a share of time, and bursty arrivals meet a backlog up to 1/ρ times as often. Its slack covers a factor 2.
    const bursty = mix.terms.some(({ source }) => source.burstTime > 0);
    return {
      ...head,
      value: Math.min(1, chernoff(point) * (bursty ? Math.max(1, 0.5 / load) : 1)),
      chernoff: chernoff(point),
      bahadurRao: bahadurRao(mix, point),
      maximumVariance: maximumVariance(mix, queue.capacity, level).estimate,
      timeScale,
      spaceScale,
      effectiveBandwidth: toBitsPerSecond(effectiveBandwidth(mix, spaceScale, timeScale)),
    };
  }

  /** Half octaves from one packet up, in longer strides where the tail is long, and each target's level. */
  private wholeTail(): OverflowEstimate[] {
    const { network } = this.view;
    const points: OverflowEstimate[] = [];
    for (
      let step = 0;
      points.length < MOST_LEVELS && (points.at(-1)?.value ?? 1) > DEEPEST;
      step += points.length < MOST_LEVELS / 2 ? 1 : 2
    ) {
      points.push(this.at(this.mix.largestPacket * 2 ** (step / 2)));
      if (points[0].standing === 'bound') break;
    }
    const targets = network.targets.flatMap((target) =>
      isKind(target, 'backlog') && target.queue === network.queues[this.index].id ? [target.backlog] : [],
    );
    const extra = [...new Set(targets)].filter((level) => points.every((point) => point.level !== level));
    return [...points, ...extra.map((level) => this.at(level))].sort((a, b) => a.level - b.level);
  }
}
