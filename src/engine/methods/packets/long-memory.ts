import { depthOf } from '../../analysis/gaussian-queue';
import type { NetworkView } from '../../analysis/network-view';
import { maxOf, minOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { sourceOf } from '../../network/network';
import type { Estimate } from '../../statistics/estimate';
import type { RunSettings } from '../../statistics/run-settings';

/** The least design whose coverage has been measured for Pareto and fGn sources, and the rarest figure. */
export const AMPLE = { replications: 100, durationInWarmups: 3, rarest: 1e-3 };
/** A warm-up, in times to build the backlog that matters, and in mean bursts or slots. */
const WARMUP = { buildUps: 10, bursts: 300 };
/**
 * The time that a run must expect to spend over a level, in mean bursts, before it has met the long episodes that carry
 * much of it. Coverage fell under 90% below this, and the slower the tail falls, the more it took.
 */
const burstsNeeded = (exponent: number, hurst: number) =>
  150 * Math.max(1, (2 / exponent) ** 4, (0.2 / (1 - hurst)) ** 2);
const HIGHEST_HURST = 0.9;

/** What Pareto and fGn sources ask of a run. */
export interface LongMemory {
  warmup: Seconds;
  /** Over the run's measured time, this is the rarest figure that it can be trusted not to understate. */
  exposure: Seconds;
}

/**
 * None if there are no such sources, or if no run can be vouched for: where other traffic has a long memory too,
 * or the tail falls so slowly that no warm-up is safe.
 */
export function longMemoryOf(view: NetworkView, floor: number): LongMemory | undefined {
  const needs = view.activeQueues().flatMap((queue) => needsAt(view, queue, floor) ?? []);
  const warmup = maxOf(needs, (each) => each.warmup);
  if (warmup === 0 || warmup === Infinity) return undefined;
  return { warmup: Number(warmup.toPrecision(2)), exposure: maxOf(needs, ({ exposure }) => exposure) };
}

function needsAt(view: NetworkView, queue: number, floor: number): LongMemory | undefined {
  const { network } = view;
  const lasting = network.flows
    .filter((flow) => sourceOf(network, flow).heavyTailed && flow.routes.some(({ queues }) => queues.includes(queue)))
    .map((flow) => ({ spec: network.sources[flow.source], source: sourceOf(network, flow) }));
  if (lasting.length === 0) return undefined;
  const model = view.gaussian(queue);
  const burst = maxOf(lasting, ({ spec }) =>
    spec.shaper ? Infinity : spec.type === 'pareto' ? spec.on : spec.type === 'fgn' ? spec.slot : Infinity,
  );
  // If k sources that stay on overload the queue, its tail falls as x^−k(α − 1) (Zwart, Borst and Mandjes, 2004).
  const exponent = minOf(lasting, ({ spec, source: { burst: top, meanRate } }) =>
    spec.type === 'pareto' && top ? Math.ceil(model.spare / (top.rate - meanRate)) * (spec.shape - 1) : Infinity,
  );
  const { time } = model.reach(depthOf(Math.max(floor, AMPLE.rarest)), view.buffer(queue));
  const hurst = maxOf(lasting, ({ spec }) => (spec.type === 'fgn' ? spec.hurst : 0));
  const safe = model.spare > 0 && exponent > 1 - 1e-9 && hurst <= HIGHEST_HURST;
  const warmup = safe ? Math.max(WARMUP.buildUps * time, WARMUP.bursts * burst) : Infinity;
  return { warmup, exposure: burst * burstsNeeded(exponent, hurst) };
}

/** The least upper end that a run can vouch for. None unless its design is ample. */
export function floorOf({ warmup, duration, replications }: RunSettings, needs: LongMemory): number | undefined {
  const ample =
    replications >= AMPLE.replications && warmup >= needs.warmup && duration >= AMPLE.durationInWarmups * needs.warmup;
  return ample ? needs.exposure / (duration * replications) : undefined;
}

/** No upper end goes under the run's floor. So a figure near it is vouched for only as a miss, or under a higher limit. */
export function vouched<Each extends Estimate>(estimate: Each, floor: number | undefined, limit = 0): Each {
  if (floor === undefined || estimate.standing === 'exact') return estimate;
  const level = Math.max(estimate.value, limit);
  const reached = level >= AMPLE.rarest && (level >= 1.3 * floor || estimate.low > limit);
  if (reached) return { ...estimate, high: Math.max(estimate.high, floor) };
  return estimate.standing === 'simulated' ? { ...estimate, standing: 'unreliable' } : estimate;
}
