import { obtain, sumOf } from '../../base/arrays';
import type { BytesPerSecond } from '../../base/units';
import { floorOf, MOST_EXACT_LOAD, MOST_LOAD } from './floors';
import { isOver, loadCases, type Build, type Limits } from './limits';
import { buildOf, costOf, FASTEST, madeToMeasure, offersFor, sameBuild, worthBuying, type Market } from './market';
import type { Sizable, SizingModel } from './sizing-model';
import { Strains, type Capacities, type Passage } from './strain';

const MOST_EXCHANGES = 30;
/** What is left of a capacity after one trial cut. */
const CUT = 0.95;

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

type Builds = Map<string, Build>;

/** Buys whichever step relieves most strain for its price until all targets hold, then gives back what is not needed. */
class Allocation {
  private readonly strains = new Strains();
  private readonly demands: Demand[];
  private readonly demandsAt = new Map<string, Demand[]>();
  private readonly floors: Builds = new Map();
  private readonly known = new Map<string, Build[]>();
  private readonly sites: Map<string, Sizable>;
  private readonly limits: Limits;
  private readonly market: Market;

  constructor({ model, market, allowed, exact }: AllocationRequest) {
    [this.sites, this.limits, this.market] = [model.sites, model.limits, market];
    const exactSites = new Set(
      exact.flatMap((target) => model.passages[target].flatMap(({ hops }) => hops.map(({ site }) => site))),
    );
    for (const [key, sizable] of model.sites)
      this.floors.set(key, floorOf(sizable, model.limits, market, exactSites.has(key) ? MOST_EXACT_LOAD : MOST_LOAD));
    const fastest: Builds = new Map();
    for (const [key, { targeted, members }] of model.sites)
      if (targeted) fastest.set(key, this.choices(key).at(-1) ?? madeToMeasure(FASTEST, members));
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
      const below = this.below(key, this.at(key, best));
      if (!below) continue;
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

  private at = (key: string, builds: Capacities) => builds.get(key) ?? buildOf(this.sizable(key));
  private floor = (key: string) => this.at(key, this.floors);
  private cost = (key: string, build: Build) => costOf(this.sizable(key), build, this.market);
  private total = (builds: Capacities) => sumOf(builds, ([key, build]) => this.cost(key, build));
  private excess = ({ passage, allowed }: Demand, builds: Capacities) =>
    Math.max(0, Math.log(this.strains.of(passage, builds) / allowed));
  private excessAt = (key: string, builds: Capacities) =>
    sumOf(this.demandsAt.get(key) ?? [], (demand) => this.excess(demand, builds));

  /** The dearest first. */
  private raised(builds: Capacities): string[] {
    const above = [...builds].filter(([key, build]) => !sameBuild(build, this.floor(key)));
    return above.sort((a, b) => this.cost(...b) - this.cost(...a)).map(([key]) => key);
  }

  /** With a catalogue: the floor, and then in rising order what is on offer or there now, if mean loads allow it. */
  private choices(key: string): Build[] {
    if (!this.market.catalogue) return [];
    return obtain(this.known, key, () => {
      const [sizable, floor] = [this.sizable(key), this.floor(key)];
      const offers = offersFor(sizable, this.market).filter((offer) => !sameBuild(offer, sizable));
      const allowed = [buildOf(sizable), ...offers]
        .filter((build) => build.capacity >= floor.capacity && !sameBuild(build, floor))
        .filter((build) => !isOver(loadCases(sizable.demand, build, this.limits)))
        .sort((a, b) => a.capacity - b.capacity);
      return [floor, ...worthBuying(sizable, allowed, this.market)];
    });
  }

  private rank = (key: string, build: Build) => this.choices(key).findIndex((choice) => sameBuild(choice, build));

  /** The nearest choice that is no larger and no dearer. */
  private below(key: string, build: Build): Build | undefined {
    const lesser = this.choices(key).slice(0, Math.max(0, this.rank(key, build)));
    return lesser.findLast((choice) => this.cost(key, choice) <= this.cost(key, build));
  }

  private steps(key: string, build: Build): Build[] {
    if (this.market.catalogue) return this.choices(key).slice(this.rank(key, build) + 1);
    const { capacity, members } = build;
    const spare = Math.max(capacity - this.sizable(key).demand.worst.rate, capacity / 100);
    const shares = capacity >= FASTEST ? [] : [0.15, 0.5, 1.5];
    return shares.map((share) => ({ capacity: Math.min(FASTEST, capacity + share * spare), members }));
  }

  private climb(builds: Builds, frozen?: string): Builds {
    const byUrgency = this.demands.toSorted(
      (a, b) => a.passage.hops.length - b.passage.hops.length || this.excess(b, builds) - this.excess(a, builds),
    );
    for (const demand of byUrgency) {
      while (this.excess(demand, builds) > 0) {
        let best: { key: string; build: Build; worth: number } | undefined;
        for (const key of new Set(demand.passage.hops.map((hop) => hop.site))) {
          const [now, before] = [this.at(key, builds), this.excessAt(key, builds)];
          for (const build of key === frozen ? [] : this.steps(key, now)) {
            const relief = before - this.excessAt(key, builds.set(key, build));
            const worth = relief / Math.max(1e-9, this.cost(key, build) - this.cost(key, now));
            if (worth > (best?.worth ?? 0)) best = { key, build, worth };
          }
          builds.set(key, now);
        }
        if (!best) break;
        builds.set(best.key, best.build);
      }
    }
    return builds;
  }

  /** What each capacity could fall to, if the others stayed. */
  leeway(builds: Capacities): Build[] {
    const raised = new Set(this.raised(builds));
    return [...builds].map(([key, build]) => (raised.has(key) ? this.least(key, new Map(builds)) : build));
  }

  /** The next step down for each capacity that has one, the dearest first. */
  stepsDown(builds: Capacities): Capacities {
    return new Map(
      this.raised(builds).map((key) => {
        const [build, floor] = [this.at(key, builds), this.floor(key)];
        const below = this.market.catalogue
          ? this.below(key, build)
          : madeToMeasure(CUT * build.capacity, build.members);
        return [key, below && below.capacity >= floor.capacity ? below : floor];
      }),
    );
  }

  private trim(builds: Builds): Builds {
    for (const key of this.raised(builds)) builds.set(key, this.least(key, builds));
    return builds;
  }

  /** Tries builds in place, and leaves the last. */
  private least(key: string, builds: Builds): Build {
    const [floor, now] = [this.floor(key), this.at(key, builds)];
    const tolerated = this.excessAt(key, builds);
    const holds = (build: Build) => this.excessAt(key, builds.set(key, build)) <= tolerated;
    if (this.market.catalogue) {
      const byCost = this.choices(key).toSorted((a, b) => this.cost(key, a) - this.cost(key, b));
      return byCost.find(holds) ?? now;
    }
    if (holds(floor)) return floor;
    const { members } = now;
    let [short, enough]: BytesPerSecond[] = [floor.capacity, now.capacity];
    while (enough / short > 1 + 1e-6) {
      const capacity = Math.sqrt(short * enough);
      if (holds({ capacity, members })) enough = capacity;
      else short = capacity;
    }
    const rounded = madeToMeasure(short, members);
    return holds(rounded) ? rounded : madeToMeasure(enough * (1 + 1e-8), members);
  }
}

export const allocate = (request: AllocationRequest) => new Allocation(request).solve();

export const leeway = (request: AllocationRequest & { capacities: Capacities }) =>
  new Allocation(request).leeway(request.capacities);

export const stepsDown = (request: AllocationRequest & { capacities: Capacities }) =>
  new Allocation(request).stepsDown(request.capacities);
