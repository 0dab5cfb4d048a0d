import { NetworkView } from '../../analysis/network-view';
import { maxOf, obtain } from '../../base/arrays';
import { toBitsPerSecond, type BytesPerSecond } from '../../base/units';
import { readingOf, type Reading } from '../../judging/finding';
import { certainFigure, hasClosedForm } from '../../methods/exact/certain';
import { demands, Rerouter } from '../../network/rerouting';
import {
  namerOf,
  queuesOf,
  singleFailures,
  siteOf,
  withSites,
  type Failure,
  type Setup,
  type Trial,
} from '../../network/setup';
import { keyOf, type Site } from '../../network/topology';
import type { Source } from '../../traffic/core/source';
import { milderCases, rivalCases, type Case } from './cases';
import { passagesOf, signatureOf, Strains, type Capacities, type Passage } from './strain';

/** A node or link that can be bought anew. A link has one capacity for both directions. */
export interface Sizable {
  site: Site;
  name: string;
  /** Its busier queue, and all of them. */
  queue: string;
  queues: string[];
  capacity: BytesPerSecond;
  /** The highest in either direction, in any of the cases. */
  meanRate: BytesPerSecond;
  peakRate: BytesPerSecond;
  /** The failure that gives that mean. */
  cause?: Failure;
  /** A target is measured here. */
  targeted: boolean;
}

/** What a search for capacities needs of a setup, worked out once. */
export interface SizingModel {
  sites: Map<string, Sizable>;
  /** For each target, its passages in every case that differs for it. */
  passages: Passage[][];
  /** For each target, a case in which propagation alone misses it. */
  tooFar: (Reading | undefined)[];
  warnings: string[];
  /** The flows that some failure cuts off, which no capacity prevents. */
  cutOff: string[];
}

const PEAK_WINDOW = 0.1;

/** A source that states no peak counts at its mean plus three standard deviations over 100 ms. */
export function peakOf(source: Source): BytesPerSecond {
  const stated = Math.min(source.peakRate, source.burst?.rate ?? Infinity);
  return stated < Infinity ? stated : source.meanRate + (3 * Math.sqrt(source.variance(PEAK_WINDOW))) / PEAK_WINDOW;
}

export function sizingModel(
  { setup, failures }: { setup: Setup; failures: boolean },
  onProgress?: (fraction: number) => void,
): SizingModel {
  const rerouter = new Rerouter(setup);
  const nameOf = namerOf(setup.scenario);
  const { targets } = setup.scenario;
  const sites = new Map<string, Sizable>();
  const siteAt = rerouter.network.queues.map(({ id, site, capacity }) => {
    const fresh = {
      site: siteOf(site),
      name: nameOf(site),
      queue: id,
      queues: [],
      capacity,
      meanRate: 0,
      peakRate: 0,
      targeted: false,
    };
    const sizable = obtain(sites, keyOf(site), (): Sizable => fresh);
    sizable.queues.push(id);
    return sizable;
  });
  const model: SizingModel = {
    sites,
    passages: targets.map(() => []),
    tooFar: targets.map(() => undefined),
    cutOff: [],
    warnings: rerouter.network.warnings,
  };
  const seen = targets.map(() => new Set<string>());
  const peaks = new Map<Source, number>();
  const cutOff = new Set<string>();

  const cases = [undefined, ...(failures ? singleFailures(setup.scenario) : [])];
  cases.forEach((site, i) => {
    onProgress?.(i / cases.length);
    const { network, cutOff: lost } = rerouter.after(site);
    const failure = site && { site, name: nameOf(site) };
    for (const id of lost) cutOff.add(id);
    const [means, peakRates] = [
      demands(network),
      demands(network, (source) => obtain(peaks, source, () => peakOf(source))),
    ];
    siteAt.forEach((sizable, queue) => {
      sizable.peakRate = Math.max(sizable.peakRate, peakRates[queue]);
      if (means[queue] > sizable.meanRate * (1 + 1e-9))
        Object.assign(sizable, { meanRate: means[queue], queue: network.queues[queue].id, cause: failure });
    });
    let view: NetworkView | undefined;
    targets.forEach((target, index) => {
      if (seen[index].size === seen[index].add(signatureOf(network, target, means)).size) return;
      view ??= new NetworkView(network);
      const passages = passagesOf(view, target, site);
      model.passages[index].push(...passages);
      for (const queue of queuesOf(network, target)) siteAt[queue].targeted = true;
      const certain = passages.length === 0 ? certainFigure(view, target) : undefined;
      if (certain?.obstacle === 'propagation') model.tooFar[index] ??= { ...readingOf(target, certain), failure };
    });
  });
  return { ...model, cutOff: [...cutOff] };
}

export const presentCapacities = ({ sites }: SizingModel): Capacities =>
  new Map([...sites].map(([key, { capacity }]) => [key, capacity]));

/** Each target's strain at these capacities, and the cases in which it is worth judging. */
export function hardestCases({ model, capacities }: { model: SizingModel; capacities: Capacities }) {
  const measure = new Strains();
  const trials = new Map<string, Trial>();
  const strains = model.passages.map((passages, target) => {
    const ranked = passages
      .map((passage) => ({ passage, strain: measure.of(passage, capacities) }))
      .sort((a, b) => b.strain - a.strain);
    const worst = maxOf(ranked, ({ strain }) => strain);
    const rivals = rivalCases(ranked, worst);
    const trialOf = ([key, failure]: Case) => obtain(trials, key, (): Trial => ({ failure, targets: [] }));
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
  const ample = [...model.sites.values()].map(({ site, capacity, meanRate }) => ({
    site,
    capacity: toBitsPerSecond(Math.max(capacity, 1e6 * meanRate)),
  }));
  const view = new NetworkView(new Rerouter(withSites(setup, ample)).network);
  return setup.scenario.targets.flatMap((target, index) => (hasClosedForm(certainFigure(view, target)) ? index : []));
}
