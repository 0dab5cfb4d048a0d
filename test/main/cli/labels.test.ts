import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { terminal } from '../../support/cli';
import { root } from '../../support/jobs';
import { ring } from '../../support/ring';

const { folder, write, tailplan, json } = terminal();
const RUN = ['--duration', '5', '--replications', '4'];
const AHEAD = ['--growth', '20%', '--years', '3'];
write('ring.json', ring);

test('a result carries what it was computed for', () => {
  const [today, grown] = [[], ['--growth', '5%', '--years', '2']].map((flags) =>
    json('failures', 'ring.json', '--no-targets', ...flags),
  );
  expect(grown.basis).toEqual({ ...today.basis, ahead: { years: 2, growth: { usual: 0.05, flows: [] } } });
  expect(today.basis).toMatchObject({ scenario: 'Ring', failures: true });
  expect(grown.queues[0]).toMatchObject({ queue: 'n1->n2', normalLoad: expect.closeTo(0.2 * 1.05 ** 2) });
  expect(today.cuts).toMatchObject({
    tried: 8,
    cutting: 5,
    stranded: ['video'],
    exposed: [{ names: ['Rome'] }, { names: ['Rome'] }],
  });
});

test('a report gives today’s buffers, and never calls future traffic "now"', () => {
  json('report', 'ring.json', ...RUN, ...AHEAD, '--failures', '--sections', 'buffers', '--out', 'buffers.csv');
  const [headline] = tailplan('plan', 'ring.json', ...RUN, '--buffers').stdout.split('.\n');
  expect(readFileSync(path.join(folder, 'buffers.csv'), 'utf8')).toContain(headline);

  json(
    'report',
    'ring.json',
    ...RUN,
    ...AHEAD,
    '--sections',
    'decision,topology,traffic,tails,failures',
    '--out',
    'plan.csv',
  );
  const lines = readFileSync(path.join(folder, 'plan.csv'), 'utf8').split('\n');
  // The capacity that a change starts from is today's.
  expect(lines.filter((line) => /\bnow\b|stands?\b/i.test(line) && !line.includes('What to change'))).toEqual([]);
});

test('a headline tells of failures that cut flows off, unless only their own ends do', () => {
  const branches = path.join(root, 'resources/examples/branch-offices.yaml');
  const { stdout } = tailplan('check', branches, '--failures', '--duration', '1', '--replications', '2');
  // Each of the 7 links, and the 3 nodes that others hang on.
  expect(stdout.split('\n')[0]).toMatch(/under single failures, (but|and) 10 of 15 failures cut flows off/);
  expect(stdout).not.toMatch(/if (link|node) .* fails/);

  const triangle = write('triangle.json', {
    ...ring,
    flows: ring.flows.slice(0, 1),
    targets: ring.targets.slice(0, 1),
  });
  expect(tailplan('check', triangle, '--failures').stdout).toMatch(
    /^The target is met under single failures\.\n[^]*only if the node at one of its own ends fails/,
  );
});

test('a short butterfly check that is far over its target is a miss', () => {
  const { stdout } = tailplan('butterfly', '--preset', 'wired', '--simulate', '--load', '150%', '--duration', '60');
  expect(stdout).toContain('misses the target');
});

test('class shares that do not add up are scaled with a warning, and plain weights without one', () => {
  const warningsFor = (shares) => json('access', '--model', 'priority', '--shares', shares, '--load', '0.5').warnings;
  expect(warningsFor('50%,30%,50%')).toEqual([expect.stringMatching(/130%, not 100%.*38\.5%, 23\.1%, 38\.5%/)]);
  expect([...warningsFor('20%,30%,50%'), ...warningsFor('2,3,3')]).toEqual([]);
});

test('the terminal names the rows of a price list that it leaves out', () => {
  const prices = write('prices.txt', '25 Mbit/s; 400\n1 Gbit/s; 300\n');
  const { stderr } = tailplan('plan', 'ring.json', ...RUN, '--catalogue', prices);
  expect(stderr).toMatch(/Warning: .*prices\.txt: Left out line 1.*1 Gbit\/s costs less/);
});
