import type { Check } from '../check';
import { answering } from './basis';
import { butCuts, cutOffNote, strands, type WithCuts } from './cuts';
import { findingsTable, overloadsTable, SHARES } from './tables';
import { capitalised, inPlainWords, notesOn, sentences, stateOf, underFailures, worstOf, type Answer } from './wording';

export function describeCheck(check: Check & WithCuts): Answer {
  const { tone, words } = stateOf(check);
  const worst = worstOf(check.targets);
  return {
    tone: tone === 'good' && strands(check) ? 'doubt' : tone,
    title: capitalised(words) + underFailures(check) + butCuts(check, tone === 'bad' ? ', and' : ', but'),
    text: sentences(
      check.targets.length === 0 && !check.limits && 'Add a target to say how rare loss, backlog or delay must be.',
      worst && inPlainWords(worst),
    ),
    tables: [
      { ...findingsTable('Targets', check.targets), caption: SHARES },
      overloadsTable('Overloads', check.overloads),
    ],
    notes: [...notesOn(check.targets), ...cutOffNote(check)],
  };
}

export const checkAnswer = answering(describeCheck);
