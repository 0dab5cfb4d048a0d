import { quote, ScenarioError, suggest, type Place } from '../base/input-error';
import type { FlowSpec, Scenario } from '../scenario/schema';
import { isGroup, isKind, onSubject, subjectKindOf, subjectOf, type Target } from '../scenario/targets';
import type { Queue } from './topology';

export const everSends = ({ rates }: FlowSpec) => rates?.some((rate) => rate > 0) ?? true;

/** Turns each backlog that was given as a time into bytes, at these queues' capacities. */
export function timedTargets(targets: Target[], queues: readonly Queue[]): Target[] {
  if (!targets.some((target) => 'backlogTime' in target)) return targets;
  const capacities = new Map(queues.map(({ id, capacity }) => [id, capacity]));
  return targets.map((target) =>
    isKind(target, 'backlog') && target.backlogTime !== undefined
      ? { ...target, backlog: Number((target.backlogTime * (capacities.get(target.queue) ?? 0)).toPrecision(15)) }
      : target,
  );
}

/** One target for each queue or flow that the written ones name. `carrying` gives the queues that `all` means. */
export function settleTargets(scenario: Scenario, queues: readonly Queue[], carrying: () => Queue[]): Target[] {
  if (scenario.targets.length === 0) return [];
  const idsOf = (items: readonly { id: string }[]) => items.map(({ id }) => id);
  const known = { queue: new Set(idsOf(queues)), flow: new Set(idsOf(scenario.flows)) };
  const transfers = new Set(idsOf(scenario.flows.filter(({ source }) => source.type === 'tcp' && source.arrivals)));
  let busy: string[] | undefined;
  const all = { queue: () => (busy ??= idsOf(carrying())), flow: () => idsOf(scenario.flows.filter(everSends)) };
  const checked = (target: Target, place: Place) => {
    const { kind, id } = subjectOf(target);
    if (isKind(target, 'completion') && known.flow.has(id) && !transfers.has(id))
      throw new ScenarioError(place, `${quote(id)} has no transfers to complete. It needs a tcp source with arrivals`);
    if (known[kind].has(id)) return target;
    throw new ScenarioError(place, `unknown ${kind} ${quote(id)}. ${suggest(id, [...known[kind]])}`);
  };
  const targets = scenario.targets.flatMap((written, i) => {
    if (!isGroup(written)) return checked(written, ['targets', i, subjectKindOf(written)]);
    const { each, like } = written;
    const kind = subjectKindOf(like);
    const fitting = (id: string) => !isKind(like, 'completion') || transfers.has(id);
    const ids = each === 'all' ? all[kind]().filter(fitting) : each;
    return ids.map((id, k) => checked(onSubject(like, id), ['targets', i, `${kind}s`, k]));
  });
  const silent = new Set(idsOf(scenario.flows.filter((flow) => !everSends(flow))));
  const counted = targets.filter((target) => subjectKindOf(target) === 'queue' || !silent.has(subjectOf(target).id));
  return timedTargets(counted, queues);
}
