import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitOf } from '../../../src/engine/butterfly/model/limit';
import { SCHEMES } from '../../../src/engine/butterfly/model/model';
import { sizingReport } from '../../../src/engine/butterfly/presentation/sizing-report';
import { sizingVerdict } from '../../../src/engine/butterfly/presentation/sizing-wording';
import { findNeeds } from '../../../src/engine/butterfly/sizing/find-needs';
import { ratesOf } from '../../../src/engine/butterfly/sizing/needs';
import { placesOf } from '../../../src/engine/butterfly/sizing/places';
import { readQuestion } from '../../../src/engine/butterfly/sizing/question';
import { size } from '../../../src/engine/butterfly/sizing/sizing';
import { describeProblem, readModel, reviewStudy } from '../../../src/engine/butterfly/study/study';
import { expectClose } from '../../support/expectations';
import { inlineJob } from '../../support/jobs';
import { anySettings, extremeSettings } from './models';

const onOff = (peak, on = 0.352, off = 0.65) => ({ type: 'on-off', peak, on, off, packet: 100 });
const VOICES = { question: 'size', source1: onOff(64e3), source2: onOff(200e3), bandwidth: 5e5 };

async function sized(study) {
  const question = readQuestion(study);
  const needs = await findNeeds(question, new Map(), inlineJob);
  return { question, needs, sizing: size(question, needs) };
}

test('sizing for the peaks that the explorer finds gives back its power, on 100 random layouts', async () => {
  const fixed = { target: 'theta', criterion: 'total', split: 'free', links: 'path-loss', fading: 'none' };
  const layouts = anySettings(fixed).filter(({ mix }) => mix > 0 && mix < 1);
  const holds = async (settings) => {
    const model = readModel(settings);
    for (const scheme of SCHEMES) {
      const { scale, shares } = limitOf(model, scheme);
      const [source1, source2] = [1, 2].map((n) =>
        onOff(scale * model.direction[n - 1], settings[`on${n}`], settings[`off${n}`]),
      );
      const { sizing } = await sized({ ...settings, question: 'size', source1, source2 });
      sizing[scheme].powers.forEach((power, link) => expectClose(power, model.links.powers[link], 1e-6));
      sizing[scheme].sharesAtPower.forEach((share, link) => expect(share).toBeCloseTo(shares[link], 3));
    }
  };
  await fc.assert(fc.asyncProperty(layouts, holds), { seed: 23, numRuns: 100 });
});

test('each link’s band carries its rate by Shannon’s formula, to the worst of its listeners', async () => {
  const { sizing } = await sized({ ...VOICES, y3: 5, copies1: 2 });
  const q = (metres) => 40 / 1e-6 / metres ** 1.8;
  const [up, down] = [q(Math.hypot(7.5, 5)), q(Math.hypot(7.5, 10))];
  const strengths = { coding: [q(15), q(15), down], routing: [up, up, down] };
  for (const scheme of SCHEMES) {
    const { bands, rates, bandwidth, power, sharesAtPower } = sizing[scheme];
    const carried = (band, louder, link) => band * Math.log2(1 + (louder * strengths[scheme][link]) / band);
    bands.forEach((band, link) => expectClose(carried(band, 1, link), rates[link], 1e-9));
    sharesAtPower.forEach((share, link) => expectClose(carried(5e5 * share, power / 40, link), rates[link], 1e-9));
    expectClose(bandwidth, bands[0] + bands[1] + bands[2], 1e-12);
  }
  const [first, second] = sizing.coding.rates;
  expect([sizing.coding.rates[2], sizing.routing.rates[2]]).toEqual([Math.max(first, second), first + second]);
  const [less, more] = SCHEMES.map((scheme) => sizing[scheme].bandwidth).sort((a, b) => a - b);
  expectClose(sizing.saving, 1 - less / more, 1e-12);
});

test('where no band is enough it says so, and the power that it gives is enough', async () => {
  const study = { ...VOICES, copies2: 20 };
  const { question, sizing } = await sized(study);
  expect(sizing).toMatchObject({ by: 'power', coding: { bandwidth: Infinity, fits: false, shares: undefined } });
  expect(sizingVerdict(question, sizing)).toMatch(/^No band is enough at this power\. \w+ needs [\d,.]+ W at each/);
  const at = async (power) => (await sized({ ...study, power1: power, power2: power, power3: power })).sizing.coding;
  const { power, powerThreshold } = sizing.coding;
  expectClose((await at(power)).bandwidth, 5e5, 1e-9);
  expect((await at(0.999 * powerThreshold)).bandwidth).toBe(Infinity);
  expect((await at(1.001 * powerThreshold)).bandwidth).toBeLessThan(Infinity);
});

test.each([1e-7, 1e-9])('the copies on a region’s edge fit, and one more does not, at a noise of %s', async (noise) => {
  const study = { ...VOICES, noise, bandwidth: noise > 1e-8 ? 5e5 : 5e6 };
  const { sizing } = await sized(study);
  for (const scheme of SCHEMES) {
    const fits = async (copies1, copies2) => (await sized({ ...study, copies1, copies2 })).sizing[scheme].fits;
    const corners = [...new Map(sizing[scheme].region)].filter(([n1, n2]) => n1 > 0 && n2 > 0);
    expect(corners.length).toBeGreaterThan(3);
    for (const [n1, n2] of [corners[0], corners[corners.length >> 1], corners.at(-1)])
      expect([await fits(n1, n2), await fits(n1, n2 + 1)]).toEqual([true, false]);
  }
});

test.each(['band', 'power'])('the map and the best places for saving %s agree with moving the relay', async (goal) => {
  const study = { ...VOICES, goal, x2: 18, y5: 12 };
  const { question, needs } = await sized(study);
  const { map, best } = placesOf({ ...question, rates: ratesOf(needs) });
  const key = goal === 'band' ? 'bandwidth' : 'power';
  const at = (x3, y3) => size(readQuestion({ ...study, x3, y3 }), needs);
  for (let cell = 0; cell < 3600; cell += 37) {
    const middle = (axis, i) => map.floor[axis] + ((i + 0.5) * map.floor.side) / 60;
    const there = at(middle('x', cell % 60), middle('y', Math.floor(cell / 60)));
    expect(map.unserved.includes(cell)).toBe(there.by !== goal);
    if (there.by === goal) expect(map.leads[cell]).toBeCloseTo(there.saving * (there.winner === 'coding' ? -1 : 1), 2);
    // The best place is rounded to 10 cm.
    for (const scheme of SCHEMES) expect(there[scheme][key]).toBeGreaterThan(0.99 * best[scheme][key]);
  }
  for (const scheme of SCHEMES) expectClose(at(best[scheme].x, best[scheme].y)[scheme][key], best[scheme][key], 1e-9);
});

test('no radio settings give a figure that is not a number', async () => {
  const { needs } = await sized(VOICES);
  const holds = (settings) => {
    const question = readQuestion({ ...settings, ...VOICES, bandwidth: settings.bandwidth, fading: 'none' });
    const sizing = size(question, needs);
    JSON.stringify(sizing, (key, value) => (expect(value, key).not.toBeNaN(), key === 'region' ? undefined : value));
    expect(sizingVerdict(question, sizing)).not.toMatch(/NaN|∞|undefined/);
  };
  const radios = extremeSettings.filter(({ links }) => links !== 'wired');
  await fc.assert(fc.property(radios, holds), { seed: 5, numRuns: 150 });
});

test('a rate that is not confirmed marks every figure that rests on it, and no other', async () => {
  const { question, needs } = await sized(VOICES);
  const [first, second, relay] = needs.links.routing;
  const routing = [first, second, { ...relay, confirmed: false, verdict: 'likely met' }];
  const doubtful = { ...needs, links: { ...needs.links, routing } };
  const sizing = size(question, doubtful);
  expect(sizing).toMatchObject({ confirmed: false, coding: { confirmed: true }, routing: { confirmed: false } });
  expect(sizingVerdict(question, sizing)).toMatch(/about \d+(\.\d)?% less.*a rate that is not confirmed\.$/);

  const places = placesOf({ ...question, rates: ratesOf(needs) });
  const blocks = sizingReport('', VOICES, { needs: doubtful, places }).sections.flatMap((section) => section.blocks);
  const named = (name) => blocks.find((block) => block.name === name);
  const marked = (cells) => cells.map(({ detail }) => detail === 'not confirmed');
  for (const row of named('Band and power').rows) expect(marked(row)).toEqual([false, false, true]);
  expect(marked(named('Rates').rows.map((row) => row[1]))).toEqual([false, false, false, false, false, true]);
  expect(marked(named('Best places').rows.map((row) => row[2]))).toEqual([false, true]);
  for (const name of ['Streams that fit', 'Floor plan']) expect(named(name).caption).toContain('not confirmed');
});

test.each([
  [{ source2: { type: 'TCP' } }, /^Source 2: TCP speeds up to fill whatever link/],
  [{ source1: onOff('fast') }, /^Source 1, peak: cannot read "fast"/],
  [{ source1: 'camera' }, /^Source 1: expected a source/],
  [{ source1: { type: 'poisson', rate: 1e6, packet: 500 } }, /^Target: θ sizes only on-off sources/],
  [{ copies1: 1.5 }, /^Source 1 copies: must be a whole number/],
  [{ fading: 'rayleigh' }, /^Fading: sizing does not cover fading/],
  [{ links: 'wired' }, /only for radio links/],
])('%j is refused for sizing, and is no obstacle to finding peaks', (changes, message) => {
  expect(reviewStudy({ ...VOICES, ...changes }).problems.map(describeProblem)).toEqual([
    expect.stringMatching(message),
  ]);
  expect(reviewStudy({ ...VOICES, ...changes, question: 'peaks' }).problems).toEqual([]);
});
