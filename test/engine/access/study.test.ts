import { expect, test } from 'vitest';
import { answer } from '../../../src/engine/access/answer';
import { capacityCurve, delayCurve } from '../../../src/engine/access/curves';
import { mainFigures, verdictOf } from '../../../src/engine/access/presentation/figures';
import {
  checkDocument,
  readField,
  sourceIn,
  withSetting,
  writeField,
} from '../../../src/engine/access/presentation/form';
import { fieldsOf } from '../../../src/engine/access/presentation/form-fields';
import { boundsCell, IN_SLOTS, measuresOf } from '../../../src/engine/access/presentation/measures';
import { delayPlot } from '../../../src/engine/access/presentation/plots';
import { accessReport } from '../../../src/engine/access/presentation/report';
import { MODELS, readStudy } from '../../../src/engine/access/study';
import { reportDocument } from '../../../src/engine/document/document';
import { sourceOf } from '../../../src/engine/network/network';
import { expectClose } from '../../support/expectations';
import { networkOf, oneQueue } from '../../support/networks';

const field = (key) => fieldsOf('stack').find((each) => each.key === key);

test.each([
  { rate: '2 Mbit/s', slot: '0.5 ms', message: '1250 B', load: '1.2 Mbit/s' },
  { rate: '2M', packet: '1000 bit', length: '10', load: '60%' },
  { rate: 2e6, slot: '500 µs', message: '1,25 kB', load: '0,6' },
  { rate: 2e6, packet: 125, length: 10, load: '1200k', model: 'Stack' },
  { rate: 2e6, packet: 125, length: 10, load: '6e-1' },
])('%j is ten slots of half a millisecond at a load of 0.6', (settings) => {
  const { length, load, units } = answer(readStudy(settings));
  expect([length, load, units.load]).toEqual([10, 0.6, 1.2e6]);
  expectClose(units.maxThroughput.low, 2e6 * 0.816223308314, 1e-8);
  expectClose(units.meanDelay.high, 0.0005 * 28.07476803, 1e-8);
});

test('padding takes slots, and is no part of a rate', () => {
  const found = answer(readStudy({ rate: '1M', packet: 100, message: 150, load: '225 kbit/s' }));
  expect([found.length, found.load]).toEqual([2, 0.3]);
  expectClose(found.units.maxThroughput.low, 0.75e6 * 0.450635930684, 1e-8);
  expect(found.warnings).toEqual([expect.stringContaining('wastes 25%')]);
});

test.each([
  [{ length: 0 }, 'length: must be a whole number'],
  [{ length: 2.5 }, 'length: must be a whole number'],
  [{ split: 1 }, 'split: must be from 0.02 to 0.98'],
  [{ load: -0.1 }, 'load: must be 0 or more'],
  [{ load: '3 ms' }, 'load: "3 ms" is a time'],
  [{ load: '5 kbit/s' }, 'rate: the bit rate is needed'],
  [{ message: '1 kB' }, 'rate: the bit rate is needed'],
  [{ rate: '1M' }, 'slot: a slot time or a packet size'],
  [{ rate: '1k', slot: '1 ms' }, 'slot: holds only 0.125 B'],
  [{ rate: '1M', slot: '1 ms', packet: 125 }, 'not both'],
  [{ rate: '1M', slot: '1 ms', message: '1 GB' }, 'message: may fill at most'],
  [{ model: 'station', length: 4 }, 'length: does not apply to the model "station"'],
  [{ model: 'station', load: 0 }, 'load: must be above 0'],
  [{ model: 'priority' }, 'shares: give each'],
  [{ model: 'priority', shares: '1; 0' }, 'shares: must be above 0'],
  [{ model: 'two-class', highSplit: 0.3, lowSplit: 0.6 }, 'highSplit: must be at least'],
  [{ lenght: 3 }, 'unknown key "lenght"'],
])('%j is refused: %s', (settings, message) => {
  expect(() => readStudy(settings)).toThrow(message);
});

test('bounds are one number only if they agree, and are otherwise rounded outwards', () => {
  const text = (low, high) => boundsCell({ low, high }, IN_SLOTS.time).text;
  expect(text(28.074768, 28.074769)).toBe('28.1 slots');
  expect(text(5.6293, 5.7121)).toBe('5.62 slots to 5.72 slots');
  expect(text(19.5279, 19.5311)).toBe('19.527 slots to 19.532 slots');
  expect(text(7.779, Infinity)).toBe('7.77 slots or more');
});

test('a load just over the capacity is shown to differ from it', () => {
  expect(verdictOf(answer(readStudy({ load: 0.2806 })), IN_SLOTS).text).toMatch(/0\.2806 .*0\.28056 /);
});

test('bounds that do not close are drawn apart, with a warning', () => {
  const study = readStudy({ model: 'station', busy: 0.3, requests: 0.2, load: 0.47 });
  const found = answer(study);
  expect(found.warnings).toEqual([expect.stringContaining('do not close')]);
  const { series } = delayPlot(found, { delayCurve: delayCurve(study.channel) }, [], measuresOf(study));
  const { low, high } = series.find(({ look }) => look === 'band').points.at(-1);
  expect(high).toBeGreaterThan(2 * low);
});

test('an edit writes down every starting value, and keeps one of each pair that say the same', () => {
  const edited = writeField(field('length'), { name: 'Roof', later: 1 }, ' 4 ');
  expect(edited).toMatchObject({ format: 1, name: 'Roof', later: 1, length: 4, rate: '1 Mbit/s' });
  expect(readField(field('message'), edited, checkDocument(edited).study)).toEqual({ text: '500 B', implied: true });
  expect(writeField(field('message'), edited, '2k')).not.toHaveProperty('length');
  expect(writeField(field('load'), edited, '300k').load).toBe('300 kbit/s');
  expect(checkDocument(writeField(field('load'), edited, '')).study.load).toBeUndefined();
  const spoilt = writeField(field('split'), { ...edited, rate: -1 }, 'half');
  expect(checkDocument(spoilt).faults.map(({ key }) => key)).toEqual(['rate', 'split']);
  expect(checkDocument({ ...edited, slot: '1 ns' }).faults).toMatchObject([{ key: 'slot' }]);
  expect(checkDocument({ ...edited, format: 2 }).faults[0].reason).toMatch(/newer version/);
});

test('the source that a study offers carries its load, padding included', () => {
  const study = readStudy({ rate: '1M', packet: 100, message: 150, load: '225 kbit/s', split: 0.4 });
  const { source, meanRate } = sourceIn(study, 'protocol');
  const network = networkOf(oneQueue({ capacity: 1e6 }, source));
  expect(network.sources[0]).toMatchObject({ length: 2, split: 0.4, packet: 100 });
  expect([8 * sourceOf(network, network.flows[0]).meanRate, meanRate]).toEqual([300_000, 300_000]);
});

test.each(Object.keys(MODELS))('a new study of the model %s is stable, and makes a sound report', (model) => {
  const { study } = checkDocument(withSetting({}, 'model', model));
  const curves = { delayCurve: delayCurve(study.channel), capacityCurve: capacityCurve(study.channel) };
  const report = reportDocument.parse(accessReport('Roof', { study, answer: answer(study), curves, simulated: [] }));
  expect(report.sections[0].blocks[0]).toMatchObject({ kind: 'callout', title: 'Stable' });
  expect(JSON.stringify(report)).not.toMatch(/NaN|undefined|∞/);
});

test('an overload of strict priorities is not blamed on the classes that still fit', () => {
  const at = (load) => answer(readStudy({ model: 'priority', shares: '2; 3; 3', load }));
  const delays = mainFigures(at(1.2)).slice(2);
  expect(delays.map(({ label, cell }) => [label, cell(IN_SLOTS).text])).toEqual([['Mean delay', 'Unstable']]);
  // The first two classes make up 5/8 of the load, and the first 1/4.
  expect(
    [1.2, 1.6, 4].map(
      (load) =>
        at(load)
          .warnings.join()
          .match(/priority \d/)?.[0],
    ),
  ).toEqual(['priority 2', 'priority 1', undefined]);
});

test('a rate typed with no unit is pointed out', () => {
  const { stable, warnings } = answer(readStudy({ rate: '1M', slot: '1 ms', load: 200_000 }));
  expect([stable, warnings]).toEqual([false, [expect.stringContaining('with its unit')]]);
});
