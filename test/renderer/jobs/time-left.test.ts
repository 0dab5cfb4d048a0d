import { expect, test } from 'vitest';
import { timeLeft } from '../../../src/renderer/jobs/time-left';

const at = (time: number, fraction: number) => ({ stage: 'Simulating', time, fraction });

test('time left follows the pace so far, once there is one', () => {
  expect(timeLeft(at(1000, 0), at(11_000, 0.25))).toBe(30);
  expect(timeLeft(at(1000, 0), at(1100, 0.25))).toBeUndefined();
  expect(timeLeft(at(1000, 0), at(9000, 0))).toBeUndefined();
});
