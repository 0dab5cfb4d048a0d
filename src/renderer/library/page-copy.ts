import { strToU8, zipSync } from 'fflate';
import { nameOf } from '../../engine/editing/entries';
import { faultOf } from '../../engine/editing/entry-problems';
import { parseScenario, type ScenarioDocument } from '../../engine/scenario/schema';
import { saveFile } from '../host/files';

/** An export that needs no library, and so has no traces. As in any export, only a zip may hold faulty values. */
export function savePageCopy(document: ScenarioDocument): void {
  const text = strToU8(JSON.stringify(document, null, 2));
  const bytes = faultOf(() => parseScenario(document)) ? zipSync({ 'scenario.yaml': text }) : text;
  saveFile(`${nameOf(document)}.tailplan`, new Blob([new Uint8Array(bytes)]));
}
