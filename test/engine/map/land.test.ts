import { expect, test } from 'vitest';
import { automaticPositions, placeNodes } from '../../../src/engine/editing/layout';
import { withPositions } from '../../../src/engine/editing/positions';
import { diagramOf } from '../../../src/engine/map/diagram';
import { project } from '../../../src/engine/map/geography';
import { distance, padded, scaled } from '../../../src/engine/map/geometry';
import { landWithin, loadLand } from '../../../src/engine/map/land';
import { importTopology } from '../../../src/main/files/topology-file';
import { scratch } from '../../support/scratch';

const { write } = scratch();
const CITIES = {
  Madrid: [-3.7, 40.4],
  Paris: [2.35, 48.9],
  Oslo: [10.75, 60],
  Vienna: [16.4, 48.2],
  Sofia: [23.3, 42.7],
};
const nodes = Object.entries(CITIES).map(([id, [x, y]]) => ({ id, x, y }));
const links = nodes.slice(1).map(({ id }, i) => ({ from: nodes[i].id, to: id }));
const europe = placeNodes({ geographic: true, nodes, links });

/** By counting the edges that a ray crosses. */
const isInside = (outline, { x, y }) =>
  outline.filter((a, i) => {
    const b = outline.at(i - 1);
    return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
  }).length %
    2 ===
  1;

test('cities stand on the land that is drawn, and seas do not', async () => {
  const { projection, bounds, nodes: drawn } = diagramOf(europe, {});
  const shores = landWithin(await loadLand(), projection, 2, padded(scaled(bounds, 2), 50));
  const onLand = ({ x, y }) => shores.some((shore) => isInside(shore, { x: 2 * x, y: 2 * y }));
  expect(drawn.map(onLand)).toEqual([true, true, true, true, true]);
  const [northSea, adriatic] = [project(projection, { x: 3, y: 56 }), project(projection, { x: 15.5, y: 42.8 })];
  expect([northSea, adriatic].map(onLand)).toEqual([false, false]);
});

test('no outline streaks across the map at the 180th meridian', async () => {
  const steps = (await loadLand()).flatMap(({ outline }) => outline.map((a, i) => Math.abs(a.x - outline.at(i - 1).x)));
  expect(steps.filter((step) => step > 20)).toEqual([]);
});

test('the land stays when a node is moved, and goes when all are arranged', () => {
  const { projection, bounds } = diagramOf(europe, {});
  const moved = diagramOf(withPositions(europe, [undefined, { x: 5000, y: 5000 }]), {}).projection;
  const rome = { x: 12.5, y: 41.9 };
  expect(distance(project(moved, rome), project(projection, rome))).toBeLessThan(0.01 * bounds.width);
  expect(diagramOf(withPositions(europe, automaticPositions(europe)), {}).projection).toBeUndefined();
  expect(diagramOf({ ...europe, geographic: undefined }, {}).projection).toBeUndefined();
});

test.each([
  ['Longitude', 'Latitude', true],
  ['x', 'y', undefined],
])('an import knows whether %s and %s are places on the earth', async (x, y, geographic) => {
  const gml = `graph [ node [ id 0 ${x} 2 ${y} 48 ] node [ id 1 ${x} 16 ${y} 47 ] edge [ source 0 target 1 ] ]`;
  const { document } = await importTopology({ path: write('net.gml', gml), options: { capacity: '1G' } });
  expect(document.geographic).toBe(geographic);
});
