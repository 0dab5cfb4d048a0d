import { showOdds, showPercent, showRate, showSize, showTime } from '../../base/display';
import { textOf } from '../../editing/entries';
import { applies } from '../../editing/field-table';
import { SHAPER_FIELDS, SOURCE_FIELDS } from '../../editing/source-fields';
import { describeVerdict, isDoubtful } from '../../statistics/verdict';
import { winnerOf } from '../model/lead';
import { SCHEME_NAMES, SCHEMES, type Scheme } from '../model/model';
import { distance, strength } from '../model/radio';
import type { WinnerMap } from '../model/winner-map';
import type { Needs } from '../sizing/needs';
import type { PacketCheck } from '../sizing/packet-check';
import type { BestPlace } from '../sizing/places';
import type { Goal, SizingQuestion } from '../sizing/question';
import { QUEUES } from '../sizing/scenarios';
import type { SchemeSizing, Sizing } from '../sizing/sizing';
import { Broadcasts, eachLink } from '../sizing/spectrum';
import { showBand, showMetres, showPower, showTheta } from '../study/quantities';
import type { Stream } from '../study/streams';

export const NOT_CONFIRMED = 'not confirmed';
export const RESTS_ON_DOUBT = 'This rests on a rate that is not confirmed.';

const otherThan = (scheme: Scheme): Scheme => (scheme === 'coding' ? 'routing' : 'coding');

type Needed = Pick<SchemeSizing, 'bandwidth' | 'power'>;
const amountOf = ({ bandwidth, power }: Needed, goal: Goal) => (goal === 'band' ? bandwidth : power);

export function showNeed(needed: Needed, goal: Goal, confirmed = true): string {
  const amount = amountOf(needed, goal);
  if (amount === Infinity) return `no ${goal} is enough`;
  return (confirmed ? '' : '≈ ') + (goal === 'band' ? showBand : showPower)(amount);
}

export const eachRadio = ({ links }: SizingQuestion) =>
  links.kind === 'awgn' ? 'received' : new Set(links.powers).size > 1 ? 'at the loudest radio' : 'at each radio';

/** What the band is sized at, and the power in. */
export const givenFor = (question: SizingQuestion, goal: Goal) =>
  goal === 'band'
    ? `with ${showPower(Math.max(...question.links.powers))} ${eachRadio(question)}`
    : `${eachRadio(question)}, in ${showBand(question.links.bandwidth)}`;

/** From the link on which the loser needs most more band than the winner, at one power. */
function causeOf({ links, target }: SizingQuestion, sizing: Sizing, winner: Scheme): string | undefined {
  const [won, lost] = [sizing[winner], sizing[otherThan(winner)]];
  const louder = sizing.by === 'band' ? 1 : won.power / Math.max(...links.powers);
  const bandsOf = (scheme: Scheme) => new Broadcasts(links, scheme).bands(sizing[scheme].rates, louder);
  const [own, others] = [bandsOf(winner), bandsOf(otherThan(winner))];
  const excess = eachLink((link) => others[link] - own[link]);
  const link = excess.indexOf(Math.max(...excess));
  if (winner === 'coding' && link === 2)
    return `its relay sends both streams at once, at ${showRate(won.rates[2])} and not ${showRate(lost.rates[2])}`;
  if (winner === 'coding')
    return target.kind === 'delay' ? 'routing queues twice, so each of its queues has half the delay' : undefined;
  const [from, to] = link === 0 ? ([1, 5] as const) : ([2, 6] as const);
  if (link === 2 || strength(links, from, to) >= strength(links, from, 3)) return undefined;
  const [far, near] = [distance(links, from, to), distance(links, from, 3)].map(showMetres);
  return `coding must span the direct link ${from}→${to} (${far}), and routing only reach the relay (${near})`;
}

function comparisonOf(question: SizingQuestion, sizing: Sizing): string {
  const { winner, by, saving, confirmed } = sizing;
  const best = sizing[winner === 'tie' ? 'coding' : winner];
  const band = showBand(question.links.bandwidth);
  if (amountOf(best, by) === Infinity) return `No power is enough in ${band}.`;
  const needs = by === 'band' ? showNeed(best, by) : `${showNeed(best, by)} ${givenFor(question, by)}`;
  if (winner === 'tie') return `Coding and routing tie: each needs ${needs}.`;
  const [name, loser] = [SCHEME_NAMES[winner], otherThan(winner)];
  if (amountOf(sizing[loser], by) === Infinity) {
    const instead = by === 'band' && sizing[loser].power < Infinity;
    const remedy = instead ? ` at this power: in ${band} it takes ${showPower(sizing[loser].power)}` : '';
    return `${name} needs ${needs}. For ${loser} no ${by} is enough${remedy}.`;
  }
  const cause = causeOf(question, sizing, winner);
  const less = confirmed ? showPercent(saving) : `about ${showPercent(saving, 2)}`;
  return `${name} needs ${needs}, ${less} less than ${loser}${cause ? `, because ${cause}` : ''}.`;
}

/** Who needs less, how much, and why. */
export function sizingVerdict(question: SizingQuestion, sizing: Sizing): string {
  const parts = [
    sizing.by !== question.goal && 'No band is enough at this power.',
    comparisonOf(question, sizing),
    !sizing.confirmed && RESTS_ON_DOUBT,
  ];
  return parts.filter(Boolean).join(' ');
}

export function describeSaving({ leads, saves, unserved }: WinnerMap, cell: number): string {
  if (unserved?.includes(cell)) return `No ${saves} is enough`;
  const lead = leads[cell];
  const winner = winnerOf(lead);
  if (winner === 'tie') return 'Tie';
  return Math.abs(lead) === 1 ? `Only ${winner} works` : `${SCHEME_NAMES[winner]} saves ${showPercent(Math.abs(lead))}`;
}

export const describePlace = ({ x, y }: BestPlace) => `${showMetres(x)}, ${showMetres(y)}`;

export function describeSizingTarget({ target }: Pick<SizingQuestion, 'target'>): string {
  if (target.kind === 'theta') return `Each queue’s tail falls at least as fast as θ = ${showTheta(target.theta)}.`;
  const few = `At most ${showOdds(target.probability)} packets`;
  return target.kind === 'delay'
    ? `${few} of each stream take over ${showTime(target.seconds)} to arrive.`
    : `${few} meet a backlog over ${showSize(target.bits / 8)}, at each queue.`;
}

export function describeStream({ written }: Stream): string {
  const flow = { source: written };
  const fields = [...SOURCE_FIELDS, ...SHAPER_FIELDS].filter((field) => applies(field, flow) && field.read(flow));
  const values = fields.map((field) => `${field.label.toLowerCase()} ${field.read(flow)}`).join(', ');
  return 'file' in written ? values : `${textOf(written.type)}: ${values}`;
}

export function sizingWarnings({ links, warnings }: Needs): string[] {
  const doubts = SCHEMES.flatMap((scheme) =>
    links[scheme].flatMap(({ confirmed, rate, verdict, method }, link) => {
      if (confirmed || (scheme === 'coding' && link === 2)) return [];
      const found = `by ${method}, the target is ${verdict} at ${showRate(rate)}`;
      return `The rate of the ${QUEUES[link]} link under ${scheme} is ${NOT_CONFIRMED}: ${found}.`;
    }),
  );
  return [...doubts, ...warnings];
}

export function sizingNotes({ target }: SizingQuestion, { links, largestPacket }: Needs): string[] {
  const stored = showTime((8 * largestPacket) / links.coding[2].rate);
  const longer = links.routing.some(({ rate, longerCapture = 0 }) => longerCapture > rate);
  return [
    target.kind === 'delay' && 'A routed path has two queues, so each gets half the delay and half the probability.',
    target.kind === 'delay' &&
      `A coding relay passes bits on as they come. One that first stores each packet adds up to ${stored}.`,
    target.kind !== 'delay' && 'The target holds for each queue by itself, so it is no end-to-end guarantee.',
    'A routing relay gets no credit for smoothing at the sources, so a narrow lead for coding may not be real.',
    longer && 'A rate holds for its traces as they were recorded. A longer capture could ask for more.',
  ].filter((note) => note !== false);
}

export const regionStanding = ({ target }: SizingQuestion) =>
  target.kind === 'theta' ? 'The counts are exact.' : 'Counts other than your own are estimates.';

export const NOT_COVERED = [
  'Fading, wired links, and sources that react to the network, such as TCP, are not covered.',
  'Links run at the Shannon rate in three separate bands, with no interference, guard bands or headers. ' +
    'Real radios need more.',
  'The relay sends and listens at once. Buffers are unlimited and FIFO. Propagation is left out.',
  'Streams and their copies are independent. Each copy of a trace starts at a random instant.',
  'Coding and routing are two particular schemes, and neither is the capacity of the network.',
];

export function describePacketCheck({ load, schemes }: PacketCheck) {
  const parts = schemes.map(({ scheme, targets }) => {
    const worst =
      targets.find(({ met }) => met === false) ?? targets.find(({ met }) => met === null) ?? targets.find(isDoubtful);
    const tone = !worst ? 'good' : worst.met === false ? 'bad' : 'doubt';
    return { tone, words: `${describeVerdict(worst ?? targets[0])} under ${scheme}` };
  });
  const rates = load === 1 ? 'the sized rates' : `${showPercent(1 / load)} of the sized rates`;
  return {
    tone: (['bad', 'doubt'] as const).find((tone) => parts.some((part) => part.tone === tone)) ?? ('good' as const),
    text: `At ${rates}, the target is ${parts.map(({ words }) => words).join(', and ')}.`,
  };
}

export const PACKET_CHECK_KEY =
  'Allowed and found are shares of packets. A rate is the least that meets the target, so a fresh run may find it ' +
  'too close to call. A coding relay does not queue, and is left out.';
