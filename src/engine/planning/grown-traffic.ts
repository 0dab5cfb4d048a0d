import { toBitsPerSecond } from '../base/units';
import { isOverloaded } from '../network/load';
import { MeanLoads } from '../network/mean-loads';
import { buildNetwork, flowIndex, sourceOf } from '../network/network';
import type { Setup } from '../network/setup';
import type { FlowSpec } from '../scenario/schema';
import { scaleSource } from '../traffic/sources';
import type { GrowthRates } from '../scenario/growth-rates';

function growthOf(setup: Setup, { usual, flows }: GrowthRates) {
  const network = buildNetwork(setup.scenario, setup.traces);
  const named = new Map(flows.map(([id, rate]) => [flowIndex(network, id), rate]));
  return { network, factorOf: (flow: number, years: number) => (1 + (named.get(flow) ?? usual)) ** years };
}

/** A flow of several copies gains copies, as users join. A flow of one is an aggregate, and its rates are scaled. */
export function grownSetup({ setup, rates, years }: { setup: Setup; rates: GrowthRates; years: number }): Setup {
  const { network, factorOf } = growthOf(setup, rates);
  const flows = setup.scenario.flows.map((spec, i): FlowSpec => {
    const [flow, factor] = [network.flows[i], factorOf(i, years)];
    if (factor === 1) return spec;
    const count = flow.copies === 1 ? 1 : Math.max(1, Math.round(flow.copies * factor));
    return {
      ...spec,
      count,
      rate: undefined,
      source: scaleSource(network.sources[flow.source], (flow.copies * factor) / count),
    };
  });
  return { ...setup, scenario: { ...setup.scenario, flows } };
}

/** The first month in which each queue is full, for those that are within the horizon. Soonest first. */
export function firstOverloads({ setup, rates, months }: { setup: Setup; rates: GrowthRates; months: number }) {
  const { network, factorOf } = growthOf(setup, rates);
  const loads = new MeanLoads(setup);
  const first = new Map<number, number>();
  for (let month = 0; month <= months; month++) {
    const period = network.flows.map((_, i) => factorOf(i, month / 12));
    loads.in({ period }).offered.forEach((offered, queue) => {
      if (!first.has(queue) && isOverloaded({ ratio: offered / network.queues[queue].capacity }))
        first.set(queue, month);
    });
  }
  return {
    overloads: [...first].map(([queue, month]) => ({ queue: network.queues[queue].id, years: month / 12 })),
    flows: network.flows.map((flow, i) => ({
      id: flow.id,
      rate: factorOf(i, 1) - 1,
      meanRate: toBitsPerSecond(flow.copies * sourceOf(network, flow).meanRate),
    })),
  };
}
