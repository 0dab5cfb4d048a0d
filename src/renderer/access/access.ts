import { computed } from 'vue';
import type { Curves } from '../../engine/access/curves';
import { checkDocument, settingsIn } from '../../engine/access/presentation/form';
import { readStudy, type Settings } from '../../engine/access/study';
import { call } from '../host';
import { useStudies } from '../studies/studies';
import { useLatestAnswer } from '../workspace/latest-answer';

const settingsOf = (question: string) => JSON.parse(question) as Settings;

/** The open study's findings. Each comes with the study that it answers, so an old one is never read in new units. */
export function useAccess() {
  const studies = useStudies();
  const checked = computed(() => checkDocument(studies.document));
  // As text, so that an edit which changes no setting asks nothing again.
  const question = () => checked.value.study && JSON.stringify(settingsIn(studies.document));

  let drawn: { channel: string; curves: Curves } | undefined;
  const solving = useLatestAnswer(question, async (asked) => {
    const settings = settingsOf(asked);
    const study = readStudy(settings);
    const channel = JSON.stringify(study.channel);
    const [answer, curves] = await Promise.all([
      call('access.answer', { settings }),
      drawn?.channel === channel ? drawn.curves : call('access.curves', { settings }),
    ]);
    drawn = { channel, curves };
    return { study, answer, curves };
  });
  const simulating = useLatestAnswer(
    () => solving.latest.value?.question,
    (asked) => call('access.simulate', { settings: settingsOf(asked), alongCurve: true }),
  );

  const findings = computed(() => {
    const [solved, run] = [solving.latest.value, simulating.latest.value];
    return solved && { ...solved.answer, simulated: run?.question === solved.question ? run.answer : [] };
  });
  return {
    checked,
    findings,
    stale: solving.pending,
    simulating: simulating.pending,
    failure: computed(() => solving.failure.value ?? simulating.failure.value),
  };
}
