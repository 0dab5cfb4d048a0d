import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { effectScope, ref, shallowRef } from 'vue';
import { range } from '../../../src/engine/base/arrays';
import { MOST_TRIALS, PAUSE_MS, useTrials } from '../../../src/renderer/advisor/trials';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const open = (id, score) => ({ id, score, eligible: true, verdict: 'undecided', basis: 'predicted', reason: 'Why.' });

function setUp(queues = [open('a', 0.5), open('b', 0.2), { ...open('c', 0.01), verdict: 'removable' }]) {
  const document = shallowRef<string | undefined>('first');
  const busy = ref(false);
  const runs = [];
  const trials = effectScope().run(() =>
    useTrials({
      key: ({ document }) => [document],
      present: () => document.value && { question: { document: document.value }, advice: { queues } },
      busy: () => busy.value,
      run: ({ document }, queue, signal) =>
        new Promise((resolve, reject) => runs.push({ document, queue, signal, resolve, reject })),
    }),
  );
  const wait = () => vi.advanceTimersByTimeAsync(PAUSE_MS);
  const answer = (verdict, run = runs.at(-1)) => (run.resolve({ verdict, reason: 'Found.' }), wait());
  const flags = () => trials.settled.value.queues.map(({ verdict, basis }) => `${verdict} ${basis}`);
  return { document, busy, runs, wait, answer, flags };
}

test('undecided queues are tried one at a time, the likeliest first, and each once', async () => {
  const { runs, wait, answer, flags } = setUp();
  expect(runs).toEqual([]);
  await wait();
  expect(runs.map(({ queue }) => queue)).toEqual(['b']);
  await answer('removable');
  await answer('undecided');
  expect(runs.map(({ queue }) => queue)).toEqual(['b', 'a']);
  expect(flags()).toEqual(['undecided predicted', 'removable simulated', 'removable predicted']);
});

test('an edit stops the run and hides all verdicts, and a late answer is dropped', async () => {
  const { document, runs, wait, answer, flags } = setUp();
  await wait();
  await answer('removable');
  const overtaken = runs[1];
  document.value = 'second';
  expect(flags()[1]).toBe('undecided predicted');
  await wait();
  expect(overtaken.signal.aborted).toBe(true);
  await answer('keep', overtaken);
  expect(flags().slice(0, 2)).toEqual(['undecided predicted', 'undecided predicted']);
  expect(runs.at(-1)).toMatchObject({ document: 'second', queue: 'b' });
});

test("leaving, or a job of the planner's, stops the run, which is taken up again afterwards", async () => {
  const { document, busy, runs, wait, answer, flags } = setUp();
  await wait();
  await answer('keep');
  for (const [state, away, back] of [
    [document, undefined, 'first'],
    [busy, true, false],
  ]) {
    const count = runs.length;
    state.value = away;
    await wait();
    expect([runs.length, runs.at(-1).signal.aborted]).toEqual([count, true]);
    state.value = back;
    await wait();
    expect([runs.length, runs.at(-1).queue, flags()[1]]).toEqual([count + 1, 'a', 'keep simulated']);
  }
});

test('the runs are bounded in number, failed ones too', async () => {
  const { runs, wait } = setUp(range(3 * MOST_TRIALS).map((i) => open(`q${i}`, 0.2)));
  for (let i = 0; i < 3 * MOST_TRIALS; i++) {
    await wait();
    runs.at(-1).reject(new Error('failed'));
  }
  expect(new Set(runs.map(({ queue }) => queue)).size).toBe(MOST_TRIALS);
  expect(runs).toHaveLength(MOST_TRIALS);
});
