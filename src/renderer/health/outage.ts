import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Failure } from '../../engine/network/setup';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import { useWorkspace } from '../workspace/workspace';
import { useHealth } from './health';

/** The one failure that the map shows. The scenario itself is not changed. */
export const useOutage = defineStore('outage', () => {
  const workspace = useWorkspace();
  const health = useHealth();
  const site = shallowRef<Failure['site']>();
  // A site is a place in a list, which an edit may give to another.
  watch([() => workspace.id, () => workspace.document, () => health.failing], () => (site.value = undefined), {
    flush: 'sync',
  });

  const { answer, problem } = useAnswer(
    () => {
      const { id, document } = workspace;
      if (!site.value || id === undefined) return undefined;
      return { scenario: { id, document }, failure: site.value, options: { years: health.years } };
    },
    (question) => call('plan.afterFailure', question),
  );
  return { site, answer, problem };
});
