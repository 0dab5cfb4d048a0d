import { showCount, showRate } from '../../base/display';
import type { Imported } from './to-scenario';

/** An import's headline figures, each with its name. */
export const importFacts = ({ format, counts, traffic }: Imported): [string, string][] => [
  ['Format', format],
  ['Nodes', showCount(counts.nodes)],
  ['Links', showCount(counts.links)],
  ['Demands', showCount(counts.flows)],
  ['Traffic', showRate(traffic)],
];
