import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { worseOf } from '../../../src/engine/judging/finding';
import { planAnswer } from '../../../src/engine/planning/answers/capacities';
import { plan } from '../../../src/engine/planning/plan';
import { hardestCases, presentCapacities, sizingModel } from '../../../src/engine/planning/search/sizing-model';
import { inlineJob, root } from '../../support/jobs';
import { poisson } from '../../support/networks';
import { setupOf } from '../../support/planning';

test('in a tree a failure only takes traffic away, so none is tried', () => {
  const setup = setupOf(parse(readFileSync(`${root}/resources/examples/branch-offices.yaml`, 'utf8')));
  const model = sizingModel({ setup, failures: true });
  const { trials } = hardestCases({ model, capacities: presentCapacities(model) });
  expect(trials).toEqual([{ failure: undefined, targets: [0, 1, 2] }]);
});

const reading = (name, low, value, high) => ({
  failure: name && { name },
  met: high <= 0.01 ? true : low > 0.01 ? false : null,
  low,
  value,
  high,
});

test.each([
  [
    'intervals that overlap',
    [
      ['', 0.001, 0.002, 0.003],
      ['x', 0.002, 0.003, 0.004],
    ],
    undefined,
  ],
  [
    'intervals far apart',
    [
      ['', 0.001, 0.002, 0.003],
      ['x', 0.005, 0.006, 0.007],
    ],
    'x',
  ],
  [
    'formulas a hair apart',
    [
      ['', 0.002, 0.002, 0.002],
      ['x', 0.00201, 0.00201, 0.00201],
    ],
    undefined,
  ],
  [
    'formulas on either side of the limit',
    [
      ['', 0.0099, 0.0099, 0.0099],
      ['x', 0.0101, 0.0101, 0.0101],
    ],
    'x',
  ],
  [
    'a rise in two steps',
    [
      ['', 0.001, 0.002, 0.003],
      ['x', 0.002, 0.004, 0.006],
      ['y', 0.004, 0.005, 0.006],
    ],
    'y',
  ],
])('the worst figure stands, and its failure is named only if clearly worse than none: %s', (_, cases, name) => {
  const worst = cases.map((each) => reading(...each)).reduce(worseOf);
  expect([worst.value, worst.failure?.name]).toEqual([cases.at(-1)[2], name]);
});

test('each column of a plan names its own worst failure', async () => {
  const setup = setupOf({
    nodes: [{ id: 'a' }, { id: 'b' }],
    links: ['x', 'y'].map((id) => ({ id, from: 'a', to: 'b', capacity: 1e7 })),
    flows: [{ id: 'f', from: 'a', to: 'b', count: 12, source: poisson(1e6, 1000) }],
    targets: [{ queue: 'x:a->b', backlog: 20_000, probability: 1e-4 }],
  });
  const planned = await plan(setup, { failures: true }, inlineJob);
  const detailsOf = (result) => {
    const [row] = planAnswer(result).tables.find(({ name }) => name === 'Targets').rows;
    return [0, 3, 5].map((column) => row[column].detail);
  };
  const blame = 'worst if link a – b (y) fails';
  expect(detailsOf(planned)).toEqual([undefined, blame, blame]);
  const before = { ...planned.before, targets: [{ ...planned.before.targets[0], failure: undefined }] };
  expect(detailsOf({ ...planned, before })).toEqual([undefined, undefined, blame]);
});
