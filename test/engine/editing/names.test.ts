import { expect, test } from 'vitest';
import { flowsThrough } from '../../../src/engine/editing/flows-through';
import { namesIn } from '../../../src/engine/editing/names';
import { ring } from '../../support/ring';

const names = namesIn({
  nodes: [
    { id: 1, name: 'London' },
    { id: 2, name: 'Paris' },
    { id: 3, name: 'Paris' },
    { id: 4, name: 'x' },
    { id: 'x' },
    { id: 'y' },
    { id: 'a->b:c', name: 'Odd' },
  ],
});

test.each([
  ['1', 'London'],
  ['1->2', 'London → Paris (2)'],
  ['spare:1->x', 'London → x (spare)'],
  ['4->x', 'x (4) → x'],
  ['x->y', 'x->y'],
  ['7:a->b:c->1', 'Odd → London (7)'],
  ['1->gone', '1->gone'],
  ['constructor', 'constructor'],
])('the queue %s is called %s', (id, name) => expect(names.queue(id)).toBe(name));

test.each([
  ['no links lead from "1" to "3"', 'no links lead from "London" to "Paris (3)"'],
  ['queue "1->x" is overloaded', 'queue "London → x" is overloaded'],
  ['1 is offered 120% of its capacity', 'London is offered 120% of its capacity'],
  ['by changing the traffic at 1->x.', 'by changing the traffic at London → x.'],
  ['must be from 0 to 1, not "2"', 'must be from 0 to 1, not "2"'],
  ['Flow "1": its trace is short', 'Flow "1": its trace is short'],
])('in "%s" only nodes and queues are named', (text, named) => expect(names.inText(text)).toBe(named));

test('the flows through a queue count their share of equal paths, in that direction alone', () => {
  const links = [...ring.links, { from: 'n2', to: 'n4', capacity: 1e7 }];
  const through = (queue) => flowsThrough({ ...ring, links }, [1e6, 4e6], queue).map(({ id, rate }) => [id, rate]);
  expect(through('n1->n2')).toEqual([
    ['video', 2e6],
    ['web', 1e6],
  ]);
  expect(through('n2->n1')).toEqual([]);
});
