import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { placeNodes } from '../../../src/engine/editing/layout';
import { textWidth } from '../../../src/engine/map/captions';
import { diagramOf } from '../../../src/engine/map/diagram';
import { drawingOf, pointsOf } from '../../../src/engine/map/drawing';
import { encloses, overlap, scaled, zoomToFit } from '../../../src/engine/map/geometry';
import { TEXT_SIZES } from '../../../src/engine/map/spots';
import { Typesetter } from '../../../src/main/files/report/fonts';
import { importTopology } from '../../../src/main/files/topology-file';
import { dataFile, withoutData } from '../../support/shared-data';

/** What the Network screen leaves for its map in windows of 1280 × 720 and 1920 × 1080. */
const ROOMS = [
  { width: 824, height: 370 },
  { width: 1464, height: 730 },
];

function fitted(document, annotations = {}, room = ROOMS[0], wanted = []) {
  const diagram = diagramOf(document, annotations);
  const zoom = zoomToFit(diagram.bounds, room);
  const drawing = drawingOf(diagram, { ...room, zoom }, wanted);
  const labels = [...drawing.nodes, ...drawing.arrows].flatMap(({ label }) => label ?? []);
  const texts = labels.flatMap(({ lines }) => lines.map(({ text }) => text));
  return { ...drawing, diagram, labels, texts, view: { ...scaled(diagram.bounds, zoom), ...room } };
}

function expectReadable({ labels, view }) {
  expect(labels.filter((label, i) => labels.slice(0, i).some((other) => overlap(label, other)))).toEqual([]);
  expect(labels.filter((label) => !encloses(view, label))).toEqual([]);
}

const link = (index, reverse?) => ({ list: 'links', index, reverse });
const pair = (links) => ({
  nodes: [
    { id: 'a', position: { x: 0, y: 0 } },
    { id: 'b', position: { x: 400, y: 0 } },
  ],
  links: links.map((more) => ({ from: 'a', to: 'b', capacity: '10G', ...more })),
});

test('no label covers another or leaves the view, and the worst load is always shown', async () => {
  const node = fc.record({
    name: fc.string({ minLength: 1, maxLength: 14 }),
    position: fc.record({ x: fc.integer({ min: -900, max: 900 }), y: fc.integer({ min: -900, max: 900 }) }),
  });
  const property = fc.property(fc.array(node, { minLength: 2, maxLength: 12 }), fc.nat(), (places, pick) => {
    const nodes = places.map((place, id) => ({ id, ...place }));
    const links = nodes.flatMap(({ id: from }) =>
      nodes.flatMap(({ id: to }) => (from === to ? [] : { from, to, oneWay: true, capacity: '1G' })),
    );
    const readings = links.map((_, i) => ({ site: link(i), load: i === pick % links.length ? 1.3 : 0.03 }));
    const map = fitted({ nodes, links }, { readings });
    expectReadable(map);
    expect(map.texts.filter((text) => text.startsWith('130%'))).toHaveLength(1);
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test('text is at least 11 px, and no wider in Inter than the room made for it', () => {
  expect(Math.min(...Object.values(TEXT_SIZES))).toBeGreaterThanOrEqual(11);
  const typesetter = new Typesetter();
  const latin = Array.from({ length: 224 }, (_, i) => String.fromCharCode(32 + i)).filter((each) =>
    /\P{C}/u.test(each),
  );
  const letters = [...latin, '東', 'Ж', '→', '✓'];
  expect(letters.filter((each) => typesetter.width(each, 1) > textWidth(each, 1))).toEqual([]);
});

test('a circuit is one line from node to node, in the colour and with the figure of its worse direction', () => {
  const readings = [
    { site: link(0, false), load: 0.03 },
    { site: link(0, true), load: 2.1 },
  ];
  const { arrows, nodes, texts } = fitted(pair([{ capacity: '40G', members: 4 }]), { readings });
  expect(arrows.map(({ part }) => part.tone)).toEqual(['bad', 'bad']);
  expect(arrows.map((arrow) => pointsOf(arrow)[0])).toEqual(nodes);
  expect(arrows[0].tip).toEqual(arrows[1].tip);
  expect(texts).toEqual(['a', 'b', '210% of 4×10G']);
  expect(fitted(pair([{}]), { readings, byDirection: true }).arrows.map(({ part }) => part.tone)).toEqual([
    'good',
    'bad',
  ]);
});

test('parallel circuits lie apart, and the wider carries more', () => {
  const { arrows, diagram } = fitted(pair([{ capacity: '1G' }, { capacity: '10G' }, { capacity: '100G' }]));
  const forward = arrows.filter(({ part }) => !part.site.reverse);
  expect(forward[0].width).toBeLessThan(forward[1].width);
  expect(forward[1].width).toBeLessThan(forward[2].width);
  expect(Math.abs(forward[2].tip.y - forward[1].tip.y)).toBeGreaterThan(forward[2].width);
  expect(diagram.legend.map(({ text }) => text)).toEqual(['1 Gbit/s', '100 Gbit/s']);
});

test.each([
  [{ load: 0.8 }, 'doubt', '80% of 10G'],
  [{ load: 0.801 }, 'bad', '80% of 10G'],
  [{ load: 0.2, tone: 'bad' }, 'bad', '▲ 20% of 10G'],
  [{ load: 0.95, tone: 'good' }, 'bad', '95% of 10G'],
  [{ load: 0.4, capacity: 1e11 }, 'good', '40% of 100G'],
])('under a limit of 80 percent, %o is %s', (reading, tone, caption) => {
  const { diagram } = fitted(pair([{}]), { readings: [{ site: link(0), ...reading }], limit: 0.8 });
  expect(diagram.arrows[0]).toMatchObject({ tone, captions: expect.arrayContaining([caption]) });
  expect(diagram.legend.map(({ text }) => text).join()).toContain('over 80%');
});

test('purchases and failures are marked in words, and explained', () => {
  const marks = [
    { site: link(0), kind: 'purchase', text: '2×100G' },
    { site: { list: 'nodes', index: 1 }, kind: 'failed' },
  ];
  const { texts, nodes, diagram } = fitted(pair([{}]), { marks });
  expect(texts).toEqual(['a', 'b', '× failed', '→ 2×100G']);
  expect(nodes[1].sign.kind).toBe('failed');
  expect(diagram.legend.map(({ text }) => text)).toEqual(['to buy', 'failed', '10 Gbit/s']);
});

test('the branch offices show every name, load and capacity', () => {
  const document = parse(readFileSync('resources/examples/branch-offices.yaml', 'utf8'));
  const map = fitted(document, { readings: document.links.map((_, i) => ({ site: link(i), load: 0.5 })) });
  expectReadable(map);
  expect(map.texts).toEqual(expect.arrayContaining(document.nodes.map(({ name }) => name)));
  expect(map.texts.filter((text) => text.startsWith('50% of'))).toHaveLength(7);
});

describe.skipIf(withoutData).each([
  ['repetita/Geant2012.graph', 20],
  ['sndlib/brain.txt.gz', 25],
  ['zoo/Kdl.gml', 25],
])('%s', (file, leastNames) => {
  test.each(ROOMS)('can be read in $width × $height, and colour is never the only sign', async (room) => {
    const imported = await importTopology({ path: dataFile(`topologies/${file}`), options: { capacity: '10G' } });
    const document = placeNodes(imported.document);
    const readings = document.links.map((_, i) => ({ site: link(i), load: i === 7 ? 2 : (i % 20) / 19 }));
    const map = fitted(document, { readings }, room);
    expectReadable(map);
    expect(map.diagram.projection).toBeDefined();
    expect(map.nodes.filter(({ label }) => label).length).toBeGreaterThanOrEqual(leastNames);
    const worst = map.arrows.findLast(({ part }) => part.leads);
    expect(worst.label.lines[0].text).toMatch(/^200%/);
    expect(worst.part.ends.filter((end) => !map.nodes[end].label)).toEqual([]);
    const alarming = map.arrows.filter(({ part }) => part.leads && ['bad', 'doubt'].includes(part.tone));
    expect(alarming.filter(({ label, sign }) => !label && !sign)).toEqual([]);

    const nameless = map.nodes.findIndex(({ label }) => !label);
    if (nameless < 0) return;
    const picked = fitted(document, { readings }, room, [`nodes ${nameless}`]);
    expect(picked.nodes[nameless].label).toBeDefined();
    expectReadable(picked);
  });
});
