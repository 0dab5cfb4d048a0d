import { computed, ref, shallowRef, triggerRef } from 'vue';
import { otherVersion } from '../../engine/editing/entries';
import { Autosave } from './autosave';
import { History } from './history';
import { messageOf, useNotices } from './notices';

type Document = Record<string, unknown>;

interface Revision {
  id: number;
  revision: string;
}

/** Where one kind of document is kept. */
interface Shelf<Opened> {
  noun: string;
  read(id: number): Promise<Opened>;
  /** Gives another id if the edit had to become a copy. */
  write(edit: { id: number; document: Document; base: string }): Promise<Revision>;
  /** Told of each read that comes to stand, and of closing. */
  onRead(opened: Opened | undefined): void;
}

const RETRY_MS = 3000;

/** A document from the library, saved as it is edited, with undo. It is never changed in place: an edit replaces it. */
export function useOpenDocument<Opened extends Revision & { document: Document }>(shelf: Shelf<Opened>) {
  const id = ref<number>();
  const document = shallowRef<Document>({});
  const saving = ref(false);
  const saveFailure = ref<string>();
  /** Edits made less edits undone, over all documents. It tells whether an edit or some other act came last. */
  const steps = ref(0);

  const history = shallowRef(new History<Document>());
  /** Each with the revision that it leads up to. It is dropped if another page has moved the document on. */
  const histories = new Map<number, { history: History<Document>; revision: string }>();
  let revision = '';
  let turns = 0;
  let opening = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const autosave = new Autosave(async () => {
    if (id.value === undefined) return;
    const outcome = await shelf.write({ id: id.value, document: document.value, base: revision });
    revision = outcome.revision;
    if (outcome.id === id.value) return;
    histories.delete(id.value);
    [id.value, document.value] = [outcome.id, otherVersion(document.value)];
    useNotices().tell(
      `This ${shelf.noun} was changed on another page. Both are kept: your edits are in this copy.`,
      'doubt',
    );
  });

  /** Resolves when every edit is on disk, and rejects if one cannot be written. */
  async function saved(): Promise<void> {
    clearTimeout(retry);
    try {
      await autosave.flush();
      [saving.value, saveFailure.value] = [!autosave.settled, undefined];
    } catch (error) {
      saveFailure.value = messageOf(error);
      clearTimeout(retry);
      retry = setTimeout(() => void saved().catch(() => undefined), RETRY_MS);
      throw error;
    }
  }

  /** A failure is shown in the status bar and tried again, so it is not the caller's to handle. */
  function replace(next: Document): Promise<void> {
    [document.value, saving.value] = [next, true];
    triggerRef(history);
    autosave.touch();
    return saved().catch(() => undefined);
  }

  /** Replaces the document, as one step that can be undone. */
  async function edit(label: string, next: Document): Promise<void> {
    if (id.value === undefined || JSON.stringify(next) === JSON.stringify(document.value)) return;
    history.value.record(label, document.value);
    steps.value++;
    await replace(next);
  }

  async function travel(direction: 'undo' | 'redo'): Promise<void> {
    const state = history.value.travel(direction, document.value);
    if (!state) return;
    steps.value += direction === 'undo' ? -1 : 1;
    await replace(state);
  }

  /** Opens a document, or none. The one that is open stays so until its edits are safe. */
  async function open(wanted: number | undefined): Promise<void> {
    opening++;
    await switchTo(wanted).finally(() => opening--);
  }

  async function switchTo(wanted: number | undefined): Promise<void> {
    const turn = ++turns;
    await saved();
    const before = document.value;
    const opened = wanted === undefined ? undefined : await shelf.read(wanted);
    if (turn !== turns) return;
    if (document.value !== before || !autosave.settled) return switchTo(wanted);
    shelf.onRead(opened);
    if (opened?.id === id.value && opened?.revision === revision) return;

    if (id.value !== undefined) histories.set(id.value, { history: history.value, revision });
    const kept = opened && histories.get(opened.id);
    revision = opened?.revision ?? '';
    history.value = kept?.revision === revision ? kept.history : new History();
    [id.value, document.value] = [opened?.id, opened?.document ?? {}];
  }

  /** Takes in what another page has saved, unless something is under way here. */
  async function refresh(): Promise<void> {
    if (opening === 0 && autosave.settled) await open(id.value);
  }

  return {
    id,
    document,
    saving,
    saveFailure,
    steps,
    undoLabel: computed(() => history.value.undoLabel),
    redoLabel: computed(() => history.value.redoLabel),
    open,
    refresh,
    edit,
    travel,
    saved,
  };
}
