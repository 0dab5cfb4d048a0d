import { afterAll, expect, test } from 'vitest';
import { judge } from '../../../src/engine/judging/judge';
import { METHOD_NAMES, METHODS } from '../../../src/engine/judging/methods';
import { NetworkView } from '../../../src/engine/analysis/network-view';
import { BUDGETS } from '../../../src/engine/methods/method';
import { buildNetwork } from '../../../src/engine/network/network';
import { decode, encode } from '../../../src/main/cluster/wire';
import { pooledJob } from '../../support/jobs';
import { KNOWN } from './known';

const job = pooledJob();
afterAll(() => job.close());

/** Its figure, or none if it declines. */
async function figureBy(name, { setup }) {
  const { targets } = setup.scenario;
  const view = new NetworkView(buildNetwork(setup.scenario, setup.traces));
  const questions = [{ place: 0, target: targets[0], budget: BUDGETS.quick }];
  let outcome = METHODS[name].design({ view, questions, settings: { seed: 1 }, thorough: true, forced: true });
  while (outcome.runs?.length) {
    // By way of the cluster's wire, which every run and tally must survive.
    const sent = (data) =>
      decode(encode(data).text, new Map([...setup.traces.values()].map((each) => [each.hash, each])));
    const order = sent({ method: name, run: outcome.runs[0] });
    const numbers = Array.from({ length: order.run.replications }, (_, number) => number);
    const tallies = await Promise.all(numbers.map((number) => job.run('sample', { order, number })));
    const totals = tallies.reduce((sofar, tally) => METHODS[name].sampler.fold(sofar, sent(tally)), undefined);
    outcome = await job.run('conclude', { order, totals });
  }
  const [answers, declined] = [outcome.answers ?? [], outcome.declined ?? []];
  expect(answers.length + declined.length).toBe(1);
  for (const { reason } of declined) expect(reason).toMatch(/^[A-Z].{10,}\.$/);
  return answers.at(0)?.figure;
}

test.each(METHOD_NAMES)(
  '%s declines with a reason, or holds the exact value within its noise and bias',
  async (name) => {
    let informative = 0;
    for (const known of KNOWN) {
      const figure = await figureBy(name, known);
      if (!figure || figure.standing === 'unreliable') continue;
      const { value, low, high, bias } = figure;
      // Twice a 95% interval, in logarithms, is about four standard errors.
      const [least, most] = value > 0 ? [low ** 2 / value, high ** 2 / value] : [0, 2 * high];
      const says = `${known.name}: ${JSON.stringify({ value, low, high, bias, truth: known.truth })}`;
      expect(least / bias.low, says).toBeLessThanOrEqual(known.truth * (1 + 1e-6));
      expect(most * bias.high, says).toBeGreaterThanOrEqual(known.truth * (1 - 1e-6));
      if (high < 2 * low) informative++;
    }
    expect(informative, 'a new method needs a case in known.ts that it takes').toBeGreaterThan(0);
  },
);

test.each(KNOWN)('whichever method is chosen, $name gets no wrong verdict', async ({ setup, truth }) => {
  const [target] = setup.scenario.targets;
  const targets = [truth * 3, truth / 3].map((limit) => ({
    ...target,
    ['loss' in target ? 'loss' : 'probability']: limit,
  }));
  const effort = { settings: {}, budgets: [BUDGETS.quick, BUDGETS.quick], thorough: true };
  const both = { ...setup, scenario: { ...setup.scenario, targets } };
  const { findings } = await judge(both, [{ targets: [0, 1] }], effort, job, 'Testing');
  expect([findings.get(0).met, findings.get(1).met]).toEqual([true, false]);
});
