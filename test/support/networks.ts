import { buildNetwork } from '../../src/engine/network/network';
import { parseScenario } from '../../src/engine/scenario/schema';
import { Random, streamKey } from '../../src/engine/statistics/random';
import { allocateTrace } from '../../src/engine/traffic/traces/trace-data';

export const voice = { type: 'on-off', peak: 64_000, on: 0.352, off: 0.65, packet: 53 };
/** Importance sampling declines it, so its rare targets are left to a formula. */
export const untiltable = { ...voice, packet: { exponential: 53 } };
export const poisson = (rate, packet = 125) => ({ type: 'poisson', rate, packet });
export const randomOf = (...seed) => new Random(streamKey(seed));

export const networkOf = (document, traces?) => buildNetwork(parseScenario(document), traces);

/** Adds the one-way links that the flows' paths need. */
export function linked(document, delayOf = () => 0) {
  const pairs = new Set(
    document.flows.flatMap(({ path }) => path.slice(1).map((to, i) => JSON.stringify([path[i], to]))),
  );
  return {
    ...document,
    links: [...pairs]
      .map((pair) => JSON.parse(pair))
      .map(([from, to]) => ({ from, to, oneWay: true, delay: delayOf() })),
  };
}

/** One queue, "q", with a flow for each source or flow given. */
export function oneQueue(queue, ...flows) {
  return {
    nodes: [{ id: 'q', ...queue }],
    flows: flows.map((flow, i) => ({ id: `f${i}`, path: ['q'], ...(flow.source ? flow : { source: flow }) })),
  };
}

export function traceOf(times, sizes) {
  const trace = { hash: JSON.stringify([times, sizes]), ...allocateTrace(times.length) };
  trace.times.set(times);
  trace.sizes.set(sizes);
  return trace;
}
