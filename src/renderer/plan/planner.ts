import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { idsOf, nameOf } from '../../engine/editing/entries';
import { changedDocument } from '../../engine/editing/site-changes';
import { namesIn } from '../../engine/editing/names';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { call } from '../host';
import { useJobs } from '../jobs/jobs';
import { useAnswer } from '../workspace/answer';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { askingOf, type Shown } from './asking';
import { choicesSchema, QUESTIONS, readChoices, type Choices, type Question } from './choices';
import { useFailureLoads } from './failure-loads';

/** An answer, with all that it was asked of. */
interface Kept extends Shown {
  document: ScenarioDocument;
  fingerprint: string;
  choices: Choices;
  loadsOnly: boolean;
  options: string;
  /** The document that applying it gave. */
  applied?: ScenarioDocument;
}

/** The planner's question about the open scenario, and the latest answer to each question. */
export const usePlanner = defineStore('planner', () => {
  const workspace = useWorkspace();
  const jobs = useJobs();
  const { attempt } = useNotices();

  const remembered = useAnswer(
    () => workspace.id,
    async (id) => choicesSchema.parse((await call('settings.get', { key: `plan.${id}` })) ?? {}),
  );
  const changed = shallowRef<Choices>();
  const choices = computed(() => changed.value ?? remembered.answer.value ?? choicesSchema.parse({}));
  watch(
    () => workspace.id,
    () => (changed.value = undefined),
  );

  function choose(change: Partial<Choices>): void {
    changed.value = { ...choices.value, ...change };
    void attempt(() => call('settings.set', { key: `plan.${workspace.id}`, value: changed.value }));
  }

  const flows = computed(() => idsOf(workspace.document, 'flows'));
  const flow = computed(() => flows.value.find((id) => id === choices.value.flow) ?? flows.value.at(0));
  const read = computed(() => readChoices(choices.value, flows.value));
  const asking = computed(() => askingOf(choices.value.question, choices.value, read.value, flow.value));
  const job = computed(() => jobs.active('Plan', workspace.id));

  const answers = shallowReactive(new Map<string, Kept>());
  const keptFor = (question: Question) => answers.get(`${workspace.id} ${question}`);
  const kept = computed(() => keptFor(choices.value.question));

  function stalenessOf(question: Question): string | undefined {
    const answer = keptFor(question);
    if (!answer) return undefined;
    if (answer.applied === workspace.document)
      return 'The scenario has changed since this answer: it has been applied.';
    // The fingerprint is that of the last save, so it cannot vouch for an edit that is not yet saved.
    if (answer.fingerprint !== workspace.fingerprint || (workspace.saving && answer.document !== workspace.document))
      return 'The scenario has changed since this answer.';
    const { options } = askingOf(question, choices.value, read.value, flow.value, answer);
    return answer.options === JSON.stringify(options) ? undefined : 'The options have changed since this answer.';
  }
  const staleness = computed(() => stalenessOf(choices.value.question));

  const failing = computed(() => choices.value.question === 'failures');
  const loads = useFailureLoads(() =>
    failing.value ? askingOf('failures', choices.value, read.value, undefined, { loadsOnly: true }) : undefined,
  );
  const showsLoads = computed(() => failing.value && !loads.slow.value && (!kept.value || !!staleness.value));

  async function run({ loadsOnly = false } = {}): Promise<void> {
    const { id, document } = workspace;
    if (id === undefined) return;
    const chosen = choices.value;
    const question = askingOf(chosen.question, chosen, read.value, flow.value, { loadsOnly });
    const label = `${QUESTIONS[chosen.question].name} of ${nameOf(document)}`;
    await attempt(workspace.saved);
    // An edit or a switch made meanwhile must leave the answer marked as stale.
    const fingerprint = workspace.document === document && !workspace.saving ? workspace.fingerprint : '';
    const output = await jobs.start({ kind: 'Plan', scenario: id, label }, (confirmed, listener) =>
      question.ask({ scenario: { id, document }, confirmed }, listener),
    );
    const asked = { document, fingerprint, choices: chosen, loadsOnly, options: JSON.stringify(question.options) };
    if (output) answers.set(`${id} ${chosen.question}`, { ...output, ...asked });
  }

  async function apply(): Promise<void> {
    if (!kept.value || staleness.value) return;
    const applied = changedDocument(workspace.document, kept.value.changes);
    const answer = { ...kept.value, applied };
    answers.set(`${workspace.id} ${choices.value.question}`, answer);
    await workspace.edit('Apply the plan', applied);
  }

  return {
    choices,
    flows,
    flow,
    job,
    read,
    ahead: computed(() => (asking.value.problem ? {} : asking.value.ahead)),
    /** Roughly how many seconds the Failures question's loads take, if too many to find them unasked. */
    slowLoads: computed(() => (failing.value ? loads.slow.value : undefined)),
    shown: computed(() => (showsLoads.value ? loads.answer.value : kept.value)),
    staleness: computed(() => (showsLoads.value ? undefined : staleness.value)),
    problem: computed(
      () => asking.value.problem ?? (loads.problem.value && namesIn(workspace.document).inText(loads.problem.value)),
    ),
    ready: computed(
      () => !job.value && !asking.value.problem && (choices.value.question !== 'growth' || !!read.value.growth),
    ),
    choose,
    run,
    apply,
    keptFor,
    stalenessOf,
  };
});
