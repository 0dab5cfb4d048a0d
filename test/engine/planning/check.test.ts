import { afterAll, expect, test } from 'vitest';
import { NetworkView } from '../../../src/engine/analysis/network-view';
import { readingOf } from '../../../src/engine/judging/finding';
import { Formulas } from '../../../src/engine/methods/asymptotic/formulas';
import { checkAnswer } from '../../../src/engine/planning/answers/check';
import { check } from '../../../src/engine/planning/check';
import { simulate } from '../../../src/engine/simulation/simulate';
import { expectAgrees, expectClose } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { linked, networkOf, oneQueue, poisson, untiltable } from '../../support/networks';
import { erlangOverflow, setupOf } from '../../support/planning';

const job = pooledJob();
afterAll(() => job.close());
const checked = (document, options = {}) => check(setupOf(document), options, job);

test('Poisson packets of one size are judged exactly, with the margin', async () => {
  const targets = [
    { queue: 'q', backlog: 1250, probability: 0.01 },
    { flow: 'f0', delay: 0.021, probability: 1e-3 },
  ];
  const [backlog, delay] = (await checked({ ...oneQueue({ capacity: 1e6 }, poisson(8e5)), targets })).targets;
  expect(backlog).toMatchObject({ met: false, standing: 'exact', method: 'M/D/1' });
  expectClose(backlog.margin, 0.01 / erlangOverflow(0.8, 10), 1e-6);
  expect(delay).toMatchObject({ met: true, standing: 'exact' });
  expectClose(delay.value, erlangOverflow(0.8, 20), 1e-6);
});

test('more effort settles a close call', async () => {
  // 3% of room is about the noise of the usual run, and several standard errors of a longer one.
  const truth = Math.exp(-300 * 0.015);
  const targets = [{ flow: 'f0', delay: 0.015, probability: 1.03 * truth }];
  const document = { ...oneQueue({ capacity: 1e6 }, poisson(7e5, { exponential: 125 })), targets };
  const [usual] = (await checked(document)).targets;
  const [longer] = (await checked(document, { effort: 8 })).targets;
  expect(longer.high - longer.low).toBeLessThan((usual.high - usual.low) / 2);
  expect(longer.met).toBe(true);
  expectAgrees(longer, truth);
});

test('a simulated target is met, missed or too close to call, as its interval lies', async () => {
  // The time through M/M/1 is exponential, at the spare rate of 300 packets a second.
  const truth = Math.exp(-300 * 0.015);
  const targets = [2 * truth, truth / 2, truth].map((probability) => ({ flow: 'f0', delay: 0.015, probability }));
  const result = await checked(
    { ...oneQueue({ capacity: 1e6 }, poisson(7e5, { exponential: 125 })), targets },
    { duration: 100 },
  );
  expect(result.targets.map(({ met }) => met)).toEqual([true, false, null]);
  expectAgrees(result.targets[0], truth);
  expect(checkAnswer(result).tables[0].rows.map((row) => row[4].text)).toEqual(['met', 'missed', 'too close to call']);
});

test('a target too rare to simulate is an estimate that names its method, unless the run sees it missed', async () => {
  const targets = [100_000, 2000].map((backlog) => ({ queue: 'q', backlog, probability: 1e-9 }));
  const result = await checked({ ...oneQueue({ capacity: 330_000 }, { count: 10, source: untiltable }), targets });
  expect(result.targets).toMatchObject([
    { met: true, standing: 'estimate', method: 'Anick-Mitra-Sondhi', tooRare: true },
    { met: false, method: 'simulation' },
  ]);
  expect(checkAnswer(result).notes[0]).toMatch(/cannot tilt.*too rare.* an estimate, by Anick-Mitra-Sondhi/);
});

test.each(['priority', 'wfq'])('an overload is a finding, from which %s protects a small flow', async (scheduler) => {
  const flows = [
    { priority: 1, source: poisson(1e5) },
    { priority: 2, source: poisson(12e5) },
  ];
  const targets = [
    ...['f0', 'f1'].map((flow) => ({ flow, delay: 0.02, probability: 1e-2 })),
    { queue: 'q', backlog: 1e6, probability: 0.1 },
  ];
  const result = await checked(
    { ...oneQueue({ capacity: 1e6, scheduler }, ...flows), targets },
    { duration: 100, warmup: 10 },
  );
  expect(result.overloads).toMatchObject([{ queue: 'q', load: 1.3 }]);
  expect(result.targets).toMatchObject([
    { met: true },
    { met: false, obstacle: 'overload', value: 1 },
    { met: false, obstacle: 'overload' },
  ]);
});

test('a fast queue is left out with its evidence, and the answer agrees with the whole model', async () => {
  const document = linked({
    nodes: [
      { id: 'core', capacity: 1e8 },
      { id: 'edge', capacity: 1e6 },
      { id: 'aside', capacity: 1e7 },
    ],
    flows: [
      { id: 'f', path: ['core', 'edge'], source: poisson(8e5) },
      { id: 'cross', path: ['core', 'aside'], source: poisson(5e6) },
    ],
    targets: [{ queue: 'edge', backlog: 1000, probability: 0.05 }],
  });
  const [finding] = (await checked(document, { duration: 100 })).targets;
  expect(finding.model).toMatchObject({
    kept: ['edge'],
    leftOut: [{ id: 'core', reason: expect.stringContaining('rarely held') }],
  });
  expectAgrees(finding, erlangOverflow(0.8, 8));
});

/** A small flow crosses two queues, each with heavier traffic that is served first or more. */
async function overTwoQueues(scheduler, delay) {
  const network = networkOf(
    linked({
      nodes: ['a', 'b'].map((id) => ({ id, capacity: 1e6, scheduler })),
      flows: [
        { id: 'f', path: ['a', 'b'], priority: 2, source: poisson(1e5) },
        ...['a', 'b'].map((id) => ({ id, path: [id], priority: 1, weight: 7, source: poisson(6.5e5) })),
      ],
      targets: [{ flow: 'f', delay, probability: 1e-3 }],
    }),
  );
  const [measured] = (await simulate(network, { duration: 300 }, job)).targets;
  expect(measured.low).toBeGreaterThan(0);
  return {
    measured,
    formula: readingOf(network.targets[0], new Formulas(new NetworkView(network)).figure(network.targets[0])),
  };
}

test.each([
  ['fifo', 0.018],
  ['priority', 0.07],
])('the formula for a delay over two %s queues lies within the range that verdicts allow for', async (...chosen) => {
  const { measured, formula } = await overTwoQueues(...chosen);
  expect(formula.value).toBeGreaterThan(measured.low / 2);
  expect(formula.value).toBeLessThan(20 * measured.high);
});

test('under WFQ it is only a ceiling, and so never says that a target is missed', async () => {
  const { measured, formula } = await overTwoQueues('wfq', 0.06);
  expect(measured.met).toBe(true);
  expect(formula.value).toBeGreaterThan(20 * formula.limit);
  expect(formula).toMatchObject({ met: null, reason: expect.stringContaining('ceiling') });
});
