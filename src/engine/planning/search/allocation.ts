import { obtain, sumOf } from '../../base/arrays';
import { toBitsPerSecond, toBytesPerSecond, type BitsPerSecond, type BytesPerSecond } from '../../base/units';
import { isOverloaded } from '../../network/load';
import type { Sizable, SizingModel } from './sizing-model';
import { Strains, type Capacities, type Passage } from './strain';

/** A capacity that can be bought, and its price in any one currency. */
export interface Speed {
  capacity: BitsPerSecond;
  cost: number;
}

export interface Market {
  /** In rising order. Without it any capacity can be had, and costs in proportion. */
  catalogue?: Speed[];
  /** Capacities may fall as well as rise. */
  downsize?: boolean;
}

/** The load at which an overloaded link is left if no target asks for more. */
export const MOST_LOAD = 0.95;
/** An exact formula can be trusted closer to full. */
const MOST_EXACT_LOAD = 0.999;
const FASTEST: BytesPerSecond = toBytesPerSecond(1e15);
/** Touching a link at all counts as buying this share of it, so that a plan does not make many tiny changes. */
const CALL_OUT = 0.1;
const MOST_EXCHANGES = 30;
/** What is left of a capacity after one trial cut. */
const CUT = 0.95;

/** To three digits. */
export function roundUp(rate: BitsPerSecond): BitsPerSecond {
  const unit = 10 ** (Math.floor(Math.log10(rate)) - 2);
  return Number((Math.ceil(rate / unit - 1e-9) * unit).toPrecision(3));
}

/** The least that can be bought of at least this capacity, or else the most. */
export function purchasable(capacity: BytesPerSecond, { catalogue }: Market): BytesPerSecond {
  const wanted = toBitsPerSecond(Math.min(FASTEST, capacity));
  if (!catalogue) return toBytesPerSecond(roundUp(wanted));
  return toBytesPerSecond(
    (catalogue.find((speed) => speed.capacity >= wanted * (1 - 1e-12)) ?? catalogue[catalogue.length - 1]).capacity,
  );
}

export const priceOf = (capacity: BytesPerSecond, { catalogue }: Market) =>
  catalogue?.find((speed) => speed.capacity === toBitsPerSecond(capacity))?.cost;

interface Demand {
  passage: Passage;
  allowed: number;
}

export interface AllocationRequest {
  model: SizingModel;
  market: Market;
  /** The strain that each target may bear. */
  allowed: number[];
  /** Targets that are judged exactly. */
  exact: number[];
}

/** Buys whichever step relieves most strain for its price until all targets hold, then gives back what is not needed. */
class Allocation {
  private readonly strains = new Strains();
  private readonly demands: Demand[];
  private readonly demandsAt = new Map<string, Demand[]>();
  private readonly floors = new Map<string, BytesPerSecond>();
  private readonly sites: Map<string, Sizable>;
  private readonly market: Market;

  constructor({ model, market, allowed, exact }: AllocationRequest) {
    [this.sites, this.market] = [model.sites, market];
    const exactSites = new Set(
      exact.flatMap((target) => model.passages[target].flatMap(({ hops }) => hops.map(({ site }) => site))),
    );
    for (const [key, { capacity, meanRate, targeted }] of model.sites) {
      const least =
        meanRate > 0 ? purchasable(meanRate / (exactSites.has(key) ? MOST_EXACT_LOAD : MOST_LOAD), market) : capacity;
      const stays = isOverloaded({ ratio: meanRate / capacity })
        ? least <= capacity
        : !(market.downsize && targeted) || least > capacity;
      this.floors.set(key, stays ? capacity : least);
    }
    const fastest = new Map(
      [...this.floors].map(([key, floor]) => [
        key,
        Math.max(floor, this.sizable(key).capacity, purchasable(FASTEST, market)),
      ]),
    );
    this.demands = model.passages.flatMap((passages, target) =>
      allowed[target] === Infinity
        ? []
        : passages.map((passage) => {
            // Where even the fastest speeds fall short, only what nearly matches them is worth buying.
            const best = this.strains.of(passage, fastest);
            return { passage, allowed: best > allowed[target] ? 1.05 * best : allowed[target] };
          }),
    );
    for (const demand of this.demands)
      for (const site of new Set(demand.passage.hops.map((hop) => hop.site)))
        obtain(this.demandsAt, site, () => []).push(demand);
  }

  solve(): Capacities {
    let best = this.trim(this.climb(new Map(this.floors)));
    // With prices in steps, one large purchase can replace several small ones, or the other way round.
    for (const key of this.market.catalogue ? this.raised(best).slice(0, MOST_EXCHANGES) : []) {
      const below = this.choices(key).findLast((capacity) => capacity < (best.get(key) ?? 0));
      if (below === undefined) continue;
      const other = this.climb(new Map(best).set(key, below), key);
      if (this.demands.some((demand) => this.excess(demand, other) > 0)) continue;
      if (this.total(this.trim(other)) < this.total(best)) best = other;
    }
    return best;
  }

  private sizable(key: string): Sizable {
    const sizable = this.sites.get(key);
    if (!sizable) throw new Error(`there is no ${key} to size`);
    return sizable;
  }

  private floor = (key: string) => this.floors.get(key) ?? 0;
  private total = (capacities: Capacities) => sumOf(capacities, ([key, capacity]) => this.cost(key, capacity));
  private excess = ({ passage, allowed }: Demand, capacities: Capacities) =>
    Math.max(0, Math.log(this.strains.of(passage, capacities) / allowed));
  private excessAt = (key: string, capacities: Capacities) =>
    sumOf(this.demandsAt.get(key) ?? [], (demand) => this.excess(demand, capacities));

  /** The dearest first. */
  private raised(capacities: Capacities): string[] {
    const above = [...capacities].filter(([key, capacity]) => capacity > this.floor(key));
    return above.sort((a, b) => this.cost(...b) - this.cost(...a)).map(([key]) => key);
  }

  private cost(key: string, capacity: BytesPerSecond): number {
    const { capacity: present } = this.sizable(key);
    const { catalogue, downsize } = this.market;
    if (catalogue)
      return capacity === present && !downsize ? 0 : (priceOf(purchasable(capacity, this.market), this.market) ?? 0);
    return capacity + (capacity === present || downsize ? 0 : CALL_OUT * present);
  }

  /** From the catalogue, and what the link has now. */
  private choices(key: string): BytesPerSecond[] {
    const speeds = (this.market.catalogue ?? []).map(({ capacity }) => toBytesPerSecond(capacity));
    return [...new Set([this.sizable(key).capacity, ...speeds])]
      .filter((capacity) => capacity >= this.floor(key))
      .sort((a, b) => a - b);
  }

  private steps(key: string, capacity: BytesPerSecond): BytesPerSecond[] {
    if (this.market.catalogue) return this.choices(key).filter((choice) => choice > capacity);
    const spare = Math.max(capacity - this.sizable(key).meanRate, capacity / 100);
    return capacity >= FASTEST ? [] : [0.15, 0.5, 1.5].map((share) => Math.min(FASTEST, capacity + share * spare));
  }

  private climb(capacities: Map<string, BytesPerSecond>, frozen?: string): Map<string, BytesPerSecond> {
    const byUrgency = this.demands.toSorted(
      (a, b) =>
        a.passage.hops.length - b.passage.hops.length || this.excess(b, capacities) - this.excess(a, capacities),
    );
    for (const demand of byUrgency) {
      while (this.excess(demand, capacities) > 0) {
        let best = { key: '', capacity: 0, worth: 0 };
        for (const key of new Set(demand.passage.hops.map((hop) => hop.site))) {
          const [now, before] = [capacities.get(key) ?? 0, this.excessAt(key, capacities)];
          for (const capacity of key === frozen ? [] : this.steps(key, now)) {
            const relief = before - this.excessAt(key, capacities.set(key, capacity));
            const worth = relief / Math.max(1e-9, this.cost(key, capacity) - this.cost(key, now));
            if (worth > best.worth) best = { key, capacity, worth };
          }
          capacities.set(key, now);
        }
        if (best.worth === 0) break;
        capacities.set(best.key, best.capacity);
      }
    }
    return capacities;
  }

  /** What each capacity could fall to, if the others stayed. */
  leeway(capacities: Capacities): BytesPerSecond[] {
    const raised = new Set(this.raised(capacities));
    return [...capacities].map(([key, capacity]) =>
      raised.has(key) ? this.least(key, new Map(capacities)) : capacity,
    );
  }

  /** The next step down for each capacity that has one, the dearest first. */
  stepsDown(capacities: Capacities): Capacities {
    return new Map(
      this.raised(capacities).map((key) => {
        const capacity = capacities.get(key) ?? 0;
        const below = this.market.catalogue
          ? this.choices(key).findLast((choice) => choice < capacity)
          : purchasable(CUT * capacity, this.market);
        return [key, Math.max(this.floor(key), below ?? 0)];
      }),
    );
  }

  private trim(capacities: Map<string, BytesPerSecond>): Map<string, BytesPerSecond> {
    for (const key of this.raised(capacities)) capacities.set(key, this.least(key, capacities));
    return capacities;
  }

  /** Tries capacities in place, and leaves the last. */
  private least(key: string, capacities: Map<string, BytesPerSecond>): BytesPerSecond {
    let [short, enough] = [this.floor(key), capacities.get(key) ?? 0];
    const tolerated = this.excessAt(key, capacities);
    const holds = (capacity: BytesPerSecond) => this.excessAt(key, capacities.set(key, capacity)) <= tolerated;
    if (this.market.catalogue) return this.choices(key).find(holds) ?? enough;
    if (holds(short)) return short;
    while (enough / short > 1 + 1e-6) {
      const middle = Math.sqrt(short * enough);
      if (holds(middle)) enough = middle;
      else short = middle;
    }
    const rounded = purchasable(short, this.market);
    return holds(rounded) ? rounded : purchasable(enough * (1 + 1e-8), this.market);
  }
}

export const allocate = (request: AllocationRequest) => new Allocation(request).solve();

export const leeway = (request: AllocationRequest & { capacities: Capacities }) =>
  new Allocation(request).leeway(request.capacities);

export const stepsDown = (request: AllocationRequest & { capacities: Capacities }) =>
  new Allocation(request).stepsDown(request.capacities);
