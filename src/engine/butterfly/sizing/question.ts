import { InputError } from '../../base/input-error';
import type { Butterfly, Pair, RadioLinks } from '../model/model';
import type { Values } from '../study/settings';
import { streamsOf, type Stream } from '../study/streams';
import { modelOf, readStudy, type StudyDocument } from '../study/study';

/** All that the rates depend on. */
export interface Traffic extends Pick<Butterfly, 'target'> {
  streams: Pair<Stream>;
}

/** What to save: band at the given power, or power in the given band. */
export type Goal = Values['goal'];

export interface SizingQuestion extends Traffic {
  model: Butterfly;
  links: RadioLinks;
  goal: Goal;
}

/** For values that have no problems. */
export function questionOf(document: StudyDocument, values: Values): SizingQuestion {
  const model = modelOf(values);
  const { links, target } = model;
  if (values.question !== 'size' || links.kind === 'wired') throw new InputError('This study asks for no sizing.');
  return { model, links, target, goal: values.goal, streams: streamsOf(document, values) };
}

export const readQuestion = (document: StudyDocument) => questionOf(document, readStudy(document));
