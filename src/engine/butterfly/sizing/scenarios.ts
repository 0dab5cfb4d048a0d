import type { Entry } from '../../editing/entries';
import { spell } from '../../editing/spelling';
import { setupOf, type Setup } from '../../network/setup';
import { FORMAT, parseScenario, type ScenarioDocument } from '../../scenario/schema';
import type { Traces } from '../../traffic/sources';
import { SCHEME_NAMES, type Scheme, type Target, type Triple } from '../model/model';
import { SIDES, type Side } from '../study/streams';
import type { Traffic } from './question';

export const QUEUES: Triple<string> = ['source 1', 'source 2', 'relay'];
const DESTINATIONS = ['destination 5', 'destination 6'];
const POSITIONS = [
  { x: 0, y: 360 },
  { x: 440, y: 360 },
  { x: 220, y: 180 },
  { x: 0, y: 0 },
  { x: 440, y: 0 },
];

export const THETA_UNCHECKED = 'θ fixes only the slope of a tail, so packets can check only a buffer or a delay.';

const flowId = (side: Side) => `stream ${side + 1}`;

function flowOf({ streams }: Traffic, side: Side, path: string[]): Entry {
  const { written, copies } = streams[side];
  return { id: flowId(side), count: copies, path, source: written };
}

/** θ fixes only a slope, and so is no target of a scenario. */
function targetsOf(target: Target, queues: readonly string[], sides: readonly Side[]): Entry[] {
  if (target.kind === 'theta') return [];
  const { probability } = target;
  return target.kind === 'buffer'
    ? queues.map((queue) => ({ queue, backlog: spell(target.bits / 8, 'size'), probability }))
    : sides.map((side) => ({ flow: flowId(side), delay: spell(target.seconds, 'time'), probability }));
}

/** Some of the streams, alone at one queue. */
export function oneQueue(traffic: Traffic, sides: readonly Side[], capacity: number, traces: Traces): Setup {
  const id = QUEUES[sides.length > 1 ? 2 : sides[0]];
  const flows = sides.map((side) => flowOf(traffic, side, [id]));
  const targets = targetsOf(traffic.target, [id], sides);
  return setupOf(parseScenario({ nodes: [{ id, capacity }], flows, targets }), traces);
}

/**
 * The butterfly as an ordinary network, with the whole target. A broadcast is sent once, so each radio is one queue,
 * and each stream is followed to the far destination. A coding relay passes bits on as they come, and so is no queue.
 */
export function butterflyScenario(traffic: Traffic, scheme: Scheme, rates: Triple, name: string): ScenarioDocument {
  const queues = scheme === 'routing' ? QUEUES : QUEUES.slice(0, 2);
  const relay = QUEUES[2];
  return {
    format: FORMAT,
    name,
    description: `${SCHEME_NAMES[scheme]} on a wireless butterfly. Each radio’s link is the capacity of its node.`,
    nodes: [...QUEUES, ...DESTINATIONS].map((id, i) => ({
      id,
      position: { ...POSITIONS[i] },
      ...(queues.includes(id) && { capacity: spell(rates[i], 'rate') }),
    })),
    links: [
      ...SIDES.map((side) => ({ from: QUEUES[side], to: relay, oneWay: true })),
      ...DESTINATIONS.map((to) => ({ from: relay, to, oneWay: true })),
    ],
    flows: SIDES.map((side) => flowOf(traffic, side, [QUEUES[side], relay, DESTINATIONS[1 - side]])),
    targets: targetsOf(traffic.target, queues, SIDES),
  };
}
