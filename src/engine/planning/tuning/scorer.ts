import type { BytesPerSecond } from '../../base/units';
import type { MeanLoads } from '../../network/mean-loads';
import { downIn, kindsOf, shareLeft } from '../../network/outages';
import { membersAt, type Setup } from '../../network/setup';
import type { Site } from '../../network/topology';
import { isLimited, limitsOf, type LoadRules } from '../search/limits';
import { queuesBySite, reroutingOutages } from '../search/sizing-model';

/** How a set of metrics fares, over all periods and failures. */
export interface Score {
  load: number;
  /** What all nodes and links together would need in addition, to keep within the limits. */
  lacking: BytesPerSecond;
  /** What a search steers by. It feels every busy queue, and not only the busiest. */
  guide: number;
  /** By queue: its highest load over its limit. */
  pressures: Float64Array;
}

/** Against the capacity lacking, as a share of an average link's. It only has to break ties. */
const WEIGHT_OF_NORM = 0.3;

/** What setting up a case, and reading a queue's load, cost against passing traffic through a node. */
const CASE_COST = 20;
const QUEUES_TO_A_NODE = 8;

/** Scores the metrics that `loads` has at the moment. */
export class Scorer {
  /** Besides routing, in the same unit. */
  work = 0;
  readonly limited: boolean;
  private readonly failures: Site[][];
  private readonly sites: number[][];
  private readonly limits: { normal: number; failure: number };
  /** By queue: the share of its capacity that is left if a member fails, where that is to be survived. */
  private readonly left: number[];
  private readonly meanCapacity: BytesPerSecond;

  constructor(
    setup: Setup,
    private readonly loads: MeanLoads,
    rules: LoadRules,
  ) {
    const [{ scenario }, { queues }, limits] = [setup, loads, limitsOf(rules)];
    this.limited = isLimited(limits);
    this.limits = { normal: limits.normal ?? 1, failure: limits.failure ?? 1 };
    this.failures = reroutingOutages(setup, rules.failures ?? false).map((outage) => downIn(scenario, outage));
    this.sites = [...queuesBySite(queues).values()];
    const ofMembers = kindsOf(rules.failures).includes('members');
    this.left = queues.map(({ site }) => (ofMembers ? shareLeft(membersAt(scenario, site)) : 1));
    this.meanCapacity = queues.reduce((sum, { capacity }) => sum + capacity / queues.length, 0);
  }

  /**
   * None as soon as the guide passes `bound`, since further failures can only raise it.
   * The failure that did so is tried first next time, so most poor metrics cost one or two failures.
   */
  score(bound = Infinity): Score | undefined {
    const { failures, loads, limits, left } = this;
    const score = { load: 0, lacking: 0, guide: 0, pressures: new Float64Array(loads.queues.length) };
    const normal = loads.in().offered;
    this.take(score, normal, limits.normal);
    if (left.some((share) => share < 1)) this.take(score, normal, limits.failure, left);
    for (let i = 0; i < failures.length && score.guide <= bound; i++) {
      this.take(score, loads.in({ down: failures[i] }).offered, limits.failure);
      if (score.guide > bound) failures.unshift(...failures.splice(i, 1));
    }
    return score.guide <= bound ? score : undefined;
  }

  private take(score: Score, offered: Float64Array, limit: number, left?: number[]): void {
    const { queues, width } = this.loads;
    const { pressures } = score;
    this.work += CASE_COST + queues.length / QUEUES_TO_A_NODE;
    let powers = 0;
    for (let queue = 0; queue < queues.length; queue++) {
      let rate = 0;
      for (let k = 0; k < width; k++) rate = Math.max(rate, offered[queue * width + k]);
      const load = rate / (queues[queue].capacity * (left?.[queue] ?? 1));
      score.load = Math.max(score.load, load);
      pressures[queue] = Math.max(pressures[queue], load / limit);
      const fourth = pressures[queue] * pressures[queue] * pressures[queue] * pressures[queue];
      powers += fourth * fourth * fourth * fourth;
    }
    score.lacking = 0;
    for (const own of this.sites) {
      const excess = Math.max(pressures[own[0]], pressures[own[own.length - 1]]) - 1;
      if (excess > 1e-9) score.lacking += excess * queues[own[0]].capacity;
    }
    const norm = powers ** (1 / 16);
    score.guide = this.limited ? score.lacking / this.meanCapacity + WEIGHT_OF_NORM * norm : norm;
  }
}
