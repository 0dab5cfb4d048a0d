import { maxOf, range, sumOf } from '../base/arrays';
import { InputError, quote, suggest } from '../base/input-error';
import { toBitsPerSecond } from '../base/units';
import { MeanLoads } from '../network/mean-loads';
import { meanRatesOf, sizeFlow } from '../network/network';
import { downIn, outagesOf, shareIn } from '../network/outages';
import { periodCount } from '../network/periods';
import type { Setup } from '../network/setup';
import type { GrowthRates } from '../scenario/growth-rates';
import type { FlowSpec } from '../scenario/schema';
import { scaleSource, type Traces } from '../traffic/sources';
import { limitsOf, passes, type LoadRules } from './search/limits';

/** Each flow's yearly rate. */
function ratesOf({ scenario }: Setup, { usual, flows }: GrowthRates): number[] {
  const named = new Map(flows.map(([id, rate]) => [id.normalize(), rate]));
  const ids = new Set(scenario.flows.map(({ id }) => id));
  const unknown = [...named.keys()].find((id) => !ids.has(id));
  if (unknown !== undefined) throw new InputError(`unknown flow ${quote(unknown)}. ${suggest(unknown, [...ids])}`);
  return scenario.flows.map(({ id }) => named.get(id) ?? usual);
}

/** A flow of several copies gains copies, as users join. A flow of one is an aggregate, and its rates are scaled. */
function grownFlow(spec: FlowSpec, factor: number, traces: Traces): FlowSpec {
  const busiest = spec.rates ? Math.max(...spec.rates) : spec.rate;
  if (factor === 1 || busiest === 0) return spec;
  const { source, copies } = sizeFlow({ ...spec, rate: busiest }, traces);
  if (spec.rates) {
    const rates = spec.rates.map((rate) => rate * factor);
    return { ...spec, rates, source: copies === 1 ? scaleSource(spec.source, factor) : spec.source };
  }
  const count = copies === 1 ? 1 : Math.max(1, Math.round(copies * factor));
  return { ...spec, count, rate: undefined, source: scaleSource(source, (copies * factor) / count) };
}

export function grownSetup({ setup, rates, years }: { setup: Setup; rates: GrowthRates; years: number }): Setup {
  const yearly = ratesOf(setup, rates);
  const flows = setup.scenario.flows.map((spec, i) => grownFlow(spec, (1 + yearly[i]) ** years, setup.traces));
  return { ...setup, scenario: { ...setup.scenario, flows } };
}

/**
 * The first month in which each queue is full or over its limit, for those that are within the horizon. Soonest
 * first.
 */
export function firstOverloads(request: { setup: Setup; rates: GrowthRates; months: number; rules: LoadRules }) {
  const { setup, months, rules } = request;
  const { scenario, traces } = setup;
  const yearly = ratesOf(setup, request.rates);
  // Flows that grow alike are routed together, so that a load is a short sum of exponentials in time.
  const paces = [...new Set(yearly)];
  const today = range(periodCount(scenario)).map((period) => meanRatesOf(scenario, traces, period));
  const columns = today.flatMap((rates) =>
    paces.map((pace) => rates.map((rate, i) => (yearly[i] === pace ? rate : 0))),
  );
  const factors = range(months + 1).map((month) => paces.map((pace) => (1 + pace) ** (month / 12)));
  const [loads, limits] = [new MeanLoads(setup, columns), limitsOf(rules)];

  const first = loads.queues.map(() => months + 1);
  for (const outage of [undefined, ...outagesOf(scenario, rules.failures ?? false)]) {
    const { offered } = loads.in({ down: outage && downIn(scenario, outage) });
    const limit = outage ? limits.failure : limits.normal;
    loads.queues.forEach(({ capacity, site }, queue) => {
      const left = capacity * shareIn(scenario, outage, site);
      for (let at = queue * loads.width; at < (queue + 1) * loads.width; at += paces.length) {
        const isOver = (month: number) =>
          passes(sumOf(paces.keys(), (k) => offered[at + k] * factors[month][k]) / left, limit);
        // Such a sum is convex: if it is within the limit at two dates, it is so between them.
        if (isOver(0)) first[queue] = 0;
        while (first[queue] > 0 && isOver(first[queue] - 1)) first[queue]--;
      }
    });
  }
  const overloads = loads.queues.flatMap(({ id }, i) => (first[i] > months ? [] : { queue: id, years: first[i] / 12 }));
  return {
    overloads: overloads.sort((a, b) => a.years - b.years),
    flows: scenario.flows.map(({ id }, i) => ({
      id,
      rate: yearly[i],
      meanRate: toBitsPerSecond(maxOf(today, (rates) => rates[i])),
    })),
  };
}
