import type { Seconds } from '../base/units';

/** A modest machine's time to reroute toward one destination after one failure. */
const EACH: Seconds = 8e-6;

/** Roughly how long the mean loads under all single failures take, from the lengths of a scenario's lists. */
export function sweepTime({ nodes, links, flows }: Record<'nodes' | 'links' | 'flows', { length: number }>): Seconds {
  return EACH * (nodes.length + links.length) * Math.min(nodes.length, flows.length);
}
