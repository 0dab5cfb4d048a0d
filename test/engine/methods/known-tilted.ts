import { oneQueue, poisson } from '../../support/networks';
import { setupOf } from '../../support/planning';

/** Far too rare for packets. The whole delay of M/M/1 is exponential, at the rate of service less that of arrivals. */
export const KNOWN_RARE = [
  {
    name: 'M/M/1 delay near 1e-9',
    truth: Math.exp(-(1000 - 400) * 0.035),
    setup: setupOf({
      ...oneQueue({ capacity: 8e6 }, poisson(3.2e6, { exponential: 1000 })),
      targets: [{ flow: 'f0', delay: 0.035, probability: 1e-9 }],
    }),
  },
];
