import { isRunaway, NetworkView } from '../../analysis/network-view';
import { removedWaits } from '../../analysis/removed-waits';
import { maxOf, minOf } from '../../base/arrays';
import { DEFAULTS } from '../../base/defaults';
import { InputError } from '../../base/input-error';
import type { Seconds } from '../../base/units';
import { unsteadyClasses } from '../../network/class-loads';
import { filledAtOnce, fillingOf, outlastsFilling } from '../../network/filling';
import { hopsPerSecond } from '../../network/load';
import type { Network } from '../../network/network';
import { queuesOf } from '../../network/setup';
import { shareOf, type Target } from '../../scenario/targets';
import type { Model } from '../../simulation/kernel/run';
import { designRun, type RunDesign, type RunRequest } from '../../simulation/run-design';
import type { RunSettings } from '../../statistics/run-settings';
import type { LeftOut } from '../figure';
import { BUDGETS, mostOf, type Brief, type Refusal, type Run } from '../method';
import { outcomeOf } from '../outcomes';
import { canDecide } from '../reach';
import { groupTargets, reducedNetwork, type Group } from '../reduced-models';
import { AMPLE, floorOf, longMemoryOf } from './long-memory';

export interface PacketRun extends Run {
  model: Model;
  settings: RunSettings;
  /** In the order of the model's targets. */
  members: { place: number; leftOut: LeftOut[]; outOfReach: boolean }[];
  /** Overloaded queues that were given a buffer. */
  standIns: string[];
  /** Set where its design is one whose intervals hold under a long memory. */
  vouchedDownTo?: number;
  thorough: boolean;
  /** The user made it too short for a steady state. */
  hasty: boolean;
  warnings: string[];
}

/** In packet-hops for each replication: a quarter of what the shortest run gives it. */
const MOST_FILLING = BUDGETS.quick / 80;

export const design = (brief: Brief<Target>) =>
  outcomeOf(groupTargets(brief.view, brief.questions).flatMap((group) => offerFor(group, brief)));

/** A run that cannot be made is the user's to mend only if the user set its length. */
function offerFor(group: Group<Target>, brief: Brief<Target>): (PacketRun | Refusal)[] {
  const refused = (reason: string) => group.members.map(({ place }) => ({ place, reason, notable: true }));
  const { network } = brief.view;
  const unsteady = unsteadyClasses(network).find(({ queue }) => group.kept.has(queue));
  if (unsteady)
    return refused(`${network.queues[unsteady.queue].id} is overloaded: ${unsteady.reason}. Mend that first.`);
  if (group.kept.size === 0) return refused('It meets no queue, so there is nothing to simulate.');
  try {
    return [runFor(group, brief)];
  } catch (error) {
    if (!(error instanceof InputError) || brief.settings.duration !== undefined) throw error;
    return refused(`${error.message.replace(/\.$/, '')}.`);
  }
}

function runFor({ members, kept }: Group<Target>, brief: Brief<Target>): PacketRun {
  const { view, settings: fixed, thorough } = brief;
  const most = mostOf(brief);
  const targets = members.map(({ target }) => target);
  const reduced = new NetworkView(reducedNetwork(view, kept, targets));
  const shortened = targets.some((target) => queuesOf(view.network, target).some((queue) => !kept.has(queue)));
  const floor = Math.max(minOf(targets, shareOf), DEFAULTS.floor / 1000);
  const request = { ...fixed, floor, budget: most, total: 1e12 };
  const addedWaits = shortened ? removedWaits(reduced) : undefined;
  const model = { network: networkToRun(reduced, fixed), addedWaits };
  const within = (budget: number) => designRun(model, { ...request, budget });

  const longest = within(most).settings;
  const decidable = targets.filter((target) => canDecide(reduced, target, longest));
  const suffices = ({ settings }: { settings: RunSettings }) =>
    decidable.every((target) => canDecide(reduced, target, settings, 2));
  let budget = maxOf(members, (member) => member.budget);
  while (thorough && budget < most && !suffices(within(budget))) budget = Math.min(most, 1.5 * budget);

  const needs = longMemoryOf(reduced.openLoop, floor);
  const many =
    needs &&
    (thorough || budget >= most) &&
    manyReplications(model, request, Math.max(needs.warmup, 2 * fillingOf(model.network)));
  const { settings, work, settled, warnings } = many || within(budget);
  return {
    replications: settings.replications,
    work,
    model,
    settings,
    members: members.map(({ place, leftOut, target }) => ({ place, leftOut, outOfReach: !decidable.includes(target) })),
    vouchedDownTo: needs && floorOf(settings, needs),
    standIns: [...kept].filter((queue) => isRunaway(view, queue)).map((queue) => view.network.queues[queue].id),
    thorough,
    hasty: fixed.duration !== undefined && !settled,
    warnings,
  };
}

/** Filling long, fast links can cost more than the run itself. TCP needs its delays where they are, and pays for them. */
function networkToRun({ network, loads }: NetworkView, { warmup }: Partial<RunSettings>): Network {
  const filling = fillingOf(network);
  const paid =
    warmup === undefined ? filling * hopsPerSecond(network, loads) <= MOST_FILLING : outlastsFilling(warmup, filling);
  return paid || network.sources.some(({ type }) => type === 'tcp') ? network : filledAtOnce(network);
}

/** Under a long memory the whole budget goes on many replications, each well warmed up. None if it cannot pay for enough. */
function manyReplications(
  model: Model,
  request: RunRequest & { budget: number },
  warmup: Seconds,
): RunDesign | undefined {
  if (request.duration !== undefined) return undefined;
  const least = { ...request, warmup: request.warmup ?? warmup, duration: AMPLE.durationInWarmups * warmup };
  const usual = designRun(model, request);
  // The usual design keeps within the limits of memory and of the clock, and the least may not.
  if (least.duration > 2 * usual.settings.duration) return undefined;
  const fitting = request.budget / designRun(model, { ...least, replications: 1 }).work;
  if (fitting < AMPLE.replications / 2) return undefined;
  // Warm-ups are wasted, so replications are made longer before they are made more than ample.
  const stretch = Math.max(1, Math.min(fitting / (2 * AMPLE.replications), usual.settings.duration / least.duration));
  const duration = Math.max(least.duration, Number((stretch * least.duration).toPrecision(2)));
  const each = designRun(model, { ...least, duration, replications: 1 }).work;
  const replications = request.replications ?? Math.max(AMPLE.replications, Math.floor(request.budget / each));
  return designRun(model, { ...least, duration, replications });
}
