import { showPercent } from '../../base/display';
import { gainOf, leadOf, winnerOf, type Winner } from '../model/lead';
import { leadIn, limitOf, limitsOf } from '../model/limit';
import { hopsOf, SCHEME_NAMES, SCHEMES, type Butterfly, type RadioLinks } from '../model/model';
import { distance, strength } from '../model/radio';
import { showMetres } from './quantities';

/** Each reason is tested before it is given: take the cause away, and the outcome must change. */

const winnerIn = (model: Butterfly) => winnerOf(leadIn(model));
const SMOOTHING = 'its source queues smooth the bursts, which a target for each queue rewards';

function fixedShares(model: Butterfly, winner: Winner): string | undefined {
  const { links } = model;
  if (links.kind === 'wired' || !SCHEMES.some((scheme) => links.shares[scheme])) return undefined;
  const best = winnerIn({ ...model, links: { ...links, shares: {} } });
  if (best === winner) return undefined;
  return `of the band shares that are fixed: with the best shares ${best === 'tie' ? 'they tie' : `${best} is ahead`}`;
}

/** Coding needs each source heard by a destination as well as by the relay. */
function directLinks(model: Butterfly, links: RadioLinks, coding: number): string | undefined {
  if (winnerOf(leadOf(coding, limitsOf(model, 'coding', 'routing')(model.direction).scale)) === 'tie') return undefined;
  const [slowest] = ([1, 2] as const)
    .map((from) => ({ from, to: from === 1 ? (5 as const) : (6 as const), asked: model.direction[from - 1] }))
    .filter(({ from, to, asked }) => asked > 0 && strength(links, from, to) < strength(links, from, 3))
    .toSorted((a, b) => strength(links, a.from, a.to) / a.asked - strength(links, b.from, b.to) / b.asked);
  if (!slowest) return 'coding needs each source heard by two radios, and either may be in a fade';
  const { from, to } = slowest;
  const [far, near] = [distance(links, from, to), distance(links, from, 3)].map(showMetres);
  return `coding slows to the direct link ${from}→${to} (${far}), while routing need only reach the relay (${near})`;
}

/** Whether routing would keep up if each of its queues had the whole delay. */
function lostToSplitDelay(model: Butterfly, coding: number): boolean {
  const { target } = model;
  if (target.kind !== 'delay' || hopsOf(model, 'coding') === 2) return false;
  const doubled = { ...target, seconds: 2 * target.seconds, probability: 2 * target.probability };
  return winnerOf(leadOf(coding, limitOf({ ...model, target: doubled }, 'routing').scale)) !== 'coding';
}

function causeOf(model: Butterfly, winner: Winner, coding: number): string {
  const { links } = model;
  const shares = fixedShares(model, winner);
  if (shares) return shares;
  const alone = model.direction.includes(0);
  if (winner === 'coding') {
    if (lostToSplitDelay(model, coding)) return 'routing queues twice, so each of its queues has only half the delay';
    return alone ? 'it has the better band shares' : 'the relay sends both flows at once, and not in turn';
  }
  const unsmoothed = winnerIn({ ...model, criterion: 'total' });
  const direct = links.kind === 'wired' ? undefined : directLinks(model, links, coding);
  if (winner === 'routing') return unsmoothed === 'routing' ? (direct ?? 'it has the better band shares') : SMOOTHING;
  if (direct) return `the XOR’s saving is just offset: ${direct}`;
  if (unsmoothed === 'coding') return `routing just offsets the XOR’s saving: ${SMOOTHING}`;
  return alone ? 'one source gives the relay nothing to XOR' : 'the sources’ own links limit both, and not the relay';
}

/** One sentence: who wins along the chosen direction, by how much, and why. The gain is `exact` only if both limits are. */
export function verdictOf(model: Butterfly, coding: number, routing: number, exact: boolean): string {
  if (coding === 0 && routing === 0)
    return 'Neither scheme carries any traffic, because a link that both need has no capacity at this target.';
  const lead = leadOf(coding, routing);
  const winner = winnerOf(lead);
  if (winner === 'tie') return `Coding and routing tie, because ${causeOf(model, winner, coding)}.`;
  const [name, loser] = [SCHEME_NAMES[winner], winner === 'coding' ? 'routing' : 'coding'];
  if (Math.min(coding, routing) === 0)
    return `${name} wins, because a link that ${loser} needs has no capacity at this target.`;
  const gain = exact ? showPercent(gainOf(lead)) : `about ${showPercent(gainOf(lead), 2)}`;
  return `${name} carries ${gain} more than ${loser}, because ${causeOf(model, winner, coding)}.`;
}
