import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { keysOf } from '../../engine/document/choices';
import { nameOf, tracesNamed } from '../../engine/editing/entries';
import { FORMAT } from '../../engine/scenario/schema';
import type { CommandOutput, ScenarioEntry, StudyEntry, StudyKind } from '../../main/commands/table';
import { call, CommandError, inWindow, pathOf } from '../host';
import { outage } from '../host/connection';
import { baseName, chooseFiles, namedPathOf, saveFile, type NamedPath } from '../host/files';
import { openByContent } from '../import/open-files';
import { newStudy, useStudies } from '../studies/studies';
import { messageOf, useNotices } from '../workspace/notices';
import { THEMES } from '../workspace/theme';
import { SCREENS, useWorkspace } from '../workspace/workspace';
import { useDeletions } from './deletions';
import { withDistinctNames } from './distinct-names';
import { savePageCopy } from './page-copy';

/** One with a kind is a study. */
export type Item = ScenarioEntry & { kind?: StudyKind };

const MOST_RECENT = 8;

const setting = (key: string) => call('settings.get', { key });

export const useLibrary = defineStore('library', () => {
  const workspace = useWorkspace();
  const study = useStudies();
  const notices = useNotices();
  const stored = shallowRef<ScenarioEntry[]>([]);
  const storedStudies = shallowRef<StudyEntry[]>([]);
  const damaged = shallowRef<Item[]>([]);
  const deleted = shallowRef<Item[]>([]);
  const examples = shallowRef<CommandOutput<'library.examples'>>([]);
  const recentFiles = shallowRef<string[]>([]);
  const ready = ref(false);
  /** Why the library cannot be opened. */
  const refusal = ref<string>();
  const recoverable = ref(false);
  const deletions = useDeletions(list);

  const scenarios = computed(() =>
    withDistinctNames(
      stored.value.map((entry) => (entry.id === workspace.id ? { ...entry, name: nameOf(workspace.document) } : entry)),
    ),
  );
  const studies = computed(() =>
    withDistinctNames(
      storedStudies.value.map((entry) => (entry.id === study.id ? { ...entry, name: nameOf(study.document) } : entry)),
    ),
  );
  const missingTraces = computed(() =>
    tracesNamed(workspace.document).filter((file) => !workspace.traces.some((trace) => trace.file === file)),
  );

  async function list(): Promise<void> {
    const [scenariosNow, studiesNow, ...gone] = await Promise.all([
      call('library.list', {}),
      call('studies.list', {}),
      call('library.deleted', {}),
      call('studies.list', { deleted: true }),
    ]);
    stored.value = scenariosNow.filter((entry) => !entry.damaged);
    storedStudies.value = studiesNow.filter((entry) => !entry.damaged);
    damaged.value = [...scenariosNow, ...studiesNow].filter((entry) => entry.damaged);
    deleted.value = gone.flat();
  }

  /** Comes back to where the user left off. */
  async function start(): Promise<void> {
    try {
      await list();
      const [last, lastStudy, theme, recent, screen] = await Promise.all(
        ['lastScenario', 'lastStudy', 'theme', 'recentFiles', 'lastScreen'].map(setting),
      );
      examples.value = await call('library.examples', {});
      workspace.theme = THEMES.find((known) => known === theme) ?? 'system';
      workspace.screen = keysOf(SCREENS).find((known) => known === screen) ?? 'design';
      recentFiles.value = Array.isArray(recent) ? recent.map(String) : [];
      await workspace.open(stored.value.find(({ id }) => id === last)?.id);
      if (workspace.id === undefined) await study.open(storedStudies.value.find(({ id }) => id === lastStudy)?.id);
      [ready.value, refusal.value] = [true, undefined];
    } catch (error) {
      [refusal.value, recoverable.value] = [messageOf(error), error instanceof CommandError && error.recoverable];
    }
  }

  async function recover(): Promise<void> {
    notices.tell((await call('library.recover', {})).news, 'doubt');
    await start();
  }

  function remember(key: string, value: () => unknown): void {
    watch(value, (now) => ready.value && notices.attempt(() => call('settings.set', { key, value: now ?? null })));
  }
  remember('lastScenario', () => workspace.id);
  remember('lastStudy', () => study.id);
  remember('lastScreen', () => workspace.screen);
  remember('theme', () => workspace.theme);
  remember('recentFiles', () => recentFiles.value);
  watch(
    () => [workspace.id, study.id],
    () => ready.value && notices.attempt(list),
  );

  async function show({ id, warnings, isStudy }: CommandOutput<'library.importFile'>): Promise<void> {
    if (isStudy) return study.open(id);
    await workspace.open(id);
    workspace.screen = 'design';
    // A missing trace has a prompt of its own.
    for (const warning of warnings) if (!warning.endsWith('no such file or folder')) notices.tell(warning, 'doubt');
  }

  async function addBlank(): Promise<void> {
    await workspace.create({ format: FORMAT, name: 'Untitled' });
    workspace.screen = 'design';
  }

  async function openScenario(path: string): Promise<void> {
    await show(await call('library.importFile', { path }));
    if (inWindow) recentFiles.value = [...new Set([path, ...recentFiles.value])].slice(0, MOST_RECENT);
  }

  const openPaths = (files: NamedPath[]) => openByContent(files, openScenario);
  const openFiles = async (files: File[]) => openPaths(await Promise.all(files.map(namedPathOf)));

  async function addExample(file: string): Promise<void> {
    const path = examples.value.find((example) => example.file === file)?.path;
    await (path ? openPaths([{ path, name: file }]) : show(await call('library.addExample', { file })));
  }

  async function locateTrace(name: string): Promise<void> {
    for (const file of await chooseFiles()) await workspace.attachTrace(name, await pathOf(file));
  }

  const copyOf = (document: Record<string, unknown>) => ({ ...document, name: `${nameOf(document)} copy` });
  const duplicate = () =>
    study.kind
      ? study.create(study.kind, copyOf(study.document), study.trace)
      : workspace.create(copyOf(workspace.document), workspace.id);

  async function remove(): Promise<void> {
    const { kind } = study;
    const { id, document, open } = kind ? study : workspace;
    if (id === undefined) return;
    const next = (kind ? storedStudies : stored).value.find((other) => other.id !== id);
    await deletions.discard({ id, kind, name: nameOf(document) }, open(next?.id));
  }

  async function rescue({ id, kind }: Item): Promise<void> {
    await call(kind ? 'studies.rescue' : 'library.rescue', { id });
    await (kind ? study : workspace).open(id);
  }

  /** Takes in what other pages have saved. */
  async function refresh(): Promise<void> {
    if (!ready.value) return;
    await list();
    if (!workspace.typing) await Promise.all([workspace.refresh(), study.refresh()]);
  }

  async function exportOpen(): Promise<void> {
    const { id, document } = workspace;
    if (id === undefined) return;
    if (outage.value) return savePageCopy(document);
    const { base64 } = await call('library.export', { id, document });
    const text = atob(base64);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    saveFile(`${nameOf(document)}.tailplan`, new Blob([bytes]));
  }

  return {
    scenarios,
    studies,
    examples,
    recentFiles,
    missingTraces,
    ready,
    refusal,
    recoverable,
    recover,
    start,
    refresh,
    addBlank,
    addStudy: (kind: StudyKind) => study.create(kind, newStudy(kind)),
    addExample,
    openPath: (...paths: string[]) => openPaths(paths.map((path) => ({ path, name: baseName(path) }))),
    openFiles,
    chooseAndOpen: async () => openFiles(await chooseFiles({ multiple: true })),
    locateTrace,
    duplicate,
    remove,
    deleted,
    ...deletions,
    damaged,
    rescue,
    exportOpen,
  };
});
