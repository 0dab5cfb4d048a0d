import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/engine/base/input-error';
import { LISTS } from '../../../src/engine/editing/entries';
import { faultOf } from '../../../src/engine/editing/entry-problems';
import { FIELDS } from '../../../src/engine/editing/field-table';
import { SOURCE_FIELDS } from '../../../src/engine/editing/source-fields';
import { MODELS, PRESETS } from '../../../src/engine/editing/presets';
import { previewTraffic } from '../../../src/engine/editing/preview';
import { queueNames, siteKey } from '../../../src/engine/editing/queue-names';
import { routeOfFlow } from '../../../src/engine/editing/review';
import { buildNetwork } from '../../../src/engine/network/network';
import { Topology } from '../../../src/engine/network/topology';
import { parseScenario, type ScenarioDocument } from '../../../src/engine/scenario/schema';
import { stableNetwork } from '../../../src/main/files/scenario-file';
import { diamond, review, set } from './diamond';

test('loads are given for each direction, and a route for each branch', () => {
  expect(review(diamond).loads?.map(({ ratio }) => ratio)).toEqual([0.2, 0, 0.2, 0, 0.2, 0.1, 0.2, 0]);
  const route = routeOfFlow({ document: diamond, flow: 0 }).map(({ site, share }) => `${siteKey(site)}: ${share}`);
  expect(route.sort()).toEqual([0, 1, 2, 3].map((link) => `links ${link}: 0.5`));
});

test('every problem is told at once, and no load while traffic is unknown', () => {
  let document = set(set(diamond, 'links', 0, 'Capacity', 'fast'), 'links', 0, 'Delay', '3 kB');
  document = set(set(document, 'flows', 0, 'Mean rate', ''), 'flows', 0, 'Packet', 'big');
  document = set(set(document, 'flows', 1, 'Path', 'a, d'), 'targets', 0, 'Queue', 'a->d');
  const { problems, loads } = review(document);
  expect(problems.map(({ place }) => place.join('.')).sort()).toEqual([
    'flows.0.source.packet',
    'flows.0.source.rate',
    'flows.1.path.1',
    'links.0.capacity',
    'links.0.delay',
    'targets.0.queue',
  ]);
  expect(loads).toBeUndefined();
});

test('after any typing, the review finds an error exactly when a run would be refused', async () => {
  const texts = [
    '',
    'a',
    'd',
    'x',
    '1',
    '0.5',
    '1M',
    '2 ms',
    'yes',
    'a, b',
    'wfq',
    'loss',
    'delay',
    'trace',
    'mmpp',
    'unlimited',
  ];
  const typing = fc.tuple(fc.constantFrom(...LISTS), fc.nat(1), fc.nat(), fc.constantFrom(...texts));
  await fc.assert(
    fc.property(fc.array(typing, { maxLength: 3 }), (typings) => {
      let document: ScenarioDocument = diamond;
      for (const [list, index, column, text] of typings) {
        const fields = [...FIELDS[list], ...(list === 'flows' ? SOURCE_FIELDS : [])];
        try {
          document = set(document, list, index, fields[column % fields.length].label, text);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
      const refused = faultOf(() => stableNetwork(document, new Map())) !== undefined;
      expect(review(document).problems.some(({ severity }) => severity === 'error')).toBe(refused);
    }),
    { numRuns: 1000 },
  );
});

test('queues are named as the simulator names them', async () => {
  const link = fc.record({
    ends: fc.constantFrom('ab', 'ba', 'bc'),
    oneWay: fc.boolean(),
    named: fc.boolean(),
    queued: fc.boolean(),
  });
  await fc.assert(
    fc.property(fc.array(link, { maxLength: 5 }), (specs) => {
      const links = specs.map(({ ends: [from, to], oneWay, named, queued }, i) => ({
        from,
        to,
        oneWay,
        id: named ? `L${i}` : undefined,
        capacity: queued ? 1 : undefined,
      }));
      const document = { nodes: [{ id: 'a', capacity: 1 }, { id: 'b' }, { id: 'c' }], links };
      const { queues } = new Topology(parseScenario(document));
      expect(queueNames(document).filter(({ exists }) => exists)).toEqual(
        queues.map(({ id, site }) => ({ id, site, exists: true })),
      );
    }),
  );
});

const SOURCES = [...PRESETS.map(({ name }) => name), ...Object.keys(MODELS).filter((type) => type !== 'trace')];

test.each(SOURCES.filter((name) => /tcp/i.test(name)))(
  'the source %s is valid as it comes, and has no preview',
  (name) => {
    const document = set(diamond, 'flows', 0, 'Source', name);
    expect(() => buildNetwork(parseScenario(document))).not.toThrow();
    expect(() => previewTraffic({ document, traces: new Map() })).toThrow(InputError);
  },
);

test.each(SOURCES.filter((name) => !/tcp/i.test(name)))(
  'the source %s is valid as it comes, and its preview is of the size of its mean',
  (name) => {
    const { rates, meanRate } = previewTraffic({
      document: set(diamond, 'flows', 0, 'Source', name),
      traces: new Map(),
    });
    const sampled = rates.reduce((sum, rate) => sum + rate) / rates.length;
    expect(Math.abs(Math.log2(sampled / meanRate))).toBeLessThan(1.5);
  },
);
