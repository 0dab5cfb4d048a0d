import { isZip } from '../../engine/formats/tables/workbook';
import { caveatsOf } from '../../engine/network/caveats';
import { checkNetwork } from '../../engine/network/network';
import { setupOf } from '../../engine/network/setup';
import { readPriceList } from '../../engine/planning/catalogue';
import { parseScenario, type ScenarioDocument } from '../../engine/scenario/schema';
import type { Traces } from '../../engine/traffic/sources';
import { reading } from './faults';
import { loadWith, refuseIdle, type ReadScenario } from './scenario-file';
import { decodeText, readWhole } from './text';

const LARGEST_CATALOGUE = 1e6;

function loaded({ document, scenario, traces, warnings }: ReadScenario) {
  refuseIdle(scenario);
  const all = [...warnings, ...caveatsOf(scenario), ...checkNetwork(scenario, traces)];
  return { document, setup: setupOf(scenario, traces), warnings: all };
}

const readPriceListFile = (file: string) =>
  reading(file, async () => {
    const bytes = await readWhole(file, LARGEST_CATALOGUE);
    return readPriceList(isZip(bytes) ? bytes : decodeText(bytes).text);
  });

/** To planning an overload is a finding, so these do not refuse one. */
export const planningFileTasks = {
  loadSetupFile: (file: string) => loadWith(file, loaded),

  loadSetup: ({ document, traces }: { document: ScenarioDocument; traces: Traces }) =>
    loaded({ document, scenario: parseScenario(document), traces, warnings: [] }),

  readPriceListFile,
};
