import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { showProbability } from '../../../src/engine/base/display';
import { csvOf } from '../../../src/engine/charts/csv';
import { figureText } from '../../../src/engine/charts/figure-text';
import { BACKLOG_AXIS, SHARE_AXIS } from '../../../src/engine/charts/plot';
import { scaleOf } from '../../../src/engine/charts/scale';
import type { Estimate } from '../../../src/engine/statistics/estimate';

const never: Estimate = { value: 0, low: 0, high: 2e-5, standing: 'bound' };
const open: Estimate = { value: 0.02, low: 0.01, high: Infinity, standing: 'unreliable' };

test.each<[Estimate, string, string]>([
  [never, 'below 2e-5', 'never seen'],
  [open, '0.02 ?', '0.01 or more'],
  [{ value: 0.02, low: 0.01, high: 0.03, standing: 'simulated' }, '0.02', '0.01 to 0.03'],
  [{ value: 0.02, low: 0, high: Infinity, standing: 'estimate' }, '≈ 0.02', 'no interval'],
  [{ value: 0, low: 0, high: 0, standing: 'exact' }, '0', 'exact'],
])('a figure shows its standing: %j', (figure, text, detail) => {
  expect(figureText(figure, showProbability)).toMatchObject({ text, detail });
});

function rowsOf(name: string, figure: Estimate) {
  const series = [{ name, colour: 0, look: 'measured' as const, points: [{ ...figure, x: 100 }] }];
  return Papa.parse<string[]>(csvOf({ title: '', x: BACKLOG_AXIS, y: SHARE_AXIS, series })).data;
}

test('a CSV gives no value for what was never seen, and no end that is unknown', () => {
  expect(rowsOf('a', never)[1]).toEqual(['a', '100', '', '0', '0.00002', 'bound', '']);
  expect(rowsOf('a', open)[1]).toEqual(['a', '100', '0.02', '0.01', '', 'unreliable', '']);
});

test.each(['=1+1', '+cmd', '-2+3', '@SUM(A1)', ' =1', '\t=1', '=1\n+2'])(
  'a CSV disarms the name %j, but no number',
  (name) => {
    const [series, , value] = rowsOf(name, { ...open, value: -0.5 })[1];
    expect([series, value]).toEqual([`'${name}`, '-0.5']);
  },
);

test('a scale holds every value that its axis can show', () => {
  expect(scaleOf(SHARE_AXIS, [0, 3e-5, 0.4, Infinity])).toEqual({
    min: 1e-5,
    max: 1,
    ticks: [1, 0.1, 0.01, 1e-3, 1e-4, 1e-5],
  });
  expect(scaleOf(SHARE_AXIS, [1e-12, 1]).ticks).toEqual([1, 0.01, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12]);
  expect(scaleOf(SHARE_AXIS, [1])).toEqual({ min: 0.1, max: 1, ticks: [1, 0.1] });
  expect(scaleOf(BACKLOG_AXIS, [0, 27_000])).toEqual({ min: 0, max: 30_000, step: 5000 });
});
