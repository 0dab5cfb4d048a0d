import { expect, test } from 'vitest';
import { range, sumOf } from '../../src/engine/base/arrays';
import { bandwidthFor } from '../../src/engine/characterization/effective-bandwidth';
import { ratePlot } from '../../src/engine/characterization/plots';
import { subjectOf } from '../../src/engine/characterization/subject';
import { characterizationTasks as tasks } from '../../src/engine/characterization/tasks';
import { describeHurst, describeSharing } from '../../src/engine/characterization/wording';
import { readTraceFile } from '../../src/main/files/trace-file';
import { randomOf, traceOf } from '../support/networks';
import { scratch } from '../support/scratch';
import { bellcoreTrace, dataFile, withoutData } from '../support/shared-data';

const { write } = scratch();
const read = async (file) => subjectOf((await readTraceFile(file)).trace);
const REQUIREMENT = { probability: 1e-3, wait: 0.02 };

/** Synthetic: a week of polls at about 400 Mbit/s, with a daily cycle and a few empty ones. */
const polls = range(2016).map((i) =>
  i % 400 === 399 ? 0 : Math.round(15e9 * (1 + 0.6 * Math.sin((2 * Math.PI * i) / 288) + 0.15 * Math.sin(i * i))),
);
const week = () =>
  read(write('week.csv', `time,bytes\n${polls.map((bytes, i) => `${1.7e9 + 300 * i},${bytes}`).join('\n')}`));

test('the bytes in an interval are the counts themselves, empty and very full ones too', async () => {
  const { least, mean, most } = tasks.traceSpreads(await week()).sizes;
  expect(least).toBe(0);
  expect(mean / (sumOf(polls, Number) / polls.length)).toBeCloseTo(1, 6);
  expect(most / Math.max(...polls)).toBeCloseTo(1, 6);
});

test('polls do not answer for a shorter wait, and never ask for more than the highest of them', async () => {
  const table = tasks.traceMoments(await week());
  expect(describeSharing(table, REQUIREMENT, 1)).toMatchObject({
    text: expect.stringContaining('nothing shorter than 5 min, so it cannot tell what a wait of 20 ms needs'),
    doubtful: true,
  });
  expect(bandwidthFor(table, REQUIREMENT).value).toBeLessThanOrEqual((8.000001 * Math.max(...polls)) / 300);
  expect(describeSharing(table, { ...REQUIREMENT, wait: 600 }, 10).text).toMatch(/^10 independent copies need about/);
});

test('a daily cycle gets no Hurst parameter, and a week is drawn in days', async () => {
  const subject = await week();
  expect(describeHurst(tasks.traceVariances(subject)).text).toMatch(/^There is no Hurst parameter/);
  const { x } = ratePlot(tasks.traceRates(subject));
  expect(x.show(x.max)).toBe('7 d');
});

test('nothing is fitted below the tick of a coarse clock', () => {
  const random = randomOf('clock');
  let time = 0;
  const times = range(20_000).map(() => Math.floor((time -= Math.log(random.uniform()) / 20)) / 100);
  const { fits, resolution } = tasks.traceFits(
    subjectOf(
      traceOf(
        times,
        times.map(() => 1000),
      ),
    ),
  );
  expect(resolution).toBe(0.01);
  const spells = fits.flatMap(({ source }) => source.dwell ?? source.slot ?? [source.on, source.off]);
  expect(Math.min(...spells)).toBeGreaterThanOrEqual(0.01);
});

test('steady copies are never said to need less than their mean', () => {
  const times = range(200).map((i) => 0.03 * i);
  const table = tasks.traceMoments(
    subjectOf(
      traceOf(
        times,
        times.map(() => 300),
      ),
    ),
  );
  // 200 packets of 300 B in 199 gaps of 30 ms.
  expect(describeSharing(table, REQUIREMENT, 1000).text).toContain('more than the mean rate, 80.4 Mbit/s');
});

test.skipIf(withoutData)('the public traces claim no more than they show', async () => {
  expect(tasks.traceSpreads(await read(dataFile('ethernet/longmemo-ethernetTraffic.txt'))).sizes.mean).toBeCloseTo(
    980,
    1,
  );
  const { fits } = tasks.traceFits(await read(dataFile('captures/zwnd.dmp.gz')));
  expect(fits.find(({ source }) => source.type === 'on-off').source.on).toBeGreaterThanOrEqual(0.01);
});

test.skipIf(withoutData)(
  'the on-off fit of the Bellcore trace is rated good, and warns that it buys too little',
  async () => {
    const { verdict, shortfall } = tasks
      .traceFits(await read(bellcoreTrace))
      .fits.find(({ source }) => source.type === 'on-off');
    expect(verdict).toBe('good');
    // By formula over seven cases, an on-off fit bought 0.56 to 0.98 of the true capacity; for three copies of this trace, 0.65.
    expect(shortfall.ofModel / shortfall.ofTrace).toBeGreaterThan(0.56);
    expect(shortfall.ofModel / shortfall.ofTrace).toBeLessThan(0.75);
  },
);
