import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { buildNetwork } from '../../../src/engine/network/network';
import { planAnswer } from '../../../src/engine/planning/answers/capacities';
import { check } from '../../../src/engine/planning/check';
import { plan } from '../../../src/engine/planning/plan';
import { remedyCandidates } from '../../../src/engine/remedies/candidates';
import { configuredDocument, configuredSetup } from '../../../src/engine/remedies/configure';
import { pooledJob } from '../../support/jobs';
import { setupOf } from '../../support/planning';
import { backup, branch, calls, SHORT, web } from '../../support/tcp-planning';

const job = pooledJob();
afterAll(job.close);

const late = { flow: 'calls', delay: '25 ms', probability: 0.01 };
const kindsOf = (changes) => changes.map(({ kind }) => kind);

test('behind endless flows and a buffer in time no capacity helps, and a fresh seed confirms each remedy', async () => {
  const document = branch([calls, backup], [late]);
  const result = await plan(setupOf(document), SHORT, job);
  expect(result.changes).toEqual([]);
  expect(result.targets[0].reason).toMatch(/^No capacity can meet it.*priority, FQ-CoDel or a smaller buffer/);
  expect(planAnswer(result).title).toBe('No purchase helps, but none is needed: give calls priority on link a – b');
  expect(kindsOf(result.remedies)).toEqual(expect.arrayContaining(['priority', 'fq-codel']));
  for (const remedy of result.remedies) {
    const { targets } = await check(setupOf(configuredDocument(document, remedy)), { ...SHORT, seed: 77 }, job);
    expect(targets[0].met, remedy.kind).toBe(true);
  }
});

test('a remedy that misses another target, or only drops the late packets, is not offered', async () => {
  const large = { ...calls, count: 1, source: { type: 'poisson', rate: '1.5 Mbit/s', packet: '1500 B' } };
  const { remedies, rejected } = await plan(setupOf(branch([large, backup], [late])), SHORT, job);
  expect(kindsOf(remedies)).toContain('priority');
  expect(rejected).toContainEqual(expect.objectContaining({ kind: 'buffer', outcome: 'drops' }));

  const lossless = await plan(setupOf(branch([calls, backup], [late, { flow: 'backup', loss: 0.02 }])), SHORT, job);
  expect(kindsOf(lossless.remedies)).toContain('priority');
  expect(kindsOf(lossless.remedies)).not.toContain('buffer');
});

test('open-loop traffic is offered a priority scheduler beside the purchase', async () => {
  const data = { ...calls, id: 'data', count: 1, source: { type: 'poisson', rate: '3.3 Mbit/s', packet: '1500 B' } };
  const document = branch([calls, data], [late], { buffer: undefined });
  const result = await plan(setupOf(document), { ...SHORT, rules: false }, job);
  expect(result.changes).toHaveLength(1);
  expect(planAnswer(result).text).toContain('Or buy nothing, and give calls priority on link a – b.');
  const { links, flows, policies } = configuredDocument(document, result.remedies[0]);
  expect([links[0].scheduler, flows[0].priority, policies]).toEqual(['priority', 1, undefined]);
});

test('under any policy, what is judged is what is written, and ports elsewhere stay as they were', async () => {
  const red = { type: 'red', min: '5 packets', max: '15 packets', probability: 0.1 };
  const classes = fc.constantFrom(
    undefined,
    [{ id: 'default' }],
    [
      { id: 'video', priority: 1 },
      { id: 'voice', weight: 2, buffer: '80 ms' },
      { id: 'default', buffer: 'unlimited' },
    ],
    [
      { id: 'voice', joins: 'default', aqm: red },
      { id: 'default', aqm: red },
    ],
    [{ id: 'urgent', priority: 2, police: { rate: '10%', burst: '3 kB' } }, { id: 'voice' }],
  );
  await fc.assert(
    fc.property(classes, fc.boolean(), fc.boolean(), (own, marked, shared) => {
      const voice = { ...calls, class: marked && own?.some(({ id }) => id === 'voice') ? 'voice' : undefined };
      const policy = own && 'priority';
      const document = branch([voice, web], [late], { policy }, own && { policies: [{ id: policy, classes: own }] });
      document.nodes.push({ id: 'c' });
      document.links.push({ ...document.links[0], to: 'c', policy: shared ? policy : undefined });
      const setup = setupOf(document);
      const candidates = remedyCandidates({ setup, misses: [{ place: 0, queues: ['a->b'] }] });
      expect(candidates).toHaveLength(3);
      for (const { change } of candidates) {
        const [before, judged, written] = [
          setup,
          configuredSetup(setup, change),
          setupOf(configuredDocument(document, change)),
        ].map(({ scenario }) => buildNetwork(scenario));
        expect(judged).toEqual(written);
        expect(judged.queues[0]).not.toEqual(before.queues[0]);
        expect(judged.queues[2]).toEqual(before.queues[2]);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});
