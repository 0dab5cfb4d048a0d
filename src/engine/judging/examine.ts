import { NetworkView } from '../analysis/network-view';
import type { Method, Outcome, Run } from '../methods/method';
import { askWithinScope } from '../methods/scope';
import { isOverloaded, queueLoads } from '../network/load';
import type { Network } from '../network/network';
import { Rerouter } from '../network/rerouting';
import { timedTargets } from '../network/settle-targets';
import { queuesOf, type Setup, type Trial } from '../network/setup';
import type { Target } from '../scenario/targets';
import { METHOD_NAMES, METHODS, type MethodName } from './methods';
import type { JudgeSettings } from './settings';

export interface Effort {
  /** What the user fixed, and the seed. */
  settings: JudgeSettings;
  /** For each target, the most work to spend on it. With 0, only methods that need no run are asked. */
  budgets: number[];
  /** Whether the findings will be shown. They then have tails, and what one method cannot decide goes to the next. */
  thorough?: boolean;
  /** The findings only set the length of later runs. Targets that need no such help get none. */
  pilot?: boolean;
  /** It is enough to show that a target is met. */
  clearing?: boolean;
}

/** A target of a trial, by its index in the scenario, and the last method that has had its turn. */
export interface Open {
  place: number;
  after?: MethodName;
}

export type Offer = Outcome<Run> & { method: MethodName };

/** The scenario's own marks give way wherever a target needs the queue, or it is overloaded. */
function withNeededQueues(network: Network, targets: Target[]): Network {
  if (!network.queues.some((queue) => queue.removed)) return network;
  const needed = new Set(targets.flatMap((target) => queuesOf(network, target)));
  const loads = queueLoads(network);
  const queues = network.queues.map((queue, i) => ({
    ...queue,
    removed: queue.removed && !needed.has(i) && !isOverloaded(loads[i]),
  }));
  return { ...network, queues };
}

/** The table's order, but for the early turns of methods that preempt the others. */
function turnsOf(): { name: MethodName; early?: boolean }[] {
  const methodOf = (name: MethodName): Method => METHODS[name];
  const early = METHOD_NAMES.filter((name) => 'preempt' in methodOf(name)).map((name) => ({ name, early: true }));
  const firstRun = METHOD_NAMES.findIndex((name) => methodOf(name).sampler);
  return METHOD_NAMES.map((name) => ({ name })).toSpliced(firstRun, 0, ...early);
}

/** Offers each open target to the methods in turn, until one answers it or lays out a run for it. */
export function examine({
  setup,
  trial,
  effort,
  open,
}: {
  setup: Setup;
  trial: Trial;
  effort: Effort;
  open: Open[];
}): Offer[] {
  const { method: wanted, effort: asked = 1, ...settings } = effort.settings;
  const times = effort.thorough ? asked : 1;
  const { network } = new Rerouter(setup).after(trial.failure, trial.period);
  const targets = timedTargets(setup.scenario.targets, network.queues);
  const view = new NetworkView(
    withNeededQueues(
      network,
      trial.targets.map((place) => targets[place]),
    ),
  );
  let waiting = open;
  return turnsOf().flatMap(({ name, early }) => {
    const method: Method = METHODS[name];
    const rank = early ? 0 : METHOD_NAMES.indexOf(name);
    const allowed = (place: number) =>
      !method.sampler || ((early || effort.budgets[place] > 0) && (wanted ?? name) === name);
    const questions = waiting
      .filter(({ place, after }) => allowed(place) && (!after || METHOD_NAMES.indexOf(after) < rank))
      .map(({ place }) => ({ place, target: targets[place], budget: times * effort.budgets[place] }));
    if (questions.length === 0) return [];
    const brief = {
      view,
      questions,
      settings,
      thorough: effort.thorough ?? false,
      forced: wanted === name,
      clearing: effort.clearing,
      effort: times,
    };
    const outcome = askWithinScope(method, brief, early);
    const taken = new Set(questions.map(({ place }) => place));
    for (const { place } of outcome.declined ?? []) taken.delete(place);
    waiting = waiting.filter(({ place }) => !taken.has(place));
    if (effort.pilot && method.setsOwnLength) return [];
    return { ...outcome, ...(early && { declined: [] }), method: name };
  });
}
