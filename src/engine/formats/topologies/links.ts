import { plural, showRate } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { parseQuantity, quantityOf, timeUnit, type BitsPerSecond, type Seconds } from '../../base/units';
import { spell } from '../../editing/spelling';
import { speedIn } from '../tables/speeds';
import { isNumber } from '../text/numbers';
import { middleOf } from '../traces/records/steps';
import { withDirections, type Link } from './directions';
import { inDegrees, type Amount, type Graph, type GraphLink } from './graph';
import type { Importing } from './import-options';
import { finderOf, type Site } from './nodes';

const FIBRE_KM_PER_SECOND = 200_000;
const EARTH_KM = 6371;

function kilometresBetween(a: Site, b: Site): number | undefined {
  const [x1, y1, x2, y2] = [a.x, a.y, b.x, b.y].map((degrees = NaN) => (degrees * Math.PI) / 180);
  const haversine = Math.sin((y2 - y1) / 2) ** 2 + Math.cos(y1) * Math.cos(y2) * Math.sin((x2 - x1) / 2) ** 2;
  return Number.isNaN(haversine) ? undefined : 2 * EARTH_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
}

/** A label that is nothing but a speed states it. One that mentions a speed among other words is a guess. */
function capacitiesOf(
  links: GraphLink[],
  { looseLabels }: Graph,
  rateOf: (amount: Amount) => BitsPerSecond,
  importing: Importing,
): BitsPerSecond[] {
  // "E1" and "T3" are as likely to be the names of edges.
  const named = (label = '') =>
    looseLabels || !/\p{L}/u.test(label) || /^[et]\d$|\d ?m$/i.test(label.replace(/M$/, 'Mbit'))
      ? undefined
      : quantityOf(label, 'rate');
  const own = links.map(({ capacity, label }) => (capacity?.value ? rateOf(capacity) : named(label) || undefined));
  // Of a link that is listed from both ends, one listing may give the speed for both.
  const ofEnds = new Map(
    links.flatMap(({ from, to, oneWay }, i) => (own[i] && !oneWay ? [[`${to}\n${from}`, own[i]] as const] : [])),
  );
  const stated = own.map(
    (rate, i) =>
      rate ?? (links[i].oneWay || links[i].label ? undefined : ofEnds.get(`${links[i].from}\n${links[i].to}`)),
  );
  const open = links.filter((_, i) => stated[i] === undefined);
  if (open.length === 0) return stated.map(Number);
  const labelled = open.filter(({ label }) => speedIn(label));
  const known = [...stated, ...labelled.map(({ label }) => speedIn(label))].filter((rate) => rate !== undefined);
  const usual = known.length > 0 ? middleOf(known) : 10e9;
  const ofLabels = `${plural(labelled.length, 'link')} was guessed from labels such as ${quote(labelled.at(0)?.label ?? '')}.`;
  const why = [
    labelled.length > 0 && `The capacity of ${ofLabels}`,
    labelled.length < open.length &&
      `No capacity is given for ${plural(open.length - labelled.length, 'link')}; ${showRate(usual)} was assumed.`,
  ];
  const written = importing.choose('capacity', [spell(usual, 'rate'), why.filter(Boolean).join(' ')]);
  const otherwise = parseQuantity(written, 'rate');
  if (isNumber(written) && otherwise < 1e6)
    importing.warn(
      `The missing capacity ${written} has no unit, so it is ${showRate(otherwise)}. You may mean "${written} Mbit/s".`,
    );
  const given = importing.peek('capacity') !== undefined;
  if (given && !looseLabels && labelled.length > 0) importing.warn(`The capacity of ${ofLabels}`);
  return links.map(({ label }, i) => stated[i] ?? (given && looseLabels ? undefined : speedIn(label)) ?? otherwise);
}

function delaysOf(links: GraphLink[], ends: Site[][], onEarth: boolean, importing: Importing): (Seconds | undefined)[] {
  const bare = links.some(({ delay }) => delay?.value && delay.unit === undefined);
  const unit =
    (bare &&
      timeUnit(importing.choose('delayUnit', ['ms', 'Delays were taken as milliseconds; the file gives no unit.']))) ||
    1;
  let measured = 0;
  const delays = links.map(({ delay, kilometres }, i) => {
    if (delay) return delay.value * (delay.unit ?? unit);
    const length = kilometres ?? (onEarth ? kilometresBetween(ends[i][0], ends[i][1]) : undefined);
    if (length !== undefined && kilometres === undefined) measured++;
    return length && Number((length / FIBRE_KM_PER_SECOND).toPrecision(4));
  });
  if (measured > 0)
    importing.warn(
      `The delay of ${plural(measured, 'link')} is that of fibre along a great circle. Real routes are longer.`,
    );
  if (links.some(({ delay, kilometres = 0 }) => !delay && kilometres > 2 * Math.PI * EARTH_KM))
    importing.warn('Lengths were taken as km, but some would go round the Earth. Name their unit, as in "length (m)".');
  return delays;
}

function inService(links: GraphLink[], importing: Importing): GraphLink[] {
  const down = links.filter((link) => link.down);
  if (down.length === 0) return links;
  const [{ from, to, down: mark = '' }] = down;
  const why = `The file marks ${plural(down.length, 'link')} as down or not in service, such as ${quote(from)} to ${quote(to)} (${quote(mark)}). Such links were kept, and carry traffic.`;
  return importing.choose('down', ['keep', why]) === 'keep' ? links : links.filter((link) => !link.down);
}

export function linksOf(
  graph: Graph,
  sites: Map<string, Site>,
  rateOf: (amount: Amount) => BitsPerSecond,
  importing: Importing,
): Link[] {
  const byName = finderOf([...sites.values()], importing);
  const endsOf = ({ from, to }: GraphLink) =>
    [from, to].map((key) => {
      const site = sites.get(key) ?? byName(key);
      if (!site)
        throw new InputError(
          `the link from ${quote(from)} to ${quote(to)} names a node that is not listed: ${quote(key)}`,
        );
      return site;
    });
  const listed = inService(graph.links, importing);
  const links = listed.filter((link) => new Set(endsOf(link)).size > 1);
  if (links.length < listed.length)
    importing.warn(`Left out ${plural(listed.length - links.length, 'link')} from a node to itself.`);
  if (links.some(({ metric = 1, reverseMetric = 1 }) => metric <= 0 || reverseMetric <= 0))
    importing.warn('Metrics of 0 or less were taken as 1.');

  const ends = links.map(endsOf);
  const capacities = capacitiesOf(links, graph, rateOf, importing);
  const delays = delaysOf(links, ends, inDegrees(graph, [...sites.values()]), importing);
  const made = links.map(({ metric = 0, reverseMetric, members, risks, oneWay }, i) => ({
    from: ends[i][0].id,
    to: ends[i][1].id,
    capacity: capacities[i],
    delay: delays[i],
    metric: metric > 0 ? metric : undefined,
    reverseMetric: reverseMetric === undefined ? undefined : Math.max(1, reverseMetric),
    members,
    risks,
    oneWay: oneWay || undefined,
  }));
  const circuits = new Map<Link, string | undefined>(made.map((link, i) => [link, links[i].circuit]));
  const directed = withDirections(made, (link) => circuits.get(link), importing);
  const unknown = directed.filter(({ delay }) => delay === undefined).length;
  if (unknown > 0) importing.warn(`No delay or length is known for ${plural(unknown, 'link')}; they have no delay.`);
  return directed.map((link) => ({ ...link, delay: link.delay || undefined }));
}
