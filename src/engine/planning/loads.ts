import { maxOf, obtain } from '../base/arrays';
import type { BitsPerSecond } from '../base/units';
import { namerOf, siteOf, type Setup } from '../network/setup';
import { keyOf, type Site } from '../network/topology';
import { cutsOf, type Cuts } from './cuts';
import { sweepFailures, type WorstCase } from './failures';
import type { Limits, LoadRules } from './search/limits';

/** A link with both its directions, or a node. Its figures are those of the worse direction. */
export interface Circuit extends Pick<
  WorstCase,
  'capacity' | 'members' | 'normalLoad' | 'load' | 'cause' | 'period' | 'over'
> {
  site: Site;
  name: string;
  /** Of one member. */
  speed: BitsPerSecond;
  directions: WorstCase[];
}

/** How the network fares by mean loads alone. It takes no simulation. */
export interface Loads {
  queues: WorstCase[];
  /** Those over a limit first, and then by load. */
  circuits: Circuit[];
  limits: Limits;
  /** If failures were tried. */
  cuts?: Cuts;
  warnings: string[];
}

function circuitsOf({ scenario }: Setup, queues: WorstCase[]): Circuit[] {
  const nameOf = namerOf(scenario);
  const bySite = new Map<string, WorstCase[]>();
  for (const queue of queues) obtain(bySite, keyOf(queue.site), () => []).push(queue);
  const circuits = [...bySite.values()].map((directions): Circuit => {
    const { site, capacity, members, load, cause, period } = directions.reduce((a, b) => (b.load > a.load ? b : a));
    return {
      site: siteOf(site),
      name: nameOf(site),
      capacity,
      members,
      speed: capacity / members,
      normalLoad: maxOf(directions, ({ normalLoad }) => normalLoad),
      load,
      cause,
      period,
      over: directions.some(({ over }) => over),
      directions,
    };
  });
  return circuits.sort((a, b) => Number(b.over) - Number(a.over) || b.load - a.load);
}

export function meanLoads(request: { setup: Setup; rules: LoadRules }, onProgress?: (fraction: number) => void): Loads {
  const sweep = sweepFailures(request, onProgress);
  const { queues, limits, failures } = sweep;
  const cuts = failures.length > 0 ? cutsOf(request.setup.scenario, sweep) : undefined;
  return { queues, circuits: circuitsOf(request.setup, queues), limits, cuts, warnings: [] };
}
