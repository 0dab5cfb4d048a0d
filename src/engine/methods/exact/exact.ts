import { Formulas } from '../asymptotic/formulas';
import type { Method, Outcome } from '../method';
import { certainFigure, hasClosedForm } from './certain';

export const exact: Method = {
  design({ view, questions, thorough }) {
    const formulas = new Formulas(view);
    const outcome: Required<Outcome> = { answers: [], declined: [], runs: [] };
    for (const { place, target } of questions) {
      const figure = certainFigure(view, target);
      const tail = thorough && hasClosedForm(figure) ? formulas.tail(target, 'exact') : undefined;
      if (figure) outcome.answers.push({ place, figure: { ...figure, tail } });
      else outcome.declined.push({ place, reason: 'No closed form is known for this traffic.' });
    }
    return outcome;
  },
};
