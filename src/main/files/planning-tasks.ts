import { isZip } from '../../engine/formats/tables/workbook';
import type { Network } from '../../engine/network/network';
import { setupOf } from '../../engine/network/setup';
import { readPriceList } from '../../engine/planning/catalogue';
import { parseScenario, type ScenarioDocument } from '../../engine/scenario/schema';
import type { Traces } from '../../engine/traffic/sources';
import { reading } from './faults';
import { loadWith, trafficNetwork } from './scenario-file';
import { decodeText, readWhole } from './text';

const LARGEST_CATALOGUE = 1e6;

const loaded = ({ document, network }: { document: ScenarioDocument; network: Network }) => ({
  document,
  setup: setupOf(parseScenario(document), network.traces),
  warnings: network.warnings,
});

const readPriceListFile = (file: string) =>
  reading(file, async () => {
    const bytes = await readWhole(file, LARGEST_CATALOGUE);
    return readPriceList(isZip(bytes) ? bytes : decodeText(bytes).text);
  });

/** To planning an overload is a finding, so these do not refuse one. */
export const planningFileTasks = {
  loadSetupFile: async (file: string) => loaded(await loadWith(trafficNetwork, file)),

  loadSetup: ({ document, traces }: { document: ScenarioDocument; traces: Traces }) =>
    loaded({ document, network: trafficNetwork(document, traces) }),

  readPriceListFile,
};
