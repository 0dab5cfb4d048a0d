import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';

import { DEFAULTS } from '../../engine/base/defaults';
import { showTime } from '../../engine/base/display';
import type { Advice } from '../../engine/decomposition/advise';
import { withValue } from '../../engine/simulation/sweep-parameters';
import { call } from '../host';
import { useJobs } from '../jobs/jobs';
import { readSettings } from '../jobs/settings';
import { useHistory } from '../runs/history';
import { useAnswer } from '../workspace/answer';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { choicesSchema, outlineOf, sameFocus, type Choices } from './choices';
import { labelled } from './reduced-copy';
import { freshChecks, relevantCheck, stalenessOf } from './relevant-check';
import { useTrials } from './trials';

/** A check's later rounds take the seeds just after its own, so a fresh one starts beyond them. */
const FRESH_SEED = 100;
const LONGER = 4;
/** Apart from those of any usual check. */
const TRIAL_SEED = 0;

/** Which queues can be left out for one target: predicted after each edit, and checked on request. */
export const useAdvisor = defineStore('advisor', () => {
  const workspace = useWorkspace();
  const history = useHistory();
  const jobs = useJobs();
  const { attempt } = useNotices();

  const remembered = useAnswer(
    () => workspace.id,
    async (id) => choicesSchema.catch({ settings: {} }).parse(await call('settings.get', { key: `advisor.${id}` })),
  );
  const changed = shallowRef<Choices>();
  const choices = computed(() => changed.value ?? remembered.answer.value);
  const picked = ref<string>();
  watch(
    () => workspace.id,
    () => ([changed.value, picked.value] = [undefined, undefined]),
  );

  function choose(change: Partial<Choices>): void {
    changed.value = { settings: {}, ...choices.value, ...change };
    void attempt(() => call('settings.set', { key: `advisor.${workspace.id}`, value: changed.value }));
  }

  const active = computed(() => workspace.screen === 'advisor' && choices.value !== undefined);
  const outline = computed(() => (active.value ? outlineOf(workspace.document) : undefined));
  const focus = computed(
    () => outline.value?.foci.find((each) => sameFocus(each, choices.value?.focus)) ?? outline.value?.usual,
  );
  const ticked = computed(() => (sameFocus(focus.value, choices.value?.focus) ? choices.value?.ticked : undefined));
  const settings = computed(() => readSettings(choices.value?.settings ?? {}));
  const tolerance = computed(() => settings.value.values.tolerance ?? DEFAULTS.tolerance);
  const floor = computed(() => settings.value.values.floor ?? DEFAULTS.floor);

  const question = computed(() => {
    const { id, document, traces } = workspace;
    if (id === undefined || !focus.value) return undefined;
    return {
      scenario: { id, document },
      traces,
      focus: focus.value,
      criterion: { tolerance: tolerance.value, floor: floor.value },
    };
  });

  const screening = useAnswer(
    () => question.value && { ...question.value, own: ticked.value },
    async ({ scenario, focus: target, criterion, own }) => {
      const ask = async (remove?: string[]) =>
        (await call('study.advise', { scenario, focus: target, options: { ...criterion, remove } })).result;
      const advice = await ask();
      // An edit may have deleted or barred a queue since it was ticked.
      const wanted = new Set(own);
      const allowed = advice.queues.filter(({ id, eligible }) => eligible && wanted.has(id)).map(({ id }) => id);
      return { scenario: scenario.id, advice: own ? await ask(allowed) : advice };
    },
    { linger: true },
  );
  const predicted = computed(() => {
    const { scenario, advice } = screening.answer.value ?? {};
    return scenario === workspace.id && sameFocus(advice?.focus, focus.value) ? advice : undefined;
  });

  const situation = computed(() => ({
    focus: focus.value,
    fingerprint: workspace.fingerprint,
    ticked: ticked.value,
    tolerance: tolerance.value,
    floor: floor.value,
  }));
  const checkId = computed(() => relevantCheck(history.entries, situation.value)?.id);
  const stored = useAnswer(
    () => checkId.value,
    (id) => call('runs.read', { id }),
  );
  const checked = computed(() => (stored.answer.value?.kind === 'advice' ? stored.answer.value : undefined));
  const staleness = computed(() => checked.value && stalenessOf(checked.value, situation.value));

  /** Every set that any fresh check has judged, so that the check on show cannot hide a rejection. */
  const freshIds = computed(() => JSON.stringify(freshChecks(history.entries, situation.value).map(({ id }) => id)));
  const judged = useAnswer(
    () => freshIds.value,
    async (ids) => {
      const sets: Advice['otherChecks'] = [];
      for (const id of JSON.parse(ids) as number[]) {
        // A damaged run must not hide the rest.
        const run = await call('runs.read', { id }).catch(() => undefined);
        if (run?.kind === 'advice' && run.result.check) sets.push(run.result.check, ...run.result.otherChecks);
      }
      return sets;
    },
  );

  /** The prediction, overruled by a check for as long as that is not stale. */
  const verified = computed(() => {
    if (!predicted.value || !checked.value || staleness.value) return predicted.value;
    const { result, options } = checked.value;
    const { queues, check, warnings } = result;
    const own = ticked.value || options.remove ? { ...predicted.value, queues, check, warnings } : result;
    return { ...own, otherChecks: judged.answer.value ?? result.otherChecks };
  });
  const updating = computed(() => screening.pending.value || stored.pending.value || judged.pending.value);

  const trials = useTrials({
    key: ({ scenario, traces, focus: { kind, id }, criterion }: NonNullable<typeof question.value>) => [
      ...[scenario.id, scenario.document, traces],
      ...[kind, id, criterion.tolerance, criterion.floor],
    ],
    present: () => question.value && verified.value && { question: question.value, advice: verified.value },
    busy: () => updating.value || jobs.all.some(({ state }) => state === 'running' || state === 'waiting'),
    async run({ scenario, focus: target, criterion }, queue, signal) {
      const options = { ...criterion, verify: false, remove: [queue], seed: TRIAL_SEED };
      return (await call('study.advise', { scenario, focus: target, options }, { signal })).result.trial;
    },
  });
  const advice = trials.settled;

  async function verify(): Promise<void> {
    const target = focus.value;
    if (!target) return;
    const options = { ...settings.value.values, verify: true, remove: ticked.value && predicted.value?.removed };
    await history.record('Check', (study, listener) =>
      call('study.advise', { ...study, focus: target, options }, listener),
    );
  }

  /** On fresh streams: lengthening the same run until it passes would spoil its confidence. */
  function verifyLonger(): Promise<void> {
    const run = checked.value?.result.check?.run;
    if (run) {
      const duration = showTime(LONGER * run.duration).replaceAll(',', '');
      const replications = String(Math.max(20, run.replications));
      choose({
        settings: {
          ...choices.value?.settings,
          duration,
          replications,
          seed: String((run.seed + FRESH_SEED) % 2 ** 32),
        },
      });
    }
    return verify();
  }

  async function createReduced(): Promise<void> {
    const [scenario, shown] = [question.value?.scenario, advice.value];
    if (!scenario || !shown) return;
    const reduced = await call('study.reduce', { scenario, removed: shown.removed });
    await workspace.create(labelled(reduced, shown), scenario.id);
    workspace.screen = 'design';
  }

  const pickedQueue = computed(() => outline.value?.queues.find(({ id }) => id === picked.value));

  function setCapacity(capacity: string): void {
    if (!pickedQueue.value) return;
    const { list, index } = pickedQueue.value.site;
    void workspace.edit('Change capacity', withValue(workspace.document, [list, index, 'capacity'], capacity));
  }

  const leftOut = computed(
    () => new Set(screening.pending.value && ticked.value ? ticked.value : advice.value?.removed),
  );

  function tick(id: string, leaveOut: boolean): void {
    const others = [...leftOut.value].filter((other) => other !== id);
    choose({ focus: focus.value, ticked: leaveOut ? [...others, id] : others });
  }

  return {
    choices,
    outline,
    focus,
    ticked,
    question,
    advice,
    leftOut,
    updating,
    trying: trials.trying,
    problem: computed(
      () => outline.value?.problem || screening.problem.value || stored.problem.value || remembered.problem.value,
    ),
    settingsProblem: computed(() => settings.value.problem),
    hasCheck: computed(() => checkId.value !== undefined),
    checked,
    staleness,
    picked,
    pickedQueue,
    choose,
    tick,
    verify,
    verifyLonger,
    createReduced,
    setCapacity,
  };
});
