import type { TraceSummary } from '../../engine/formats/traces/records/reading';

/** What each panel of the trace screen is given. */
export interface ShownTrace {
  hash: string;
  name: string;
  summary: TraceSummary;
}
