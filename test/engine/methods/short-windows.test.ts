import { expect, test } from 'vitest';
import { judge } from '../../../src/engine/judging/judge';
import { inlineJob } from '../../support/jobs';
import { linked, poisson } from '../../support/networks';
import { setupOf } from '../../support/planning';

async function withNoRun(flows, target) {
  const document = linked({ nodes: [{ id: 'q', capacity: 4e11 }], flows, targets: [target] });
  const effort = { settings: {}, budgets: [0], thorough: true };
  return (await judge(setupOf(document), [{ targets: [0] }], effort, inlineJob, 'Testing')).findings.get(0);
}

test('no bound clears a backlog of one packet on an idle fast link, though it is gone in nanoseconds', async () => {
  const flows = [1500, 9000].map((size) => ({ id: `f${size}`, path: ['q'], source: poisson(2e9, size) }));
  // At a load of 1%, a 9,000 B packet with over 2,000 B to go is being sent for 0.39% of the time.
  const at = (backlog) => withNoRun(flows, { queue: 'q', backlog, probability: 1e-3 });
  expect((await at(2000)).met).not.toBe(true);
  expect(await at(5e6)).toMatchObject({ met: true, method: 'fluid bound' });
});
