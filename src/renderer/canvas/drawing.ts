import { obtain } from '../../engine/base/arrays';
import { entriesOf, labelOf, textOf, type Entry, type Point } from '../../engine/editing/entries';
import { namesIn } from '../../engine/editing/names';
import { positionsOf } from '../../engine/editing/positions';
import { queueNames, siteKey, type QueueName } from '../../engine/editing/queue-names';
import type { QueueLoad } from '../../engine/editing/review';
import type { QueueSite } from '../../engine/network/topology';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { arrowBetween, boxBetween, overlap, shortened, textWidth, type Box } from './geometry';
import { placeTags } from './tags';

export interface Flag {
  verdict: 'removable' | 'keep' | 'undecided' | 'target';
  reason: string;
}

export const GLYPHS = { removable: '✓', keep: '■', undecided: '?', target: '◎' };

interface Shape {
  key: string;
  site: QueueSite;
  /** The id of its queue, if it has one. */
  queue?: string;
  verdict?: Flag['verdict'];
  removed: boolean;
  /** Its verdict, or else its load, as a class. */
  tone: string;
  /** A glyph and a load, short enough to sit on it. */
  caption: string;
  description: string;
}
export type NodeShape = Shape & Box & { id: string; label: string };
export type ArrowShape = Shape & { outline: string; tag?: Box; ends: [from: number, to: number] };
export interface Drawing {
  nodes: NodeShape[];
  arrows: ArrowShape[];
}

export interface Annotations {
  loads: ReadonlyMap<string, QueueLoad>;
  flags?: ReadonlyMap<string, Flag>;
  /** Where nodes are while they are being dragged. */
  moved?: ReadonlyMap<number, Point>;
}

/** Whole percents, but never rounded to idle or to full. */
export function showLoad(ratio: number): string {
  if (ratio > 0 && ratio < 0.005) return '<1%';
  return ratio >= 0.995 && ratio < 1 - 1e-9 ? '>99%' : `${Math.round(100 * ratio)}%`;
}

/** Not `showPercent`, whose locale formatting would be most of the cost of a large drawing. */
const describeLoad = ({ ratio }: QueueLoad) => `load ${Number((100 * ratio).toPrecision(3))}%`;

const toneOf = (ratio = 0) => (ratio === 0 ? 'idle' : ratio < 0.7 ? 'light' : ratio < 0.9 ? 'busy' : 'full');

function shapeOf({ id, site, exists }: QueueName, entry: Entry, title: string, { loads, flags }: Annotations): Shape {
  const key = siteKey(site);
  const load = exists ? loads.get(key) : undefined;
  const flag = exists ? flags?.get(id) : undefined;
  const removed = exists && (entry.removed === true || entry.removed === (site.reverse ? 'reverse' : 'forward'));
  const facts = [
    title,
    load && describeLoad(load),
    removed && 'left out of the model',
    flag && `${flag.verdict}: ${flag.reason}`,
  ];
  const figure = load && (load.ratio > 0 || site.list === 'nodes') && showLoad(load.ratio);
  return {
    key,
    site,
    queue: exists ? id : undefined,
    verdict: flag?.verdict,
    removed,
    tone: flag?.verdict ?? (flags?.size || removed ? 'idle' : toneOf(load?.ratio)),
    caption: [flag ? GLYPHS[flag.verdict] : removed && '⊘', figure].filter(Boolean).join(' '),
    description: facts.filter(Boolean).join(', '),
  };
}

/** A node with no queue of its own speaks for its ports. */
function speakForPorts(node: Shape, ports: Shape[]): Shape {
  const queues = ports.filter((port) => port.queue !== undefined);
  if (node.queue !== undefined || queues.length === 0) return node;
  if (queues.every((port) => port.removed))
    return { ...node, removed: true, description: `${node.description}, all its queues left out of the model` };
  if (!queues.every((port) => port.removed || port.verdict === 'removable')) return node;
  const description = `${node.description}, removable: all its queues can be left out`;
  return { ...node, verdict: 'removable', tone: 'removable', caption: `${GLYPHS.removable} all ports`, description };
}

/** The arrows that share a line between two nodes: a link's two directions, or two opposite one-way links. */
type Lane = { link: number; from: number; oneWay: boolean }[];

function joinLane(bundle: Lane[], arrow: Lane[number]): Lane {
  const faces = ([first, second]: Lane) =>
    arrow.oneWay ? !second && first.oneWay && first.from !== arrow.from : first.link === arrow.link;
  const lane = bundle.find(faces) ?? [];
  if (lane.push(arrow) === 1) bundle.push(lane);
  return lane;
}

/** What to draw for a document, valid or not. Links to unknown nodes are left out. */
export function drawingOf(document: ScenarioDocument, annotations: Annotations): Drawing {
  const [nodeEntries, links] = [entriesOf(document, 'nodes'), entriesOf(document, 'links')];
  const names = queueNames(document);
  const index = new Map(nodeEntries.map((node, i) => [textOf(node.id), i]));
  const queueName = namesIn(document).queue;
  const bundles = new Map<string, Lane[]>();
  const portsAt = nodeEntries.map((): Shape[] => []);

  const ports = names.slice(nodeEntries.length).flatMap((name) => {
    const link = links[name.site.index];
    const [a, b] = [index.get(textOf(link.from)), index.get(textOf(link.to))];
    if (a === undefined || b === undefined || a === b) return [];
    const bundle = obtain(bundles, `${Math.min(a, b)} ${Math.max(a, b)}`, () => []);
    const ends: [number, number] = name.site.reverse ? [b, a] : [a, b];
    const shape = shapeOf(name, link, `Link ${queueName(name.id)}`, annotations);
    portsAt[ends[0]].push(shape);
    const lane = joinLane(bundle, { link: name.site.index, from: ends[0], oneWay: link.oneWay === true });
    return [{ shape, ends, bundle, lane }];
  });

  const nodes = positionsOf(nodeEntries).map((point, i): NodeShape => {
    const name = labelOf(nodeEntries[i]);
    const shape = speakForPorts(shapeOf(names[i], nodeEntries[i], `Node ${name}`, annotations), portsAt[i]);
    const label = shortened(name, 32);
    const width = Math.max(56, 20 + textWidth(label, 13), 12 + textWidth(shape.caption, 11));
    const height = shape.caption || shape.queue !== undefined ? 44 : 32;
    return { ...shape, ...(annotations.moved?.get(i) ?? point), id: names[i].id, label, width, height };
  });

  const lines = ports.map(({ ends, bundle, lane }) => {
    const aside = (bundle.indexOf(lane) - (bundle.length - 1) / 2) * (ends[0] < ends[1] ? 1 : -1);
    return arrowBetween(nodes[ends[0]], nodes[ends[1]], aside, lane.length === 1);
  });
  const wanted = ports.map(({ shape: { caption, key, verdict } }, i) => {
    const urgency = verdict === 'target' ? Number.MAX_VALUE : (annotations.loads.get(key)?.ratio ?? 0);
    return caption ? { width: 8 + textWidth(caption, 11), height: 17, spots: lines[i].spots, urgency } : undefined;
  });
  const tags = placeTags(wanted, nodes);
  const arrows = ports.map(({ shape, ends }, i) => ({ ...shape, ends, outline: lines[i].outline, tag: tags[i] }));
  return { nodes, arrows };
}

/** The shapes that may show within `box`. */
export function partOf({ nodes, arrows }: Drawing, box: Box): Drawing {
  return {
    nodes: nodes.filter((node) => overlap(box, node)),
    arrows: arrows.filter(({ ends: [from, to] }) => overlap(box, boxBetween(nodes[from], nodes[to]))),
  };
}
