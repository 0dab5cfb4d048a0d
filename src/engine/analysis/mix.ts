import { maxOf, sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond } from '../base/units';
import { sourceOf, type Flow, type Network, type Route } from '../network/network';
import type { Source } from '../traffic/core/source';
import { shotNoise } from '../traffic/models/poisson';
import { TIMES, varianceTable } from './time-grid';

/** Independent copies of a source, each of whose packets is present with probability `share`. */
export interface Term {
  source: Source;
  copies: number;
  share: number;
}

/** Independent traffic taken together, as it leaves its sources. Means, variances and log moments add. */
export class Mix {
  readonly meanRate: BytesPerSecond;
  /** Variance per second if all its packets were Poisson. */
  readonly shotNoise: number;
  private table?: Float64Array;

  constructor(readonly terms: readonly Term[]) {
    this.meanRate = sumOf(terms, rateOf);
    this.shotNoise = sumOf(terms, (term) => rateOf(term) * shotNoise(term.source.sizes));
  }

  get copies(): number {
    return sumOf(this.terms, ({ copies, share }) => copies * share);
  }

  get packetRate(): number {
    return sumOf(this.terms, (term) => rateOf(term) / term.source.sizes.mean);
  }

  get largestPacket(): Bytes {
    return maxOf(this.terms, ({ source }) => source.sizes.largest);
  }

  get heavyTailed(): boolean {
    return this.terms.some(({ source }) => source.heavyTailed);
  }

  /** Var A(t) at each grid time. */
  get variances(): Float64Array {
    return (this.table ??= this.sumVariances());
  }

  private sumVariances(): Float64Array {
    const sums = new Float64Array(TIMES.length);
    const { terms } = this;
    const weightOf = ({ copies, share }: Term) => copies * share * share;
    // Two terms to a pass, since this loop is much of the cost of screening a large network.
    for (let k = 0; k < terms.length; k += 2) {
      const second = terms[Math.min(k + 1, terms.length - 1)];
      const a = varianceTable(terms[k].source);
      const b = varianceTable(second.source);
      const weightA = weightOf(terms[k]);
      const weightB = k + 1 < terms.length ? weightOf(second) : 0;
      for (let i = 0; i < sums.length; i++) sums[i] += weightA * a[i] + weightB * b[i];
    }
    const thinning = sumOf(terms, thinningNoise);
    for (let i = 0; i < sums.length; i++) sums[i] += thinning * TIMES[i];
    return sums;
  }

  /** The same mix with equal terms joined, for work that visits every term many times. */
  compact(): Mix {
    const joined = new Map<Source, Map<number, number>>();
    for (const { source, copies, share } of this.terms) {
      const byShare = joined.get(source) ?? new Map<number, number>();
      joined.set(source, byShare.set(share, (byShare.get(share) ?? 0) + copies));
    }
    return new Mix(
      [...joined].flatMap(([source, byShare]) => [...byShare].map(([share, copies]) => ({ source, copies, share }))),
    );
  }
}

const rateOf = ({ source, copies, share }: Term) => copies * share * source.meanRate;

/** Variance per second that comes of choosing packets at random. */
export const thinningNoise = (term: Term) => rateOf(term) * (1 - term.share) * shotNoise(term.source.sizes);

/** Gathers routes, flow by flow, into a mix. */
export class MixBuilder {
  private readonly terms: Term[] = [];
  private sprayedFlow?: Flow;
  private sprayedTerm?: Term;

  add(flow: Flow, route: Route, source: Source): void {
    if (route.pinned > 0) this.terms.push({ source, copies: route.pinned, share: 1 });
    if (route.sprayShare === 0) return;
    // Packets of one sprayed copy that meet again are still one copy.
    if (this.sprayedFlow === flow && this.sprayedTerm && this.sprayedTerm.share + route.sprayShare < 1 + 1e-9) {
      this.sprayedTerm.share = Math.min(1, this.sprayedTerm.share + route.sprayShare);
    } else {
      this.sprayedFlow = flow;
      this.terms.push((this.sprayedTerm = { source, copies: flow.sprayed, share: route.sprayShare }));
    }
  }

  build(): Mix {
    return new Mix(this.terms);
  }
}

/** A route's passage through a queue. */
export interface Visit {
  flow: Flow;
  route: Route;
  source: Source;
  /** The queue's position on the route. */
  hop: number;
}

/** Who passes through each queue. */
export class QueueTraffic {
  readonly visits: Visit[][];
  private readonly mixes: (Mix | undefined)[] = [];

  constructor(network: Network) {
    this.visits = network.queues.map(() => []);
    for (const flow of network.flows) {
      const source = sourceOf(network, flow);
      for (const route of flow.routes)
        route.queues.forEach((queue, hop) => this.visits[queue].push({ flow, route, source, hop }));
    }
  }

  at(queue: number): Mix {
    return (this.mixes[queue] ??= mixOf(this.visits[queue]));
  }
}

export function mixOf(visits: readonly Visit[]): Mix {
  const builder = new MixBuilder();
  for (const { flow, route, source } of visits) builder.add(flow, route, source);
  return builder.build();
}
