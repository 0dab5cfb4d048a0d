import { maxOf, minOf, obtain } from '../base/arrays';
import { showPercent, showRate } from '../base/display';
import { picture } from '../document/blocks';
import type { Block, Ink, Shape } from '../document/document';
import { entriesOf, labelOf, type Point } from '../editing/entries';
import { placeNodes } from '../editing/layout';
import { positionsOf } from '../editing/positions';
import { keyOf } from '../network/topology';
import type { When } from '../planning/answers/basis';
import type { QueueDemand } from '../planning/failures';
import type { Change } from '../planning/purchases';
import type { Scenario, ScenarioDocument } from '../scenario/schema';

interface Box extends Point {
  width: number;
  height: number;
}

const ROOM = { width: 500, height: 340 };
const SIZE = { name: 8, figure: 6.5 };
const LONGEST_NAME = 18;

/** Generous, since the fonts are not at hand here. */
const widthOf = (text: string, size: number) =>
  Array.from(text).reduce((sum, letter) => sum + size * (/[MWm%@]|[^ -\u2000]/.test(letter) ? 1 : 0.6), 0);
const overlap = (a: Box, b: Box) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
const outline = ({ x, y, width, height }: Box) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([right, down]): [number, number] => [x + (right * width) / 2, y + (down * height) / 2]);
const inkOf = (load = 0): Ink => (load === 0 ? 'line-strong' : load < 0.7 ? 'good' : load < 0.9 ? 'doubt' : 'bad');

function shortened(name: string): string {
  const letters = Array.from(name);
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

/** Fits the positions into the page, clear of its edges by `margin`. */
function fitted(points: Point[], margin: Point): { points: Point[]; height: number } {
  const [left, top] = [minOf(points, ({ x }) => x), minOf(points, ({ y }) => y)];
  const [across, down] = [maxOf(points, ({ x }) => x - left), maxOf(points, ({ y }) => y - top)];
  const scale = Math.min(1, (ROOM.width - 2 * margin.x) / across, (ROOM.height - 2 * margin.y) / down);
  // A long, flat network would leave its labels no room above one another.
  const tall = Math.min(Math.max(scale, 0.55), 1, (ROOM.height - 2 * margin.y) / down);
  const shift = (ROOM.width - across * scale) / 2;
  return {
    points: points.map(({ x, y }) => ({ x: shift + (x - left) * scale, y: margin.y + (y - top) * tall })),
    height: down * tall + 2 * margin.y,
  };
}

/** Nodes and links with their capacities and loads. A label that has no room is left out, never drawn over another. */
export function networkPicture(
  document: ScenarioDocument,
  { nodes, links }: Scenario,
  demands: QueueDemand[],
  changes: Change[],
  { state }: When,
): Block {
  const busiest = new Map<string, QueueDemand>();
  for (const demand of demands)
    if (demand.load >= (busiest.get(keyOf(demand.site))?.load ?? 0)) busiest.set(keyOf(demand.site), demand);
  const planned = new Map(changes.map(({ site, capacity }) => [keyOf(site), capacity]));
  const figuresAt = (key: string) => {
    const [demand, capacity] = [busiest.get(key), planned.get(key)];
    if (!demand) return [];
    return [
      showRate(demand.capacity),
      showPercent(demand.load, demand.load < 1 ? 2 : 3),
      ...(capacity ? [`→ ${showRate(capacity)}`] : []),
    ];
  };
  const boxFor = (lines: { text: string; size: number }[], padding: number) => ({
    width: padding + maxOf(lines, ({ text, size }) => widthOf(text, size)),
    height: padding / 2 + lines.reduce((sum, { size }) => sum + size + 2, 0),
  });
  const labelsIn = (box: Box, lines: { text: string; size: number }[]) =>
    lines.map(({ text, size }, i): Shape => {
      const isChange = size === SIZE.figure && text.startsWith('→');
      const fill = isChange ? 'accent' : size === SIZE.name ? 'text' : 'text-soft';
      return {
        kind: 'label',
        at: [box.x, box.y + (i - (lines.length - 1) / 2) * 9],
        text,
        size,
        anchor: 'middle',
        bold: isChange || size === SIZE.name,
        fill,
      };
    });
  const figureLines = (key: string) => figuresAt(key).map((text) => ({ text, size: SIZE.figure }));

  const texts = nodes.map((node, index) => [
    { text: shortened(labelOf(node)), size: SIZE.name },
    ...figureLines(keyOf({ list: 'nodes', index })),
  ]);
  const sizes = texts.map((lines) => boxFor(lines, 8));
  const margin = { x: 2 + maxOf(sizes, ({ width }) => width / 2), y: 2 + maxOf(sizes, ({ height }) => height / 2, 16) };
  const { points, height } = fitted(positionsOf(entriesOf(placeNodes(document), 'nodes')), margin);

  const taken: Box[] = [];
  const claim = (box: Box) => !taken.some((other) => overlap(box, other)) && taken.push(box) > 0;
  const nodeShapes = points.map((point, index): Shape[] => {
    const box = { ...point, ...sizes[index] };
    const stroke = inkOf(busiest.get(keyOf({ list: 'nodes', index }))?.load);
    if (nodes.length > 60 || !claim(box))
      return [{ kind: 'circle', at: [point.x, point.y], radius: 2.5, fill: 'text-soft' }];
    return [{ kind: 'path', points: outline(box), fill: 'panel', stroke }, ...labelsIn(box, texts[index])];
  });

  const places = new Map(nodes.map(({ id }, i) => [id, points[i]]));
  const lanes = new Map<string, number[]>();
  const laneOf = links.map(({ from, to }, index) => {
    const bundle = obtain(lanes, JSON.stringify([from, to].sort()), () => []);
    bundle.push(index);
    return bundle;
  });
  const [lines, tags]: Shape[][] = [[], []];
  const rank = (index: number) =>
    planned.has(keyOf({ list: 'links', index })) ? Infinity : (busiest.get(keyOf({ list: 'links', index }))?.load ?? 0);
  for (const index of [...links.keys()].sort((a, b) => rank(b) - rank(a) || 0)) {
    const key = keyOf({ list: 'links', index });
    const [a, b] = [links[index].from, links[index].to].sort().map((id) => places.get(id) ?? points[0]);
    const aside =
      (5 * (laneOf[index].indexOf(index) - (laneOf[index].length - 1) / 2)) / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
    const at = (along: number) => ({
      x: a.x + along * (b.x - a.x) - aside * (b.y - a.y),
      y: a.y + along * (b.y - a.y) + aside * (b.x - a.x),
    });
    const ends = [at(0), at(1)].map(({ x, y }): [number, number] => [x, y]);
    lines.unshift({
      kind: 'path',
      points: ends,
      stroke: inkOf(busiest.get(key)?.load),
      width: planned.has(key) ? 3 : 1.25,
    });
    const text = links.length <= 100 ? figureLines(key) : [];
    const box =
      text.length > 0
        ? [0.5, 0.4, 0.6, 0.3, 0.7].map((along) => ({ ...at(along), ...boxFor(text, 1) })).find(claim)
        : undefined;
    if (box) tags.push({ kind: 'path', points: outline(box), fill: 'panel' }, ...labelsIn(box, text));
  }
  const caption = `Capacity, and mean load in the busier direction. Green is under 70%, amber under 90%, and red above.${changes.length > 0 ? ' An arrow gives the planned capacity.' : ''}`;
  return picture({
    name: `The network ${state}`,
    width: ROOM.width,
    height,
    shapes: [...lines, ...tags, ...nodeShapes.flat()],
    caption,
  });
}
