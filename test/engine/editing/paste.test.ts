import { expect, test } from 'vitest';
import { entriesOf, idsOf, LISTS } from '../../../src/engine/editing/entries';
import { pasteSheet } from '../../../src/engine/editing/sheet';
import { listFor } from '../../../src/engine/editing/sheet-header';
import { cellsOfSheetText, sheetTextOf } from '../../../src/engine/editing/sheet-text';
import { diamond, review, set } from './diamond';

const cells = (...rows) => rows.map((row) => row.split('|'));
const towns = {
  nodes: [
    { id: 'n1', name: 'Bern' },
    { id: 'n2', name: 'Zürich' },
  ],
  links: [{ from: 'n1', to: 'n2', capacity: '1 Gbit/s' }],
  flows: [{ id: 'mail', from: 'n1', to: 'n2', rate: '1 Mbit/s', source: { type: 'poisson', packet: 'imix' } }],
};

function paste(document, list, ...rows) {
  const notes = [];
  const pasted = pasteSheet(document, list, cells(...rows), { tell: (note) => notes.push(note) });
  return { ...pasted, notes: notes.join(' ') };
}

test.each([
  [['From|To|Capacity', 'Bern|Zürich|10GE'], /^$/],
  [['zurich|bern|10G'], /"zurich" was taken to be the node "Zürich"/],
  [['Site A|Site B|Capacity (Mbit/s)|Notes', 'Bern|Zürich|10000|leased'], /not read: "Notes"/],
  [['Capacities in Gbit/s', 'A-End|Z-End|Bandwidth|Monthly cost', 'Bern|Zürich|10|900'], /not read: "Monthly cost"/],
  [['Source|Target|Speed|Unit', 'Bern|Zürich|10|Gbps'], /^$/],
])('%j changes the link that is there', (rows, note) => {
  const pasted = paste(towns, 'links', ...rows);
  expect([pasted.links, idsOf(pasted, 'nodes')]).toEqual([
    [{ from: 'n1', to: 'n2', capacity: '10 Gbit/s' }],
    ['n1', 'n2'],
  ]);
  expect(pasted.notes).toMatch(note);
});

test('new nodes are one whatever their case, and nodes called A and B are no header', () => {
  expect(idsOf(paste({}, 'links', 'Chur|Sion', 'SION|Genf'), 'nodes')).toEqual(['Chur', 'Sion', 'Genf']);
  expect(paste({}, 'links', 'A|B', 'B|C').links).toHaveLength(2);
  expect(paste({}, 'links', 'node1|node2', 'node2|node3').links).toHaveLength(2);
});

test('revised flows replace their rates, and new ones need no source', () => {
  const { notes, ...pasted } = paste(
    towns,
    'flows',
    'Source|Destination|Traffic (Mbit/s)',
    'Bern|Zürich|5',
    'Zürich|Bern|8',
  );
  expect(review(pasted).rates).toEqual([expect.closeTo(5e6, 3), expect.closeTo(8e6, 3)]);
  expect(notes).toMatch(/No source is given for 1 flow/);
  expect(entriesOf(paste(towns, 'flows', 'From|To|Copies', 'Zürich|Bern|1,000'), 'flows')[1].count).toBe(1000);
});

test('bare numbers that are absurd as bit/s are told of', () =>
  expect(paste(towns, 'links', 'Bern|Zürich|100').notes).toMatch(/read as bit\/s/));

test.each([
  [{}, 'flows', ['From|To|Capacity', 'a|b|1G'], 'links'],
  [{}, 'flows', ['a|b|1G'], 'links'],
  [towns, 'flows', ['Site A|Site B|Delay (ms)', 'a|b|1'], 'links'],
  [towns, 'links', ['From|To|Demand', 'a|b|1M'], 'flows'],
  [towns, 'flows', ['From|To', 'a|b'], 'flows'],
  [towns, undefined, ['Id|Longitude|Latitude', 'a|1|2'], 'nodes'],
])('rows go to the list that their header names (%#)', (document, shown, rows, list) =>
  expect(listFor(cells(...rows), document, shown)).toBe(list),
);

test('copied rows are numbers under a header, and paste back to the same scenario', () => {
  expect(sheetTextOf(towns, 'links', [0])).toBe('From\tTo\tCapacity (Mbit/s)\nn1\tn2\t1000');
  for (const list of LISTS.filter((name) => name !== 'targets')) {
    const text = sheetTextOf(diamond, list, [...entriesOf(diamond, list).keys()]);
    expect(review(pasteSheet(diamond, list, cellsOfSheetText(text)))).toEqual(review(diamond));
  }
});

test('a copied name is never a formula', () => {
  const text = sheetTextOf({ nodes: [{ id: '=1+1', x: -9.1 }] }, 'nodes', [0]);
  expect(text).toBe("Id\tLongitude\n'=1+1\t-9.1");
  expect(cellsOfSheetText(text)[1]).toEqual(['=1+1', '-9.1']);
});

test('a probability given the other way round, and a flow to its own node, are doubted', () => {
  expect(review(set(diamond, 'targets', 0, 'Probability', '99.9%')).problems).toMatchObject([
    { severity: 'warning', reason: expect.stringMatching(/lets 99.9% of packets fail.*write 0.1%/) },
  ]);
  expect(review(set(diamond, 'targets', 0, 'Probability', '1 in 1000')).problems).toEqual([]);
  expect(review(set(towns, 'flows', 0, 'To', 'Bern')).problems).toMatchObject([
    { severity: 'warning', reason: expect.stringMatching(/"Bern" to itself/) },
  ]);
});
