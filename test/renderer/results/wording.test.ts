import { expect, test } from 'vitest';
import { verdictCell } from '../../../src/engine/charts/table';
import type { Standing, TailPoint } from '../../../src/engine/statistics/estimate';
import { headline } from '../../../src/renderer/runs/tails';

const point = (level: number, value: number, standing: Standing): TailPoint => ({
  level,
  value,
  low: value / 2,
  high: 2 * value || 1e-5,
  standing,
});

test('the headline takes the deepest level that can be trusted', () => {
  const tail = [point(0, 0.5, 'simulated'), point(0.012, 1e-4, 'simulated'), point(0.02, 6e-5, 'unreliable')];
  expect(headline(tail, 'wait')).toEqual({
    claim: '1 packet in 10,000 waits over 12 ms',
    standing: '95% interval: 1 in 20,000 to 1 in 5,000.',
  });
});

test('the headline owns up to a tail that is unreliable or never seen', () => {
  expect(headline([point(1, 0.02, 'unreliable')], 'delay')).toEqual({
    claim: 'Roughly 1 packet in 50 takes over 1 s',
    standing: expect.stringMatching(/^Unreliable/),
  });
  expect(headline([point(0, 0, 'bound')], 'wait').standing).toBe('The chance is below 1e-5.');
});

test.each<[boolean | null, Standing, string]>([
  [true, 'simulated', 'met'],
  [true, 'unreliable', 'likely met'],
  [false, 'estimate', 'likely missed'],
  [null, 'bound', 'too close to call'],
])('a target with met = %s and standing %s is "%s"', (met, standing, text) => {
  expect(verdictCell({ ...point(0, 0.1, standing), target: { queue: 'a', loss: 0.1 }, limit: 0.1, met }).text).toBe(
    text,
  );
});

test('a delay keeps the digits that tell it from the least delay', () => {
  const tail = [point(0.03001, 0.5, 'simulated'), point(0.030042, 1e-3, 'simulated')];
  expect(headline(tail, 'delay').claim).toBe('1 packet in 1,000 takes over 30.042 ms');
});
