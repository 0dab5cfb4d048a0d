import { nameOf, textOf } from '../../engine/editing/entries';
import { reasonsOf } from '../../engine/formats/assumptions';
import { ABSURD_LOAD, importFacts } from '../../engine/formats/topologies/facts';
import type { Imported } from '../../engine/formats/topologies/to-scenario';
import { call } from '../host';
import type { NamedPath } from '../host/files';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useImporting, type Preview } from './importing';
import { ADDED_DEMAND_SETTINGS, TOPOLOGY_SETTINGS, type Setting } from './settings';

/** Files that go with a topology. */
type Companions = Partial<Record<'demands' | 'counters' | 'risks' | 'catalogue', NamedPath | undefined>>;

const OVERLOADED = 'The busiest link is overloaded. If it is not really so, change the unit, or scale the demands.';

const isDatabase = ({ format }: Imported) => format === 'isis' || format === 'ospf';
const isOverloaded = ({ busiest, ports }: Imported) => !ports && (busiest?.load ?? 0) >= 1;

/** A router's database goes with counters, and other topologies with a matrix. */
function isWanted(option: string, imported: Imported): boolean {
  if (option === 'scaleTo') return isOverloaded(imported);
  if (option === 'demands') return !imported.ports;
  return (option === 'counters' || option === 'risks') && isDatabase(imported);
}

/** What was assumed goes into the scenario's description, so that it is still there when a report is made. */
function previewOf(
  imported: Imported,
  settings: Setting[],
  store: (document: Imported['document']) => Promise<void>,
): Preview {
  const { document, assumptions, warnings, ports } = imported;
  const load = imported.busiest?.load ?? 0;
  // A column that was not read may be the one that is wanted.
  const isColumn = (option: string) =>
    option.endsWith('Column') && warnings.some((warning) => warning.includes('were not read'));
  return {
    assumptions,
    // The import itself tells of a load beyond belief.
    warnings: isOverloaded(imported) && load < ABSURD_LOAD ? [OVERLOADED, ...warnings] : warnings,
    ports,
    asks: isDatabase(imported) || isOverloaded(imported),
    facts: importFacts(imported),
    settings: settings
      .filter(
        ({ option, isFile }) => isFile ?? (isColumn(option) || assumptions.some((made) => made.option === option)),
      )
      .map((setting) => (isWanted(setting.option, imported) ? { ...setting, shown: true } : setting)),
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

export function importTopology(file: NamedPath, companions: Companions = {}, asking = false): Promise<void> {
  const { path, name } = file;
  const workspace = useWorkspace();
  return useImporting().run(
    {
      title: `Import “${name}”`,
      file,
      settings: TOPOLOGY_SETTINGS,
      read: async ({ demands, counters, risks, catalogue, ...options }, listener) =>
        previewOf(
          await call(
            'import.topology',
            { path, demands, counters, risks, catalogue, options: { ...options, opposites: 'join' } },
            listener,
          ),
          TOPOLOGY_SETTINGS,
          workspace.create,
        ),
    },
    Object.fromEntries(Object.entries(companions).map(([option, companion]) => [option, companion?.path])),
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
