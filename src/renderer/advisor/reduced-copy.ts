import { listIds } from '../../engine/charts/figure-text';
import type { Advice } from '../../engine/decomposition/advise';
import { nameOf } from '../../engine/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { objectionTo, standingOf } from './standing';

/** A reduced document that says what it was reduced for, and how far that could be trusted. */
export function labelled(reduced: ScenarioDocument, advice: Advice): ScenarioDocument {
  const { focus, removed } = advice;
  const objection = objectionTo(advice);
  const verdict = `Reduced for ${focus.kind} ${focus.id}, without ${listIds(removed)}. ${objection ?? `${standingOf(advice).text}.`}`;
  return {
    ...reduced,
    name: `${nameOf(reduced)} (reduced for ${focus.id}${objection ? ', inaccurate' : ''})`,
    description: [verdict, reduced.description].filter(Boolean).join(' '),
  };
}
