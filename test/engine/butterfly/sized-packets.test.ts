import { afterAll, expect, test } from 'vitest';
import { SCHEMES } from '../../../src/engine/butterfly/model/model';
import { rateAt } from '../../../src/engine/butterfly/sizing/copies';
import { atOneQueue, findNeeds } from '../../../src/engine/butterfly/sizing/find-needs';
import { ratesOf } from '../../../src/engine/butterfly/sizing/needs';
import { readQuestion } from '../../../src/engine/butterfly/sizing/question';
import { butterflyScenario } from '../../../src/engine/butterfly/sizing/scenarios';
import { buildNetwork } from '../../../src/engine/network/network';
import { parseScenario } from '../../../src/engine/scenario/schema';
import { simulate } from '../../../src/engine/simulation/simulate';
import { periodOf } from '../../../src/engine/traffic/traces/trace-data';
import { expectClose } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { erlangOverflow, leastCapacity } from '../../support/planning';
import { withoutData } from '../../support/shared-data';
import { readVideos, videoStudy } from './videos';

const job = pooledJob();
afterAll(job.close);

test('Poisson streams get the rates of M/D/1, alone and together', async () => {
  const poisson = (rate) => ({ type: 'poisson', rate, packet: 1000 });
  const study = { question: 'size', source1: poisson(1e6), copies1: 3, source2: poisson(2e6) };
  const needs = await findNeeds(readQuestion({ ...study, target: 'buffer', buffer: 8000 }), new Map(), job);
  const exact = (rate) => leastCapacity((capacity) => erlangOverflow(rate / capacity, 8), 1e-3, rate);
  const means = { coding: [3e6, 2e6, 3e6], routing: [3e6, 2e6, 5e6] };
  const rates = ratesOf(needs);
  for (const scheme of SCHEMES)
    rates[scheme].forEach((rate, link) => expectClose(rate, exact(means[scheme][link]), 0.01));
  // The estimates for other counts pass through the rates that were found.
  expectClose(rateAt(needs.grids.routing, 3, 1), rates.routing[2], 1e-9);
  expectClose(rateAt(needs.grids.coding, 0, 1), rates.coding[1], 1e-9);
  expectClose(rateAt(needs.grids.routing, 10, 7), exact(24e6), 0.05);
});

test.skipIf(withoutData).each(['buffer', 'delay'])(
  'two video traces meet a %s target at the sized rates, and miss it with 10% less at a source',
  { timeout: 600_000 },
  async (target) => {
    const [question, traces] = [readQuestion(videoStudy({ target })), await readVideos()];
    const needs = await findNeeds(question, traces, job);
    expect(SCHEMES.flatMap((scheme) => needs.links[scheme].map(({ confirmed }) => confirmed))).not.toContain(false);

    // Plain forward runs. Each stream is measured over one lap of its trace, which is exact at its own queue.
    const laps = [...traces.values()].map(periodOf);
    async function overLimits(traffic, scheme, rates) {
      const network = buildNetwork(parseScenario(butterflyScenario(traffic, scheme, rates, 'test')), traces);
      const replications = scheme === 'routing' ? 20 : 2;
      const run = async (duration) =>
        (await simulate(network, { duration, warmup: 60, replications, seed: 7 }, job)).targets;
      const [[first, , ...relay], [, second]] = [await run(laps[0]), await run(laps[1])];
      return [first, second, ...relay].map(({ value, limit }) => value / limit);
    }
    for (const [scheme, rates] of Object.entries(ratesOf(needs))) {
      const ratios = await overLimits(question, scheme, rates);
      expect(ratios).toHaveLength(target === 'buffer' && scheme === 'routing' ? 3 : 2);
      expect(Math.max(...ratios)).toBeLessThanOrEqual(1);

      // A routed source's link is sized for its half of a delay, and that is what it then misses.
      const own = { ...question, target: atOneQueue(question.target, scheme) };
      const short = await overLimits(own, 'coding', [0.9 * rates[0], 0.9 * rates[1], rates[2]]);
      expect(Math.min(...short)).toBeGreaterThan(1);
    }
  },
);
