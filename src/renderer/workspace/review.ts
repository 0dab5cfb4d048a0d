import { defineStore } from 'pinia';
import { computed } from 'vue';
import { obtain } from '../../engine/base/arrays';
import { entriesOf, LISTS } from '../../engine/editing/entries';
import type { Problem } from '../../engine/editing/entry-problems';
import { siteKey } from '../../engine/editing/queue-names';
import { call } from '../host';
import { useLatestAnswer } from './latest-answer';
import { useWorkspace } from './workspace';

/** The problems and mean loads of the open scenario, renewed after each edit. */
export const useReview = defineStore('review', () => {
  const workspace = useWorkspace();
  const { latest, failure, pending } = useLatestAnswer(
    () =>
      workspace.id === undefined
        ? undefined
        : { id: workspace.id, document: workspace.document, traces: workspace.traces },
    ({ id, document }) => call('design.review', { id, document }),
  );

  /** A review points at entries by index, so it is no use once any have come or gone. */
  const review = computed(() => {
    if (!latest.value || latest.value.question.id !== workspace.id) return undefined;
    const { question, answer } = latest.value;
    const fits = LISTS.every(
      (list) => entriesOf(question.document, list).length === entriesOf(workspace.document, list).length,
    );
    return fits ? answer : undefined;
  });

  const problems = computed(
    (): Problem[] =>
      review.value?.problems ?? (failure.value ? [{ place: [], reason: failure.value, severity: 'error' }] : []),
  );
  const byEntry = computed(() => {
    const found = new Map<string, Problem[]>();
    for (const problem of problems.value) obtain(found, problem.place.slice(0, 2).join(' '), () => []).push(problem);
    return found;
  });

  return {
    pending,
    problems,
    /** Keyed as "links 3". */
    byEntry,
    loads: computed(() => new Map(review.value?.loads?.map((load) => [siteKey(load.site), load]))),
    rates: computed(() => review.value?.rates),
  };
});
