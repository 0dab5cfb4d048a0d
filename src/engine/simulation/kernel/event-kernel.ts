import type { Seconds } from '../../base/units';
import { load } from './batch';
import { STRIDE, type PacketLine } from './packets';
import type { Kernel, Stop } from './windowed-kernel';

/** For queues that feed each other in a cycle, where none can run far ahead: one event at a time, earliest first. */
export class EventKernel implements Kernel {
  /** The next event time at each stop, padded to a power of two. */
  private readonly times: Float64Array;
  /** A tournament over `times`: entry n is the winner of entries 2n and 2n + 1, so entry 1 is the earliest stop. */
  private readonly winners: Int32Array;
  private readonly feeds: number[][];

  constructor(private readonly stops: readonly Stop[]) {
    const leaves = 2 ** Math.ceil(Math.log2(stops.length));
    this.times = new Float64Array(leaves).fill(Infinity);
    this.winners = new Int32Array(2 * leaves);
    for (let n = 2 * leaves - 1; n > 0; n--) this.winners[n] = n >= leaves ? n - leaves : this.winners[2 * n];
    const position = new Map(stops.map((stop, i) => [stop, i]));
    this.feeds = stops.map((stop) => [...stop.feeds.keys()].flatMap((fed) => position.get(fed) ?? []));
  }

  runUntil(until: Seconds): void {
    const { stops, times, winners } = this;
    for (let i = 0; i < stops.length; i++) this.reschedule(i);
    for (let i = winners[1]; times[i] < until; i = winners[1]) {
      const { station, inputs } = stops[i];
      const line = earliest(inputs);
      if (line.nextTime < station.nextStart) {
        load(line.data, line.head, 0);
        line.consume(line.head + STRIDE);
        station.acceptOne();
      } else {
        station.advance(station.nextStart);
      }
      this.reschedule(i);
      for (const fed of this.feeds[i]) this.reschedule(fed);
    }
  }

  private reschedule(stop: number): void {
    const { times, winners } = this;
    const { station, inputs } = this.stops[stop];
    const time = Math.min(earliest(inputs).nextTime, station.nextStart);
    if (time === times[stop]) return;
    times[stop] = time;
    for (let n = (times.length + stop) >> 1; n > 0; n >>= 1) {
      const left = winners[2 * n];
      const right = winners[2 * n + 1];
      winners[n] = times[right] < times[left] ? right : left;
    }
  }
}

/** The line whose first packet comes first. At equal times the earlier flow does. */
function earliest(lines: readonly PacketLine[]): PacketLine {
  let best = lines[0];
  for (let i = 1; i < lines.length; i++) {
    const line = lines[i];
    const time = line.nextTime;
    if (time < best.nextTime) best = line;
    else if (time === best.nextTime && time < Infinity && line.nextTag < best.nextTag) best = line;
  }
  return best;
}
