import { obtain } from '../../src/engine/base/arrays';
import { DEFAULTS } from '../../src/engine/base/defaults';
import { screen } from '../../src/engine/decomposition/screen';
import { readTraceFile } from '../../src/main/files/trace-file';
import reference from '../reference/advisor.json';
import { networkOf } from './networks';
import { dataFile } from './shared-data';

/** Networks that carry public traces, each with the true verdict on removing its queues one at a time. */
export const { multiHop, twoQueues } = reference;

const read = new Map();

/** The network of a scenario whose traces are named within the public data. */
export async function tracedNetwork(scenario) {
  const traces = new Map();
  for (const { source } of scenario.flows) {
    if (source.type !== 'trace') continue;
    traces.set(source.file, (await obtain(read, source.file, () => readTraceFile(dataFile(source.file)))).trace);
  }
  return networkOf(scenario, traces);
}

/** The screen's advice on each queue of these cases, beside the truth. */
export async function screenCases(cases) {
  const rows = [];
  for (const { id, scenario, target, floor, truth } of cases) {
    const focus = { kind: 'queue', id: target };
    const { queues } = screen(await tracedNetwork(scenario), focus, { tolerance: DEFAULTS.tolerance, floor });
    rows.push(
      ...queues.filter((queue) => queue.id in truth).map((advice) => ({ id, advice, truth: truth[advice.id] })),
    );
  }
  return rows;
}
