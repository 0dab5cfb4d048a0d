import { sampled, workedOut } from '../../../src/engine/methods/figure';
import { BUDGETS } from '../../../src/engine/methods/method';
import { limitOf } from '../../../src/engine/scenario/targets';
import { randomOf } from '../../support/networks';

/** The fake methods' world: one queue, whose tail falls by e for each 100 kbit/s that it has over 1 Mbit/s. */
export const truthAt = (bits) => Math.min(1, Math.exp(-(bits - 1e6) / 1e5));
export const leastFor = (limit) => 1e6 - 1e5 * Math.log(limit);

const USUAL = { noise: 0.1, error: 1, bias: 1, reach: 0, formulaError: 1, curve: false, pilot: false, refuse: false };
/** How the fakes behave, and what they were asked. */
export const fake = { ...USUAL, runs: [] };
export const behave = (changes = {}) => Object.assign(fake, USUAL, { runs: [] }, changes);

const capacityOf = (view) => 8 * view.network.queues[0].capacity;

const measuring = {
  design: ({ view, questions, settings }) => ({
    runs: questions.map(({ place, target, budget }) => ({
      replications: 4,
      work: budget,
      place,
      limit: limitOf(target),
      capacity: capacityOf(view),
      seed: settings.seed ?? 1,
      pilot: fake.pilot,
    })),
  }),
  sampler: {
    replicate: ({ seed }, number) => randomOf('fake', seed, number).normal(),
    fold: (sum = 0, tally) => sum + tally,
    conclude(run, sum) {
      const { place, limit, capacity, work } = run;
      fake.runs.push(run);
      if (run.pilot) return { runs: [{ ...run, pilot: false }] };
      if (fake.refuse) return { declined: [{ place, reason: 'The fake run failed its own test.', notable: true }] };
      const outOfReach = limit < fake.reach;
      const width = outOfReach ? 20 : fake.noise * Math.sqrt(BUDGETS.quick / work);
      const at = (bits) => fake.error * truthAt(bits) * Math.exp(outOfReach ? 0 : (width * sum) / 4);
      const value = at(capacity);
      const estimate = { value, low: value / Math.exp(width), high: value * Math.exp(width), standing: 'simulated' };
      const figure = sampled(estimate, 'fake run', { low: fake.bias, high: fake.bias });
      const points = Array.from({ length: 400 }, (_, i) => 1e6 * 1.005 ** i).map((bits) => ({
        capacity: bits / 8,
        value: at(bits),
        noise: figure.noise,
      }));
      const byCapacity = fake.curve ? { queue: 'q', points } : undefined;
      return { answers: [{ place, figure: { ...figure, outOfReach, byCapacity, warnings: ['From the run.'] } }] };
    },
  },
};

const formula = {
  design: ({ view, questions }) => ({
    answers: questions.map(({ place }) => {
      const value = Math.min(1, fake.formulaError * truthAt(capacityOf(view)));
      const estimate = { value, low: value, high: value, standing: 'estimate' };
      return { place, figure: workedOut(estimate, 'fake formula', { low: 2, high: 2 }) };
    }),
  }),
};

const choosy = {
  design: ({ questions }) => ({ declined: questions.map(({ place }) => ({ place, reason: 'It takes nothing.' })) }),
  sampler: measuring.sampler,
};

export const METHODS = { choosy, measuring, formula };
export const METHOD_NAMES = Object.keys(METHODS);
export const samplerOf = (name) => METHODS[name].sampler;
