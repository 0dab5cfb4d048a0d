import { NetworkView } from '../../analysis/network-view';
import { obtain } from '../../base/arrays';
import { influencers } from '../../decomposition/focus';
import { certainBeyondFormulas } from '../../methods/exact/beyond-formulas';
import { carriesTcp } from '../../network/closed-loop';
import type { Network } from '../../network/network';
import { queuesOf } from '../../network/setup';
import { keyOf } from '../../network/topology';
import type { Target } from '../../scenario/targets';
import { streamKey } from '../../statistics/random';
import type { Hop, Passage } from './passage';

/** In bytes: what an open-loop queue holds, and what TCP throws at one in a round trip. Only their ratio matters. */
const BURSTS = { openLoop: 15_000, tcp: 60_000 };

/** They only tell a search which links to raise first. Runs alone say how far. */
export function roughPassages(view: NetworkView, target: Target): Passage[] {
  const { network, loads } = view;
  const { obstacle, value } = certainBeyondFormulas(view, target) ?? {};
  if (value !== undefined && obstacle !== 'overload') return [];
  const hops = queuesOf(network, target).map((queue): Hop => {
    const { id, site } = network.queues[queue];
    const burst = carriesTcp(network, queue) ? BURSTS.tcp : BURSTS.openLoop;
    return { queue: id, site: keyOf(site), services: [], clearing: { burst, meanRate: loads[queue].offered } };
  });
  return hops.length > 0 ? [{ hops, room: 1, depth: 0, packet: 0, rough: true }] : [];
}

const known = new WeakMap<Network, { view: NetworkView; keys: Map<string, string> }>();

/**
 * Equal for cases in which the same flows take the same routes through whatever can influence the target.
 * Mean loads would not do: they miss endless flows, classes and round trips.
 */
export function surroundingsOf(network: Network, target: Target): string {
  const { view, keys } = obtain(known, network, () => ({
    view: new NetworkView(network),
    keys: new Map<string, string>(),
  }));
  const own = queuesOf(network, target);
  const felt = influencers(view, own);
  const key = obtain(keys, [...felt].sort((a, b) => a - b).join(), () => {
    const flows = network.flows.filter(({ routes }) =>
      routes.some(({ queues }) => queues.some((each) => felt.has(each))),
    );
    return String(streamKey(flows.map((flow) => JSON.stringify([flow.id, flow.copies, flow.routes]))));
  });
  return `${own.join()} ${key}`;
}
