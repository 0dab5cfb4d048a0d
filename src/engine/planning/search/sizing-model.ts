import { NetworkView } from '../../analysis/network-view';
import { maxOf, obtain } from '../../base/arrays';
import { toBitsPerSecond } from '../../base/units';
import type { Reading } from '../../judging/finding';
import { certainFigure, hasClosedForm } from '../../methods/exact/certain';
import { MeanLoads } from '../../network/mean-loads';
import { downIn, kindsOf, outagesOf, type Failures } from '../../network/outages';
import { Rerouter } from '../../network/rerouting';
import { membersAt, namerOf, siteOf, withSites, type Setup, type Trial } from '../../network/setup';
import { keyOf, type Queue } from '../../network/topology';
import { caseKey, milderCases, rivalCases, type Case } from './cases';
import { Demands } from './demands';
import { limitsOf, type Demand, type Limits, type LoadRules } from './limits';
import { buildOf, type Built } from './market';
import { Strains, type Capacities, type Passage } from './strain';
import { TargetCases } from './target-cases';

/** A node or link that can be bought anew. A link has one capacity for both directions. */
export interface Sizable extends Built {
  name: string;
  queues: string[];
  demand: Demand;
  /** A target is measured here. */
  targeted: boolean;
}

/** What a search for capacities needs of a setup, worked out once. */
export interface SizingModel {
  sites: Map<string, Sizable>;
  limits: Limits;
  /** For each target, its passages in every case that differs for it. */
  passages: Passage[][];
  /** For each target, a case in which propagation alone misses it. */
  tooFar: (Reading | undefined)[];
  /** For each target, the period in which to judge it if no capacity bears on it. */
  firstPeriods: (number | undefined)[];
  warnings: string[];
  /** The flows that some failure cuts off, which no capacity prevents. */
  cutOff: string[];
}

/** The indices of the queues of each node or link, by its key. */
export function queuesBySite(queues: readonly Queue[]): Map<string, number[]> {
  const sites = new Map<string, number[]>();
  queues.forEach(({ site }, queue) => obtain(sites, keyOf(site), () => []).push(queue));
  return sites;
}

export function demandsBySite({ scenario }: Setup, loads: MeanLoads, failures: Failures): Demands {
  const sites = queuesBySite(loads.queues);
  const slots = loads.queues.map(({ site }) => sites.get(keyOf(site))?.[0] ?? 0);
  return new Demands(scenario, loads, failures, slots);
}

/** A member's failure moves no traffic. */
export const reroutingOutages = ({ scenario }: Setup, failures: Failures) =>
  outagesOf(
    scenario,
    kindsOf(failures).filter((kind) => kind !== 'members'),
  );

export function sizingModel(
  { setup, bundle = 1, ...rules }: { setup: Setup; bundle?: number } & LoadRules,
  onProgress?: (fraction: number) => void,
): SizingModel {
  const [{ scenario }, { failures = false }] = [setup, rules];
  const loads = new MeanLoads(setup);
  const [demands, cases] = [demandsBySite(setup, loads, failures), new TargetCases(setup)];
  const cutOff = new Set<string>();
  [undefined, ...reroutingOutages(setup, failures)].forEach((outage, i, all) => {
    onProgress?.(i / all.length);
    const after = loads.in({ down: outage && downIn(scenario, outage) });
    demands.take(after.offered, outage);
    cases.take(after, outage);
    for (const flow of after.cutOff) cutOff.add(scenario.flows[flow].id);
  });

  const nameOf = namerOf(scenario);
  const sites = new Map<string, Sizable>();
  for (const [key, queues] of queuesBySite(loads.queues)) {
    const { site, capacity } = loads.queues[queues[0]];
    sites.set(key, {
      site: siteOf(site),
      name: nameOf(site),
      queues: queues.map((queue) => loads.queues[queue].id),
      capacity,
      members: membersAt(scenario, site),
      demand: demands.of(queues[0]),
      targeted: queues.some((queue) => cases.targeted.has(queue)),
    });
  }
  const mayLoseMember = (key: string) => {
    const sizable = sites.get(key);
    return sizable?.demand.member !== undefined && Math.max(bundle, sizable.members) > 1;
  };
  return {
    sites,
    limits: limitsOf(rules),
    passages: cases.passages(mayLoseMember),
    tooFar: cases.tooFar,
    firstPeriods: cases.firstPeriods,
    warnings: scenario.targets.length > 0 ? cases.rerouter.network.warnings : [],
    cutOff: [...cutOff],
  };
}

export const presentCapacities = ({ sites }: SizingModel): Capacities =>
  new Map([...sites].map(([key, sizable]) => [key, buildOf(sizable)]));

/** Each target's strain at these capacities, and the cases in which it is worth judging. */
export function hardestCases({ model, capacities }: { model: SizingModel; capacities: Capacities }) {
  const measure = new Strains();
  const trials = new Map<string, Trial>();
  const strains = model.passages.map((passages, target) => {
    const ranked = passages
      .filter(({ degraded }) => degraded === undefined || capacities.get(degraded)?.members !== 1)
      .map((passage) => ({ passage, strain: measure.of(passage, capacities) }))
      .sort((a, b) => b.strain - a.strain);
    const worst = maxOf(ranked, ({ strain }) => strain);
    const rivals = rivalCases(ranked, worst, model.firstPeriods[target]);
    const trialOf = (each: Case) => obtain(trials, caseKey(each), (): Trial => ({ ...each, targets: [] }));
    for (const rival of rivals) trialOf(rival).targets.push(target);
    for (const other of milderCases(ranked, rivals)) (trialOf(other).milder ??= []).push(target);
    return worst;
  });
  const bottlenecks = model.passages.map((passages) => measure.bottleneck(passages, capacities));
  return {
    strains,
    bottlenecks,
    trials: [...trials].sort(([a], [b]) => a.length - b.length).map(([, trial]) => trial),
  };
}

/** The targets that a closed form will judge once nothing is overloaded. */
export function exactTargets({ setup, model }: { setup: Setup; model: SizingModel }): number[] {
  const ample = [...model.sites.values()].map(({ site, capacity, demand }) => ({
    site,
    capacity: toBitsPerSecond(Math.max(capacity, 1e6 * demand.worst.rate)),
  }));
  const view = new NetworkView(new Rerouter(withSites(setup, ample)).network);
  return setup.scenario.targets.flatMap((target, index) => (hasClosedForm(certainFigure(view, target)) ? index : []));
}
