import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import { changedDocument } from '../../engine/editing/site-changes';
import type { Configuration } from '../../engine/remedies/configuration';
import { configuredDocument } from '../../engine/remedies/configure';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { CommandOutput } from '../../main/commands/table';
import { call } from '../host';
import { useJobs } from '../jobs/jobs';
import { useChoices } from '../requirements/choices';
import { useRequirements } from '../requirements/requirements';
import { useShelf } from '../runs/shelf';
import { useAnswer } from '../workspace/answer';
import { useWorkspace } from '../workspace/workspace';

export type KeptPlan = CommandOutput<'plans.read'>;
type Entry = Pick<KeptPlan, 'fingerprint' | 'options'>;

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

function until(holds: () => boolean): Promise<unknown> {
  return new Promise((resolve) => (holds() ? resolve(true) : watch(holds, resolve, { once: true, flush: 'post' })));
}

/** The open scenario's plans: those that the library keeps, and the one that is being made. */
export const usePlans = defineStore('plans', () => {
  const [workspace, requirements, choices, jobs] = [useWorkspace(), useRequirements(), useChoices(), useJobs()];
  const shelf = useShelf((scenario) =>
    Promise.all([call('plans.list', { scenario }), call('plans.elsewhere', { scenario })]),
  );
  const chosen = ref<number>();
  const entry = computed(() => shelf.entries.value.find(({ id }) => id === chosen.value) ?? shelf.entries.value.at(0));
  const opened = useAnswer(
    () => entry.value?.id,
    (id) => call('plans.read', { id }),
  );

  const job = computed(() => jobs.active('Plan', workspace.id));
  /** Each stage of a plan is shown as it comes, until the finished one has been read. */
  const drafts = shallowRef<Record<number, (Pick<KeptPlan, 'result' | 'document'> & { kept?: number }) | undefined>>(
    {},
  );
  const draft = computed(() => drafts.value[workspace.id ?? 0]);
  const setDraft = (id: number, next: typeof draft.value) => (drafts.value = { ...drafts.value, [id]: next });
  watch([opened.answer, opened.problem], ([read, problem]) => {
    const kept = draft.value?.kept;
    if (workspace.id !== undefined && kept !== undefined && (problem || read?.id === kept))
      setDraft(workspace.id, undefined);
  });

  const options = computed(() => ({ ...choices.run, downsize: choices.now.downsize }));
  const applied = shallowRef<{ plan: number; document: ScenarioDocument }>();

  /** What has changed since a plan was made, of all that it answers to. */
  function changedSince({ fingerprint, options: asked }: Entry): string | undefined {
    if (fingerprint !== workspace.fingerprint) return 'scenario has';
    return same(asked.requirements, workspace.document.requirements) ? undefined : 'requirements have';
  }

  const staleness = computed(() => {
    const plan = opened.answer.value;
    if (!plan || draft.value) return undefined;
    if (applied.value?.plan === plan.id && applied.value.document === workspace.document)
      return 'The scenario has changed since this plan: it has been applied.';
    // The fingerprint is that of the last save, so it cannot vouch for an edit that is not yet saved.
    const changed = workspace.saving ? 'scenario has' : changedSince(plan);
    const differs = Object.entries(options.value).some(([key, value]) => plan.options[key] !== value);
    return changed || differs ? `The ${changed ?? 'options have'} changed since this plan.` : undefined;
  });

  const problem = computed(() => requirements.pricesFault ?? Object.entries(requirements.faults).at(0)?.join(': '));
  const ready = computed(() => !job.value && !problem.value && !choices.problem && !choices.loading);

  async function make(effort?: number): Promise<void> {
    const [{ id, document }, asked] = [workspace, { ...options.value, effort }];
    if (id === undefined || !ready.value) return;
    const made = await jobs.start(
      { kind: 'Plan', scenario: id, label: `Plan for ${nameOf(document)}` },
      async (confirmed, { signal, onReport }) => {
        await workspace.saved();
        return call(
          'plans.make',
          { scenario: { id, document }, confirmed, options: asked },
          {
            signal,
            onReport: (report) =>
              'draft' in report ? setDraft(id, { result: report.draft, document }) : onReport?.(report),
          },
        );
      },
    );
    const last = drafts.value[id];
    setDraft(id, made && last && workspace.id === id ? { ...last, kept: made.id } : undefined);
    chosen.value = made?.id ?? chosen.value;
    shelf.renew();
  }

  /** The report's dialog has been asked for from elsewhere. */
  const reporting = ref(false);

  /** Comes to the plan from another screen, once all that it rests on has been read. */
  async function show({ report = false } = {}): Promise<void> {
    workspace.screen = 'plan';
    await until(() => !choices.loading && !shelf.pending.value && !opened.pending.value);
    choices.choose({ question: 'capacity' });
    reporting.value = report && !!opened.answer.value;
  }

  /** A plan that is still current is the answer already. */
  async function buy(): Promise<void> {
    await show();
    if (!opened.answer.value || staleness.value) await make();
  }

  /** Its purchases, or one of its remedies in their place. */
  async function apply(remedy?: Configuration): Promise<void> {
    const plan = opened.answer.value;
    if (!plan || staleness.value) return;
    const { document: now } = workspace;
    const document = remedy ? configuredDocument(now, remedy) : changedDocument(now, plan.result.changes);
    applied.value = { plan: plan.id, document };
    await workspace.edit(remedy ? 'Apply the remedy' : 'Apply the plan', document);
  }

  async function remove(id: number): Promise<void> {
    await call('plans.remove', { id });
    shelf.renew();
  }

  return {
    ...shelf,
    chosen,
    entry,
    /** The finished plan on show. */
    kept: computed(() => (draft.value ? undefined : opened.answer.value)),
    shown: computed(() => draft.value ?? opened.answer.value),
    readProblem: computed(() => shelf.problem.value ?? opened.problem.value),
    job,
    staleness,
    problem,
    ready,
    isStale: (plan: Entry) => changedSince(plan) !== undefined,
    reporting,
    show,
    buy,
    make,
    apply,
    remove,
  };
});
