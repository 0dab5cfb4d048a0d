import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { terminal } from '../../support/cli';
import { dataFile, withoutData } from '../../support/shared-data';

const { folder, write, tailplan, json } = terminal();
const read = (file) => readFileSync(path.join(folder, file), 'utf8');
const answer = (...args) => JSON.parse(tailplan(...args, '--json').stdout);

const source = { type: 'poisson', packet: 1000 };
const network = {
  estimated: true,
  periods: ['day', 'night'],
  requirements: {
    maxLoad: '50%',
    failures: ['links'],
    growth: '50%',
    currency: 'EUR',
    catalogue: [{ capacity: '10G', cost: 3 }],
  },
  nodes: [{ id: 'a' }, { id: 'b' }, { id: '=c' }],
  links: [
    { from: 'a', to: 'b', capacity: '10G', members: 1 },
    { from: 'a', to: '=c', capacity: '10G' },
    { from: '=c', to: 'b', capacity: '10G' },
  ],
  flows: [{ id: 'ab', from: 'a', to: 'b', rates: ['1G', '4G'], source }],
};
const file = 'net.json';
const writeNetwork = (changes = {}) => write(file, JSON.stringify({ ...network, ...changes }));

test('requirements are the defaults, a rate alone means a year, and a flag overrides its key', () => {
  writeNetwork();
  const required = answer('check', file);
  expect(required.basis).toMatchObject({ ahead: { years: 1 }, failureKinds: ['links'], limits: { normal: 0.5 } });
  expect(required.overloads).toMatchObject([{ queue: 'a->b', load: 0.6, period: 'night' }]);
  expect(required.warnings).toEqual([expect.stringContaining('estimated from port counters')]);
  expect(answer('check', file, '--max-load', '55%').overloads).toHaveLength(3);
  expect(answer('check', file, '--max-load', '55%', '--no-failures').overloads).toHaveLength(1);
  expect(json('check', file, '--growth', '10%').overloads).toEqual([]);
  expect(answer('failures', file).failures).toHaveLength(3);
  expect(json('growth', file).overloads[0]).toEqual({ queue: 'a->b', years: 7 / 12 });
});

test('the planned scenario passes, and its order is a plain table', () => {
  writeNetwork();
  const plan = json('plan', file, '--out', 'planned.json', '--order', 'order.csv');
  expect(plan).toMatchObject({ cost: 3, currency: 'EUR', changes: [{ queue: 'a->b', capacity: 20e9, members: 2 }] });
  expect(json('check', 'planned.json').overloads).toEqual([]);
  const [head, row] = read('order.csv').trim().split('\r\n');
  expect(head).toContain('Speed planned (bit/s),Circuits to order,Cost,Currency,Needed by,Months from now');
  expect(row).toMatch(/^Link a – b,1,10000000000,2,10000000000,1,3,EUR,\d{4}-\d\d,6,load of 60%,,night,0.6,0.3$/);
  expect(tailplan('plan', file, '--order', 'order.xlsx').status).toBe(0);
  expect(read('order.xlsx')).toMatch(/^PK/);
});

test('a target on all queues takes in those that only a failure uses', () => {
  writeNetwork({ targets: [{ queues: 'all', backlog: '8 us', probability: 0.1 }] });
  const queuesOf = (...flags) => answer('check', file, ...flags).targets.map(({ target }) => target.queue);
  expect(queuesOf('--no-failures')).toEqual(['a->b']);
  expect(queuesOf()).toEqual(['a->b', 'a->=c', '=c->b']);
});

test('other commands take one period, and say so if it was not chosen', () => {
  writeNetwork();
  const [first, night] = [[], ['--period', 'night']].map((flags) =>
    json('simulate', file, '--duration', '1ms', ...flags),
  );
  expect([first, night].map(({ queues }) => queues[0].utilization)).toEqual(
    [0.1, 0.4].map((load) => expect.closeTo(load, 1)),
  );
  expect(first.warnings.join()).toContain('"day" alone, the first of 2 periods');
  expect(night.warnings.join()).not.toContain('the first of');
});

test.each([
  [['estimate', '--period', 'Night'], 'unknown period "Night". Did you mean "night"?'],
  [['check', '--max-load', '80'], '--max-load: must be from 1% to 100%'],
  [['plan', '--order', 'order.pdf'], 'must end in .csv or .xlsx'],
  [['tune', '--changes', '0'], '--changes: must be a whole number'],
])('%j is refused', ([command, ...flags], message) => {
  writeNetwork();
  expect(tailplan(command, file, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

describe.skipIf(withoutData).each(['abilene-isis/true.json', 'geant-ospf/true.json'])('%s', (name) => {
  const inData = (each) => dataFile(`operations/${each}`);
  const expected = () => JSON.parse(readFileSync(inData('expected.json'), 'utf8')).scenarios[name];

  test('has the loads that another program finds', () => {
    const { queues } = answer('failures', inData(name));
    const inOrder = (pairs) => pairs.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]).flat();
    for (const [ends, loads] of Object.entries(expected().loads)) {
      const found = queues.filter(({ queue }) => queue.split(':').at(-1) === ends);
      expect(inOrder(found.map(({ normalLoad, load }) => [normalLoad, load])), ends).toEqual(
        inOrder(loads).map((load) => expect.closeTo(load, 5)),
      );
    }
  });

  test('has its least costs', () => {
    for (const { maxLoad, bundle, growth, cost, changes } of expected().plans) {
      const flags = ['--max-load', maxLoad, '--bundle', `${bundle}`, '--growth', growth];
      const plan = json('plan', inData(name), '--failures', '--catalogue', inData('prices.csv'), ...flags);
      expect([plan.cost, plan.changes.length]).toEqual([cost, changes]);
    }
  });
});
