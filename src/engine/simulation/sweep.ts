import { BUDGET, DEFAULTS } from '../base/defaults';
import { InputError, ScenarioError, type Place } from '../base/input-error';
import { announce, inOrder, threadsOf } from '../base/job';
import { listIds } from '../charts/figure-text';
import { unsteadyClasses } from '../network/class-loads';
import { isOverloaded, queueLoads, refuseOverload } from '../network/load';
import { buildNetwork, type Network } from '../network/network';
import { parseScenario, type ScenarioDocument } from '../scenario/schema';
import type { Traces } from '../traffic/sources';
import { simulate, type SimulateOptions, type Simulation } from './simulate';
import { parametersOf, SHOW, withValue, type Parameter } from './sweep-parameters';
import type { SimulationJob } from './tasks';

export interface SweepRequest {
  document: ScenarioDocument;
  traces: Traces;
  place: Place;
  /** In bit/s, bytes or seconds. */
  values: number[];
  /** By its index. */
  period?: number;
}

export interface SweepPoint {
  value: number;
  /** Queues that are offered their capacity or more. */
  overloaded: string[];
  /** Without its tails. Left out where a backlog would grow for ever. */
  simulation?: Simulation;
}

export interface Sweep {
  parameter: Parameter;
  points: SweepPoint[];
}

type Variant = Omit<SweepPoint, 'simulation'> & { network?: Network };

const atValue = (error: unknown, { name, dimension }: Parameter, value: number) =>
  error instanceof InputError ? new InputError(`With ${name} at ${SHOW[dimension](value)}: ${error.message}`) : error;

/** The network at each value. A value that the scenario cannot take is refused here, before any is simulated. */
export function sweepVariants({ document, traces, place, values, period }: SweepRequest) {
  const parameter = parametersOf(parseScenario(document)).find((each) => each.place.join() === place.join());
  if (!parameter) throw new ScenarioError(place, 'is not a number that can be swept');
  const variants = values.map((value): Variant => {
    try {
      return { value, ...stability(buildNetwork(parseScenario(withValue(document, place, value)), traces, period)) };
    } catch (error) {
      throw atValue(error, parameter, value);
    }
  });
  return { parameter, variants };
}

function stability(network: Network): Omit<Variant, 'value'> {
  const unsteady = new Set(unsteadyClasses(network).map(({ queue }) => queue));
  const overloaded = queueLoads(network).flatMap((load, i) =>
    isOverloaded(load) || unsteady.has(i) ? [network.queues[i].id] : [],
  );
  try {
    refuseOverload(network);
    return { overloaded, network };
  } catch (error) {
    if (error instanceof ScenarioError) return { overloaded };
    throw error;
  }
}

/** Simulates each value with the same seed, so that differences between points owe little to chance. */
export async function sweep(request: SweepRequest, options: SimulateOptions, job: SimulationJob): Promise<Sweep> {
  const { parameter, variants } = await job.run('sweepVariants', request);

  let [work, replications] = [0, 1];
  for (const { network, value } of variants) {
    if (!network) continue;
    const run = { ...options, floor: options.floor ?? DEFAULTS.floor, budget: BUDGET };
    const design = await job.run('designRun', { model: { network }, request: run }).catch((error: unknown) => {
      throw atValue(error, parameter, value);
    });
    [work, replications] = [work + design.work, Math.max(replications, design.settings.replications)];
  }
  await announce(job, work);

  const points: SweepPoint[] = [];
  // One value cannot keep more threads busy than it has replications.
  const abreast = Math.ceil((await threadsOf(job)) / replications);
  await inOrder(
    { ...job, threads: abreast, clusterThreads: undefined },
    'Sweeping',
    variants.length,
    async (number, advance): Promise<SweepPoint> => {
      const { network, ...point } = variants[number];
      // A pilot counts as no progress, or the bar would stand still after it.
      const part: SimulationJob = {
        ...job,
        onProgress: ({ stage, fraction }) => advance(stage === 'Simulating' ? fraction : 0),
      };
      return { ...point, simulation: network && withoutTails(await simulate(network, options, part)) };
    },
    (point) => points.push(point),
  );
  return { parameter, points };
}

/** A warning that holds for only some values names them. */
export function sweepWarnings({ parameter, points }: Sweep): string[] {
  const simulated = points.filter(({ simulation }) => simulation);
  return [...new Set(simulated.flatMap(({ simulation }) => simulation?.warnings ?? []))].map((warning) => {
    const values = simulated
      .filter(({ simulation }) => simulation?.warnings.includes(warning))
      .map(({ value }) => SHOW[parameter.dimension](value));
    return values.length === simulated.length ? warning : `At ${listIds(values)}: ${warning}`;
  });
}

function withoutTails(simulation: Simulation): Simulation {
  return {
    ...simulation,
    ...(simulation.timeline && { timeline: undefined }),
    queues: simulation.queues.map((queue) => ({ ...queue, overflow: [] })),
    flows: simulation.flows.map((flow) => ({
      ...flow,
      waitTail: [],
      delayTail: [],
      ...(flow.completionTail && { completionTail: [] }),
    })),
  };
}
