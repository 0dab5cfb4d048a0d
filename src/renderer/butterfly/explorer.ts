import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { relayForMap } from '../../engine/butterfly/model/winner-map';
import { compare } from '../../engine/butterfly/study/comparison';
import { PRESET_NAMES, PRESETS, type Changes, type PresetName } from '../../engine/butterfly/study/presets';
import { SETTING_NAMES, type SettingName } from '../../engine/butterfly/study/settings';
import { ON_OFF_PACKET, SIDES, sourceKey, writtenSource } from '../../engine/butterfly/study/streams';
import { modelOf, readStudy, reviewStudy, withChanges, type StudyDocument } from '../../engine/butterfly/study/study';
import { spell } from '../../engine/editing/spelling';
import { useStudies } from '../studies/studies';

/** For a source that the explorer found no room for. */
const USUAL_PEAK = 64e3;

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
  const model = computed(() => (problems.value.length === 0 ? modelOf(values.value) : undefined));
  const answer = computed(() =>
    model.value && values.value.question === 'peaks'
      ? { model: model.value, comparison: compare(model.value) }
      : undefined,
  );
  /** The settings as the winner map sees them, which a drag of the relay leaves as they are. */
  const forMap = computed(() => {
    if (model.value?.links.kind !== 'path-loss') return undefined;
    const { x, y } = relayForMap(model.value.links.positions);
    return { ...settings.value, x3: x, y3: y };
  });

  const sourcesIn = (document: StudyDocument) => JSON.stringify(SIDES.map((side) => writtenSource(document, side)));
  const presets = PRESET_NAMES.map((name) => {
    const { settings: own } = PRESETS[name];
    return { name, values: readStudy(own), sources: sourcesIn(own) };
  });
  const preset = computed(
    () =>
      model.value &&
      presets.find(
        (each) =>
          SETTING_NAMES.every((name) => each.values[name] === values.value[name]) &&
          (values.value.question === 'peaks' || each.sources === sourcesIn(settings.value)),
      )?.name,
  );

  function change(label: string, changes: Changes): void {
    trial.value = undefined;
    void studies.edit(label, withChanges(studies.document, changes));
  }

  /** A study that has no traffic of its own yet starts from on-off sources at the peaks that it has found. */
  function ask(question: string): void {
    const [peaks, { on1, off1, on2, off2 }] = [answer.value?.comparison.coding.peaks, values.value];
    const periods = [
      { on: spell(on1, 'time'), off: spell(off1, 'time') },
      { on: spell(on2, 'time'), off: spell(off2, 'time') },
    ];
    const sources = SIDES.filter((side) => peaks && !(sourceKey(side) in settings.value)).map((side) => {
      const peak = spell(Number((peaks?.[side] || USUAL_PEAK).toPrecision(4)), 'rate');
      return [sourceKey(side), { type: 'on-off', peak, ...periods[side], packet: ON_OFF_PACKET }] as const;
    });
    change('Change the question', { question, ...Object.fromEntries(sources) });
  }

  return {
    trial,
    /** Of the details. */
    tab: ref(''),
    forMap,
    ask,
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
