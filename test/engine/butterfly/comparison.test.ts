import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { leadIn } from '../../../src/engine/butterfly/model/limit';
import { SCHEMES } from '../../../src/engine/butterfly/model/model';
import { floorAround, winnerMap } from '../../../src/engine/butterfly/model/winner-map';
import { fromPlan, toPlan } from '../../../src/engine/butterfly/presentation/floor-plan';
import { cellAt } from '../../../src/engine/butterfly/presentation/map-shading';
import { butterflyReport } from '../../../src/engine/butterfly/presentation/report';
import { tandemTable } from '../../../src/engine/butterfly/presentation/tables';
import { compare } from '../../../src/engine/butterfly/study/comparison';
import { EXTRAS, findingsOf, lacks } from '../../../src/engine/butterfly/study/findings';
import { SETTING_NAMES, settingOf } from '../../../src/engine/butterfly/study/settings';
import { modelOf, readStudy, reviewStudy } from '../../../src/engine/butterfly/study/study';
import { reportDocument } from '../../../src/engine/document/document';
import { expectClose } from '../../support/expectations';
import { anySettings, extremeSettings, preset } from './models';

test.each([
  [
    'path-loss',
    {},
    /^Routing carries 18.1% more than coding, because coding slows to the direct link 1→5 \(15 m\).*11.7 m/,
  ],
  ['path-loss', { y6: 20, y3: 11 }, /^Routing .* direct link 2→6 \(20 m\)/],
  ['path-loss', { y3: 7.5 }, /^Routing .* smooth the bursts/],
  ['path-loss', { y3: 14.25 }, /^Coding and routing tie, because the sources’ own links/],
  ['path-loss', { y3: 7.139 }, /tie, because the XOR’s saving is just offset/],
  ['path-loss', { routingShare1: 0.495 }, /^Coding .* shares that are fixed: with the best shares routing is ahead/],
  ['path-loss', { codingShare1: 0.5 }, /^Routing wins, because a link that coding needs has no capacity/],
  ['path-loss', { fading: 'rayleigh', theta: 'inf' }, /^Neither/],
  ['awgn', {}, /^Coding carries 73.1% more than routing, because the relay sends both flows at once/],
  ['awgn', { mix: 0, criterion: 'total' }, /tie, because one source gives the relay nothing to XOR/],
  ['awgn', { mix: 0, fading: 'rayleigh', power3: 10 }, /^Routing .* either may be in a fade/],
  ['realistic', {}, /^Coding carries about 26% more/],
  ['wired', { rate34: 1e7 }, /^Coding .* only half the delay/],
])('the verdict on %s with %o gives its reason', (name, changes, sentence) => {
  expect(compare(preset(name, changes)).verdict).toMatch(sentence);
});

test.each([
  [{}, 'exact exact'],
  [{ fading: 'rayleigh' }, 'lower-bound lower-bound'],
  [{ fading: 'rayleigh', criterion: 'total' }, 'lower-bound exact'],
  [{ target: 'buffer' }, 'lower-bound estimate'],
  [{ target: 'buffer', criterion: 'total' }, 'estimate estimate warned'],
  [{ target: 'delay' }, 'exact estimate'],
  [{ target: 'delay', fading: 'gilbert-elliott' }, 'estimate estimate warned'],
])('with %o the limits stand as: %s', (changes, standings) => {
  const { coding, routing, warnings } = compare(preset('path-loss', changes));
  expect([coding.standing, routing.standing, ...warnings.map(() => 'warned')].join(' ')).toBe(standings);
});

test('equal shares come with a warning where free ones carry more', () => {
  const [tied, free] = ['tied', 'free'].map((split) => compare(preset('realistic', { mix: 0.2, split })));
  const [coding, routing] = SCHEMES.map((scheme) => (100 * (free[scheme].peak / tied[scheme].peak - 1)).toFixed(0));
  const gains = tied.warnings[0].match(/coding carries (.*)% more and routing carries (.*)% more/).slice(1);
  expect(gains.map((gain) => Number(gain).toFixed(0))).toEqual([coding, routing]);
  expect([free.warnings, compare(preset('realistic')).warnings]).toEqual([[], []]);
});

test('radio routing leaves out the direct links, and wired routing uses them', () => {
  const unused = (name) =>
    compare(preset(name)).links.flatMap(({ from, to, routing }) => (routing ? [] : [[from, to].join()]));
  expect([unused('path-loss'), unused('wired')]).toEqual([['1,5', '2,6'], []]);
  const direct = compare(preset('path-loss')).links[1];
  expectClose(direct.snr, 40 / 15 ** 1.8 / 22, 1e-12);
  expect(direct.coding.capacity / 1000).toBeCloseTo(434.8, 1);
});

test('the map’s cell under a spot holds the lead with the relay there', () => {
  const lopsided = { x2: 22, y5: 11, power1: 20 };
  const model = preset('path-loss', lopsided);
  const floor = floorAround(model.links.positions);
  const map = winnerMap(model, model.links, floor, 10);
  const { x, y } = fromPlan(floor, [140, 60]);
  expectClose(
    map.leads[cellAt(map, toPlan(floor, { x, y }))],
    leadIn(preset('path-loss', { ...lopsided, x3: x, y3: y })),
    0.01,
  );
});

test('no setting puts NaN in an answer or a report', async () => {
  const sound = (settings, extras) => {
    const values = readStudy(settings);
    const model = modelOf(values);
    const findings = findingsOf({ model, extras: extras.filter((extra) => !lacks(model, extra)) });
    const report = reportDocument.parse(butterflyReport('Test', values, findings));
    const all = [findings, report, tandemTable(model, findings)];
    expect(JSON.stringify(all, (_, value) => (Number.isNaN(value) ? 'NaN' : value))).not.toMatch(/NaN|undefined/);
  };
  await fc.assert(
    fc.property(extremeSettings, (settings) => sound(settings, [])),
    { numRuns: 400 },
  );
  await fc.assert(
    fc.property(anySettings({ fading: 'none' }), (settings) => sound(settings, EXTRAS)),
    { numRuns: 10 },
  );
});

test.each([
  [{ power1: -1 }, 'power1: must be above 0'],
  [{ power3: '5 MW' }, 'milliwatts or megawatts'],
  [{ target: 'buffer', probability: 0 }, 'probability: must be above 0 and below 1'],
  [{ theta: -1 }, 'theta: must be 0 or more'],
  [{ codingShare1: 1.2 }, 'codingShare1: must be from 0 to 1'],
  [{ routingShare1: '70%', routingShare2: '40%' }, 'routingShare1: the sources’ shares add up to 110%'],
  [{ bandwidth: '22 Mbit/s' }, 'unknown unit'],
  [{ x3: '1,500' }, 'ambiguous'],
  [{ pathloss: 2 }, 'Did you mean "pathLoss"?'],
  [{ format: 2 }, 'newer Tailplan'],
])('%o is refused', (document, message) => {
  expect(() => readStudy(document)).toThrow(message);
});

test('a level is shown in the unit that keeps it short', () => {
  const shown = (name, text) => settingOf(name).spell(settingOf(name).read(text));
  expect([
    shown('noise', '-167 dBm/Hz'),
    shown('power1', '23dBm'),
    shown('power1', '20 dBm'),
    shown('gain', 0.5),
  ]).toEqual(['-167 dBm/Hz', '23 dBm', '0.1 W', '0.5']);
});

test('one source’s share stands for both', () => {
  expect(readStudy({ codingShare2: '20%' })).toMatchObject({
    codingShare1: 0.2,
    codingShare2: 0.2,
    routingShare1: undefined,
  });
});

test('a wrong value that has no effect stops nothing', () => {
  expect(reviewStudy({ links: 'wired', power1: -1, probability: 0 }).problems).toEqual([]);
});

test('units read in any spelling, and each value reads back from how it is shown', () => {
  const typed = {
    power1: '20 dBm',
    power2: '100mW',
    power3: '0,1 w',
    noise: '−30 dBm/Hz',
    bandwidth: '22 mhz',
    x3: '25 ft',
  };
  const values = readStudy({ ...typed, gain: '-40 dB', fading: 'Rayleigh' });
  for (const [name, value] of Object.entries({
    power1: 0.1,
    power2: 0.1,
    power3: 0.1,
    noise: 1e-6,
    bandwidth: 22e6,
    x3: 7.62,
    gain: 1e-4,
  }))
    expectClose(values[name], value, 1e-12);
  for (const name of SETTING_NAMES.filter((each) => typeof values[each] === 'number')) {
    const setting = settingOf(name);
    expectClose(setting.read(setting.spell(values[name])), values[name], 1e-11);
  }
});
