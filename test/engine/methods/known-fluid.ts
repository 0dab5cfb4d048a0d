import { bursty } from '../../support/fluid';
import { oneQueue } from '../../support/networks';
import { setupOf } from '../../support/planning';

const [PEAK, CAPACITY, ON, OFF, LEVEL] = [100e9 / 8, 60e9 / 8, 0.1, 0.4, 3e9];
/** One on-off fluid has one mode. Its bytes meet a backlog over x with probability exp(−decay × x), since none leave at once. */
const decay = 1 / (ON * (PEAK - CAPACITY)) - 1 / (OFF * CAPACITY);

export const KNOWN_FLUID = [
  {
    name: 'one on-off source at 100 Gbit/s',
    truth: Math.exp(-decay * LEVEL),
    setup: setupOf({
      ...oneQueue({ capacity: 8 * CAPACITY }, bursty(8 * PEAK)),
      targets: [{ queue: 'q', backlog: LEVEL, probability: 0.01 }],
    }),
  },
];
