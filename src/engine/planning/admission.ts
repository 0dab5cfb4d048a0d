import { NetworkView } from '../analysis/network-view';
import { minOf } from '../base/arrays';
import { InputError } from '../base/input-error';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { influencers } from '../decomposition/focus';
import { isHopeless, type Finding } from '../judging/finding';
import { judge } from '../judging/judge';
import { settingsOf, type JudgeSettings } from '../judging/settings';
import { BUDGETS } from '../methods/method';
import { isEndless, roundTripOf } from '../network/closed-loop';
import { buildNetwork, flowIndex, sourceOf } from '../network/network';
import { demands } from '../network/rerouting';
import { queuesOf, type Setup } from '../network/setup';
import { describeTarget } from '../scenario/targets';
import type { Source } from '../traffic/core/source';
import { listed } from './check';
import { peakOf, rulesFor, type Rule } from './rules-of-thumb';
import { Search } from './search/search';
import type { PlanningJob } from './tasks';

export interface Admission {
  flow: string;
  /** Copies of its source: now, and the most that fit. */
  present: number;
  count: number;
  /** Below 0 where some must go. */
  more: number;
  rateEach: BitsPerSecond;
  /** The queue that would be full with more, if no target stops it sooner. */
  fills: string | null;
  /** Those that the flow can affect, with that many copies. */
  targets: Finding[];
  rules: { rule: Rule; count: number; targets: Finding[] }[];
  seed: number;
  warnings: string[];
}

const MOST_COPIES = 1e9;

/** What bounds a flow's copies before any run. */
export function admissionBounds({ setup, flow: id }: { setup: Setup; flow: string }) {
  const network = buildNetwork(setup.scenario, setup.traces);
  const index = flowIndex(network, id);
  const flow = network.flows[index];
  const [one, others] = [
    { ...network, flows: [{ ...flow, copies: 1 }] },
    { ...network, flows: network.flows.toSpliced(index, 1) },
  ];
  const crossed = [...new Set(flow.routes.flatMap((route) => route.queues))];
  const fitting = (rateOf: (source: Source) => number, share: number) => {
    const [each, taken] = [demands(one, rateOf), demands(others, rateOf)];
    const room = (queue: number) => (share * network.queues[queue].capacity - taken[queue]) / each[queue];
    const count = minOf(crossed, room, MOST_COPIES);
    return {
      count: Math.max(0, Math.floor(count + 1e-9)),
      queue: network.queues[crossed.find((queue) => room(queue) === count) ?? -1]?.id ?? null,
    };
  };
  const mean = (source: Source) => source.meanRate;
  const [own, roundTrip] = [sourceOf(network, flow), roundTripOf(network, flow, flow.routes[0])];
  const view = new NetworkView(network);
  const feels = (queues: number[]) => [...influencers(view, queues)].some((queue) => crossed.includes(queue));
  return {
    index,
    id: flow.id,
    source: network.sources[flow.source],
    present: flow.copies,
    rateEach: toBitsPerSecond(sourceOf(network, flow).meanRate),
    // An endless connection has no mean rate. Below one packet in a round trip it is no connection at all.
    full: isEndless(network, flow)
      ? fitting((source) => (source === own ? source.sizes.mean / roundTrip : source.meanRate), 1)
      : fitting(mean, 1 - 1e-6),
    byRule: { 'peak-rate': fitting(peakOf, 1).count, '70%': fitting(mean, 0.7).count },
    targets: network.targets.flatMap((target, i) => (feels(queuesOf(network, target)) ? i : [])),
    warnings: network.warnings,
  };
}

/** How many copies of a flow's source fit, with all targets met and no queue full. */
export async function admit(setup: Setup, flow: string, options: JudgeSettings, job: PlanningJob): Promise<Admission> {
  const { index, id, source, present, rateEach, full, byRule, targets, warnings } = await job.run('admissionBounds', {
    setup,
    flow,
  });
  const settings = settingsOf(options);
  const { scenario } = setup;
  const trials = [{ targets }];
  const withCopies = (count: number): Setup => ({
    ...setup,
    scenario: {
      ...scenario,
      flows: scenario.flows.with(index, { ...scenario.flows[index], source, count, rate: undefined }),
    },
  });
  // Tails follow the spare capacity more than the load, so strain is the one over the other.
  const strainOf = (count: number) => count / (full.count + 1 - count);
  const propose = (allowed: number[]) => {
    const most = minOf(targets, (target) => allowed[target]);
    const count = Math.max(1, Math.min(full.count, Math.floor((full.count + 1) / (1 + 1 / most) + 1e-9)));
    return Promise.resolve({
      choice: count,
      amounts: [count],
      setup: withCopies(count),
      trials,
      strains: scenario.targets.map(() => strainOf(count)),
    });
  };
  // Where no formula finds the neighbourhood, the search starts from what there is.
  const byRuns = (await job.run('beyondFormulas', setup)).some((target) => targets.includes(target));
  const start = scenario.targets.map(() => (byRuns ? strainOf(Math.min(present, full.count)) : 1));
  const found = full.count > 0 ? await new Search({ propose, start }, settings, job).run() : undefined;
  const findings = found ? listed(found) : [];
  const unknown = findings.find(({ standing }) => standing === 'unknown');
  if (unknown)
    throw new InputError(
      `How many fit cannot be told, since ${describeTarget(unknown.target)} cannot be judged. ${unknown.reason ?? ''}`,
    );
  const missed = findings.some((finding) => finding.met === false && !isHopeless(finding));
  const count = !found || (missed && found.choice === 1) ? 0 : found.choice;

  const rules = [];
  for (const rule of rulesFor(setup)) {
    const effort = { settings, budgets: scenario.targets.map(() => BUDGETS.quick), thorough: true };
    const judged =
      byRule[rule] > 0
        ? listed(await judge(withCopies(byRule[rule]), trials, effort, job, 'Trying rules of thumb'))
        : [];
    rules.push({
      rule,
      count: byRule[rule],
      targets: judged.map((finding) => ({ ...finding, tail: undefined, formulaTail: undefined, model: undefined })),
    });
  }
  return {
    flow: id,
    present,
    count,
    more: count - present,
    rateEach,
    fills: count === full.count ? full.queue : null,
    targets: findings,
    rules,
    seed: settings.seed,
    warnings: [...warnings, ...(found?.warnings ?? [])],
  };
}
