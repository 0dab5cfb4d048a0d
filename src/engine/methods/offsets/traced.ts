import type { NetworkView } from '../../analysis/network-view';
import { influencers } from '../../decomposition/focus';
import { sourceOf, type Flow, type Network } from '../../network/network';
import { queuesOf } from '../../network/setup';
import { subjectOf, type QueueingTarget } from '../../scenario/targets';
import { traceName } from '../../scenario/trace-name';
import { reducedNetwork } from '../reduced-models';
import { tapeOf, type Tape } from './tape';

/** The trace of a flow that replays one packet for packet, as it was recorded. */
export function recordingOf({ sources, traces }: Network, flow: Flow) {
  const spec = sources[flow.source];
  if (spec.type !== 'trace' || spec.shaper) return undefined;
  const trace = traces.get(traceName(spec));
  return trace && !trace.shape?.spread ? { trace, stretch: spec.stretch } : undefined;
}

/** With the factor by which its times are stretched. */
export function playerOf(network: Network, flow: Flow): { tape: Tape; stretch: number } | undefined {
  const recording = recordingOf(network, flow);
  return (
    recording && { tape: tapeOf(recording.trace, sourceOf(network, flow).sizes.largest), stretch: recording.stretch }
  );
}

/** The network with only the queues and flows that can change a target. Nothing is left out on a prediction. */
export function partThatMatters(view: NetworkView, target: QueueingTarget): { network: Network; kept: Set<number> } {
  const kept = influencers(view, queuesOf(view.network, target));
  const network = reducedNetwork(view, kept, [target]);
  const { kind, id } = subjectOf(target);
  const matters = (flow: Flow) =>
    (kind === 'flow' && flow.id === id) || flow.routes.some(({ queues }) => queues.some((queue) => kept.has(queue)));
  return { network: { ...network, flows: network.flows.filter(matters) }, kept };
}
