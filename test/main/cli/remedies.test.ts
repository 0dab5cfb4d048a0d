import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import reference from '../../reference/tcp.json';
import { terminal } from '../../support/cli';

const { folder, write, tailplan } = terminal();
const RUN = ['--warmup', '5', '--duration', '30', '--replications', '8'];

const { scenario } = reference.cases.find(({ id }) => id === 'voice-transfers');
write('voice.json', { ...scenario, targets: [{ flow: 'calls', delay: '20 ms', probability: 0.01 }] });

test('calls beside transfers are offered a policy in place of a large purchase, and a fresh seed confirms it', () => {
  const planned = tailplan('plan', 'voice.json', ...RUN, '--json', '--remedy', 'priority', '--out', 'fixed.yaml');
  expect(planned.status, planned.stderr).toBe(0);
  const { changes, remedies } = JSON.parse(planned.stdout);
  expect(changes[0].capacity).toBeGreaterThan(40e6);
  expect(remedies[0]).toMatchObject({ kind: 'priority', flows: [{ id: 'calls' }], targets: [{ met: true }] });
  expect(readFileSync(path.join(folder, 'fixed.yaml'), 'utf8')).toContain('capacity: 10 Mbit/s');
  const fresh = tailplan('check', 'fixed.yaml', ...RUN, '--seed', '99', '--json');
  expect(JSON.parse(fresh.stdout).targets[0].met).toBe(true);
});

test('a remedy that is unknown, or not on offer, writes nothing', () => {
  write('met.json', { ...scenario, targets: [{ flow: 'calls', delay: '1 s', probability: 0.1 }] });
  const refusal = (name) => tailplan('plan', 'met.json', ...RUN, '--remedy', name, '--out', 'none.yaml').stderr;
  expect(refusal('cake')).toContain('is not one of priority, fq-codel, buffer');
  expect(refusal('buffer')).toContain('buffer is not on offer');
  expect(existsSync(path.join(folder, 'none.yaml'))).toBe(false);
});

test('the report gives the remedies, the policies and what it assumes of TCP', () => {
  const policies = [{ id: 'wan', shape: '90%', classes: [{ id: 'all', buffer: '80 ms' }] }];
  const flows = [scenario.flows[0], { id: 'backup', path: ['a', 'b'], source: { type: 'tcp' } }];
  const targets = [{ flow: 'calls', delay: '30 ms', probability: 0.01 }];
  write('bulk.json', { ...scenario, policies, links: [{ ...scenario.links[0], policy: 'wan' }], flows, targets });
  const { stderr } = tailplan('report', 'bulk.json', ...RUN, '--out', 'bulk.html');
  const page = readFileSync(path.join(folder, 'bulk.html'), 'utf8');
  for (const words of ['Without a purchase', 'shaped to 90%', 'CUBIC with HyStart; endless', 'TCP is a standard'])
    expect(page, stderr).toContain(words);
  expect(page).not.toMatch(/NaN|undefined/);
});
