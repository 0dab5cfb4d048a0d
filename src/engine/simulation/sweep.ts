import { BUDGET, DEFAULTS } from '../defaults';
import { InputError, ScenarioError, type Place } from '../input-error';
import { announce, type Job } from '../job';
import { isOverloaded, queueLoads, refuseOverload } from '../scenario/load';
import { buildNetwork, type Network } from '../scenario/network';
import { parseScenario, type ScenarioDocument } from '../scenario/schema';
import type { Traces } from '../traffic/sources';
import { simulate, type SimulateOptions, type Simulation } from './simulate';
import { parametersOf, SHOW, withValue, type Parameter } from './sweep-parameters';

export interface SweepRequest {
  document: ScenarioDocument;
  traces: Traces;
  place: Place;
  /** In bit/s, bytes or seconds. */
  values: number[];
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

/** The network at each value. A value that the scenario cannot take is refused here, before any is simulated. */
export function sweepVariants({ document, traces, place, values }: SweepRequest) {
  const parameter = parametersOf(parseScenario(document)).find((each) => each.place.join() === place.join());
  if (!parameter) throw new ScenarioError(place, 'is not a number that can be swept');
  const variants = values.map((value): Variant => {
    try {
      return { value, ...stability(buildNetwork(parseScenario(withValue(document, place, value)), traces)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`With ${parameter.name} at ${SHOW[parameter.dimension](value)}: ${error.message}`);
    }
  });
  return { parameter, variants };
}

function stability(network: Network): Omit<Variant, 'value'> {
  const overloaded = queueLoads(network).flatMap((load, i) => (isOverloaded(load) ? [network.queues[i].id] : []));
  try {
    refuseOverload(network);
    return { overloaded, network };
  } catch (error) {
    if (error instanceof ScenarioError) return { overloaded };
    throw error;
  }
}

/** Simulates each value with the same seed, so that differences between points owe little to chance. */
export async function sweep(request: SweepRequest, options: SimulateOptions, job: Job): Promise<Sweep> {
  const { parameter, variants } = await job.run('sweepVariants', request);
  const stable = variants.flatMap(({ network }) => network ?? []);

  let work = 0;
  for (const network of stable) {
    const run = { ...options, floor: options.floor ?? DEFAULTS.floor, budget: BUDGET };
    work += (await job.run('designRun', { model: { network }, request: run })).work;
  }
  await announce(job, work);

  const points: SweepPoint[] = [];
  for (const { network, ...point } of variants) {
    const done = points.filter(({ simulation }) => simulation).length;
    const part: Job = {
      ...job,
      // A pilot counts as no progress, or the bar would run backwards after it.
      onProgress: ({ stage, fraction }) =>
        job.onProgress({
          stage: 'Sweeping',
          fraction: (done + (stage === 'Simulating' ? fraction : 0)) / stable.length,
        }),
    };
    points.push({ ...point, simulation: network && withoutTails(await simulate(network, options, part)) });
  }
  return { parameter, points };
}

function withoutTails(simulation: Simulation): Simulation {
  return {
    ...simulation,
    queues: simulation.queues.map((queue) => ({ ...queue, overflow: [] })),
    flows: simulation.flows.map((flow) => ({ ...flow, waitTail: [], delayTail: [] })),
  };
}
