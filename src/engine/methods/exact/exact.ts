import { isQueueing, type Target } from '../../scenario/targets';
import { Formulas } from '../asymptotic/formulas';
import type { Brief, Method, Outcome } from '../method';
import { certainFigure, hasClosedForm } from './certain';

export const exact: Method = {
  general: true,
  design({ view, questions, thorough }: Brief<Target>) {
    const formulas = new Formulas(view);
    const outcome: Required<Outcome> = { answers: [], declined: [], runs: [] };
    for (const { place, target } of questions) {
      const figure = certainFigure(view, target);
      const tail = thorough && isQueueing(target) && hasClosedForm(figure) ? formulas.tail(target, 'exact') : undefined;
      if (figure) outcome.answers.push({ place, figure: { ...figure, tail } });
      else outcome.declined.push({ place, reason: 'No closed form is known for this traffic.' });
    }
    return outcome;
  },
};
