import { whyTargetNotOpenLoop } from '../../network/closed-loop';
import { isKind, isQueueing, type Target } from '../../scenario/targets';
import type { Brief, Method } from '../method';
import { outcomeOf } from '../outcomes';
import { Formulas } from './formulas';

/** It gives a figure for any share of open-loop packets in plain queues, and declines the rest. */
export const asymptotic: Method = {
  general: true,
  design({ view, questions, thorough }: Brief<Target>) {
    const formulas = new Formulas(view);
    return outcomeOf<never>(
      questions.map(({ place, target }) => {
        const isClosed = whyTargetNotOpenLoop(view.network, target) !== undefined;
        if (isClosed || !(isQueueing(target) || isKind(target, 'flow-loss')))
          return {
            place,
            reason: isClosed ? 'No formula holds with TCP or a policy.' : 'No formula gives it.',
            notable: true,
          };
        const tail = thorough ? formulas.tail(target, 'estimate') : undefined;
        return { place, figure: { ...formulas.figure(target), tail } };
      }),
    );
  },
};
