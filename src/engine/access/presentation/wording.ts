import type { Model } from '../study';

const CONTENTION = [
  'Messages are of one length, and are born at random (Poisson), each at a sender of its own.',
  'Every sender hears, without error or lag, whether a slot was idle, a success or a collision.',
  "Delay runs from a message's birth to the end of its last packet.",
];
const QUEUEING =
  'Delay runs from the end of the slot of arrival to the end of the slot of service. Add half a slot for a packet born at any instant.';

export const ASSUMPTIONS: Record<Model, string[]> = {
  stack: CONTENTION,
  'two-class': [...CONTENTION, 'Priority shortens delay, but both classes become unstable together.'],
  priority: ['One packet is served in each slot, from the highest class that has one. Arrivals are Poisson.', QUEUEING],
  station: [
    'Upstream traffic takes each slot, and a request comes in each slot, by independent chances. Own packets are Poisson.',
    'Propagation delay and bandwidth balancing are not modelled.',
    QUEUEING,
  ],
};

const BY_CYCLES =
  'The figures solve the renewal-cycle equations of I. Stavrakakis. Cutting them off gives lower bounds, and';
export const METHODS: Record<Model, string> = {
  stack: `${BY_CYCLES} a supersolution gives upper ones.`,
  'two-class': `${BY_CYCLES} a supersolution gives upper ones.`,
  priority: 'The delays follow in closed form from the conservation law.',
  station: `${BY_CYCLES} the conservation law gives upper ones.`,
};

export const CHAIN_CAVEAT =
  'A chain matches the channel over two or three slots, and is only an estimate of it over longer times. So is the delay on a shared link, which can be far too low or too high.';
