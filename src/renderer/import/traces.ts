import { showPercent } from '../../engine/base/display';
import { traceFacts } from '../../engine/formats/traces/facts';
import type { TraceSummary } from '../../engine/formats/traces/records/reading';
import type { ReadOption } from '../../engine/scenario/read-options';
import { call } from '../host';
import { baseName, type NamedPath } from '../host/files';
import { useStudies } from '../studies/studies';
import { messageOf } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useImporting, type Importer, type Options } from './importing';
import { FILTER_SETTINGS, TRACE_SETTINGS, type Setting } from './settings';

/** The document of a trace in the library. */
export type TraceStudy = { format: 1; name: string; file: NamedPath; options: Options; summary: TraceSummary };

function settingsFor({ assumptions, contents, kind }: TraceSummary): Setting[] {
  const filters = FILTER_SETTINGS.filter(({ option }) => option !== 'direction' || contents?.direction).map(
    (setting): Setting => ({
      ...setting,
      offers: contents?.[setting.option as ReadOption]?.map(({ value, share }) => [
        value,
        `about ${showPercent(share, 2)} of bytes`,
      ]),
    }),
  );
  return [
    ...(contents ? filters : []),
    ...TRACE_SETTINGS.filter(
      ({ option }) => (option === 'speed' && kind === 'counts') || assumptions.some((made) => made.option === option),
    ),
  ];
}

/** What the window and the server say of a file that is no longer there. */
const GONE = /: (no such file|the copy that the browser sent was removed)/;
const PICK_AGAIN: Setting = { option: 'file', label: 'File', isFile: true, shown: true };

function importerOf(first: NamedPath, keep: (ticket: number, study: TraceStudy) => Promise<void>): Importer {
  let latest: number | undefined;
  let isLost = false;
  return {
    title: `Import “${first.name}”`,
    file: first,
    get settings() {
      return isLost ? [PICK_AGAIN] : TRACE_SETTINGS;
    },
    async read({ file: path, ...options }, listener) {
      const file = path ? { path, name: baseName(path) } : first;
      const { ticket, summary } = await call('trace.read', { path: file.path, options }, listener).catch(
        (error: unknown) => {
          isLost = GONE.test(messageOf(error));
          throw isLost ? new Error(`${file.name} is no longer where it was read from. Choose it again.`) : error;
        },
      );
      isLost = false;
      const series = summary.assumptions.filter(({ option }) => option === 'series').map(({ value }) => String(value));
      const filters = [
        ...series,
        ...FILTER_SETTINGS.flatMap(({ option }) => (options[option] ? `${option} ${options[option]}` : [])),
      ];
      const name = filters.length > 0 ? `${file.name} (${filters.join(', ')})` : file.name;
      latest = ticket;
      return {
        ...summary,
        facts: traceFacts(summary),
        settings: [...(path ? [PICK_AGAIN] : []), ...settingsFor(summary)],
        keep: () => keep(ticket, { format: 1, name, file, options, summary }),
      };
    },
    discard: async () => (latest === undefined ? undefined : call('trace.discard', { ticket: latest })),
  };
}

/** Adds a trace to the library, and tells `use` its id there. */
export function importTraceFor(file: NamedPath, use: (id: number) => Promise<void>, options?: Options): Promise<void> {
  const keep = async (ticket: number, document: TraceStudy) => use((await call('trace.keep', { ticket, document })).id);
  return useImporting().run(importerOf(file, keep), options, options !== undefined);
}

/** Adds a trace to the library and opens it. With `options`, the preview is shown even if nothing is in doubt. */
export function importTrace(file: NamedPath, options?: Options): Promise<void> {
  return importTraceFor(file, useStudies().open, options);
}

/** Gives a trace to the open scenario, and tells `use` the name that it has there. */
export function attachTrace(file: NamedPath, use: (name: string) => Promise<void>): Promise<void> {
  const workspace = useWorkspace();
  const scenario = workspace.id;
  const keep = async (ticket: number, study: TraceStudy) => {
    if (scenario === undefined || workspace.id !== scenario) return;
    const name = workspace.freeTraceName(study.name);
    await call('trace.attach', { ticket, scenario, file: name });
    await workspace.open(scenario);
    await use(name);
  };
  return useImporting().run(importerOf(file, keep));
}
