import { range, sumOf } from '../../base/arrays';
import { plural, showPercent, showSome, showSpan } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import type { BitsPerSecond } from '../../base/units';
import { middleOf } from '../traces/records/steps';
import { HOUR, mismatch, type Hourly, type Hours } from './hours';
import { isBundle, trafficOf, type End, type Matching } from './matching';
import { MOST_PERIODS, outagesOf, periodsAmong } from './periods';
import { isEdge } from './port-list';
import { WAYS, type Warn } from './ports';

/** What the counters show of one hour. NaN is not known. */
export interface Period {
  name: string;
  /** For each link in turn, forward and then back. */
  links: BitsPerSecond[];
  /** By node, what its edge takes in and hands out. */
  in: BitsPerSecond[];
  out: BitsPerSecond[];
}

/** A router hands on what it takes in. Beyond this share, some of its ports are missing or counted twice. */
const MOST_IMBALANCE = 0.1;

const sum = (lists: Hourly[], count: number) =>
  Float64Array.from(range(count), (hour) => sumOf(lists, (rates) => rates[hour]));

/** One missed hour of one port should not make a whole router's edge unknown. */
function bridged(rates: Hourly): Hourly {
  let last = rates.find((rate) => !Number.isNaN(rate)) ?? 0;
  return rates.map((rate) => (last = Number.isNaN(rate) ? last : rate));
}

/** A node's edge totals, unless its ports may be wrong. `own` are its links' ends, each with its two directions. */
function edgeOf(node: number, own: { end: End; in: Hourly; out: Hourly }[], matching: Matching, hours: Hours) {
  const ports = [...matching.rest[node]].filter(isEdge);
  const hidesMembers =
    own.some(({ end: { port } }) => port && isBundle(port) && !matching.members.has(port)) &&
    ports.some((port) => port.description === '' && trafficOf(port) > 0);
  if (matching.devices[node] === undefined || hidesMembers || own.some(({ end }) => !end.port)) return undefined;
  const edge = WAYS.map((way) =>
    sum(
      ports.map((port) => bridged(hours.of(port[way]))),
      hours.count,
    ),
  );
  const [entering, leaving] = WAYS.map((way, i) => sum([edge[i], ...own.map((link) => link[way])], hours.count));
  return mismatch([[entering, leaving]]) > MOST_IMBALANCE ? undefined : edge;
}

function soundHours({ ends }: Matching, ids: string[], hours: Hours, warn: Warn): number[] {
  const seen = ends.flat().flatMap(({ port, node, far }) => (port ? { port, link: [ids[node], ids[far]].sort() } : []));
  const down = new Map(seen.flatMap(({ port, link }) => outagesOf(port, hours).map((hour) => [hour, link] as const)));
  const told = [...down].sort(([a], [b]) => a - b).map(([hour, link]) => `${hours.nameOf(hour)} (${link.join(' – ')})`);
  if (down.size > 0)
    warn(`Left out ${plural(down.size, 'hour')} in which a link was down, so that routes differed: ${showSome(told)}.`);
  const poll = middleOf(seen.flatMap(({ port }) => port.in.slice(0, 20).map(({ start, end }) => end - start)));
  if (poll > 1.1 * HOUR) warn(`Polls are ${showSpan(poll)} apart, so the busiest hours are understated.`);
  const sound = hours.covered(seen.flatMap(({ port }) => [port.in, port.out])).filter((hour) => !down.has(hour));
  if (sound.length === 0) throw new InputError(`in every hour a link was down, as in ${told[0]}. Export other days`);
  if (sound.length + down.size < 24)
    warn(`The counters cover only ${plural(sound.length, 'hour')}, and may miss the busiest of the day.`);
  return sound;
}

/** The hours in which the links peak, the one with most peaks first. */
export function periodsOf(matching: Matching, ids: string[], hours: Hours, warn: Warn): Period[] {
  const sound = soundHours(matching, ids, hours, warn);
  const sent = (from: End, to: End) => hours.average([from.port?.out ?? [], to.port?.in ?? []]);
  const directions = matching.ends.flatMap(([a, b]) => [sent(a, b), sent(b, a)]);
  const { periods, shortfall } = periodsAmong(sound, directions);
  if (periods.length === 0) throw new InputError('the counters show no traffic on any link');
  if (shortfall > 0)
    warn(`Links peak in over ${MOST_PERIODS} different hours. One peak is missed by ${showPercent(shortfall, 2)}.`);

  const ends = matching.ends.flat().map((end, i) => ({ end, out: directions[i], in: directions[i ^ 1] }));
  // With no edge port anywhere, the export is of the links alone.
  const hasEdges = matching.rest.some((ports) => [...ports].some((port) => isEdge(port) && trafficOf(port) > 0));
  const edges = ids.map((_, node) =>
    hasEdges
      ? edgeOf(
          node,
          ends.filter(({ end }) => end.node === node),
          matching,
          hours,
        )
      : undefined,
  );
  const unsure = ids.filter((_, node) => !edges[node] && matching.devices[node] !== undefined).map(quote);
  const worse = 'so loads in a failure are less sure';
  if (!hasEdges) warn(`The counters have no edge ports, such as customers' and peers', ${worse}.`);
  else if (unsure.length > 0)
    warn(`The ports of ${showSome(unsure)} do not add up. Only the links were used there, ${worse}.`);

  return periods.map((hour) => ({
    name: hours.nameOf(hour),
    links: directions.map((rates) => rates[hour]),
    in: edges.map((edge) => edge?.[0][hour] ?? NaN),
    out: edges.map((edge) => edge?.[1][hour] ?? NaN),
  }));
}
