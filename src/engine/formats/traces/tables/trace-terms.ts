import { quote } from '../../../base/input-error';
import type { Kind } from '../../../scenario/read-options';
import { hasWord, readHeading, type Heading } from '../../tables/heading';

/** What a column's name says of it in a trace. Of several times or sizes, the highest rank is taken. */
export interface TraceHeading extends Heading {
  time: number;
  size: number;
  kind?: Kind;
  timeUnit?: string;
  unit?: string;
  /** Why the unit is only a guess. */
  doubt?: string;
  /** A kilobyte in its cells is 1,024 B. */
  binary?: boolean;
}

const WORDS = {
  time: /^(time|times|timestamp|stamp|clock|datetime|date|t|ts|epoch|arrival|zeit|datum|temps|tiempo|tempo|czas)$/,
  gap: /^(gaps?|delta|interarrivals?|inter|iat)$/,
  size: /^(sizes?|length|len|bytes?|octets?|bits?|volume|gr(ö|oe)(ß|ss)e|l(ä|ae)nge|taille|longueur|tamaño)$/,
  count: /^(counts?|octets|volumen?|traffic|verkehr|interval|total|increase)$/,
  rate: /^(i?rate|bitrate|throughput|deriv(ative)?)$/,
  /** A time, but not that of the record. */
  span: /^(rtt|delay|latency|jitter|duration|live|uptime)$/,
  /** A rate that may be the port's, and not that of its traffic. */
  limit: /^(speed|capacity|limit|bandwidth|bw|cir|commit(ted)?|ifspeed|ifhighspeed)$/,
  /** A size, but not of all the traffic on the wire. */
  lesser:
    /^(cap|captured|caplen|incl|ip|tcp|udp|payload|header|window|cwnd|flight|cumulative|drop(ped|s)?|lost|retrans.*|multicast|broadcast)$/,
  /** Says that it is traffic, though not in what unit. */
  traffic:
    /^(in|out|(in|out)bound|incoming|outgoing|ingress|egress|rx|tx|received?|sent|transmit(ted)?|up(load)?|down(load)?|traffic|value)$/,
  /** Numbers that are not an amount of traffic. */
  other: /^(packets|pkts|pps|.xpck|errors?|errs|discards?|drops?|cpu|mem(ory)?|coverage|status|downtime|loss)$/,
  share: /^((if)?util|utili[sz]ation|auslastung)$/,
};

export const says = (heading: Heading, what: keyof typeof WORDS) => hasWord(heading, WORDS[what]);

/** Whether it gives the traffic as a share of the port's speed. */
export const isShare = (heading: TraceHeading) =>
  !heading.unit && !says(heading, 'other') && (says(heading, 'share') || heading.units.share !== undefined);

/** A name such as "bitrate" or "rate(bytes_total)" is of a rate, though it does not give the time. */
function unitOf(heading: Heading): Pick<TraceHeading, 'unit' | 'doubt'> {
  const { name, units, unsure } = heading;
  const implied =
    says(heading, 'rate') && !units.rate && !units.share && (units.size ?? /bitrate|throughput/i.test(name));
  const unit = implied ? `${units.size ?? 'bit'}/s` : (units.rate ?? units.size);
  return { unit, doubt: implied || unsure ? `Column ${quote(name)} was taken to be in ${unit}.` : undefined };
}

function traceHeading(heading: Heading): TraceHeading {
  const has = (what: keyof typeof WORDS) => says(heading, what);
  const { name } = heading;
  const { unit, doubt } = unitOf(heading);
  // "Min" is more often a minimum than minutes.
  const timeUnit = unit || heading.statistic ? undefined : heading.units.time;
  const counter = !has('rate') && !/increase|delta/i.test(name) && /counter|if(hc)?(in|out)octets/i.test(name);
  const sized =
    (has('size') && !heading.units.share) || unit !== undefined || counter || /^(orig|pkt|cap|wire)?len$/i.test(name);
  const size = !sized ? 0 : has('lesser') ? 1 : 2;
  const isCount = has('count') ? 'counts' : undefined;
  return {
    ...heading,
    time: size || has('span') ? 0 : has('gap') ? 1 : has('time') ? 3 : timeUnit ? 2 : 0,
    size,
    kind: has('gap') && !size ? 'gaps' : unit?.includes('/') ? 'counts' : counter ? 'counter' : isCount,
    timeUnit,
    unit,
    doubt,
  };
}

export const headingCalled = (name: string) => traceHeading(readHeading(name));
