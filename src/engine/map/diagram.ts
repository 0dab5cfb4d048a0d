import { obtain } from '../base/arrays';
import { entriesOf, labelOf, textOf, type Point } from '../editing/entries';
import { namesIn } from '../editing/names';
import { positionsOf } from '../editing/positions';
import { queueNames } from '../editing/queue-names';
import type { ScenarioDocument } from '../scenario/schema';
import { rankOf, type Annotations } from './annotations';
import { projectionOf, type Projection } from './geography';
import { boundsOf, type Box } from './geometry';
import { legendOf, type LegendEntry } from './legend';
import { partsUnder, speakForPorts, type Part } from './parts';

export type MapNode = Part & Point & { id: string; name: string };

/** One direction of a circuit: the half of its line that leaves `ends[0]`, or all of it if there is no way back. */
export interface MapArrow extends Part {
  ends: [from: number, to: number];
  whole: boolean;
  /** How many places it lies to the right of the straight line, among parallel circuits. */
  aside: number;
  /** Whether it is the worse direction, which speaks for the circuit. */
  leads: boolean;
}

/** What a map says, in the scenario's own coordinates and at no particular zoom. */
export interface Diagram {
  nodes: MapNode[];
  arrows: MapArrow[];
  bounds: Box;
  legend: LegendEntry[];
  /** Where the nodes stand at their places on the earth. */
  projection?: Projection;
}

/** What shares a line between two nodes: a link's two directions, or two opposite one-way links. */
type Circuit = { part: Part; from: number; oneWay: boolean }[];

function joinCircuit(parallel: Circuit[], arrow: Circuit[number]): Circuit {
  const faces = ([first, second]: Circuit) =>
    arrow.oneWay
      ? !second && first.oneWay && first.from !== arrow.from
      : first.part.site.index === arrow.part.site.index;
  const circuit = parallel.find(faces) ?? [];
  if (circuit.push(arrow) === 1) parallel.push(circuit);
  return circuit;
}

/** For a document that is valid or not. Links to unknown nodes are left out. */
export function diagramOf(document: ScenarioDocument, annotations: Annotations): Diagram {
  const [nodeEntries, links] = [entriesOf(document, 'nodes'), entriesOf(document, 'links')];
  const names = queueNames(document);
  const index = new Map(nodeEntries.map((node, i) => [textOf(node.id), i]));
  const queueName = namesIn(document).queue;
  const partOf = partsUnder(annotations);
  const parallels = new Map<string, Circuit[]>();
  const portsAt = nodeEntries.map((): Part[] => []);

  const ports = names.slice(nodeEntries.length).flatMap((name) => {
    const link = links[name.site.index];
    const [a, b] = [index.get(textOf(link.from)), index.get(textOf(link.to))];
    if (a === undefined || b === undefined || a === b) return [];
    const parallel = obtain(parallels, `${Math.min(a, b)} ${Math.max(a, b)}`, () => []);
    const ends: [number, number] = name.site.reverse ? [b, a] : [a, b];
    const part = partOf(name, link, `Link ${queueName(name.id)}`);
    portsAt[ends[0]].push(part);
    const circuit = joinCircuit(parallel, { part, from: ends[0], oneWay: link.oneWay === true });
    return [{ part, ends, parallel, circuit }];
  });

  const arrows = ports.map(({ part, ends, parallel, circuit }): MapArrow => {
    const lead = circuit
      .map((each) => each.part)
      .reduce((worse, next) => (next.urgency > worse.urgency ? next : worse));
    const speaks = part === lead || part.verdict !== undefined || part.removed;
    return {
      ...part,
      tone: annotations.byDirection || part.mark === 'failed' ? part.tone : worseTone(circuit),
      captions: speaks ? part.captions : [],
      ends,
      whole: circuit.length === 1,
      aside: (parallel.indexOf(circuit) - (parallel.length - 1) / 2) * (ends[0] < ends[1] ? 1 : -1),
      leads: part === lead,
    };
  });

  const positions = positionsOf(nodeEntries);
  const nodes = positions.map((point, i): MapNode => {
    const name = labelOf(nodeEntries[i]);
    const part = speakForPorts(partOf(names[i], nodeEntries[i], `Node ${name}`), portsAt[i]);
    return { ...part, ...(annotations.moved?.get(i) ?? point), id: names[i].id, name };
  });
  return {
    nodes,
    arrows,
    bounds: boundsOf(nodes),
    legend: legendOf(nodes, arrows, annotations),
    projection: document.geographic === true ? projectionOf(nodeEntries, positions) : undefined,
  };
}

const worseTone = (circuit: Circuit) =>
  circuit.map(({ part }) => part.tone).reduce((worse, next) => (rankOf(next) > rankOf(worse) ? next : worse));
