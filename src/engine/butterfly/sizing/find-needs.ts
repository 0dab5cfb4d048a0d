import { sumOf } from '../../base/arrays';
import { InputError } from '../../base/input-error';
import { plan } from '../../planning/plan';
import { traceName } from '../../scenario/trace-name';
import { describeVerdict, isDoubtful } from '../../statistics/verdict';
import type { Traces } from '../../traffic/sources';
import { perScheme, type Pair, type Scheme, type Target, type Triple } from '../model/model';
import { SIDES, type Side, type Stream } from '../study/streams';
import { anchored } from './copies';
import { ratesOf, type Need, type Needs } from './needs';
import { worthOf } from './profile';
import type { Traffic } from './question';
import { oneQueue } from './scenarios';
import type { SizingJob } from './tasks';

/** The seed is none that a check may be given, so that no check repeats the runs that chose the rates. */
const PLANNING = { downsize: true, rules: false, seed: 2 ** 39 };

/** Each source under each scheme, and both together. */
const SEARCHES = 5;

/** Searches that need not be made again, by all that they depend on. */
export interface KnownNeeds {
  get(key: string): Need | undefined;
  set(key: string, need: Need): unknown;
}

/** A routed path has two queues, which share a delay and its probability evenly. */
export function atOneQueue(target: Target, scheme: Scheme): Target {
  if (target.kind !== 'delay' || scheme === 'coding') return target;
  return { ...target, seconds: target.seconds / 2, probability: target.probability / 2 };
}

function byEffectiveBandwidth(streams: Stream[], theta: number): Need {
  const rate = sumOf(streams, (stream) => stream.copies * worthOf(stream, theta));
  return { rate, confirmed: true, method: 'effective bandwidth', verdict: 'met', warnings: [] };
}

async function byPlan(traffic: Traffic, sides: readonly Side[], mean: number, traces: Traces, job: SizingJob) {
  // An overload costs no run to judge, so the plan goes straight to its search.
  const setup = oneQueue(traffic, sides, mean / 2, traces);
  const { changes, targets, captures, warnings } = await plan(setup, PLANNING, job);
  const reasons = targets.flatMap(({ reason }) => reason ?? []);
  const rate = changes.at(0)?.capacity;
  const queue = setup.scenario.nodes[0].id;
  if (rate === undefined || targets.some(({ met }) => met === false))
    throw new InputError(`No rate was found at which the ${queue} link meets the target. ${reasons.join(' ')}`.trim());
  const open = targets.find(({ met }) => met === null) ?? targets.find(isDoubtful);
  const finding = open ?? targets[0];
  return {
    rate,
    confirmed: !open,
    method: finding.method,
    verdict: describeVerdict(finding),
    longerCapture: captures?.at(0)?.capacity,
    warnings: [...warnings, ...reasons.map((reason) => `For the ${queue} link: ${reason}`)],
  };
}

const identityOf = ({ source, copies }: Stream, traces: Traces) => [
  source,
  copies,
  source.type === 'trace' && traces.get(traceName(source))?.hash,
];

/** It carries the XOR, so it keeps up with the faster source. It is only as sure as both of them. */
function codingRelay([first, second]: Pair<Need>): Need {
  const { confirmed, verdict } = first.confirmed ? second : first;
  const rate = Math.max(first.rate, second.rate);
  const longer = Math.max(first.longerCapture ?? 0, second.longerCapture ?? 0);
  const longerCapture = longer > rate ? longer : undefined;
  return { rate, confirmed, verdict, method: 'the faster source’s rate', longerCapture, warnings: [] };
}

/** Each link's rate under each scheme. Only a delay target gives the sources’ links different rates under the two. */
export async function findNeeds(
  { streams, target }: Traffic,
  traces: Traces,
  job: SizingJob,
  known: KnownNeeds = new Map(),
): Promise<Needs> {
  const targets = perScheme((scheme) => atOneQueue(target, scheme));
  const progress = (fraction: number) => job.onProgress({ stage: 'Finding each link’s rate', fraction });
  progress(0);
  const { means, largestPacket, grids } = await job.run('profileStreams', { streams, traces, targets });

  // One after another: side by side, every thread would work out the same statistics of the traces.
  const quiet = { ...job, onProgress: () => undefined };
  let done = 0;
  async function needOf(sides: readonly Side[], scheme: Scheme): Promise<Need> {
    const [own, chosen] = [targets[scheme], sides.map((side) => streams[side])];
    if (own.kind === 'theta') return byEffectiveBandwidth(chosen, own.theta);
    const key = JSON.stringify([sides, chosen.map((stream) => identityOf(stream, traces)), own]);
    const mean = sumOf(sides, (side) => means[side]);
    const need = known.get(key) ?? (await byPlan({ streams, target: own }, sides, mean, traces, quiet));
    known.set(key, need);
    progress(++done / SEARCHES);
    return need;
  }
  const [coded1, routed1] = [await needOf([0], 'coding'), await needOf([0], 'routing')];
  const [coded2, routed2] = [await needOf([1], 'coding'), await needOf([1], 'routing')];
  const both = await needOf(SIDES, 'routing');
  const links: Record<Scheme, Triple<Need>> = {
    coding: [coded1, coded2, codingRelay([coded1, coded2])],
    routing: [routed1, routed2, both],
  };
  const rates = ratesOf({ links });
  return {
    links,
    means,
    largestPacket,
    grids: perScheme((scheme) => anchored(grids[scheme], streams, means, scheme, rates[scheme])),
    warnings: [...new Set([both, coded1, coded2, routed1, routed2].flatMap(({ warnings }) => warnings))],
  };
}
