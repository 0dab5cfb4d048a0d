import { plural, showRate, showSize } from '../base/display';
import { quote, ScenarioError, suggest } from '../base/input-error';
import { toBitsPerSecond } from '../base/units';
import type { Scenario } from '../scenario/schema';
import { fullSize, type SizeMoments } from '../traffic/core/source';
import type { Flow, Network } from './network';
import { classAt, isLimited } from './policies';
import type { Path } from './routing';

/** A flow's class must be one that some policy has, and TCP needs a round trip to pace it. */
export function checkFlow({ flows, policies }: Scenario, index: number, paths: readonly Path[]): void {
  const { class: name, source, rate, rates } = flows[index];
  if (name !== undefined && !policies.some(({ classes }) => classes.some(({ id }) => id === name))) {
    const known = [...new Set(policies.flatMap(({ classes }) => classes.map(({ id }) => id)))];
    throw new ScenarioError(['flows', index, 'class'], `no policy has a class ${quote(name)}. ${suggest(name, known)}`);
  }
  if (source.type !== 'tcp') return;
  if (source.arrivals === undefined && (rate ?? rates) !== undefined) {
    throw new ScenarioError(
      ['flows', index, rates ? 'rates' : 'rate'],
      'endless TCP takes whatever rate it can get. Give a count, or make it transfers with arrivals and a size',
    );
  }
  if (source.extraRtt === 0 && paths.some(({ delays }) => delays.every((each) => each === 0))) {
    throw new ScenarioError(
      ['flows', index, 'source', 'extraRtt'],
      'TCP needs a round trip above 0. Give its links a delay, or set extraRtt to the time spent outside the scenario',
    );
  }
}

/** Settings that are allowed, but seldom meant. Each kind is told once. */
export function policyWarnings(scenario: Scenario, network: Network, sizesOf: (flow: Flow) => SizeMoments): string[] {
  const found = {
    shapes: new Map<number, string>(),
    small: new Map<number, string>(),
    deep: new Map<number, string>(),
  };
  network.queues.forEach(({ id, policy }, index) => {
    const shape = policy && scenario.policies.find((each) => each.id === policy.id)?.shape;
    if (!policy || typeof shape !== 'number' || shape <= toBitsPerSecond(policy.lineRate)) return;
    const text = `Policy ${quote(policy.id)} shapes to ${showRate(shape)}, which is more than ${quote(id)} can send.`;
    found.shapes.set(index, `${text} That port runs at its capacity.`);
  });
  for (const flow of network.flows) {
    const spec = network.sources[flow.source];
    if (spec.type !== 'tcp' && scenario.policies.length === 0) continue;
    const size = fullSize(sizesOf(flow));
    for (const index of flow.routes.flatMap(({ queues }) => queues)) {
      const { id, policy } = network.queues[index];
      const own = policy?.classes[classAt(policy, flow)];
      const room = Math.min(own?.bufferBytes ?? Infinity, own?.police?.burst ?? Infinity);
      if (!own || size <= room) continue;
      const what = `The ${room === own.bufferBytes ? 'buffer' : 'burst'} of class ${quote(own.id)} at ${quote(id)}`;
      found.small.set(index, `${what} is ${showSize(room)}, so it drops every packet of ${showSize(size)}.`);
    }
    if (spec.type !== 'tcp' || spec.arrivals !== undefined) continue;
    for (const index of flow.routes.flatMap(({ queues }) => bottomless(network, flow, queues))) {
      const text = `The buffer of ${quote(network.queues[index].id)} is unlimited, so each connection`;
      const what = `of ${quote(flow.id)} may queue its whole window of ${showSize(spec.window)} there`;
      found.deep.set(index, `${text} ${what}. Set a buffer.`);
    }
  }
  return Object.values(found).flatMap((byQueue) => {
    const [first, ...others] = byQueue.values();
    const likewise = others.length > 0 ? ` Likewise for ${plural(others.length, 'other queue')}.` : '';
    return byQueue.size > 0 ? first + likewise : [];
  });
}

/** The slowest of a route's queues, if nothing there would ever tell this flow to slow down. */
function bottomless({ queues }: Network, flow: Flow, route: readonly number[]): number[] {
  const slowest = route.toSorted((a, b) => queues[a].capacity - queues[b].capacity).slice(0, 1);
  return slowest.filter((index) => {
    const { policy } = queues[index];
    const own = policy?.classes[classAt(policy, flow)];
    return !isLimited(own ?? queues[index]) && !own?.aqm && !own?.police;
  });
}
