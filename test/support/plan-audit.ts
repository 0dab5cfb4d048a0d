import { changedDocument } from '../../src/engine/editing/site-changes';
import { isOverloaded, queueLoads } from '../../src/engine/network/load';
import { plan } from '../../src/engine/planning/plan';
import { simulate } from '../../src/engine/simulation/simulate';
import { networkOf } from './networks';
import { setupOf } from './planning';

/**
 * Plans a network, and then simulates all of it on streams that the plan never saw: as planned, and with 10% off each
 * upgrade. None of the planner's formulas or reductions take part in that. A run whose interval holds a limit, on whichever
 * side its value fell, is replaced by one of `hopsIfClose` on fresh streams.
 */
export async function auditPlan(document, job, hops, hopsIfClose?) {
  const began = performance.now();
  const planned = await plan(setupOf(document), {}, job);
  const seconds = (performance.now() - began) / 1000;
  const outcomeOf = async (changes) => {
    const network = networkOf(changedDocument(document, changes));
    const loads = queueLoads(network);
    if (loads.some(isOverloaded)) return { overloaded: true, worst: Infinity, missed: true };
    const rate = loads.reduce((sum, load) => sum + load.packetsPerSecond, 0);
    const run = async (seed, work) =>
      (await simulate(network, { seed, replications: 20, duration: work / 20 / rate }, job)).targets;
    let targets = await run(987_654, hops);
    if (hopsIfClose && targets.some(({ low, high, limit }) => low <= limit && limit <= high))
      targets = await run(987_655, hopsIfClose);
    return {
      worst: Math.max(...targets.map(({ value, limit }) => value / limit)),
      missed: targets.some(({ low, limit }) => low > limit),
    };
  };
  const trimmed = [];
  for (const change of planned.changes)
    trimmed.push(
      await outcomeOf(
        planned.changes.map((each) => (each === change ? { ...each, capacity: 0.9 * each.capacity } : each)),
      ),
    );
  return { planned, seconds, asPlanned: await outcomeOf(planned.changes), trimmed };
}
