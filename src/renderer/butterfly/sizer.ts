import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { ratesOf, type Needs } from '../../engine/butterfly/sizing/needs';
import { questionOf } from '../../engine/butterfly/sizing/question';
import { size } from '../../engine/butterfly/sizing/sizing';
import type { CommandInput } from '../../main/commands/table';
import { call, CommandError } from '../host';
import { useStudies } from '../studies/studies';
import { useLatestAnswer } from '../workspace/latest-answer';
import { messageOf } from '../workspace/notices';
import { useExplorer } from './explorer';

/** Why there are no rates yet. */
type Search = { state: 'running'; fraction: number } | { state: 'stopped' | 'long' | 'failed'; message: string };

/** The open study's sizing. The rates are found again only when the traffic or the target changes. */
export const useSizer = defineStore('butterfly-sizing', () => {
  const [studies, explorer] = [useStudies(), useExplorer()];
  const question = computed(() =>
    studies.kind === 'butterfly' && explorer.values.question === 'size' && explorer.problems.length === 0
      ? questionOf(explorer.settings, explorer.values)
      : undefined,
  );
  /** As text, the same traffic is the same value. */
  const traffic = computed(() => question.value && JSON.stringify([question.value.streams, question.value.target]));
  const latest = shallowRef<{ traffic: string; needs: Needs }>();
  const needs = computed(() => (latest.value?.traffic === traffic.value ? latest.value?.needs : undefined));
  const search = shallowRef<Search>();
  let stopper = new AbortController();

  function stop(): void {
    stopper.abort();
    search.value = { state: 'stopped', message: 'The search for the rates was stopped.' };
  }

  async function find(confirmed = false): Promise<void> {
    stopper.abort();
    const [{ signal }, asked] = [(stopper = new AbortController()), traffic.value];
    if (asked === undefined || needs.value) return;
    search.value = { state: 'running', fraction: 0 };
    try {
      const found = await call(
        'butterfly.needs',
        { document: explorer.settings, confirmed },
        {
          signal,
          onReport(report) {
            if ('progress' in report && !signal.aborted)
              search.value = { state: 'running', fraction: report.progress.fraction };
          },
        },
      );
      if (!signal.aborted) latest.value = { traffic: asked, needs: found };
    } catch (error) {
      const long = error instanceof CommandError && error.kind === 'long-run';
      if (!signal.aborted) search.value = { state: long ? 'long' : 'failed', message: messageOf(error) };
    }
  }
  watch(traffic, () => void find(), { immediate: true });

  const rates = computed(() => needs.value && ratesOf(needs.value));
  const floor = computed(
    () => rates.value && explorer.forMap && JSON.stringify({ document: explorer.forMap, rates: rates.value }),
  );
  const placing = useLatestAnswer(
    () => floor.value,
    (text) => call('butterfly.places', JSON.parse(text) as CommandInput<'butterfly.places'>),
  );

  return {
    question,
    traffic,
    needs,
    rates,
    search,
    find,
    stop,
    sizing: computed(() => question.value && needs.value && size(question.value, needs.value)),
    places: computed(() => placing.latest.value?.answer),
    placesStale: computed(() => placing.latest.value?.question !== floor.value),
    placesFailure: placing.failure,
  };
});
