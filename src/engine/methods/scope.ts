import { whyTargetNotOpenLoop } from '../network/closed-loop';
import type { Network } from '../network/network';
import { isQueueing, type QueueingTarget, type Target } from '../scenario/targets';
import type { Brief, Method, Outcome, Question, Run } from './method';

/** Why a target is only for methods that are `general`, if it is. */
export const whyOutOfScope = (network: Network, target: Target) =>
  whyTargetNotOpenLoop(network, target) ??
  (isQueueing(target) ? undefined : 'Only packet simulation measures this kind of target.');

export const isInScope = (network: Network, target: Target): target is QueueingTarget =>
  whyOutOfScope(network, target) === undefined;

/** Puts to a method the questions that are within its scope, and declines the others for it. */
export function askWithinScope(method: Method, brief: Brief<Target>, early = false): Outcome<Run> {
  const reasons = brief.questions.map(({ target }) =>
    method.general ? undefined : whyOutOfScope(brief.view.network, target),
  );
  const declined = brief.questions.flatMap(({ place }, i) => (reasons[i] ? { place, reason: reasons[i] } : []));
  const asked = { ...brief, questions: brief.questions.filter((_, i) => !reasons[i]) as Question[] };
  if (asked.questions.length === 0) return { declined };
  const outcome = early && method.preempt ? method.preempt(asked) : method.design(asked);
  return declined.length > 0 ? { ...outcome, declined: [...declined, ...(outcome.declined ?? [])] } : outcome;
}
