import { maxOf, minOf } from '../base/arrays';
import type { BitsPerSecond } from '../base/units';
import type { Point } from '../editing/entries';
import type { Diagram, MapArrow, MapNode } from './diagram';
import { boxBetween, distance, frameAround, medianOf, overlap, padded, scaled, type Box } from './geometry';
import { placeLabels } from './labels';
import { along, NAMED_RADIUS, signShare, type Label } from './spots';
import { signOf, signOutline, type Sign } from './signs';

interface Drawn<Shown> {
  part: Shown;
  label?: Label;
  sign?: { kind: Sign; outline: Point[] };
}
export type DrawnNode = Drawn<MapNode> & Point & { radius: number };
export interface DrawnArrow extends Drawn<MapArrow> {
  /** The whole circuit, of which this direction is drawn as far as `tip`. */
  line: [from: Point, to: Point];
  tip: Point;
  width: number;
  /** Only a one-way circuit has one. */
  head?: Point[];
}

/** A diagram at one zoom, in pixels. Labels, dots and widths keep their size as the zoom changes. */
export interface Drawing {
  nodes: DrawnNode[];
  /** The most urgent last, so that it lies on top. */
  arrows: DrawnArrow[];
  widthOf: (capacity?: BitsPerSecond) => number;
}

export interface View {
  zoom: number;
  width: number;
  height: number;
}

const THINNEST = 1.25;
const clamp = (value: number, least: number, most: number) => Math.min(most, Math.max(least, value));

/** Width grows as about the cube root of capacity, since one network's speeds may span a factor of 1,000. */
function widthScale(arrows: MapArrow[], widest: number): Drawing['widthOf'] {
  const [least, most] = [
    minOf(arrows, ({ capacity }) => capacity ?? Infinity),
    maxOf(arrows, ({ capacity }) => capacity ?? 0),
  ];
  const top = clamp((widest / 2) * (most / least) ** 0.35, 2, widest);
  return (capacity) => (capacity === undefined ? THINNEST : Math.max(THINNEST, top * (capacity / most) ** 0.35));
}

function arrowBetween(part: MapArrow, from: DrawnNode, to: DrawnNode, width: number, lane: number): DrawnArrow {
  const length = distance(from, to) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const at = (along: number, aside: number) => ({
    x: from.x + dx * along - dy * aside,
    y: from.y + dy * along + dx * aside,
  });
  // Parallel circuits bow apart in the middle, so that all of them reach their nodes.
  const aside = part.aside * Math.min(lane, length / 4);
  const [neck, barb] = [length / 2, 2.5 + width];
  const head = part.whole
    ? [at(neck + barb, aside), at(neck - barb, aside + barb), at(neck - barb, aside - barb)]
    : undefined;
  return { part, line: [from, to], tip: at(length / 2, aside), width, head };
}

export const pointsOf = ({ part, line: [from, to], tip }: DrawnArrow): Point[] =>
  part.whole ? [from, tip, to] : [from, tip];

/** `wanted` are the keys of parts whose labels must show, if need be in place of more urgent ones. */
export function drawingOf(diagram: Diagram, view: View, wanted: readonly string[] = []): Drawing {
  const { zoom } = view;
  const lengths = diagram.arrows.map(({ ends: [from, to] }) => zoom * distance(diagram.nodes[from], diagram.nodes[to]));
  const typical = medianOf(lengths) ?? 100;
  const radius = clamp(typical / 14, 2, 6);
  const widthOf = widthScale(diagram.arrows, clamp(typical / 16, 3, 7));
  const nodes = diagram.nodes.map((part): DrawnNode => ({
    part,
    x: part.x * zoom,
    y: part.y * zoom,
    radius: part.queue === undefined ? radius : 1.6 * radius,
  }));
  const arrows = diagram.arrows
    .toSorted((a, b) => a.urgency - b.urgency)
    .map((part) => arrowBetween(part, nodes[part.ends[0]], nodes[part.ends[1]], widthOf(part.capacity), 3.5 * radius));

  const frame = frameAround(scaled(diagram.bounds, zoom), view);
  let labels = placeLabels(nodes, arrows, frame, []);
  const lacksLabel = (part: MapNode | MapArrow) =>
    wanted.includes(part.key) && !labels.has(part.key) && ('name' in part || part.captions.length > 0);
  // Picking a part moves no label unless it must.
  if ([...nodes, ...arrows].some(({ part }) => lacksLabel(part))) labels = placeLabels(nodes, arrows, frame, wanted);

  const sign = ({ part }: Drawn<MapNode | MapArrow>, at: Point, size: number) => {
    const kind = signOf(part);
    return kind && { kind, outline: signOutline(kind, at, size) };
  };
  for (const node of nodes) {
    node.label = labels.get(node.part.key);
    if (node.label) node.radius = Math.max(node.radius, NAMED_RADIUS);
    if (node.part.mark || node.label?.lines.length !== 2) node.sign = sign(node, node, node.radius + 2);
  }
  for (const arrow of arrows) {
    arrow.label = labels.get(arrow.part.key);
    const hidden = !arrow.label || arrow.label.leader !== undefined;
    if (hidden && arrow.part.captions.length > 0) arrow.sign = sign(arrow, along(arrow, signShare(arrow)), radius + 2);
  }
  return { nodes, arrows, widthOf };
}

/** Further than any label reaches from its node or line. */
const REACH = 300;

/** The shapes that may show within `box`. */
export function partOf({ nodes, arrows, widthOf }: Drawing, box: Box): Drawing {
  const near = padded(box, REACH);
  return {
    nodes: nodes.filter((node) => overlap(near, boxBetween(node, node))),
    arrows: arrows.filter(({ line }) => overlap(near, boxBetween(...line))),
    widthOf,
  };
}
