import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { sumOf } from '../../../src/engine/base/arrays';
import { terminal } from '../../support/cli';
import { root } from '../../support/jobs';
import { dataFile, withoutData } from '../../support/shared-data';

const { folder, write, tailplan, json } = terminal();
const example = (name) => path.join(root, 'resources/examples/routers', name);

test('ports that were missed are listed, and all of them on request', () => {
  const database = write('renamed.txt', readFileSync(example('database.txt'), 'utf8').replaceAll('cr1-zrh', 'cr2-zrh'));
  const run = (...flags) => tailplan('import', database, '--counters', example('counters.json.gz'), ...flags).stdout;
  expect(run()).toMatch(/cr2-zrh +missed +No port found for the link to cr1-muc/);
  expect(run()).not.toMatch(/Of Bundle-Ether1/);
  expect(run('--ports', 'all')).toMatch(/member +Of Bundle-Ether1/);
});

test('tail targets are judged on the chosen profile, and on the delays in the database', () => {
  const files = [example('database.txt'), '--counters', example('counters.json.gz')];
  const scenario = json('import', ...files, '--profile', 'poisson');
  expect(new Set(scenario.flows.map(({ source }) => source.type))).toEqual(new Set(['poisson']));
  // The 420 km between them take 2.1 ms.
  const targets = ['2 ms', '3 ms'].map((delay) => ({ flow: 'cr1-lon to cr1-ams', delay, probability: 1e-3 }));
  const { stdout } = tailplan('check', write('tails.json', { ...scenario, targets }), '--json');
  expect(JSON.parse(stdout).targets.map(({ met }) => met)).toEqual([false, true]);
});

test('demands are scaled to a load of the busiest link, and opposite links stay apart', () => {
  const links = write('links.csv', 'from,to,capacity\na,b,1G\nb,a,1G\n');
  const demands = write('demands.csv', 'from,to,demand (Gbit/s)\na,b,20\nb,a,5\n');
  const scenario = json('import', links, '--demands', demands, '--scale-to', '60%');
  expect(scenario.flows.map(({ rate }) => rate)).toEqual([600e6, 150e6]);
  expect(scenario.links).toHaveLength(2);
  expect(tailplan('import', links, '--demands', demands, '--scale-to', '60').stderr).toMatch(/not a load, such as 70%/);
});

describe.skipIf(withoutData)("real backbones' exports", () => {
  test.each(['abilene-isis', 'geant-ospf'])('%s gives its links, its loads and about its cost', (name) => {
    const file = (own) => dataFile(`operations/${name}/${own}`);
    const truth = JSON.parse(readFileSync(file('../expected.json'), 'utf8')).exports[name];
    const inputs = [file('database.txt'), '--counters', file(truth.counters), '--risks', file('risks.csv')];
    const { stderr } = tailplan('import', ...inputs, '--catalogue', file('../prices.csv'), '--out', 'net.json');
    expect(stderr).toMatch(new RegExp(`1 hour in which a link was down.*${truth.outage}`));

    const rows = (links) => links.map(([from, to, ...rest]) => [...[from, to].sort(), ...rest].join()).sort();
    const { links, periods } = JSON.parse(readFileSync(path.join(folder, 'net.json'), 'utf8'));
    const found = links.map(({ from, to, capacity, members = 1, risks = [] }) => [
      from,
      to,
      1e9 * parseFloat(capacity),
      members,
      risks,
    ]);
    expect(rows(found)).toEqual(rows(truth.links));
    expect(periods.length).toBeLessThanOrEqual(24);

    const { queues } = JSON.parse(tailplan('failures', 'net.json', '--json').stdout);
    const errorOf = (key, place) => {
      const trueLoad = ({ queue }) => truth.loads[queue.replace(/^\d+:/, '')][0][place];
      const total = sumOf(queues, (queue) => queue.capacity * trueLoad(queue));
      return sumOf(queues, (queue) => queue.capacity * Math.abs(queue[key] - trueLoad(queue))) / total;
    };
    expect(errorOf('normalLoad', 0)).toBeLessThan(0.03);
    expect(errorOf('load', 1)).toBeLessThan(0.05);

    const { maxLoad, growth, bundle, cost } = truth.plan;
    const rule = ['--failures', '--max-load', maxLoad, '--growth', growth, '--years', '1', '--bundle', String(bundle)];
    expect(Math.abs(json('plan', 'net.json', ...rule).cost / cost - 1)).toBeLessThan(0.2);
  });
});
