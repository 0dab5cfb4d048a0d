import { obtain } from '../../../base/arrays';
import type { Seconds } from '../../../base/units';
import type { Random } from '../../../statistics/random';
import { Emissions } from '../../../traffic/core/source';
import type { Tape } from '../../offsets/tape';
import { cumulantOf, histogramOf, nearestSpan, windowsOf, type Windows } from '../../offsets/windows';
import type { Request } from '../rates/rate-law';
import type { Law, Sender } from './law';

const endingOf = (tagged: boolean) => (tagged ? 'packet' : 'instant');
const spanOf = (tape: Tape, length: Seconds) => nearestSpan(Math.min(length, tape.period / 2));

/** A trace replayed from a random offset. The tilt is on the offset, so no burst is larger than the trace's own. */
export function traceLaw(tape: Tape, stretch: number): Law {
  const ownRate = tape.bytes / tape.period;
  return {
    meanRate: ownRate / stretch,
    tiltsSizes: false,
    workPerSecond: 0,
    logMgf(theta, length, tagged) {
      // Tables are kept for a few spans only. What a window has over the nearest is taken at the mean.
      const span = spanOf(tape, length / stretch);
      const { logMgf } = cumulantOf(histogramOf(tape, span, endingOf(tagged)), theta);
      return logMgf + theta * ownRate * (length / stretch - span);
    },
    sender: (request) => new TraceSender(tape, stretch, request),
  };
}

/** Windows of one span that end `after` the source's own time 0, and the bytes that the last sample had in them. */
interface Table {
  windows: Windows;
  after: Seconds;
  bytes: number;
}

class TraceSender implements Sender {
  readonly packets = new Emissions();
  tagged = -1;
  work = 0;
  private readonly tables = new Map<string, Table>();
  private readonly tilts: { table: Table; theta: number; totals: Float64Array; logNorm: number }[];
  /** By copy: where the tape is at time 0. That is a time, or for the tagged copy a packet's number. */
  private readonly positions: Float64Array;
  private readonly ratios: Float64Array;

  constructor(
    private readonly tape: Tape,
    private readonly stretch: number,
    private readonly request: Request,
  ) {
    const { tilts, copies, tagged } = request;
    this.tilts = tilts.map(({ theta, from, to }) => {
      const span = spanOf(tape, (to - from) / stretch);
      const table = obtain(this.tables, `${span} ${to}`, () => ({
        windows: windowsOf(tape, span, endingOf(tagged)),
        after: to / stretch,
        bytes: 0,
      }));
      return { table, theta, totals: table.windows.tilt(theta), logNorm: cumulantOf(table.windows, theta).logMgf };
    });
    this.positions = new Float64Array(copies);
    this.ratios = new Float64Array(tilts.length);
  }

  draw(random: Random, number: number): number {
    const { tape, positions } = this;
    const { tagged, copies } = this.request;
    const tilt = number < 0 ? undefined : this.tilts[number];
    this.packets.length = 0;
    for (let copy = 0; copy < copies; copy++) {
      const end =
        tilt?.table.windows.draw(tilt.totals, random) ?? random.uniform() * (tagged ? tape.count : tape.period);
      positions[copy] = tagged ? end : tape.wrap(end - (tilt?.table.after ?? 0));
      if (tagged) this.play(tape.times[Math.floor(end)], Math.floor(end));
      else this.play(positions[copy], -Infinity);
    }
    this.work = copies * (4 + 2 * this.tables.size);
    return 1;
  }

  logRatios(): Float64Array {
    const { tape, ratios } = this;
    const { tagged, copies } = this.request;
    for (const table of this.tables.values()) {
      table.bytes = 0;
      for (const at of this.positions) table.bytes += table.windows.at(tagged ? at : tape.wrap(at + table.after));
    }
    this.tilts.forEach(({ table, theta, logNorm }, k) => (ratios[k] = theta * table.bytes - copies * logNorm));
    return ratios;
  }

  private play(offset: Seconds, tagged: number): void {
    const { tape, stretch, packets } = this;
    const { times, totals, count, period } = tape;
    const { from, to } = this.request.span;
    const end = Math.max(tape.firstFrom(offset + to / stretch), tagged + 1);
    for (let number = tape.firstFrom(offset + from / stretch); number < end; number++) {
      const lap = Math.floor(number / count);
      const i = number - lap * count;
      if (number === tagged) this.tagged = packets.length;
      packets.push((times[i] + lap * period - offset) * stretch, totals[i + 1] - totals[i]);
    }
  }
}
