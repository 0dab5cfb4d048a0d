import { linked, oneQueue, poisson } from '../../support/networks';
import { erlangOverflow, setupOf } from '../../support/planning';
import { KNOWN_RARE } from './known-tilted';
import { KNOWN_TRACES } from './known-traces';
import { KNOWN_FLUID } from './known-fluid';

const known = (name, document, target, truth) => ({ name, truth, setup: setupOf({ ...document, targets: [target] }) });
const PACKET = 1000;
const atLoad = (load, queue = {}, packet = PACKET) =>
  oneQueue({ capacity: 8e6, ...queue }, poisson(load * 8e6, packet));

/** Targets whose figures follow from queueing theory, worked out here with none of Tailplan's formulas. */
export const KNOWN = [
  ...KNOWN_TRACES,
  ...KNOWN_FLUID,
  known('M/D/1 backlog', atLoad(0.8), { queue: 'q', backlog: 10 * PACKET, probability: 0.01 }, erlangOverflow(0.8, 10)),
  known(
    'M/M/1 backlog',
    atLoad(0.5, {}, { exponential: PACKET }),
    { queue: 'q', backlog: 8 * PACKET, probability: 0.01 },
    0.5 * Math.exp(-0.5 * 8),
  ),
  known(
    'M/M/1/K loss',
    atLoad(0.7, { buffer: '8 packets' }, { exponential: PACKET }),
    { queue: 'q', loss: 0.01 },
    (0.3 * 0.7 ** 8) / (1 - 0.7 ** 9),
  ),
  // Packets of one size that leave a slow queue never wait at a faster one.
  known(
    'delay through a slow queue and a fast one',
    linked({
      nodes: [
        { id: 'slow', capacity: 8e6 },
        { id: 'fast', capacity: 16e6 },
      ],
      flows: [{ id: 'f', path: ['slow', 'fast'], source: poisson(0.8 * 8e6, PACKET) }],
    }),
    { flow: 'f', delay: 0.0115, probability: 0.01 },
    erlangOverflow(0.8, 10),
  ),
  ...KNOWN_RARE,
];
