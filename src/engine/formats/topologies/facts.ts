import { showCount, showPercent, showRate } from '../../base/display';
import { listOf } from '../text/json';
import type { Imported } from './to-scenario';

/** No network runs at ten times its capacity, so a unit is most likely wrong. */
export const ABSURD_LOAD = 10;

type Fact = [name: string, value: string];

function busiestFacts({ busiest }: Imported): Fact[] {
  if (!busiest) return [];
  const { what, load, atLeast } = busiest;
  return [['Busiest link', atLeast ? `at least ${showPercent(load)}, at ${what}` : `${showPercent(load)}, ${what}`]];
}

function counterFacts({ ports, document }: Imported): Fact[] {
  if (!ports) return [];
  const missed = ports.filter(({ use }) => use === 'missed').length;
  return [
    ['Periods', showCount(listOf(document.periods).length)],
    ['Ports', `${showCount(ports.length - missed)} matched, ${showCount(missed)} missed`],
  ];
}

/** An import's headline figures, each with its name. */
export const importFacts = (imported: Imported): Fact[] => [
  ['Format', imported.format],
  ['Nodes', showCount(imported.counts.nodes)],
  ['Links', showCount(imported.counts.links)],
  ['Demands', `${showCount(imported.counts.flows)}${imported.ports ? ', estimated' : ''}`],
  ['Traffic', showRate(imported.traffic)],
  ...counterFacts(imported),
  ...busiestFacts(imported),
];
