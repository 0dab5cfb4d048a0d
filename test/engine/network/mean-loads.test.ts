import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MeanLoads } from '../../../src/engine/network/mean-loads';
import { buildNetwork } from '../../../src/engine/network/network';
import { demands, Rerouter } from '../../../src/engine/network/rerouting';
import { outagesOf } from '../../../src/engine/network/outages';
import { withSites } from '../../../src/engine/network/setup';
import { poisson, randomOf } from '../../support/networks';
import { setupOf } from '../../support/planning';

/** A ring with chords and parallel links, queues on some nodes, and flows by shortest way and by fixed path. */
function randomDocument(seed) {
  const random = randomOf('mean loads', seed);
  const below = (count) => Math.floor(count * random.uniform());
  const size = 3 + below(5);
  const id = (i) => `n${i % size}`;
  const link = (from, to) => ({ from: id(from), to: id(to), metric: 1 + below(2), capacity: 1e6 });
  const nodes = Array.from({ length: size }, (_, i) => ({ id: id(i), ...(below(2) && { capacity: 1e7 }) }));
  const chords = Array.from({ length: below(5) }, () => below(size)).map((from) => ({
    ...link(from, from + 1 + below(size - 1)),
    oneWay: below(3) === 0,
  }));
  const flows = Array.from({ length: 8 }, (_, i) => {
    const [from, length] = [below(size), 1 + below(size + 1)];
    const way =
      i % 2 ? { from: id(from), to: id(below(size)) } : { path: Array.from({ length }, (_, k) => id(from + k)) };
    return { id: `f${i}`, ...way, count: 1 + below(3), source: poisson(1000 + below(9000)) };
  });
  return { nodes, links: [...nodes.map((_, i) => link(i, i + 1)), ...chords], flows };
}

const expectLoads = (actual, expected) => {
  expect(actual.length).toBe(expected.length);
  expected.forEach((load, queue) =>
    load === 0 ? expect(actual[queue]).toBe(0) : expect(actual[queue]).toBeCloseTo(load, 8),
  );
};

test('loads by destination are those of the listed paths, after any single failure', async () => {
  const property = fc.property(fc.nat(), (seed) => {
    const setup = setupOf(randomDocument(seed));
    const [loads, rerouter] = [new MeanLoads(setup), new Rerouter(setup)];
    for (const site of [undefined, ...outagesOf(setup.scenario, true)]) {
      const [{ offered, cutOff }, listed] = [loads.in({ down: site && [site] }), rerouter.after(site)];
      expectLoads(offered, demands(listed.network));
      expect(cutOff.map((flow) => `f${flow}`)).toEqual(listed.cutOff);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('two links down in a busier period load the network as if they had never been built', async () => {
  const property = fc.property(fc.nat(), (seed) => {
    const whole = randomDocument(seed);
    const document = { ...whole, flows: whole.flows.filter(({ from }) => from) };
    const period = document.flows.map((_, i) => 1 + i);
    const down = [0, 2].map((index) => ({ list: 'links', index }));
    const rates = document.flows.map(({ count, source }, i) => (count * source.rate * period[i]) / 8);
    const loads = new MeanLoads(setupOf(document), [rates]);
    const { offered, cutOff } = loads.in({ down });
    const flows = document.flows
      .map((flow, i) => ({ ...flow, count: flow.count * period[i] }))
      .filter((_, i) => !cutOff.includes(i));
    const without = { ...document, flows, links: document.links.filter((_, i) => i !== 0 && i !== 2) };
    const left = [...offered].filter(
      (_, i) =>
        !down.some(({ list, index }) => loads.queues[i].site.list === list && loads.queues[i].site.index === index),
    );
    expectLoads(left, demands(buildNetwork(setupOf(without).scenario)));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a change of capacity routes nothing again, and a change of metric does', () => {
  const setup = setupOf(randomDocument(1));
  const wayOf = ({ scenario }) => buildNetwork(scenario).flows[0].routes[0].queues;
  expect(wayOf(withSites(setup, [{ site: { list: 'links', index: 0 }, capacity: 5e6 }]))).toBe(wayOf(setup));
  const links = setup.scenario.links.map((link) => ({ ...link, metric: 2 * link.metric }));
  expect(wayOf({ scenario: { ...setup.scenario, links } })).not.toBe(wayOf(setup));
});
