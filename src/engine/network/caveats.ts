import { plural } from '../base/display';
import { quote } from '../base/input-error';
import { listIds } from '../charts/figure-text';
import type { Scenario } from '../scenario/schema';
import { subjectIds, isGroup } from '../scenario/targets';
import { everSends } from './settle-targets';

export const ESTIMATED =
  'The demands are estimated from port counters, not measured. In tests on real backbones, worst-case loads were ' +
  'off by 2% to 6% overall, but a single link could be understated by a third.';

/** What every result for this scenario must say. */
export function caveatsOf({ estimated, nodes, links, flows, policies, targets }: Scenario): string[] {
  const bundles = links.filter(({ members = 1 }) => members > 1).length;
  const singles = targets.flatMap((target) => (isGroup(target) ? [] : target));
  const named = new Set(subjectIds(singles, 'flow'));
  const silent = flows.find((flow) => named.has(flow.id) && !everSends(flow));
  const endless = flows.filter(({ source }) => source.type === 'tcp' && source.arrivals === undefined);
  const shapers = new Set(policies.flatMap(({ id, shape }) => (shape === undefined ? [] : id)));
  return [
    estimated && ESTIMATED,
    bundles > 0 &&
      `${plural(bundles, 'link')} ${bundles === 1 ? 'is a bundle' : 'are bundles'}, ` +
        'each taken as one queue each way. Hashing spreads flows unevenly over members, so real tails are worse.',
    endless.length > 0 &&
      `Endless TCP has no mean rate, and takes what is left. Mean loads leave out ${listIds(
        endless.map(({ id }) => quote(id)),
        3,
      )}.`,
    [...nodes, ...links].some(({ policy }) => policy !== undefined && shapers.has(policy)) &&
      'At a shaped port, capacities and loads are those of the shaped rate.',
    silent && `Flow ${quote(silent.id)} sends nothing in any period, so its targets are left out.`,
  ].filter((caveat) => typeof caveat === 'string');
}
