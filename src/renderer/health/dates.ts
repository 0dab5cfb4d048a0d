import { defineStore } from 'pinia';
import { computed } from 'vue';
import { growthAnswer } from '../../engine/planning/answers/growth';
import { spanOfYears } from '../../engine/scenario/growth-rates';
import { useQuestion } from '../answers/question';
import { warningsOf } from '../answers/shown';
import { readOption } from '../answers/typed-option';
import { call } from '../host';
import { useChoices } from '../requirements/choices';
import { useRequirements } from '../requirements/requirements';

export const USUAL_HORIZON = 10;

/** When growth first breaks each limit and target. */
export const useDates = defineStore('dates', () => {
  const [requirements, choices] = [useRequirements(), useChoices()];
  const horizon = computed(() => readOption('Years to look', choices.now.horizon, spanOfYears));

  const asking = useQuestion('Dates', () => {
    if (!requirements.values.growth || horizon.value.problem || choices.problem) return undefined;
    const options = { ...choices.run, years: horizon.value.value ?? USUAL_HORIZON };
    return {
      options,
      async ask(study, listener) {
        const result = await call('plan.growth', { ...study, options }, listener);
        return { answer: growthAnswer(result), warnings: warningsOf(result) };
      },
    };
  });
  return { asking, problem: computed(() => horizon.value.problem) };
});
