import { sumOf } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import type { Finding } from '../judging/finding';
import { withSites, type Setup } from '../network/setup';
import type { Site } from '../network/topology';
import { overloadsOf, type Overload } from './check';
import { highestLoad, loadCases, type Build } from './search/limits';
import { priceOf, sameBuild, type Market } from './search/market';
import type { Candidate } from './search/search';
import type { SizingModel } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

/** A new capacity for a node, or for both directions of a link. */
export interface Change {
  /** Its busier queue, and all that change with it. */
  queue: string;
  queues: string[];
  site: Site;
  name: string;
  from: BitsPerSecond;
  capacity: BitsPerSecond;
  members: number;
  /** The highest mean load at the new capacity. */
  load: number;
  cost?: number;
}

/** Some changes, and how the targets fare after them. */
export interface Purchase {
  changes: Change[];
  addedCapacity: BitsPerSecond;
  /** With a catalogue. */
  cost?: number;
  targets: Finding[];
  overloads: Overload[];
}

/** A network, and what can be bought for it. */
export interface Sizing {
  setup: Setup;
  model: SizingModel;
  market: Market;
}

export function changesOf({ model: { sites, limits }, market }: Sizing, capacities: Capacities): Change[] {
  return [...sites].flatMap(([key, present]) => {
    const build = capacities.get(key) ?? present;
    if (sameBuild(build, present)) return [];
    const { queues, site, name, demand } = present;
    return {
      queue: demand.worst.queue,
      queues,
      site,
      name,
      from: toBitsPerSecond(present.capacity),
      capacity: toBitsPerSecond(build.capacity),
      members: build.members,
      load: highestLoad(loadCases(demand, build, limits)).load,
      cost: priceOf(present, build, market),
    };
  });
}

export function purchaseOf(sizing: Sizing, capacities: Capacities, targets: Finding[]): Purchase {
  const changes = changesOf(sizing, capacities);
  return {
    changes,
    addedCapacity: sumOf(changes, ({ from, capacity }) => capacity - from),
    cost: sizing.market.catalogue && sumOf(changes, ({ cost }) => cost ?? 0),
    targets,
    overloads: overloadsOf(sizing.model, capacities),
  };
}

/** Bundles of one capacity but different speeds are different answers. */
export const amountsOf = (builds: Iterable<Build>) =>
  [...builds].flatMap(({ capacity, members }) => [capacity, members]);

export async function candidateOf(
  sizing: Sizing,
  capacities: Capacities,
  job: PlanningJob,
): Promise<Candidate<Capacities>> {
  const changes = changesOf(sizing, capacities).map(({ site, capacity, members }) => ({ site, capacity, members }));
  return {
    choice: capacities,
    amounts: amountsOf(capacities.values()),
    setup: withSites(sizing.setup, changes),
    ...(await job.run('hardestCases', { model: sizing.model, capacities })),
  };
}
