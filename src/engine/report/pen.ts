import type { Ink, Shape } from '../document/document';
import type { Point } from '../editing/entries';
import type { Tone } from '../map/annotations';
import { pointsOf, type DrawnArrow, type DrawnNode } from '../map/drawing';
import { clipped, holds, padded, rectOf, type Box } from '../map/geometry';
import type { Part } from '../map/parts';
import type { Sign } from '../map/signs';
import { TEXT_SIZES, type Label } from '../map/spots';

/** A map is drawn as for a screen, and printed at this many points to a pixel, which makes its least text 7.26 pt. */
export const POINTS = 0.66;

export const BOUGHT = '#bac3f1';
export const LINES: Record<Tone, Ink> = {
  idle: 'line-strong',
  good: '#56a47a',
  doubt: '#c98a00',
  bad: 'bad',
  target: 'accent',
};
const SIGNS: Record<Sign, Ink> = { bad: LINES.bad, doubt: LINES.doubt, purchase: 'accent', failed: 'text' };
const inkOf = ({ tone }: Part): Ink => (tone === 'idle' ? 'text-soft' : tone === 'target' ? 'accent' : tone);

type Paint = Omit<Extract<Shape, { kind: 'path' }>, 'kind' | 'points'>;

export const cornersOf = (box: Box): Point[] => {
  const { x, y, width, height } = rectOf(box);
  return [0, 1, 3, 2].map((corner) => ({ x: x + (corner & 1) * width, y: y + (corner >> 1) * height }));
};

/** Turns pixels into a picture's shapes, and keeps the network within `frame`. */
export class Pen {
  readonly shapes: Shape[] = [];

  constructor(readonly frame: Box) {}

  path(points: Point[], { width = 1, ...paint }: Paint): void {
    this.shapes.push({ kind: 'path', points: points.map(this.at), width: width * POINTS, ...paint });
  }

  circuit(arrow: DrawnArrow, paint: Paint): void {
    const points = pointsOf(arrow);
    for (const [i, point] of points.slice(1).entries()) {
      const seen = clipped(points[i], point, this.frame);
      if (seen) this.path(seen, paint);
    }
  }

  holds = (points: Point[] = []) => points.length > 0 && points.every((point) => holds(this.frame, point));

  sign(sign: DrawnNode['sign']): void {
    if (sign) this.path(sign.outline, { fill: SIGNS[sign.kind], stroke: 'panel', width: 0.7 });
  }

  text(text: string, at: Point, size: number, anchor: Label['anchor'], fill: Ink): void {
    this.shapes.push({ kind: 'label', at: this.at(at), text, size: size * POINTS, anchor, fill });
  }

  dot(node: DrawnNode): void {
    const { part, radius } = node;
    const fill = part.tone === 'idle' ? 'text-soft' : LINES[part.tone];
    if (part.queue !== undefined) this.path(cornersOf({ ...node, width: 2 * radius, height: 2 * radius }), { fill });
    else this.shapes.push({ kind: 'circle', at: this.at(node), radius: radius * POINTS, fill });
    this.sign(node.sign);
  }

  name({ label, part }: DrawnNode): void {
    if (!label) return;
    this.path(cornersOf(padded(label, -1.5)), { fill: 'panel', opacity: 0.7 });
    for (const { text, kind, y } of label.lines) {
      const ink = kind === 'name' ? 'text' : part.mark === 'purchase' ? 'accent' : inkOf(part);
      this.text(text, { x: label.textX, y }, TEXT_SIZES[kind], label.anchor, ink);
    }
  }

  tag({ label, part }: DrawnArrow): void {
    if (!label) return;
    const solid = part.mark && SIGNS[part.mark];
    this.path(cornersOf(label), { fill: solid ?? 'panel', stroke: solid ?? LINES[part.tone] });
    this.text(label.lines[0].text, label, TEXT_SIZES.caption, 'middle', solid ? 'panel' : inkOf(part));
  }

  private at = ({ x, y }: Point): [number, number] => [
    Math.round(100 * POINTS * (x - this.frame.x + this.frame.width / 2)) / 100,
    Math.round(100 * POINTS * (y - this.frame.y + this.frame.height / 2)) / 100,
  ];
}
