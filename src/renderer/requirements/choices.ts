import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { z } from 'zod';
import { call } from '../host';
import { readSettings } from '../jobs/settings';
import { useAnswer } from '../workspace/answer';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { withEarlierChoices } from './earlier-choices';

const typed = z.string().catch('');

/** As the planner typed them. */
const choicesSchema = z.object({
  question: z.enum(['capacity', 'metrics', 'buffers', 'headroom', 'compare']).catch('capacity'),
  downsize: z.boolean().catch(false),
  flow: typed,
  /** How far to look for a missed target. */
  horizon: typed,
  /** How many metrics may change. */
  changes: typed,
  /** The text behind the requirements' catalogue. */
  prices: typed,
  settings: z.record(z.string(), z.string()).catch({}),
});
export type Choices = z.output<typeof choicesSchema>;

/** What Health and Plan remember for each scenario, beside its requirements. */
export const useChoices = defineStore('choices', () => {
  const workspace = useWorkspace();
  const { attempt, tell } = useNotices();

  async function recall(id: number): Promise<Choices> {
    const stored = (await call('settings.get', { key: `plan.${id}` })) ?? {};
    const moved = workspace.id === id ? withEarlierChoices(workspace.document, stored) : undefined;
    if (!moved) return choicesSchema.parse(stored);
    const choices = { ...choicesSchema.parse(stored), prices: moved.prices };
    await workspace.edit('Set requirements', moved.document);
    await workspace.saved();
    await call('settings.set', { key: `plan.${id}`, value: choices });
    tell('The failures, growth and prices that you planned with are now under Requirements.');
    return choices;
  }

  const remembered = useAnswer(() => workspace.id, recall);
  const changed = shallowRef<Choices>();
  const now = computed(() => changed.value ?? remembered.answer.value ?? choicesSchema.parse({}));
  watch(
    () => workspace.id,
    () => (changed.value = undefined),
  );

  function choose(change: Partial<Choices>): void {
    changed.value = { ...now.value, ...change };
    void attempt(() => call('settings.set', { key: `plan.${workspace.id}`, value: changed.value }));
  }

  const settings = computed(() => readSettings(now.value.settings));
  return {
    now,
    choose,
    loading: remembered.pending,
    /** The settings, as options of a command. */
    run: computed(() => {
      const { seed, duration, warmup, replications } = settings.value.values;
      return { seed, duration, warmup, replications };
    }),
    problem: computed(() => settings.value.problem),
  };
});
