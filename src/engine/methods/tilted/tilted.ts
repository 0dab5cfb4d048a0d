import { Formulas } from '../asymptotic/formulas';
import type { Brief, Method, Question, Refusal } from '../method';
import { outcomeOf } from '../outcomes';
import { conclude } from './conclude';
import { designRun } from './design';
import { Unfit } from './refusals';
import { replicate } from './replicate';
import type { TiltedRun } from './run';
import { fold, type Tally } from './tally';
import { needsNoTilt } from './when';

/** Importance sampling of one tagged packet: draws traffic in which the rare event is common, and weighs it back. */
export const tilted: Method<TiltedRun, Tally, Tally> = {
  design: (brief) => outcomeOf(brief.questions.map((question) => runOrRefusal(brief, question))),
  setsOwnLength: true,
  sampler: { replicate, fold, conclude },
};

function runOrRefusal(brief: Brief, question: Question): TiltedRun | Refusal {
  const { place, target } = question;
  if (!brief.forced && needsNoTilt(brief, target))
    return { place, reason: 'The target is common enough to be measured with no tilt.' };
  try {
    const run = designRun(brief, question);
    return brief.thorough ? { ...run, formulaTail: new Formulas(brief.view).tail(target, 'estimate') } : run;
  } catch (error) {
    if (error instanceof Unfit) return { place, reason: error.message, notable: error.notable };
    throw error;
  }
}
