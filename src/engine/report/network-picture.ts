import { picture } from '../document/blocks';
import type { Block } from '../document/document';
import { textWidth } from '../map/captions';
import type { Diagram } from '../map/diagram';
import { drawingOf, type Drawing } from '../map/drawing';
import { boundsOf, rectOf, scaled, zoomToFit, type Size } from '../map/geometry';
import { LAND_CREDIT, landWithin, type Land } from '../map/land';
import type { LegendEntry } from '../map/legend';
import { signOutline } from '../map/signs';
import { TEXT_SIZES } from '../map/spots';
import { BOUGHT, cornersOf, LINES, Pen, POINTS } from './pen';

const WIDTH = 500 / POINTS;
const LEGEND = { row: 18, sample: 22, gap: 8 };
const EARTH = { sea: '#e7edf4', land: '#fbfbf9', shore: '#d3d9e2' } as const;

function drawNetwork(pen: Pen, { nodes, arrows }: Drawing): void {
  for (const arrow of arrows)
    if (arrow.part.mark === 'purchase') pen.circuit(arrow, { stroke: BOUGHT, width: arrow.width + 7 });
  for (const arrow of arrows) {
    const { part, width, head } = arrow;
    const stroke = part.mark === 'purchase' && part.tone === 'idle' ? 'accent' : LINES[part.tone];
    pen.circuit(arrow, { stroke, width, dashed: part.mark === 'failed' || part.removed });
    if (head && pen.holds(head)) pen.path(head, { fill: LINES[part.tone] });
  }
  for (const { label, sign } of arrows) {
    if (label?.leader) pen.path([label.leader, label], { stroke: 'text', width: 0.7 });
    if (pen.holds(sign?.outline)) pen.sign(sign);
  }
  for (const node of nodes) if (pen.holds([node])) pen.dot(node);
  for (const arrow of arrows) pen.tag(arrow);
  for (const node of nodes) pen.name(node);
}

/** In rows under the frame. Returns their height. */
function drawLegend(pen: Pen, entries: LegendEntry[], { widthOf }: Drawing): number {
  const { x: left, y: top, height } = rectOf(pen.frame);
  let [x, rows] = [0, 1];
  for (const { text, tone, sign, capacity } of entries) {
    const width = LEGEND.sample + 4 + textWidth(text, TEXT_SIZES.caption);
    if (x + width > WIDTH) [x, rows] = [0, rows + 1];
    const at = (along: number) => ({ x: left + x + along, y: top + height + 3 + LEGEND.row * (rows - 0.5) });
    const sample = [at(0), at(LEGEND.sample)];
    if (sign === 'purchase') pen.path(sample, { stroke: BOUGHT, width: 10 });
    pen.path(sample, {
      stroke: sign === 'purchase' ? 'accent' : LINES[tone],
      width: capacity ? widthOf(capacity) : 3,
      dashed: sign === 'failed',
    });
    if (sign !== 'purchase') pen.sign(sign && { kind: sign, outline: signOutline(sign, at(LEGEND.sample / 2), 6) });
    pen.text(text, at(LEGEND.sample + 4), TEXT_SIZES.caption, 'start', 'text-soft');
    x += width + LEGEND.gap;
  }
  return entries.length > 0 ? 3 + LEGEND.row * rows : 0;
}

interface Framing {
  name: string;
  caption?: string;
  /** In points, without the legend. A flat network takes less. */
  tallest: number;
  land?: Land;
  /** Nodes to close in on, by index. */
  focus?: number[];
}

const MOST = { stretch: 2, closer: 4, seenWhole: 25 };

/** A page is wider than it has height to spare, so a layout that is not geographic is stretched across it. */
function framed(diagram: Diagram, aspect: number, focus: number[]): Diagram {
  const { width, height } = diagram.bounds;
  const stretch = diagram.projection ? 1 : Math.max(1, Math.min(MOST.stretch, (aspect * height) / width || 1));
  const nodes = diagram.nodes.map((node) => ({ ...node, x: node.x * stretch }));
  const whole = boundsOf(nodes);
  if (nodes.length <= MOST.seenWhole || focus.length === 0) return { ...diagram, nodes, bounds: whole };
  const close = boundsOf(focus.map((index) => nodes[index]));
  const least = (side: keyof Size) => Math.max(close[side], whole[side] / MOST.closer);
  return { ...diagram, nodes, bounds: { ...close, width: least('width'), height: least('height') } };
}

/** The window's map, on paper. */
export function networkPicture(whole: Diagram, { name, caption, tallest, land, focus = [] }: Framing): Block {
  const diagram = framed(whole, WIDTH / (tallest / POINTS), focus);
  const zoom = zoomToFit(diagram.bounds, { width: WIDTH, height: tallest / POINTS });
  const bounds = scaled(diagram.bounds, zoom);
  const frame = {
    ...bounds,
    width: WIDTH,
    height: Math.min(tallest / POINTS, diagram.projection ? Infinity : bounds.height + 100),
  };
  const drawing = drawingOf(diagram, { ...frame, zoom });
  const pen = new Pen(frame);
  const shores = land && diagram.projection && landWithin(land, diagram.projection, zoom, frame);
  if (shores) pen.path(cornersOf(frame), { fill: EARTH.sea });
  for (const shore of shores ?? []) pen.path(shore, { fill: EARTH.land, stroke: EARTH.shore, width: 0.7 });
  drawNetwork(pen, drawing);
  const height = frame.height + drawLegend(pen, diagram.legend, drawing);
  const notes = [caption, shores && `${LAND_CREDIT}.`].filter(Boolean).join(' ');
  return picture({
    name,
    width: WIDTH * POINTS,
    height: height * POINTS,
    shapes: pen.shapes,
    caption: notes || undefined,
  });
}
