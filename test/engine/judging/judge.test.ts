import { beforeEach, describe, expect, test, vi } from 'vitest';
import { judge } from '../../../src/engine/judging/judge';
import { survey } from '../../../src/engine/judging/survey';
import { BUDGETS } from '../../../src/engine/methods/method';
import { plan } from '../../../src/engine/planning/plan';
import { describeVerdict } from '../../../src/engine/statistics/verdict';
import { inlineJob } from '../../support/jobs';
import { oneQueue, poisson } from '../../support/networks';
import { setupOf } from '../../support/planning';
import { behave, fake, leastFor, truthAt } from './fake-methods';

vi.mock('../../../src/engine/judging/methods', () => import('./fake-methods'));
beforeEach(() => void behave());

const setupAt = (capacity, probability) =>
  setupOf({ ...oneQueue({ capacity }, poisson(1e6, 1000)), targets: [{ queue: 'q', backlog: 8000, probability }] });

/** A target whose true figure is so many times its limit. */
async function judged(times, effort = {}) {
  const all = { settings: {}, budgets: [BUDGETS.quick], thorough: true, ...effort };
  const verdicts = await judge(setupAt(2e6, truthAt(2e6) / times), [{ targets: [0] }], all, inlineJob, 'Testing');
  return { ...verdicts, finding: verdicts.findings.get(0) };
}

describe('the judge', () => {
  test.each([
    [0.7, {}, 'met'],
    [1.4, {}, 'missed'],
    [1, {}, 'too close to call'],
    [0.7, { bias: 2 }, 'too close to call'],
    [1.4, { bias: 2 }, 'too close to call'],
    [0.35, { bias: 2 }, 'met'],
  ])('at %f times the limit, with %j, says %s', async (times, changes, words) => {
    behave(changes);
    const { finding, warnings } = await judged(times);
    expect([describeVerdict(finding), finding.method, warnings]).toEqual([words, 'fake run', ['From the run.']]);
    expect(finding.high / finding.value).toBeCloseTo(Math.exp(0.1) * fake.bias, 9);
  });

  test('runs nothing on a budget of 0, and a formula is only ever likely', async () => {
    const { finding } = await judged(0.3, { budgets: [0] });
    expect([describeVerdict(finding), fake.runs]).toEqual(['likely met', []]);
    expect((await judged(0.7, { budgets: [0] })).finding.met).toBeNull();
  });

  test('passes on what is out of reach, and drops the warnings of a figure that is not used', async () => {
    behave({ reach: 1 });
    const { finding, rare, warnings } = await judged(0.3);
    expect(finding).toMatchObject({ method: 'fake formula', met: true, tooRare: true });
    expect([[...rare], warnings]).toEqual([[0], []]);
  });

  test('does not let a formula that the run contradicts decide', async () => {
    behave({ reach: 1, formulaError: 0.01 });
    expect((await judged(3)).finding).toMatchObject({
      method: 'fake run',
      met: null,
      reason: expect.stringMatching(/contradicts/),
    });
  });

  test('carries out the run that a pilot asks for', async () => {
    behave({ pilot: true });
    expect((await judged(0.5)).finding.met).toBe(true);
    expect(fake.runs.map(({ pilot }) => pilot)).toEqual([true, false]);
  });

  test('tells why a method gave up, or why the one that was named declined', async () => {
    behave({ refuse: true });
    const reasonOf = async (effort) => (await judged(0.3, effort)).finding.reason;
    expect(await reasonOf({})).toBe('The fake run failed its own test.');
    expect(await reasonOf({ settings: { method: 'choosy' } })).toBe('It takes nothing.');
  });

  test('spends more on a close call, and never reports its pilot', async () => {
    const runsFor = async (times) => {
      behave({ noise: 0.3 });
      await survey(setupAt(2e6, truthAt(2e6) / times), [{ targets: [0] }], { seed: 7 }, inlineJob, 'Testing');
      return fake.runs;
    };
    const [[pilot, far], [, near]] = [await runsFor(0.01), await runsFor(0.9)];
    expect([far.seed, far.work]).toEqual([7, BUDGETS.quick]);
    expect(pilot.seed).not.toBe(7);
    expect(near.work).toBeGreaterThan(3 * BUDGETS.quick);
  });
});

describe('the search', () => {
  const LIMIT = 1e-4;
  async function bought(seed = 1) {
    const { changes, targets } = await plan(setupAt(1.2e6, LIMIT), { seed }, inlineJob);
    expect(targets[0].met).toBe(true);
    return changes[0].capacity;
  }

  test.each([
    [{}, 1.02],
    [{ formulaError: 100 }, 1.02],
    [{ formulaError: 0.01 }, 1.02],
    [{ noise: 0.6 }, 1.1],
    [{ curve: true, formulaError: 100 }, 1.02],
  ])('with %j, buys enough and at most %f times that', async (changes, most) => {
    for (const seed of [1, 2, 3]) {
      behave(changes);
      const ratio = (await bought(seed)) / leastFor(LIMIT);
      expect(ratio).toBeGreaterThanOrEqual(1);
      expect(ratio).toBeLessThan(most);
    }
  });

  test('allows for a method that errs low by its stated bias', async () => {
    behave({ error: 1 / 3, bias: 3 });
    const capacity = await bought();
    expect(truthAt(capacity)).toBeLessThanOrEqual(LIMIT);
    expect(capacity / leastFor(LIMIT)).toBeLessThan(1.02);
  });

  test('reads the answer off a curve, in fewer runs', async () => {
    const runsWith = async (curve) => {
      behave({ curve, formulaError: 1000 });
      await bought();
      return fake.runs.length;
    };
    expect(await runsWith(true)).toBeLessThan(await runsWith(false));
  });
});
