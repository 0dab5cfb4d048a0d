import type { BlockOf, Shape } from './document';
import { colourOf, escapeMarkup, FONT } from './pages';

type Point = [number, number];
type Painted = Exclude<Shape, { kind: 'label' }>;

const short = (value: number) => Number(value.toFixed(2));
const listed = (points: Point[]) => points.map((point) => point.map(short).join()).join(' ');

function paintOf({ fill, stroke, width = 1, dashed, opacity }: Painted): string {
  const outline = stroke ?? (fill === undefined ? 'text' : undefined);
  const sheer = opacity ? ` fill-opacity="${opacity}"` : '';
  const filling = `fill="${fill === undefined ? 'none' : colourOf(fill)}"${sheer}`;
  if (outline === undefined) return filling;
  return `${filling} stroke="${colourOf(outline)}" stroke-width="${short(width)}"${dashed ? ' stroke-dasharray="4 3"' : ''}`;
}

function pathOf(shape: Extract<Shape, { kind: 'path' }>): string {
  const { points, arrow, fill, stroke = 'text', width = 1 } = shape;
  const line = (through: Point[]) =>
    `<${fill === undefined ? 'polyline' : 'polygon'} points="${listed(through)}" stroke-linejoin="round" ${paintOf(shape)}/>`;
  if (!arrow) return line(points);
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const angle = Math.atan2(y - fromY, x - fromX);
  const length = 4 + 2 * width;
  const back = (turn: number): Point => [x - length * Math.cos(angle + turn), y - length * Math.sin(angle + turn)];
  const neck: Point = [x - 0.8 * length * Math.cos(angle), y - 0.8 * length * Math.sin(angle)];
  // The line stops inside the head, or a broad one would blunt its tip.
  return `${line([...points.slice(0, -1), neck])}<polygon points="${listed([[x, y], back(0.42), back(-0.42)])}" fill="${colourOf(stroke)}"/>`;
}

function markupOf(shape: Shape): string {
  if (shape.kind === 'path') return pathOf(shape);
  const [x, y] = shape.at.map(short);
  if (shape.kind === 'circle') return `<circle cx="${x}" cy="${y}" r="${short(shape.radius)}" ${paintOf(shape)}/>`;
  const { text, size = 8, anchor = 'start', bold, fill = 'text' } = shape;
  const font = `font-family="${FONT}" font-size="${short(size)}"${bold ? ' font-weight="bold"' : ''}`;
  return `<text x="${x}" y="${short(y + 0.36 * size)}" text-anchor="${anchor}" ${font} fill="${colourOf(fill)}">${escapeMarkup(text)}</text>`;
}

export function pictureSvg({ width, height, shapes }: BlockOf<'picture'>): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${shapes.map(markupOf).join('')}</svg>`;
}
