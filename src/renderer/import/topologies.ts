import { nameOf, textOf } from '../../engine/editing/entries';
import { reasonsOf } from '../../engine/formats/assumptions';
import { importFacts } from '../../engine/formats/topologies/facts';
import type { Imported } from '../../engine/formats/topologies/to-scenario';
import { call } from '../host';
import type { NamedPath } from '../host/files';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useImporting, type Preview } from './importing';
import { ADDED_DEMAND_SETTINGS, TOPOLOGY_SETTINGS, type Setting } from './settings';

/** What was assumed goes into the scenario's description, so that it is still there when a report is made. */
function previewOf(
  imported: Imported,
  settings: Setting[],
  store: (document: Imported['document']) => Promise<void>,
): Preview {
  const { document, assumptions, warnings } = imported;
  // A column that was not read may be the one that is wanted.
  const isColumn = (option: string) =>
    option.endsWith('Column') && warnings.some((warning) => warning.includes('were not read'));
  return {
    assumptions,
    warnings,
    facts: importFacts(imported),
    settings: settings.filter(
      ({ option, shown }) => shown ?? (isColumn(option) || assumptions.some((made) => made.option === option)),
    ),
    async keep() {
      const seen = useImporting().sitting?.asking;
      await store({
        ...document,
        description: [textOf(document.description), ...reasonsOf(imported)].filter(Boolean).join(' '),
      });
      useWorkspace().screen = 'design';
      if (!seen && warnings.length > 0) useNotices().tell(warnings.join(' '), 'doubt');
    },
  };
}

export function importTopology(file: NamedPath, matrix?: NamedPath, asking = false): Promise<void> {
  const { path, name } = file;
  const workspace = useWorkspace();
  return useImporting().run(
    {
      title: `Import “${name}”`,
      file,
      settings: TOPOLOGY_SETTINGS,
      read: async ({ demands, ...options }, listener) =>
        previewOf(
          await call('import.topology', { path, demands, options }, listener),
          TOPOLOGY_SETTINGS,
          workspace.create,
        ),
    },
    { demands: matrix?.path },
    asking,
  );
}

export function importDemands(file: NamedPath): Promise<void> {
  const { path, name } = file;
  const workspace = useWorkspace();
  const { document } = workspace;
  return useImporting().run({
    title: `Add the demands of “${name}” to “${nameOf(document)}”`,
    file,
    settings: ADDED_DEMAND_SETTINGS,
    read: async (options, listener) =>
      previewOf(await call('import.demands', { path, document, options }, listener), ADDED_DEMAND_SETTINGS, (next) =>
        workspace.edit('Add demands', next),
      ),
  });
}
