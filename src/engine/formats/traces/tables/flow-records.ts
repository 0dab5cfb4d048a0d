import { maxOf, minOf, sumOf } from '../../../base/arrays';
import { plural } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import { timeUnit, type Bytes, type Seconds } from '../../../base/units';
import { Columns, type Vocabulary } from '../../tables/columns';
import { columnCalled } from '../../tables/ranking';
import { filled, isMissing } from '../../text/cells';
import { evenCounts, MOST_LISTED } from '../records/counts';
import { middleOf } from '../records/steps';
import { tooManyRecords } from '../records/packet-list';
import type { Sample } from '../records/sample';
import type { TextFormat } from '../records/trace-format';
import { known, layoutOf } from './columns';
import { headerOf } from './header';
import { evenStep, timeReader } from './time-reader';

/** The names of nfdump, Zeek, Argus, SiLK, IPFIX and cloud providers' logs. */
const TERMS: Vocabulary<'start' | 'end' | 'duration' | 'bytes' | 'packets' | 'party'> = {
  start: {
    plain: /^(date|time|flow|rel|abs)*(start|first(seen|switched)?)(time|date)?$|^(ts|stime)$/,
    vague: /^(time(stamp)?|date(time)?)$/,
  },
  end: { plain: /^(date|time|flow)*(end|last(seen|switched)?)(time|date)?$|^(te|etime)$/ },
  duration: { plain: /^(flow)?dur(ation)?$|^td$/ },
  bytes: {
    plain: /^(tot(al)?|in|d|orig|origip|src)?(bytes|octets)?$|^ibyt$|^octet(delta|total)count$/,
    unless: ({ stem, name, units }) => /^(tot(al)?|in|d|orig|origip|src)?$/.test(stem) && (name === '' || !units.size),
  },
  packets: { plain: /^(tot(al)?|in|d|orig|src)?(packets|pkts)$|^ipkt$|^packet(delta|total)count$/ },
  party: {
    plain:
      /^(ipv4)?(src|dst|source|destination)(addr(ess)?|ip(v4address)?)?$|^(addressa|sa|sip|idorigh|flows|proto(col)?)$/,
  },
};
const MOST_INTERVALS = 100_000;

function columnsOf(sample: Sample) {
  const names = new Columns(headerOf(sample)?.headings.map(({ name }) => name) ?? [], TERMS);
  if (!names.has('start') || !names.has('bytes') || !names.has('packets', 'duration', 'end')) return undefined;
  const layout = layoutOf(sample);
  const at = (value: keyof typeof TERMS) => layout.columns.at(names.of(value).at(0)?.index ?? Infinity);
  const [start, bytes] = [at('start'), at('bytes')];
  return (
    start &&
    bytes && {
      layout,
      start,
      bytes,
      end: at('end'),
      duration: at('duration'),
      packets: at('packets'),
      party: at('party'),
    }
  );
}

/** Each flow adds its rate to the intervals that it covers, by the differences of a running sum. */
function countsOf(
  flows: { start: Seconds; end: Seconds; bytes: Bytes }[],
  first: Seconds,
  count: number,
  interval: Seconds,
): Bytes[] {
  const [counts, changes] = [new Array<number>(count).fill(0), new Float64Array(count + 1)];
  for (const { start, end, bytes } of flows) {
    const [from, to] = [(start - first) / interval, (end - first) / interval];
    const [head, tail] = [from, to].map((place) => Math.min(count - 1, Math.floor(place)));
    const each = bytes / (to - from);
    if (head === tail) counts[head] += bytes;
    else {
      counts[head] += each * (head + 1 - from);
      counts[tail] += each * (to - tail);
      changes[head + 1] += tail > head + 1 ? each : 0;
      changes[tail] -= tail > head + 1 ? each : 0;
    }
  }
  let running = 0;
  return counts.map((own, i) => Math.max(0, own + (running += changes[i])));
}

/** NetFlow, IPFIX and the like, where a row sums up many packets over a time. */
export const flowRecords: TextFormat = {
  name: 'flow-records',
  recognizes(sample, reading) {
    const found = (reading.peek('kind') ?? reading.peek('timeColumn')) ? undefined : columnsOf(sample);
    if (!found) return false;
    const { start, bytes, end, duration, packets, party } = found;
    const sumsUp = packets ? known(packets).some((count) => count > 1) : middleOf(known(bytes)) > 1600;
    // Polls may have both ends and a count of packets too, but come evenly and do not overlap.
    const lasts = duration && middleOf(known(duration)) > 1.5 * Math.abs(evenStep(start) ?? 0);
    return (
      sumsUp &&
      (party && new Set(party.cells).size > 1 && (end ?? duration)
        ? true
        : Boolean(lasts || (!evenStep(start) && (end ?? party))))
    );
  },
  open(sample, reading) {
    const found = columnsOf(sample);
    if (!found)
      throw new InputError('flow records need a header that names their start, their bytes, and their end or duration');
    const { layout, start, end, duration } = found;
    const given = reading.given('sizeColumn');
    const size = given ? columnCalled(given, layout.columns) : found.bytes;
    const { numbers } = sample;
    const timeOf = timeReader(start, numbers, reading, { inOrder: false });
    const perUnit = reading.bytesPerUnit([size.unit ?? 'bytes']);
    const lengthOf = (cell: string) =>
      isMissing(cell)
        ? 0
        : cell.includes(':')
          ? cell.split(':').reduce((sum, part) => 60 * sum + numbers.read(part, 'a duration'), 0)
          : numbers.read(cell, 'a duration') * (timeUnit(duration?.timeUnit ?? 's') ?? 1);
    const bytesOf = (cell: string) =>
      perUnit * (perUnit > 1 ? numbers.amount(cell, 'a size') : numbers.whole(cell, 'a size'));
    const flows: { start: Seconds; end: Seconds; bytes: Bytes }[] = [];
    return {
      take(row) {
        const cells = layout.compact ? filled(row) : row;
        if (isMissing(size.cellOf(cells))) return;
        const from = timeOf(start.cellOf(cells));
        const to = duration ? from + lengthOf(duration.cellOf(cells)) : end ? timeOf(end.cellOf(cells)) : from;
        if (!(to >= from && to - from < 1e9))
          throw new InputError('the flow ends before it starts, or lasts for decades');
        if (flows.push({ start: from, end: to, bytes: bytesOf(size.cellOf(cells)) }) > MOST_LISTED)
          throw tooManyRecords(MOST_LISTED);
      },
      finish() {
        const first = minOf(flows, (flow) => flow.start);
        const span = maxOf(flows, (flow) => flow.end, first) - first;
        if (!(span > 0)) throw new InputError('the flows cover no time, so they have no rate');
        const wanted = reading.choose('interval', [Math.max(1, Math.ceil(span / MOST_INTERVALS))]);
        const count = Math.max(1, Math.round(span / wanted));
        if (count > MOST_LISTED) throw tooManyRecords(MOST_LISTED);
        const how =
          (end ?? duration) ? 'were spread evenly over its duration' : 'were put at its start, for want of a duration';
        reading.warn(
          `These are ${plural(flows.length, 'flow record')}, not packets. The bytes of each, from column "${size.name}", ${how}. If the flows were sampled, the rate is too low.`,
        );
        return evenCounts(
          countsOf(flows, first, count, span / count),
          span / count,
          sumOf(flows, (flow) => flow.bytes),
        );
      },
    };
  },
};
