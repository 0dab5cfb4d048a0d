import dagre from '@dagrejs/dagre';
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { maxOf, minOf, sumOf } from '../base/arrays';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, idsOf, labelOf, pointOf, textOf, type Point } from './entries';
import { geographicPositions, isOnEarth, pinned, SPACING, spreadOut, withPositions } from './positions';

type Pair = [from: number, to: number];
/** Beyond this, layers are slow to find and no easier to read. */
const MOST_IN_LAYERS = 40;

function pairsOf(document: ScenarioDocument): Pair[] {
  const index = new Map(idsOf(document, 'nodes').map((id, i) => [id, i]));
  return entriesOf(document, 'links').flatMap((link): Pair[] => {
    const [from, to] = [index.get(textOf(link.from)), index.get(textOf(link.to))];
    return from === undefined || to === undefined || from === to ? [] : [[from, to]];
  });
}

export function automaticPositions(document: ScenarioDocument): Point[] {
  const labels = entriesOf(document, 'nodes').map(labelOf);
  const pairs = pairsOf(document);
  const sparse = labels.length <= MOST_IN_LAYERS && pairs.length <= 1.4 * labels.length;
  return sparse ? inLayers(labels, pairs) : bySprings(labels.length, pairs);
}

/** Gives every node a position: from coordinates if most have some, or else automatically. */
export function placeNodes(document: ScenarioDocument): ScenarioDocument {
  const nodes = entriesOf(document, 'nodes');
  if (nodes.length === 0 || nodes.some((node) => pointOf(node.position))) return pinned(document);
  const given = nodes.map(pointOf).filter((point) => point !== undefined);
  if (given.length < Math.max(2, 0.6 * nodes.length)) return withPositions(document, automaticPositions(document));
  const points = besideNeighbours(nodes.map(pointOf), pairsOf(document));
  if (given.every(isOnEarth))
    return withPositions(document, drawnTogether(geographicPositions(points.map((point) => ({ ...point })))));
  return withPositions(document, drawnTogether(spreadOut(points.map((point) => point ?? given[0]))));
}

/** A few close nodes would stretch a map until its labels cannot be read. It is shrunk, and they are nudged apart. */
function drawnTogether(points: Point[]): Point[] {
  const extent = (axis: keyof Point) =>
    maxOf(points, (point) => point[axis], -Infinity) - minOf(points, (point) => point[axis]);
  const scale = (1.6 * SPACING * Math.sqrt(points.length)) / Math.max(extent('x'), 1.5 * extent('y'));
  if (scale >= 1 || points.length > 1000) return points;
  const shrunk = points.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
  forceSimulation(shrunk)
    .stop()
    .force('room', forceCollide(0.15 * SPACING))
    .tick(60);
  return shrunk.map(({ x, y }) => ({ x, y }));
}

/** A node with no coordinates goes between its neighbours that have some. */
function besideNeighbours(given: (Point | undefined)[], pairs: Pair[]): (Point | undefined)[] {
  const near = given.map((): Point[] => []);
  for (const [from, to] of pairs.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]))
    if (given[to]) near[from].push(given[to]);
  const mean = (points: Point[], axis: keyof Point) => sumOf(points, (point) => point[axis]) / points.length;
  const points = given.map(
    (point, i) => point ?? (near[i].length > 0 ? { x: mean(near[i], 'x'), y: mean(near[i], 'y') } : undefined),
  );
  return points.some((point, i) => point !== given[i]) ? besideNeighbours(points, pairs) : points;
}

function inLayers(labels: string[], pairs: Pair[]): Point[] {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 80, ranksep: 120 });
  labels.forEach((label, i) => graph.setNode(`${i}`, { width: 40 + 7 * Math.min(32, label.length), height: 40 }));
  for (const [from, to] of pairs) graph.setEdge(`${from}`, `${to}`, {});
  dagre.layout(graph);
  return labels.map((_, i) => pointOf(graph.node(`${i}`)) ?? { x: 0, y: 0 });
}

/** Starts from hop counts to far-apart nodes, which untangles the graph, so that few rounds of springs are needed. */
function bySprings(count: number, pairs: Pair[]): Point[] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const [from, to] of pairs) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const hopsFrom = (start: number) => {
    const hops = new Map([[start, 0]]);
    for (const [node, far] of hops) for (const next of neighbours[node]) if (!hops.has(next)) hops.set(next, far + 1);
    return neighbours.map((_, node) => hops.get(node) ?? 0);
  };
  const fromFarthest = (hops: number[]) => hopsFrom(hops.reduce((best, far, i) => (far > hops[best] ? i : best), 0));
  const west = fromFarthest(hopsFrom(pairs.at(0)?.[0] ?? 0));
  const east = fromFarthest(west);
  const north = fromFarthest(west.map((far, i) => Math.min(far, east[i])));
  const south = fromFarthest(north.map((far, i) => Math.min(2 * far, far + west[i], far + east[i])));
  const points = neighbours.map((_, i) => ({
    x: SPACING * (0.7 * (west[i] - east[i]) + Math.cos(i)),
    y: SPACING * (0.7 * (north[i] - south[i]) + Math.sin(i)),
  }));
  const rounds = Math.max(20, Math.min(300, Math.round(15_000 / count)));
  forceSimulation(points)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / rounds))
    .force('links', forceLink(pairs.map(([source, target]) => ({ source, target }))).distance(SPACING))
    .force('apart', forceManyBody().strength(-1500).theta(1.2))
    .force('room', forceCollide(0.4 * SPACING))
    .force('x', forceX().strength(0.02))
    .force('y', forceY().strength(0.04))
    .tick(rounds);
  return points.map(({ x, y }) => ({ x, y }));
}
