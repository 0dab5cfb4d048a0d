import { NetworkView } from '../../analysis/network-view';
import { readingOf, type Reading } from '../../judging/finding';
import { certainFigure } from '../../methods/exact/certain';
import type { CaseLoads } from '../../network/mean-loads';
import type { Outage } from '../../network/outages';
import { periodCount, rateIn } from '../../network/periods';
import { Rerouter, type Rerouted } from '../../network/rerouting';
import { namerOf, queuesOf, siteAt, type Setup } from '../../network/setup';
import { subjectOf } from '../../scenario/targets';
import { covers } from './cases';
import { passagesOf, signatureOf, type Passage } from './strain';

/** Gathers each target's passages as the cases go by. Paths are listed only in a case that is new to some target. */
export class TargetCases {
  /** The queues at which some target is measured. */
  readonly targeted = new Set<number>();
  /** For each target, a case in which propagation alone misses it. */
  readonly tooFar: (Reading | undefined)[];
  readonly rerouter: Rerouter;
  private readonly seen: Set<string>[];
  /** By target, and then by case. */
  private readonly found: Passage[][][];
  private readonly intact: Passage[][][];
  /** The index of each target's flow, if it is on one. */
  private readonly flows: (number | undefined)[];
  private readonly periods: number;
  /** TCP and policies are felt far from a target's own queues, so mean loads do not tell which cases are new. */
  private readonly isRough: boolean;
  private readonly nameOf;

  constructor(private readonly setup: Setup) {
    const { targets, flows, policies } = setup.scenario;
    this.isRough = policies.length > 0 || flows.some(({ source }) => source.type === 'tcp');
    const places = new Map(flows.map(({ id }, i) => [id, i]));
    this.flows = targets.map(subjectOf).map(({ kind, id }) => (kind === 'flow' ? places.get(id) : undefined));
    this.rerouter = new Rerouter(setup);
    this.periods = periodCount(setup.scenario);
    this.nameOf = namerOf(setup.scenario);
    this.seen = targets.map(() => new Set());
    this.tooFar = targets.map(() => undefined);
    [this.found, this.intact] = [targets.map(() => []), targets.map(() => [])];
  }

  /** The first period in which each target has packets to count. None if the scenario has but one. */
  get firstPeriods(): (number | undefined)[] {
    const { flows } = this.setup.scenario;
    return this.flows.map((flow) =>
      this.periods === 1 ? undefined : flow === undefined ? 0 : (flows[flow].rates?.findIndex((rate) => rate > 0) ?? 0),
    );
  }

  take({ offered, moved, cutOff }: CaseLoads, outage?: Outage): void {
    const { targets, flows, periods } = this.setup.scenario;
    if (targets.length === 0) return;
    const [rerouted, lost] = [new Set(moved), new Set(cutOff)];
    for (let k = 0; k < this.periods; k++) {
      const period = this.periods > 1 ? k : undefined;
      let after: Rerouted | undefined;
      let view: NetworkView | undefined;
      const network = () => (after ??= this.rerouter.after(outage, k)).network;
      targets.forEach((target, index) => {
        const flow = this.flows[index] ?? -1;
        if (flow >= 0 && (lost.has(flow) || rateIn(flows[flow], k) === 0)) return;
        const routed = rerouted.has(flow) || this.isRough ? network() : this.rerouter.in(k);
        const signature = `${k} ${signatureOf(routed, target, (queue) => offered[queue * this.periods + k])}`;
        if (this.seen[index].size === this.seen[index].add(signature).size) return;
        view ??= new NetworkView(network());
        const passages = passagesOf(view, target).map((passage) => ({ ...passage, failure: outage, period }));
        this.keep(this.found, index, passages);
        if (!outage) this.keep(this.intact, index, passages);
        for (const queue of queuesOf(routed, target)) this.targeted.add(queue);
        const certain = passages.length === 0 ? certainFigure(view, target) : undefined;
        if (certain?.obstacle !== 'propagation') return;
        const failure = outage && { site: outage, name: this.nameOf(outage) };
        this.tooFar[index] ??= { ...readingOf(target, certain), failure, period: periods?.[k] };
      });
    }
  }

  /**
   * A link that `mayLoseMember` adds a case with the same traffic, which counts for as long as the link is a
   * bundle.
   */
  passages(mayLoseMember: (site: string) => boolean): Passage[][] {
    return this.found.map((cases, index) => {
      const degraded = this.intact[index].flatMap((passages) => {
        const sites = new Set(passages.flatMap(({ hops }) => hops.map(({ site }) => site)));
        return [...sites].filter(mayLoseMember).flatMap((site) => {
          const failure: Outage = { ...siteAt(site), member: true };
          return passages.map((passage) => ({ ...passage, failure, degraded: site }));
        });
      });
      return [...cases.flat(), ...degraded];
    });
  }

  /** Periods multiply the cases, so with several, one that is no worse than another is dropped at once. */
  private keep(all: Passage[][][], index: number, passages: Passage[]): void {
    if (passages.length === 0) return;
    if (this.periods === 1) all[index].push(passages);
    else if (!all[index].some((other) => covers(other, passages)))
      all[index] = [...all[index].filter((other) => !covers(passages, other)), passages];
  }
}
