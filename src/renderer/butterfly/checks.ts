import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import { checkOptions } from '../../engine/butterfly/check/check-options';
import { call } from '../host';
import type { Listener } from '../host/transport';
import { useJobs } from '../jobs/jobs';
import { useStudies } from '../studies/studies';
import { useAnswer } from '../workspace/answer';
import { useNotices } from '../workspace/notices';
import { useExplorer } from './explorer';
import { readKept, type KeptCheck } from './kept-check';

/** Each study's own options and latest check by simulation. That is shown only beside the settings that it ran with. */
export const useChecks = defineStore('butterfly-checks', () => {
  const [studies, explorer, jobs] = [useStudies(), useExplorer(), useJobs()];
  const { attempt } = useNotices();
  const kept = shallowReactive(new Map<number | undefined, KeptCheck>());
  const keptFor = (study: number | undefined) => kept.get(study) ?? readKept({});

  const loading = useAnswer(
    () => (studies.kind === 'butterfly' ? studies.id : undefined),
    async (study) => {
      const stored = readKept(await call('settings.get', { key: `butterfly.${study}` }));
      if (!kept.has(study)) kept.set(study, stored);
    },
  );

  function keep(study: number | undefined, change: Partial<KeptCheck>): void {
    const value = { ...keptFor(study), ...change };
    kept.set(study, value);
    void attempt(() => call('settings.set', { key: `butterfly.${study}`, value }));
  }

  const options = computed(() => keptFor(studies.id).options);
  const given = computed(() =>
    Object.fromEntries(Object.entries(options.value).filter(([, text]) => text.trim() !== '')),
  );
  const fault = computed(() => checkOptions.safeParse(given.value).error?.issues[0]);
  const current = computed(() => {
    const { latest } = keptFor(studies.id);
    return latest?.settings === JSON.stringify(explorer.settings) ? latest.check : undefined;
  });

  /** Fixed at the press of the button, since the job may wait while another study is opened. */
  const request = () => ({ study: studies.id, document: explorer.settings, options: given.value });

  async function simulate(confirmed: boolean, listener: Listener, { study, ...asked } = request()) {
    const check = await call('butterfly.check', { ...asked, confirmed }, listener);
    keep(study, { latest: { settings: JSON.stringify(asked.document), check } });
    return check;
  }

  function asJob(work: (confirmed: boolean, listener: Listener) => Promise<unknown>): void {
    if (studies.id !== undefined && !fault.value)
      void jobs.start({ kind: 'Butterfly', scenario: studies.id, label: 'Check by simulation' }, work);
  }

  function start(): void {
    const asked = request();
    asJob((confirmed, listener) => simulate(confirmed, listener, asked));
  }

  return {
    options,
    fault,
    current,
    problem: loading.problem,
    job: computed(() => jobs.active('Butterfly', studies.id)),
    choose: (change: Partial<KeptCheck['options']>) => keep(studies.id, { options: { ...options.value, ...change } }),
    request,
    asJob,
    simulate,
    start,
  };
});
