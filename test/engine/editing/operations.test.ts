import { expect, test } from 'vitest';
import { NOTHING } from '../../../src/engine/editing/entries';
import { FIELDS, setField } from '../../../src/engine/editing/field-table';
import { copyFragment, pasteFragment } from '../../../src/engine/editing/fragment';
import { withPeriods } from '../../../src/engine/editing/periods';
import { reviewScenario } from '../../../src/engine/editing/review';
import { pasteSheet } from '../../../src/engine/editing/sheet';
import { changedDocument } from '../../../src/engine/editing/site-changes';
import { removeSelection } from '../../../src/engine/editing/structure';

const source = { type: 'poisson', packet: 1000 };
const document = {
  estimated: true,
  periods: ['day', 'night'],
  requirements: { growth: ['10%', 'web=40%'], years: 2 },
  nodes: [{ id: 'a' }, { id: 'b', transit: false }],
  links: [{ from: 'a', to: 'b', capacity: '20G', members: 2, reverseMetric: 7, risks: ['duct'] }],
  flows: [{ id: 'web', from: 'a', to: 'b', rates: ['1G', '3G'], source }],
};
const fieldOf = (list, label) => FIELDS[list].find((field) => field.label === label);
const typed = (list, label, text, into = document) => setField(into, list, [0], fieldOf(list, label), text);
const problemsOf = (edited) => reviewScenario({ document: edited, traces: new Map() }).problems;

test.each([
  ['nodes', 'Transit', 'no', { transit: false }],
  ['links', 'Metric back', '12', { reverseMetric: 12 }],
  ['links', 'Members', '4', { members: 4 }],
  ['links', 'Shared risks', 'duct; old bridge', { risks: ['duct', 'old bridge'] }],
  ['flows', 'By period', '0 bit/s; 2 Gbit/s', { rates: ['0 bit/s', '2 Gbit/s'] }],
])('%s: %s is typed, kept and read back', (list, label, text, kept) => {
  const edited = typed(list, label, text);
  expect(edited[list][0]).toMatchObject(kept);
  expect(fieldOf(list, label).read(edited[list][0])).toBe(text);
  expect(problemsOf(edited)).toEqual([]);
});

test('a rate takes the place of rates, and too few rates are a problem at that field', () => {
  expect(typed('flows', 'Total rate', '1G').flows[0]).not.toHaveProperty('rates');
  expect(problemsOf(typed('flows', 'By period', '1G'))).toMatchObject([{ place: ['flows', 0, 'rates'] }]);
});

test('a sheet of links may have members and risks', () => {
  const cells = [
    ['From', 'To', 'Members', 'Shared risks', 'Metric back', 'Metric'],
    ['a', 'b', '3', 'x; y', '9', '4'],
  ];
  const [link] = pasteSheet(document, 'links', cells).links;
  expect(link).toMatchObject({ members: 3, risks: ['x', 'y'], reverseMetric: 9, metric: 4 });
});

test.each([
  [['night', 'day'], { rates: ['3G', '1G'] }],
  [['noon', 'night'], { rates: ['1G', '3G'] }],
  [['dawn', 'day', 'night'], { rates: ['3G', '1G', '3G'] }],
  [['night'], { rates: ['3G'] }],
  [[], { rate: '3G' }],
])('rates follow the periods %j', (names, flow) => {
  const edited = withPeriods(document, names);
  expect(edited.flows[0]).toMatchObject(flow);
  expect(problemsOf(edited)).toEqual([]);
});

test('a flow keeps its own growth when renamed, and takes it along when deleted', () => {
  expect(typed('flows', 'Id', 'video').requirements.growth).toEqual(['10%', 'video=40%']);
  expect(removeSelection(document, { ...NOTHING, flows: [0] }).requirements).toEqual({ growth: '10%', years: 2 });
});

test('pasted flows bring their periods, or are matched to those there, and stay estimated', () => {
  const fragment = copyFragment(document, { ...NOTHING, nodes: [0, 1] });
  const at = { x: 0, y: 0 };
  const { requirements, ...copied } = document;
  expect(pasteFragment({}, fragment, at)).toMatchObject(copied);
  const matched = pasteFragment({ periods: ['night', 'dusk', 'day'] }, fragment, at);
  expect(matched.flows[0].rates).toEqual(['3G', '3G', '1G']);
});

test('a plan and a tuning are written into the links that they change', () => {
  const site = { list: 'links', index: 0 };
  const written = (change) => changedDocument(document, [{ site, ...change }]).links[0];
  expect(written({ capacity: 100e9, members: 1 })).toEqual({
    ...document.links[0],
    capacity: '100 Gbit/s',
    members: 1,
  });
  expect(written({ metric: 5, reverseMetric: 5 })).toMatchObject({ metric: 5, reverseMetric: 5 });
});
