import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { siteKey } from '../../engine/editing/queue-names';
import type { Site } from '../../engine/network/topology';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import { useWorkspace } from '../workspace/workspace';
import { usePlanner } from './planner';

/** The failure that the canvas shows. The scenario itself is not changed. */
export const useOutage = defineStore('outage', () => {
  const workspace = useWorkspace();
  const planner = usePlanner();
  const site = shallowRef<Site>();
  // A site is a place in a list, which an edit may give to another.
  watch([() => workspace.id, () => workspace.document], () => (site.value = undefined), { flush: 'sync' });

  const { answer, problem } = useAnswer(
    () =>
      site.value && workspace.id !== undefined
        ? { scenario: { id: workspace.id, document: workspace.document }, failure: site.value, options: planner.ahead }
        : undefined,
    (question) => call('plan.afterFailure', question),
  );
  return {
    site,
    answer,
    problem,
    loads: computed(
      () =>
        answer.value &&
        new Map(
          answer.value.queues.map(({ site: at, offered, load }) => [siteKey(at), { site: at, offered, ratio: load }]),
        ),
    ),
  };
});
