import { computed, ref, watch } from 'vue';
import { useAnswer } from '../workspace/answer';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';

const LOOK_AGAIN_MS = 2000;

/** The runs or the plans that the library keeps: the open scenario's own, and those of all others. */
export function useShelf<Own extends { id: number; unsaved?: true }, Other>(
  list: (scenario: number) => Promise<[own: Own[], elsewhere: Other[]]>,
) {
  const workspace = useWorkspace();
  const changes = ref(0);

  const listing = useAnswer(
    () => (workspace.id === undefined ? undefined : { scenario: workspace.id, changes: changes.value }),
    async ({ scenario }) => {
      const [own, elsewhere] = await list(scenario);
      return { scenario, own, elsewhere };
    },
    { linger: true },
  );
  const current = computed(() => (listing.answer.value?.scenario === workspace.id ? listing.answer.value : undefined));
  // A result that waits to be saved is watched until it is, as is a list that could not be read.
  watch(listing.pending, (pending, _, onCleanup) => {
    if (pending || !(listing.problem.value ?? current.value?.own.some(({ unsaved }) => unsaved))) return;
    const timer = setTimeout(() => changes.value++, LOOK_AGAIN_MS);
    onCleanup(() => clearTimeout(timer));
  });
  watch(current, (now, before) => {
    const waited = before?.own.filter(({ unsaved }) => unsaved) ?? [];
    if (!waited.some(({ id }) => now?.own.some((run) => run.id === id && !run.unsaved))) return;
    const { shown, dismiss, tell } = useNotices();
    shown.filter(({ text }) => text.startsWith('This result is not saved yet')).forEach(dismiss);
    tell('The result is saved now.');
  });

  return {
    loaded: computed(() => current.value !== undefined),
    /** Newest first. */
    entries: computed(() => current.value?.own ?? []),
    elsewhere: computed(() => current.value?.elsewhere ?? []),
    problem: listing.problem,
    pending: listing.pending,
    renew: () => void changes.value++,
  };
}

const CLOCK = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
});
export const showMoment = (time: number) => CLOCK.format(time);
