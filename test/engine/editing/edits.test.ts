import { describe, expect, test } from 'vitest';
import { entriesOf, idsOf, NOTHING, pointOf } from '../../../src/engine/editing/entries';
import { copyFragment, pasteFragment } from '../../../src/engine/editing/fragment';
import { placeNodes } from '../../../src/engine/editing/layout';
import { pasteSheet } from '../../../src/engine/editing/sheet';
import { spell, spellPacket, unspellPacket, unspellPath } from '../../../src/engine/editing/spelling';
import { addLinks, removeSelection } from '../../../src/engine/editing/structure';
import { diamond, review, set } from './diamond';

const cells = (...rows: string[]) => rows.map((row) => row.split('|'));

describe('fields', () => {
  test('quantities are spelt out with all their digits', () => {
    expect(['10G', '2,5 Mbit/s', 3278325, 'fast'].map((text) => spell(text, 'rate'))).toEqual([
      '10 Gbit/s',
      '2.5 Mbit/s',
      '3.278325 Mbit/s',
      'fast',
    ]);
    expect([1500, '64 KiB'].map((text) => spell(text, 'size'))).toEqual(['1500 B', '65.536 kB']);
    for (const packet of ['imix', 'exponential 500 B', '64 B: 0.6; 1500 B: 0.4'])
      expect(spellPacket(unspellPacket(packet))).toBe(packet);
  });

  test('a path may name nodes that hold its own separators', () => {
    expect(unspellPath('Paris, TX -> a>b,Paris', ['Paris', 'Paris, TX', 'a>b'])).toEqual(['Paris, TX', 'a>b', 'Paris']);
  });

  test('editing one flow leaves another that shared its source', () => {
    expect(review(set(diamond, 'flows', 0, 'Mean rate', '2M')).rates).toEqual([8e6, 1e6]);
  });

  test('a new id reaches links, flows and targets, and a taken one is refused', () => {
    const renamed = set(set(diamond, 'nodes', 3, 'Id', '東京'), 'flows', 1, 'Id', 'home');
    expect(review(renamed)).toEqual(review(diamond));
    expect(renamed.targets).toMatchObject([{ queue: 'b->東京' }, { flow: 'home' }]);
    expect(() => set(diamond, 'nodes', 3, 'Id', 'a')).toThrow('"a" is taken');
  });
});

describe('structure', () => {
  test('a target stays on its queue as parallel links come and go', () => {
    const doubled = addLinks(diamond, ['b', 'd']);
    expect(entriesOf(doubled, 'targets')[0].queue).toBe('3:b->d');
    expect(entriesOf(removeSelection(doubled, { ...NOTHING, links: [0] }), 'targets')[0].queue).toBe('2:b->d');
    expect(removeSelection(doubled, { ...NOTHING, links: [4] })).toEqual(diamond);
  });

  test('a node takes its links and their targets, and leaves a broken flow as a problem', () => {
    const smaller = removeSelection(diamond, { ...NOTHING, nodes: [1] });
    expect(smaller).toMatchObject({ links: [{ to: 'c' }, { from: 'c' }], targets: [{ flow: 'back' }] });
    expect(review(smaller).problems).toMatchObject([{ place: ['flows', 1, 'path', 1] }]);
  });

  test('a pasted copy carries its own links and flows', () => {
    const pasted = pasteFragment(diamond, copyFragment(diamond, { ...NOTHING, nodes: [1, 3] }), { x: 0, y: 300 });
    expect(idsOf(pasted, 'nodes').slice(4)).toEqual(['b-1', 'd-1']);
    expect(entriesOf(pasted, 'flows')[2]).toMatchObject({ id: 'back-1', path: ['d-1', 'b-1'] });
    expect(entriesOf(pasted, 'flows')[2].source).not.toBe(diamond.flows[1].source);
    expect(review(pasted).loads?.slice(8)).toMatchObject([{ ratio: 0 }, { ratio: 0.1 }]);
  });

  test('nodes with coordinates are placed north up, and others apart', () => {
    const placed = (nodes: object[]) =>
      entriesOf(placeNodes({ nodes }), 'nodes').map((node) => pointOf(node.position)!);
    const [oslo, lisbon] = placed([
      { id: 'oslo', x: 10.7, y: 59.9 },
      { id: 'lisbon', x: -9.1, y: 38.7 },
    ]);
    expect([oslo.x > lisbon.x, oslo.y < lisbon.y]).toEqual([true, true]);
    for (const length of [5, 60])
      expect(new Set(placed(Array.from({ length }, (_, id) => ({ id }))).map(({ x, y }) => `${x} ${y}`)).size).toBe(
        length,
      );
  });
});

describe('cells from a spreadsheet', () => {
  test('under a header they change what they name, add the rest, and take the header’s unit', () => {
    const pasted = pasteSheet(diamond, 'links', cells('capacity (Gbit/s)|From|To', '2,5|b|d', '100M|d|e'));
    expect(entriesOf(pasted, 'links').map(({ capacity }) => capacity)).toEqual([
      '10M',
      '10M',
      '2.5 Gbit/s',
      '10M',
      '100 Mbit/s',
    ]);
    expect(idsOf(pasted, 'nodes')).toEqual(['a', 'b', 'c', 'd', 'e']);
  });

  test('a link named from its other end is the same link', () => {
    const pasted = pasteSheet(diamond, 'links', cells('From|To|Capacity', 'd|b|1G'));
    expect(entriesOf(pasted, 'links').slice(2)).toEqual([
      { from: 'b', to: 'd', capacity: '1 Gbit/s' },
      diamond.links[3],
    ]);
  });

  test('a row for each direction is refused unless the links are one-way', () => {
    expect(() => pasteSheet({}, 'links', cells('From|To', 'a|b', 'b|a'))).toThrow('already carries both directions');
    expect(pasteSheet({}, 'links', cells('From|To|One way', 'a|b|yes', 'b|a|TRUE')).links).toHaveLength(2);
  });

  test('flows and targets come whole', () => {
    const flows = pasteSheet(diamond, 'flows', cells('From|To|Total rate (kbit/s)|Source', 'a|b|800|g.711 voice'));
    const { problems, rates } = review(pasteSheet(flows, 'targets', cells('Queue|Loss (%)', 'a->b|0.1')));
    expect(problems).toEqual([]);
    expect(rates?.[2]).toBeCloseTo(800_000, 3);
  });

  test.each([
    [['Ort|Kurz|Tempo', 'a|A|2'], '"Ort, Kurz, Tempo" looks like a header'],
    [['Id|Scheduler', 'a|fifo', 'b|lifo'], 'Row 3: Scheduler cannot be "lifo"'],
    [['Id|Name', 'e|x', 'e|y'], '"e" is taken'],
  ])('%j is refused whole', (rows, message) => {
    expect(() => pasteSheet(diamond, 'nodes', cells(...rows))).toThrow(message);
  });
});

test('a pasted header may stand under a title and empty rows', () => {
  expect(pasteSheet({}, 'links', cells('My links||', '||', 'From|To|', 'a|b|')).links).toEqual([
    { from: 'a', to: 'b' },
  ]);
});

test('a thousands point among decimal commas is refused, not read as a fraction', () => {
  expect(() => pasteSheet({}, 'links', cells('From|To|Capacity (Mbit/s)', 'a|b|2,5', 'b|c|1.000'))).toThrow(
    /"1.000" is ambiguous/,
  );
});
