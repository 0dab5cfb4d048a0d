import { expect, test } from 'vitest';
import { judge } from '../../../src/engine/judging/judge';
import { BUDGETS } from '../../../src/engine/methods/method';
import { hardestCases, presentCapacities, sizingModel } from '../../../src/engine/planning/search/sizing-model';
import { bursty } from '../../support/fluid';
import { inlineJob } from '../../support/jobs';
import { setupOf } from '../../support/planning';

/** Each flow has a direct link to z, and falls back on the link from the hub. */
function star(...flows) {
  const ids = flows.map((_, i) => `n${i}`);
  return setupOf({
    nodes: ['hub', 'z', ...ids].map((id) => ({ id })),
    links: [
      { from: 'hub', to: 'z', capacity: 100e9 },
      ...ids.map((from) => ({ from, to: 'z' })),
      ...ids.map((from) => ({ from, to: 'hub' })),
    ],
    flows: flows.map((flow, i) => ({ id: ids[i], from: ids[i], to: 'z', ...flow })),
    targets: [{ queue: 'hub->z', backlog: 1e7, probability: 1e-4 }],
  });
}

test('a failure is left out only if another brings at least its mean and its variance', () => {
  const setup = star(
    { count: 450, source: bursty() },
    { count: 200, source: bursty() },
    { count: 9400, source: bursty(5e7) },
  );
  const model = sizingModel({ setup, failures: true });
  const { trials } = hardestCases({ model, capacities: presentCapacities(model) });
  expect(trials).toEqual([
    { failure: { list: 'links', index: 1 }, targets: [0] },
    { failure: { list: 'links', index: 3 }, targets: [], milder: [0] },
  ]);
});

test('a case that looked milder, and is missed, decides the target', async () => {
  const setup = star({ count: 100, source: bursty() }, { count: 450, source: bursty() });
  const trials = [
    { failure: { list: 'links', index: 1 }, targets: [0] },
    { failure: { list: 'links', index: 2 }, targets: [], milder: [0] },
  ];
  const { findings } = await judge(
    setup,
    trials,
    { settings: {}, budgets: [BUDGETS.quick], thorough: true },
    inlineJob,
    'Testing',
  );
  expect(findings.get(0)).toMatchObject({ met: false, failure: { site: { index: 2 } } });
});
