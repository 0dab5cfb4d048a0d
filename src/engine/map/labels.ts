import { range, sumOf } from '../base/arrays';
import { shortened } from './captions';
import type { DrawnArrow, DrawnNode } from './drawing';
import type { Box } from './geometry';
import { Labeller, type Room, type Text } from './labeller';
import { URGENT } from './parts';
import { signOf } from './signs';
import { spotsAround, spotsOff, spotsOn, type Label } from './spots';

const LONGEST_NAME = 32;
/** So many of the most urgent circuits are labelled, with their ends, before any other node is named. */
const FIRST_CIRCUITS = 6;
/** So many nodes of a large network may cover lesser nodes' dots, so that even the thick of it has names. */
const LANDMARKS = 10;
/** Past these counts, every label that fits would bury the lines. */
const MANY = { nodes: 100, circuits: 25 };
const PIXELS_PER_TRY = 300;

/** By the key of each part. What is least important is left out where there is no room. */
export function placeLabels(
  nodes: readonly DrawnNode[],
  arrows: readonly DrawnArrow[],
  frame: Box,
  wanted: readonly string[],
): Map<string, Label> {
  const labeller = new Labeller(frame, nodes);
  const circuits = arrows.filter(({ part }) => part.leads);
  const linesAt = nodes.map((): DrawnArrow[] => []);
  for (const circuit of circuits) for (const end of circuit.part.ends) linesAt[end].push(circuit);
  const large = nodes.length > MANY.nodes;

  function name(index: number, insists: boolean): void {
    const own = nodes[index];
    if (labeller.labels.has(own.part.key) || labeller.isHidden(own)) return;
    const title = { text: shortened(own.part.name, LONGEST_NAME), kind: 'name' } as const;
    const texts = [...own.part.captions.map((text): Text => [title, { text, kind: 'caption' }]), [title]];
    const toward = linesAt[index].map(({ tip }) => tip);
    const spots = spotsAround(own, toward);
    const air = large && !insists ? 7 : 0.5;
    // Well clear of other dots if it can be, since a name between two could be either's.
    const rooms: Omit<Room, 'air'>[] = [
      { dots: 6, spares: true },
      { dots: 3.5, spares: true },
      { dots: 3.5, spares: !insists },
      ...(insists ? [{ dots: 0, spares: true }, { dots: 0 }, { spares: true }, {}] : []),
    ];
    for (const room of rooms) labeller.place(own.part.key, texts, spots, { ...room, air, own });
  }

  function tag(arrow: DrawnArrow, insists: boolean): void {
    const { key, captions, urgency } = arrow.part;
    const texts = captions.map((text): Text => [{ text, kind: 'caption' }]);
    const calm = urgency < URGENT && !insists;
    const air = calm && circuits.length > MANY.circuits ? 10 : 1;
    labeller.place(key, texts, spotsOn(arrow), { air, dots: 0, spares: calm });
    if (!insists) return;
    for (const room of [{ dots: 4, spares: true }, {}]) labeller.place(key, texts, spotsOff(arrow), { ...room, air });
  }

  const chosen = new Set(wanted);
  const byUrgency = arrows.filter(({ part }) => part.captions.length > 0).reverse();
  const first = [
    ...byUrgency.filter(({ part }) => chosen.has(part.key)),
    ...byUrgency.slice(0, FIRST_CIRCUITS).filter(({ part }, i) => part.urgency >= URGENT || (i === 0 && signOf(part))),
  ];
  const importance = nodes.map(
    ({ part }, i) => part.urgency + sumOf(linesAt[i], (line) => line.width * (line.part.urgency >= URGENT ? 3 : 1)),
  );
  const byImportance = range(nodes.length).sort((a, b) => importance[b] - importance[a]);

  for (const arrow of first) labeller.spare(arrow);
  for (const index of byImportance) if (chosen.has(nodes[index].part.key)) name(index, true);
  for (const index of byImportance.slice(0, LANDMARKS)) if (nodes[index].part.urgency >= URGENT) name(index, true);
  // Names come before figures, which can stand off their lines.
  for (const end of first.flatMap(({ part }) => part.ends)) name(end, true);
  for (const arrow of first) tag(arrow, true);
  // Far out, most of a very large network's labels have no hope of room, and trying them all takes seconds.
  const tries = Math.ceil((frame.width * frame.height) / PIXELS_PER_TRY);
  byImportance.slice(0, tries).forEach((index, rank) => name(index, large && rank < LANDMARKS));
  for (const arrow of byUrgency.slice(0, tries)) {
    tag(arrow, false);
    // A low load must not be written across a full line.
    if (signOf(arrow.part)) labeller.spare(arrow);
  }
  return labeller.labels;
}
