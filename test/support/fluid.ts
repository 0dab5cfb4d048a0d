import { NetworkView } from '../../src/engine/analysis/network-view';
import { fluid } from '../../src/engine/methods/fluid/fluid';
import { BUDGETS } from '../../src/engine/methods/method';
import { networkOf } from './networks';

export const bursty = (peak = 1e9) => ({ type: 'on-off', peak, on: 0.1, off: 0.4, packet: 1500 });

/** What the fluid makes of a scenario's targets, before any run. */
export function offerFor(document, { forced = true, settings = {}, traces = undefined } = {}) {
  const network = networkOf(document, traces);
  const questions = network.targets.map((target, place) => ({ place, target, budget: BUDGETS.quick }));
  return fluid.design({ view: new NetworkView(network), questions, settings, thorough: true, forced });
}
