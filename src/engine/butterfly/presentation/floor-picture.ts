import { PALETTES } from '../../charts/theme';
import { picture } from '../../document/blocks';
import type { Block, Ink, Shape } from '../../document/document';
import { SCHEME_NAMES, SCHEMES, type Scheme } from '../model/model';
import type { WinnerMap } from '../model/winner-map';
import { NODE_RADIUS, PLAN_SIDE, type FloorPlan, type Point } from './floor-plan';
import { mapBorder, mapKey, mapPatches, SHADES } from './map-shading';
import { SCHEME_COLOURS } from './plots';

const KEY_LEFT = PLAN_SIDE + 14;
const WIDTH = PLAN_SIDE + 130;

/** A scheme's colour, thinned with the white of the page. */
function wash(scheme: Scheme, opacity: number): Ink {
  const colour = PALETTES.light[SCHEME_COLOURS[scheme]];
  const thinned = [1, 3, 5].map((at) => 255 - opacity * (255 - parseInt(colour.slice(at, at + 2), 16)));
  return `#${thinned.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`;
}

const box = (x: number, y: number, side: number): Point[] => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];

function link(scheme: Scheme, from: Point, to: Point): Shape {
  const stroke = SCHEME_COLOURS[scheme];
  return { kind: 'path', points: [from, to], arrow: true, stroke, width: 1.5, dashed: scheme === 'routing' };
}

const keyText = (x: number, y: number, text: string): Shape => ({
  kind: 'label',
  at: [x, y],
  text,
  size: 9,
  anchor: 'start',
});

function mapShapes(map: WinnerMap): Shape[] {
  // The stroke closes the hairlines that viewers draw between fills.
  const patch = (points: Point[], fill: Ink): Shape => ({ kind: 'path', points, fill, stroke: fill, width: 0.5 });
  const steps = SCHEMES.flatMap((scheme) => SHADES.map((shade) => ({ scheme, ...shade })));
  return [
    ...mapPatches(map).map(({ winner, opacity, corners }) => patch(corners, wash(winner, opacity))),
    ...mapBorder(map).map((points): Shape => ({ kind: 'path', points, stroke: SCHEME_COLOURS.routing, width: 1 })),
    ...steps.flatMap(({ scheme, opacity, text }, i) => [
      patch(box(KEY_LEFT, 60 + 16 * i, 12), wash(scheme, opacity)),
      keyText(KEY_LEFT + 18, 66 + 16 * i, `${SCHEME_NAMES[scheme]} by ${text}`),
    ]),
  ];
}

export function floorPicture({ nodes, arrows, ruler }: FloorPlan, map?: WinnerMap, caveat = ''): Block {
  const shapes: Shape[] = [
    ...(map ? mapShapes(map) : []),
    { kind: 'path', points: [...box(0.5, 0.5, PLAN_SIDE - 1), [0.5, 0.5]], stroke: 'line', width: 1 },
    ...arrows.map(({ scheme, from, to }) => link(scheme, from, to)),
    ...nodes.flatMap(({ id, name, at, label }): Shape[] => [
      { kind: 'circle', at, radius: NODE_RADIUS, fill: 'panel', stroke: 'text', width: 1.25 },
      { kind: 'label', at, text: String(id), anchor: 'middle', bold: true, size: 11 },
      { kind: 'label', at: label, text: name, anchor: 'middle', size: 10 },
    ]),
    ...SCHEMES.flatMap((scheme, i) => [
      link(scheme, [KEY_LEFT, 12 + 16 * i], [KEY_LEFT + 26, 12 + 16 * i]),
      keyText(KEY_LEFT + 32, 12 + 16 * i, `${SCHEME_NAMES[scheme]} uses`),
    ]),
  ];
  if (ruler) {
    const [y, end] = [PLAN_SIDE - 12, 12 + ruler.length];
    shapes.push(
      {
        kind: 'path',
        points: [
          [12, y],
          [end, y],
        ],
        stroke: 'text',
        width: 1.5,
      },
      keyText(end + 5, y, ruler.text),
    );
  }
  const wins = map?.saves ? `needs less ${map.saves}` : 'carries more';
  const caption = map
    ? `The shading shows which scheme ${wins} with the relay at each spot. ${mapKey(map.saves)}${caveat}`
    : 'The links that each scheme uses.';
  return picture({ name: 'Floor plan', width: WIDTH, height: PLAN_SIDE, shapes, caption });
}
