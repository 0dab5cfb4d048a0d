import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { compare } from '../../engine/butterfly/study/comparison';
import { PRESET_NAMES, PRESETS, type Changes, type PresetName } from '../../engine/butterfly/study/presets';
import { SETTING_NAMES, type SettingName } from '../../engine/butterfly/study/settings';
import { modelOf, readStudy, reviewStudy, withChanges } from '../../engine/butterfly/study/study';
import { useStudies } from '../studies/studies';

/** The open butterfly study, and the answer that follows each change at once. */
export const useExplorer = defineStore('butterfly', () => {
  const studies = useStudies();
  /** A drag under way. It is shown at once, and saved as one edit when it ends. */
  const trial = shallowRef<Changes>();

  /** Without the name, which changes no answer. */
  const settings = computed(() => withChanges(studies.document, { ...trial.value, name: undefined }));
  const review = computed(() => reviewStudy(settings.value));
  const values = computed(() => review.value.values);
  const problems = computed(() => review.value.problems);
  const answer = computed(() => {
    if (problems.value.length > 0) return undefined;
    const model = modelOf(values.value);
    return { model, comparison: compare(model) };
  });

  const presets = PRESET_NAMES.map((name) => ({ name, values: readStudy(PRESETS[name].settings) }));
  const preset = computed(
    () =>
      answer.value &&
      presets.find((each) => SETTING_NAMES.every((name) => each.values[name] === values.value[name]))?.name,
  );

  function change(label: string, changes: Changes): void {
    trial.value = undefined;
    void studies.edit(label, withChanges(studies.document, changes));
  }

  return {
    trial,
    settings,
    values,
    problems,
    answer,
    preset,
    change,
    keepTrial: (label: string) => trial.value && change(label, trial.value),
    problemAt: (name: SettingName) => problems.value.find(({ place }) => place[0] === name)?.reason,
    startFrom: (name: PresetName) =>
      studies.edit('Apply preset', withChanges({ name: studies.document.name }, PRESETS[name].settings)),
  };
});
