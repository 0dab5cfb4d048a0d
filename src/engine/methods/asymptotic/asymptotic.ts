import type { Method } from '../method';
import { Formulas } from './formulas';

/** It declines nothing, so every target gets a figure. */
export const asymptotic: Method = {
  design({ view, questions, thorough }) {
    const formulas = new Formulas(view);
    return {
      answers: questions.map(({ place, target }) => ({
        place,
        figure: { ...formulas.figure(target), tail: thorough ? formulas.tail(target, 'estimate') : undefined },
      })),
    };
  },
};
