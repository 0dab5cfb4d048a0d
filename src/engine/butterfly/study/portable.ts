import { entriesOf, traceOf, type Entry } from '../../editing/entries';
import type { Pair } from '../model/model';
import { SIDES, sourceKey, traceKey, type Stream } from './streams';
import { withChanges, type StudyDocument } from './study';

/** An exported study lists its sources as flows, so that it is bundled with its traces just as a scenario is. */
export function toPortable(study: StudyDocument, streams: Pair<Stream>): Entry {
  const dropped = SIDES.flatMap((side) => [sourceKey(side), traceKey(side)]).map((key) => [key, undefined] as const);
  const flows = streams.map(({ written }) => ({ source: written }));
  return { study: 'butterfly', ...withChanges(study, Object.fromEntries(dropped)), flows };
}

export const isPortableStudy = (document: Entry) => document.study === 'butterfly';

/** `hashOf` tells what the library has for a trace of the bundle. */
export function fromPortable(portable: Entry, hashOf: (trace: string) => string | undefined): StudyDocument {
  const flows = entriesOf(portable, 'flows');
  const sources = SIDES.flatMap((side): [string, unknown][] => [
    [sourceKey(side), flows.at(side)?.source],
    [traceKey(side), hashOf(traceOf(flows.at(side) ?? {}))],
  ]);
  return withChanges(portable, { ...Object.fromEntries(sources), study: undefined, flows: undefined });
}
