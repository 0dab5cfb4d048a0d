import { defineStore } from 'pinia';
import { computed } from 'vue';
import { wholeNumber } from '../../engine/base/fields';
import type { Plot } from '../../engine/charts/plot';
import { idsOf } from '../../engine/editing/entries';
import { changedDocument } from '../../engine/editing/site-changes';
import { admissionAnswer } from '../../engine/planning/answers/admission';
import { bufferAnswer } from '../../engine/planning/answers/buffers';
import { tuneAnswer } from '../../engine/planning/answers/tune';
import type { Answer } from '../../engine/planning/answers/wording';
import { bufferChanges } from '../../engine/planning/buffers';
import { useQuestion, type Question } from '../answers/question';
import { plotsOf, warningsOf } from '../answers/shown';
import { readOption } from '../answers/typed-option';
import { call } from '../host';
import { useChoices } from '../requirements/choices';
import { useWorkspace } from '../workspace/workspace';

export const USUAL_CHANGES = 5;

/** The questions beside the purchase. Their answers are quick to find again, so the library does not keep them. */
export const SIDE_QUESTIONS = {
  metrics: {
    action: 'Find better metrics',
    asks: 'Would other routes spare a purchase?',
    how: 'Tailplan changes the metrics of a few links, to move traffic off the fullest. That costs nothing to buy.',
  },
  buffers: {
    action: 'Find the least buffers',
    asks: 'How much buffer is enough?',
    how: 'For each queue with a target, this is the least buffer that loses no more than the target allows.',
  },
  headroom: {
    action: 'Find how many fit',
    asks: 'How many more fit?',
    how: 'Copies of the chosen flow’s source are added until a target is missed or a queue is full.',
  },
};
export type SideQuestion = keyof typeof SIDE_QUESTIONS;

interface Shown {
  answer: Answer;
  warnings: string[];
  plots?: Plot[];
  /** What applying it would write into the scenario. */
  changes: Parameters<typeof changedDocument>[1];
}

export const useSideQuestions = defineStore('side-questions', () => {
  const [workspace, choices] = [useWorkspace(), useChoices()];
  const flows = computed(() => idsOf(workspace.document, 'flows'));
  const flow = computed(() => flows.value.find((id) => id === choices.now.flow) ?? flows.value.at(0));
  const changes = computed(() => readOption('Links to change', choices.now.changes, wholeNumber(1, 1000)));
  const asking = (label: string, question: () => Question<Shown> | undefined) =>
    useQuestion(label, () => (choices.problem ? undefined : question()));

  const metrics = asking('Metrics', () => {
    const options = { seed: choices.run.seed, changes: changes.value.value ?? USUAL_CHANGES };
    if (changes.value.problem) return undefined;
    return {
      options,
      async ask(study, listener) {
        const result = await call('plan.tune', { ...study, options }, listener);
        return { answer: tuneAnswer(result), warnings: warningsOf(result), changes: result.changes };
      },
    };
  });

  const buffers = asking('Buffers', () => {
    const options = choices.run;
    return {
      options,
      async ask(study, listener) {
        const result = await call('plan.buffers', { ...study, options }, listener);
        return { answer: bufferAnswer(result), warnings: warningsOf(result), changes: bufferChanges(result) };
      },
    };
  });

  const headroom = asking('Headroom', () => {
    if (flow.value === undefined) return undefined;
    const options = { ...choices.run, flow: flow.value };
    return {
      options,
      async ask(study, listener) {
        const result = await call('plan.admit', { ...study, options }, listener);
        const plots = plotsOf(result, 'With as many as fit');
        return { answer: admissionAnswer(result), warnings: warningsOf(result), plots, changes: [] };
      },
    };
  });

  return {
    metrics,
    buffers,
    headroom,
    flows,
    flow,
    changesProblem: computed(() => changes.value.problem),
    apply: (question: SideQuestion, shown: Shown) =>
      workspace.edit(`Apply the ${question}`, changedDocument(workspace.document, shown.changes)),
  };
});
