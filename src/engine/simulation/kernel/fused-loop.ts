import type { Seconds } from '../../base/units';
import { positivePart, type Backlog } from './backlog';
import { aheads, BATCH, leavers, sizes, tags, times, waits } from './batch';
import { PacketLine, SIZE, STRIDE, TAG, TIME, WAIT } from './packets';
import type { Outlet } from './switchboard';

/** With fewer packets waiting, copying them costs more than it saves. */
const FEWEST = 32;
/** The doubles that are taken from one line at a time, and where the second line's go. Each run ends in a packet that never comes. */
const RUN = (BATCH / 2) * STRIDE;
const SECOND = RUN + STRIDE;

/** Lines are copied in and out, because an array that is a constant needs a third of the instructions for each access. */
const inputs = new Float64Array(2 * SECOND);
const output = new Float64Array(BATCH * STRIDE);

/** Returns the time of the first packet that did not fit. */
function stage({ data, head, end }: PacketLine, at: number): Seconds {
  const length = Math.min(RUN, end - head);
  inputs.set(data.subarray(head, head + length), at);
  inputs[at + length + TIME] = Infinity;
  return head + length < end ? data[head + length + TIME] : Infinity;
}

/**
 * The fast path, for a FIFO queue with no limit, at most two lines in and one wire on. One loop merges, serves and
 * forwards, with the very arithmetic of `Merge`, `Backlog` and `Switchboard`.
 */
export class FusedLoop {
  private readonly first: PacketLine;
  private readonly second: PacketLine;

  constructor(
    private readonly backlog: Backlog,
    lines: readonly PacketLine[],
    private readonly outlet: Outlet,
  ) {
    [this.first, this.second = new PacketLine()] = lines;
  }

  /** Serves arrivals before `until` while they are many, and tells how many it took. The plain path takes the rest. */
  run(until: Seconds): number {
    const { first, second } = this;
    let arrivals = 0;
    while (first.length + second.length >= FEWEST) {
      const safe = Math.min(until, stage(first, 0), stage(second, SECOND));
      const count = this.serve(safe);
      arrivals += count;
      if (safe === until || count === 0) break;
    }
    return arrivals;
  }

  /** `| 0` spares the checks for overflow. */
  private serve(until: Seconds): number {
    const { first, second, backlog } = this;
    const { line, wireOf, delay, sink } = this.outlet;
    const { secondsPerByte } = backlog;
    let { clearAt, work } = backlog;
    let i = 0;
    let j = SECOND;
    let sent = 0;
    let counted = 0;
    let leaving = 0;
    let timeA = inputs[i];
    let timeB = inputs[j];
    while (timeA < until || timeB < until) {
      let at = i;
      if (timeA < timeB || (timeA === timeB && inputs[(i + TAG) | 0] < inputs[(j + TAG) | 0])) {
        timeA = inputs[(i = (i + STRIDE) | 0)];
      } else {
        at = j;
        timeB = inputs[(j = (j + STRIDE) | 0)];
      }
      const time = inputs[at];
      const size = inputs[(at + SIZE) | 0];
      const tag = inputs[(at + TAG) | 0] | 0;
      const ahead = positivePart(clearAt - time);
      const service = size * secondsPerByte;
      const wait = inputs[(at + WAIT) | 0] + ahead;
      work += service;
      clearAt = time + ahead + service;
      aheads[counted] = ahead;
      counted = (counted + (tag & 1)) | 0;

      if (wireOf[tag >> 1] > 0) {
        output[(sent + TAG) | 0] = (tag + 2) | 0;
        output[(sent + SIZE) | 0] = size;
        output[(sent + WAIT) | 0] = wait;
        output[sent] = clearAt + delay;
        sent = (sent + STRIDE) | 0;
      } else {
        times[leaving] = clearAt;
        waits[leaving] = wait;
        sizes[leaving] = size;
        tags[leaving] = tag;
        leavers[leaving] = leaving;
        leaving = (leaving + (tag & 1)) | 0;
      }
    }
    const arrivals = (i + j - SECOND) / STRIDE;
    first.consume(first.head + i);
    second.consume(second.head + j - SECOND);
    line.append(output.subarray(0, sent));
    backlog.clearAt = clearAt;
    backlog.work = work;
    backlog.countWaits(counted, arrivals);
    sink.measure(leaving);
    return arrivals;
  }
}
