import { showPercent } from '../base/display';
import type { Figure } from './figure';
import type { Outcome, Refusal, Run } from './method';

type Answer = { place: number; figure: Figure };

/** For a method that deals with each question on its own. */
export function outcomeOf<Own extends Run>(parts: (Own | Refusal | Answer)[]): Outcome<Own> {
  return {
    runs: parts.filter((part): part is Own => 'work' in part),
    answers: parts.filter((part): part is Answer => 'figure' in part),
    declined: parts.filter((part): part is Refusal => 'reason' in part),
  };
}

export const lostNotLate = (loss: number) =>
  `The flow loses ${showPercent(loss, 2)} of its packets, and the target counts only those that arrive.`;
