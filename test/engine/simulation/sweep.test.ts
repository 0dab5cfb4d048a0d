import { describe, expect, test } from 'vitest';
import type { Job } from '../../../src/engine/base/job';
import { parseScenario } from '../../../src/engine/scenario/schema';
import { sweep } from '../../../src/engine/simulation/sweep';
import { parametersOf, readValues, suggestValues, withValue } from '../../../src/engine/simulation/sweep-parameters';
import { tasks } from '../../../src/engine/tasks';

const scenario = (queue: object = {}) => ({
  nodes: [{ id: 'a', capacity: '1 Mbit/s', position: { x: 1, y: 2 }, ...queue }],
  flows: [{ id: 'f', path: ['a'], source: { type: 'poisson', rate: '500 kbit/s', packet: '125 B' } }],
});

function run(
  values: number[],
  { queue = {}, duration = 10, ...host }: Partial<Job> & { queue?: object; duration?: number } = {},
) {
  const job: Job = {
    threads: 1,
    run: async (name, input, onProgress) => tasks[name](input as never, onProgress) as never,
    onProgress() {},
    onLongRun() {},
    ...host,
  };
  const request = { document: scenario(queue), traces: new Map(), place: ['nodes', 0, 'capacity'], values };
  return sweep(request, { duration, warmup: 1, replications: 20 }, job);
}

describe('a sweep', () => {
  test('follows the M/D/1 mean wait, and marks an overload without failing', async () => {
    const fractions: number[] = [];
    const { points } = await run([4e5, 7e5, 1e6], { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(points[0]).toEqual({ value: 4e5, overloaded: ['a'] });
    for (const { value, overloaded, simulation } of points.slice(1)) {
      const load = 5e5 / value;
      const wait = simulation!.queues[0].meanWait;
      expect(overloaded).toEqual([]);
      expect(Math.abs(wait.value - ((1000 / value) * load) / (2 * (1 - load)))).toBeLessThan(wait.high - wait.low);
    }
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeCloseTo(1);
  });

  test('measures an overloaded finite buffer, and still marks it', async () => {
    const [point] = (await run([2.5e5, 1e6], { queue: { buffer: '20 packets' } })).points;
    expect(point.overloaded).toEqual(['a']);
    expect(point.simulation?.queues[0].loss.value).toBeCloseTo(0.5, 1);
  });

  test('names a value that the scenario cannot take', async () => {
    await expect(run([1e6, -1])).rejects.toThrow(/With capacity at -1 bit\/s/);
  });

  test('asks before a long sweep of short runs', async () => {
    const values = Array.from({ length: 50 }, (_, i) => 1e6 + i);
    const refuse = (notice: string) => Promise.reject(new Error(notice));
    await expect(run(values, { duration: 50_000, onLongRun: refuse })).rejects.toThrow(/will take roughly/);
  });
});

describe('parameters', () => {
  test('include defaults and leave out positions', () => {
    const found = parametersOf(parseScenario(scenario())).map(({ name, dimension }) => `${name} (${dimension})`);
    expect(found).toEqual([
      'capacity (rate)',
      'buffer (size)',
      'count (ratio)',
      'weight (ratio)',
      'source rate (rate)',
      'source packet (size)',
    ]);
  });

  test('take their suggested values, and leave the original document alone', () => {
    const document = scenario({ buffer: '2000 packets' });
    for (const parameter of parametersOf(parseScenario(document))) {
      for (const value of readValues(suggestValues(parameter), parameter.dimension)) {
        expect(parametersOf(parseScenario(withValue(document, parameter.place, value)))).toContainEqual({
          ...parameter,
          value,
        });
      }
    }
    expect(document).toEqual(scenario({ buffer: '2000 packets' }));
  });

  test.each([
    ['10, 20, 30 Mbit/s', [1e7, 2e7, 3e7]],
    ['500, 800 kbit/s, 1, 2G', [5e5, 8e5, 1e9, 2e9]],
    ['2,5 Mbit/s; 1M,3M', [1e6, 2.5e6, 3e6]],
    ['2e6, 1e6, 1e6', [1e6, 2e6]],
  ])('read the list %s', (list, values) => expect(readValues(list, 'rate')).toEqual(values));

  test.each(['', '10 Mbit/s', '10,20,30 Mbit/s', '1 ms, 2 ms'])('refuse the list "%s"', (list) =>
    expect(() => readValues(list, 'rate')).toThrow(),
  );
});
