import { computed } from 'vue';
import { entriesOf, nameOf } from '../../engine/editing/entries';
import { nodeNames } from '../../engine/editing/names';
import { sweepTime } from '../../engine/planning/sweep-time';
import { useAnswer } from '../workspace/answer';
import { useWorkspace } from '../workspace/workspace';
import type { Asking, Shown } from './asking';

/** In seconds. Loads that take longer are found only when asked for, as a job that can be cancelled. */
const MOST_UNASKED = 5;

/** Mean loads under failures take no simulation, so they follow the scenario. They are found once for each state of it. */
export function useFailureLoads(asking: () => Asking | undefined) {
  const workspace = useWorkspace();
  const slow = computed(() => {
    const [nodes, links, flows] = (['nodes', 'links', 'flows'] as const).map((list) =>
      entriesOf(workspace.document, list),
    );
    const seconds = sweepTime({ nodes, links, flows });
    return seconds > MOST_UNASKED ? seconds : undefined;
  });

  /** As text, so that what changes neither a load nor a name asks nothing again. */
  function state(): string | undefined {
    const question = asking();
    if (!question || question.problem || slow.value || workspace.screen !== 'plan') return undefined;
    const { id, fingerprint, document, saving } = workspace;
    // The fingerprint is that of the last save.
    if (id === undefined || saving) return undefined;
    return JSON.stringify([id, fingerprint, nameOf(document), nodeNames(document), question.options]);
  }

  let last: { state: string; shown: Shown } | undefined;
  const { answer, problem } = useAnswer(state, async (asked) => {
    const [{ id, document }, question] = [workspace, asking()];
    if (last?.state !== asked && question && id !== undefined)
      last = { state: asked, shown: await question.ask({ scenario: { id, document }, confirmed: true }, {}) };
    return last?.state === asked ? last.shown : undefined;
  });
  return { answer, problem, slow };
}
