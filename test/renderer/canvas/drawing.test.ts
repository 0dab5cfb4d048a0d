import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawingOf } from '../../../src/renderer/canvas/drawing';
import { overlap } from '../../../src/renderer/canvas/geometry';

const point = fc.record({ x: fc.integer({ min: -200, max: 200 }), y: fc.integer({ min: -200, max: 200 }) });

test('no load covers another, and the highest is always shown', async () => {
  const property = fc.property(fc.array(point, { minLength: 2, maxLength: 6 }), fc.nat(), (points, pick) => {
    const nodes = points.map((position, id) => ({ id, position }));
    const links = nodes.flatMap(({ id: from }) =>
      nodes.flatMap(({ id: to }) => (from === to ? [] : { from, to, oneWay: true, capacity: 1 })),
    );
    const worst = pick % links.length;
    const loads = new Map(links.map((_, i) => [`links ${i}`, { ratio: i === worst ? 1.3 : 0.03 }]));
    const { arrows } = drawingOf({ nodes, links }, { loads });
    expect(arrows[worst]).toMatchObject({ caption: '130%', tag: expect.anything() });
    const tags = arrows.flatMap(({ tag }) => tag ?? []);
    expect(tags.filter((tag, i) => tags.slice(0, i).some((other) => overlap(tag, other)))).toEqual([]);
    if (points.length === 2 && Math.hypot(points[0].x - points[1].x, points[0].y - points[1].y) > 120)
      expect(tags).toHaveLength(2);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
