import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { nameOf, tracesNamed } from '../../engine/scenario/editing/entries';
import { FORMAT } from '../../engine/scenario/schema';
import type { CommandOutput, ScenarioEntry } from '../../main/commands/table';
import { call, inWindow, pathOf } from '../host';
import { chooseFiles, saveFile } from '../host/files';
import { messageOf, useNotices } from '../workspace/notices';
import { THEMES } from '../workspace/theme';
import { useWorkspace } from '../workspace/workspace';

const MOST_RECENT = 8;
const SCENARIO_FILE = /\.(ya?ml|json|zip)$/i;
export const baseName = (path: string) => path.split(/[\\/]/).at(-1) ?? path;

const setting = (key: string) => call('settings.get', { key });

export const useLibrary = defineStore('library', () => {
  const workspace = useWorkspace();
  const notices = useNotices();
  const stored = shallowRef<ScenarioEntry[]>([]);
  const deleted = shallowRef<ScenarioEntry[]>([]);
  const examples = shallowRef<CommandOutput<'library.examples'>>([]);
  const recentFiles = shallowRef<string[]>([]);
  const ready = ref(false);
  /** Why the library cannot be opened. */
  const refusal = ref<string>();

  const scenarios = computed(() =>
    stored.value.map((entry) => (entry.id === workspace.id ? { ...entry, name: nameOf(workspace.document) } : entry)),
  );
  const missingTraces = computed(() =>
    tracesNamed(workspace.document).filter((file) => !workspace.traces.some((trace) => trace.file === file)),
  );

  async function list(): Promise<void> {
    [stored.value, deleted.value] = await Promise.all([call('library.list', {}), call('library.deleted', {})]);
  }

  /** Comes back to where the user left off. */
  async function start(): Promise<void> {
    try {
      await list();
      const [last, theme, recent] = await Promise.all(['lastScenario', 'theme', 'recentFiles'].map(setting));
      examples.value = await call('library.examples', {});
      workspace.theme = THEMES.find((known) => known === theme) ?? 'system';
      recentFiles.value = Array.isArray(recent) ? recent.map(String) : [];
      await workspace.open(stored.value.find(({ id }) => id === last)?.id);
      [ready.value, refusal.value] = [true, undefined];
    } catch (error) {
      refusal.value = messageOf(error);
    }
  }

  function remember(key: string, value: () => unknown): void {
    watch(value, (now) => ready.value && notices.attempt(() => call('settings.set', { key, value: now ?? null })));
  }
  remember('lastScenario', () => workspace.id);
  remember('theme', () => workspace.theme);
  remember('recentFiles', () => recentFiles.value);
  watch(
    () => workspace.id,
    () => ready.value && notices.attempt(list),
  );

  async function show({ id, warnings }: { id: number; warnings: string[] }): Promise<void> {
    await workspace.open(id);
    workspace.screen = 'design';
    // A missing trace has a prompt of its own.
    for (const warning of warnings) if (!warning.endsWith('no such file or folder')) notices.tell(warning, 'doubt');
  }

  async function addBlank(): Promise<void> {
    await workspace.create({ format: FORMAT, name: 'Untitled' });
    workspace.screen = 'design';
  }

  async function openPath(path: string): Promise<void> {
    await show(await call('library.importFile', { path }));
    if (inWindow) recentFiles.value = [...new Set([path, ...recentFiles.value])].slice(0, MOST_RECENT);
  }

  /** Opens the scenarios among these files, and takes the others as the traces that they lack. */
  async function openFiles(files: File[]): Promise<void> {
    const scenarioFiles = files.filter(({ name }) => SCENARIO_FILE.test(name));
    const others = files.filter((file) => !scenarioFiles.includes(file));
    // Traces of one name in different folders cannot be told apart, so each of those is located by hand.
    const wanting = (file: File) => {
      const names = tracesNamed(workspace.document).filter((name) => baseName(name) === file.name.normalize());
      return names.length === 1 ? names.filter((name) => missingTraces.value.includes(name)) : [];
    };
    const attach = async () => {
      for (const file of others)
        for (const name of wanting(file)) await workspace.attachTrace(name, await pathOf(file));
    };
    for (const file of scenarioFiles) {
      await openPath(await pathOf(file));
      await attach();
    }
    if (scenarioFiles.length > 0) return;
    const unwanted = others.filter((file) => wanting(file).length === 0);
    await attach();
    for (const file of unwanted) await openPath(await pathOf(file));
  }

  async function locateTrace(name: string): Promise<void> {
    for (const file of await chooseFiles()) await workspace.attachTrace(name, await pathOf(file));
  }

  const duplicate = () =>
    workspace.create({ ...workspace.document, name: `${nameOf(workspace.document)} copy` }, workspace.id);

  async function remove(): Promise<void> {
    const [id, name] = [workspace.id, nameOf(workspace.document)];
    if (id === undefined) return;
    await workspace.open(stored.value.find((other) => other.id !== id)?.id);
    await call('library.setDeleted', { id, deleted: true });
    await list();
    notices.tell(`Deleted “${name}”.`, 'plain', { label: 'Undo delete', run: () => restore(id) });
  }

  async function restore(id: number): Promise<void> {
    await call('library.setDeleted', { id, deleted: false });
    await workspace.open(id);
  }

  /** Takes in what other pages have saved. */
  async function refresh(): Promise<void> {
    if (!ready.value) return;
    await list();
    await workspace.refresh();
  }

  async function exportOpen(): Promise<void> {
    const { id, document } = workspace;
    if (id === undefined) return;
    const { extension, base64 } = await call('library.export', { id, document });
    const text = atob(base64);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    saveFile(`${nameOf(document)}.${extension}`, new Blob([bytes]));
  }

  return {
    scenarios,
    examples,
    recentFiles,
    missingTraces,
    ready,
    refusal,
    start,
    refresh,
    addBlank,
    addExample: async (file: string) => show(await call('library.addExample', { file })),
    openPath,
    openFiles,
    chooseAndOpen: async () => openFiles(await chooseFiles({ multiple: true })),
    locateTrace,
    duplicate,
    remove,
    deleted,
    restore,
    exportOpen,
  };
});
