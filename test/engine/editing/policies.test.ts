import { expect, test } from 'vitest';
import { NOTHING } from '../../../src/engine/editing/entries';
import { writeField } from '../../../src/engine/editing/field-table';
import { copyFragment, pasteFragment } from '../../../src/engine/editing/fragment';
import { addPolicy, classesOf, policiesOf, setClass, setPolicy } from '../../../src/engine/editing/policies';
import { CLASS_FIELDS } from '../../../src/engine/editing/policy-fields';
import { POLICY_PRESETS } from '../../../src/engine/editing/policy-presets';
import { previewTraffic } from '../../../src/engine/editing/preview';
import { reviewScenario } from '../../../src/engine/editing/review';
import { addTarget, removeSelection } from '../../../src/engine/editing/structure';
import { set } from './diamond';

const wan = { id: 'wan', classes: [{ id: 'voice', priority: 1 }, { id: 'default' }] };
const office = {
  policies: [wan],
  nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
  links: [
    { from: 'a', to: 'b', capacity: '10 Mbit/s', delay: '5 ms', buffer: '100 ms', policy: 'wan' },
    { from: 'b', to: 'c', capacity: '1 Gbit/s', buffer: '1 MB', scheduler: 'wfq' },
  ],
  flows: [
    { id: 'calls', class: 'voice', path: ['a', 'b'], source: { type: 'cbr', rate: '80 kbit/s', packet: 200 } },
    { id: 'backup', path: ['a', 'b'], source: { type: 'tcp' } },
  ],
};
const problemsOf = (document) =>
  reviewScenario({ document, traces: new Map() }).problems.map(({ place }) => place.join(' '));
const origin = { x: 0, y: 0 };

test.each(POLICY_PRESETS)('the preset $name is a valid policy, and replaces a scheduler', (preset) => {
  const added = addPolicy(office, preset);
  const running = set(added, 'links', 1, 'Policy', policiesOf(added)[1].id);
  expect(running.links[1]).not.toHaveProperty('scheduler');
  expect(problemsOf(running)).toEqual([]);
});

test('ports follow the name of their policy, and flows the name of their class', () => {
  const renamed = setClass(setPolicy(office, 0, { ...wan, id: 'edge' }), 0, 0, { id: 'ef', priority: 1 });
  expect([renamed.links[0].policy, renamed.flows[0].class]).toEqual(['edge', 'ef']);
  expect(problemsOf(renamed)).toEqual([]);
  expect(() => setClass(office, 0, 0, { id: 'default' })).toThrow('is taken');
});

test('deleting a policy or a class leaves nothing that names it', () => {
  for (const smaller of [setPolicy(office, 0), setClass(office, 0, 0)]) {
    expect(smaller.flows[0]).not.toHaveProperty('class');
    expect(problemsOf(smaller)).toEqual([]);
  }
});

test('a copy takes its policy along, shares an equal one, and keeps clear of another of its name', () => {
  const copy = copyFragment(office, { ...NOTHING, nodes: [0, 1] });
  expect(pasteFragment({}, copy, origin).policies).toEqual([wan]);
  expect(pasteFragment(office, copy, origin).policies).toEqual([wan]);
  const beside = pasteFragment({ policies: [{ id: 'wan', classes: [{ id: 'all' }] }] }, copy, origin);
  expect([beside.links[0].policy, beside.policies[1]]).toEqual(['wan-1', { ...wan, id: 'wan-1' }]);
  expect(problemsOf(beside)).toEqual([]);
});

test('a class has a priority or a weight, and a policer comes and goes whole', () => {
  const write = (entry, label, text) =>
    writeField(
      CLASS_FIELDS.find((field) => field.label === label),
      entry,
      text,
      office,
    );
  expect(write(classesOf(wan)[0], 'Weight', '3')).toEqual({ id: 'voice', weight: 3 });
  const policed = write({ id: 'voice' }, 'Police to', '10%');
  expect(policed.police).toEqual({ rate: '10%', burst: '30 kB' });
  expect(write(policed, 'Police to', '')).toEqual({ id: 'voice' });
});

test('each fault of a policy, a class or a transfer is shown at its place, and no other', () => {
  const faulty = {
    ...set(set(office, 'links', 1, 'Policy', 'lan'), 'flows', 1, 'Class', 'bulk'),
    policies: [{ ...wan, shape: 'fast' }],
    targets: [{ flow: 'backup', completion: '1 s', probability: 0.01 }],
  };
  expect(problemsOf(faulty)).toEqual(['policies 0 shape', 'links 1 policy', 'flows 1 class', 'targets 0 flow']);
});

test('a flow with a class has a preview, though it is drawn apart from any policy', () => {
  expect(previewTraffic({ document: office, traces: new Map() }).meanRate).toBe(80e3);
});

test('transfer sizes read back as they were typed', () => {
  const sized = set(set(office, 'flows', 1, 'Arrivals', '2'), 'flows', 1, 'Size', 'pareto 10kB; 1MB; 1,2');
  expect(sized.flows[1].source.size).toEqual({ smallest: '10 kB', largest: '1 MB', shape: 1.2 });
  expect(problemsOf(sized)).toEqual([]);
});

test('a target on several keeps them through a change of kind, a rename and a deletion', () => {
  const onFlows = set(addTarget(office, { ...NOTHING, flows: [0, 1] }), 'targets', 0, 'Kind', 'flow loss');
  expect(set(onFlows, 'flows', 0, 'Id', 'voip').targets).toEqual([{ flows: ['voip', 'backup'], loss: 0.01 }]);
  expect(removeSelection(onFlows, { ...NOTHING, flows: [0] }).targets[0].flows).toEqual(['backup']);
  const onQueues = addTarget(office, { ...NOTHING, links: [0, 1] });
  expect(set(onQueues, 'nodes', 0, 'Id', 'x').targets[0].queues).toEqual(['x->b', 'b->x', 'b->c', 'c->b']);
  expect(set(onQueues, 'targets', 0, 'Queue', 'All').targets[0].queues).toBe('all');
});
