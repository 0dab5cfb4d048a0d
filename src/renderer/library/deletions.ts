import { computed, shallowRef } from 'vue';
import type { StudyKind } from '../../main/commands/table';
import { call } from '../host';
import { useStudies } from '../studies/studies';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';

interface Named {
  id: number;
  kind?: StudyKind;
  name: string;
  damaged?: true;
}

const setDeleted = ({ id, kind }: Named, deleted: boolean) =>
  call(kind ? 'studies.setDeleted' : 'library.setDeleted', { id, deleted });

/** Deleting and restoring. A deletion takes its turn among the edits, so that Undo never passes over it to another document. */
export function useDeletions(list: () => Promise<void>) {
  const [workspace, study, notices] = [useWorkspace(), useStudies(), useNotices()];
  const made = shallowRef<{ item: Named; steps: number; done: Promise<() => void> }[]>([]);
  const steps = () => workspace.steps + study.steps;

  /** It counts from the moment that it is asked for, and is carried out once the item is `closed`. */
  async function discard(item: Named, closed?: Promise<void>): Promise<void> {
    const done = (async () => {
      await closed;
      await setDeleted(item, true);
      await list();
      const notice = notices.tell(`Deleted “${item.name}”.`, 'plain', {
        label: 'Undo delete',
        run: () => restore(item),
      });
      return () => void notices.dismiss(notice);
    })();
    made.value = [...made.value, { item, steps: steps(), done }];
    await done.catch((error: unknown) => {
      made.value = made.value.filter((other) => other.done !== done);
      throw error;
    });
  }

  async function restore(item: Named): Promise<void> {
    const deletion = made.value.find((other) => other.item.id === item.id && other.item.kind === item.kind);
    made.value = made.value.filter((other) => other !== deletion);
    (await deletion?.done)?.();
    await setDeleted(item, false);
    await (item.damaged ? list() : (item.kind ? study : workspace).open(item.id));
  }

  /** What Undo brings back, unless an edit has come since. */
  const lastDeleted = computed(() => {
    const last = made.value.at(-1);
    return last && steps() <= last.steps ? last.item : undefined;
  });

  return { discard, restore, lastDeleted };
}
