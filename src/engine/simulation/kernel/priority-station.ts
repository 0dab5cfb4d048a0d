import type { Seconds } from '../../base/units';
import type { Backlog } from './backlog';
import { BATCH, load, tags, times, waits } from './batch';
import type { StrictPriority } from './disciplines';
import { SIZE, STRIDE, TIME, type PacketLine } from './packets';
import { ScheduledStation } from './station';
import type { Switchboard } from './switchboard';

/**
 * Strict priority, where the buffer does not count packets. What is admitted then does not depend on the order of
 * service, so a whole batch can be filed by class first, and sent after. It gives the packets that `accept` would.
 */
export class PriorityStation extends ScheduledStation {
  constructor(backlog: Backlog, switchboard: Switchboard, discipline: StrictPriority) {
    super(backlog, switchboard, Infinity, discipline);
  }

  /** It may not follow `accept` or `advance` until the sink is drained, or exits would change order. */
  acceptAll(count: number): void {
    const { backlog, discipline, switchboard } = this;
    const now = times[count - 1] + backlog.slack;
    let { waiting } = this;
    for (let k = 0; k < count; k++) {
      if (backlog.admit(k, false)) {
        discipline.add(k);
        waiting++;
      } else switchboard.drop(tags[k], times[k], waits[k]);
    }
    this.waiting = waiting;
    backlog.countBatch(count);
    while (this.waiting > 0 && this.freeAt <= now) switchboard.forwardBatch(this.sendBatch(now));
  }

  /** Fills the batch with the packets that start by `now`, and tells how many. */
  private sendBatch(now: Seconds): number {
    const { backlog, waiting } = this;
    const { lines } = this.discipline;
    const { slack, secondsPerByte } = backlog;
    let { freeAt, startedWaits } = this;
    let { waitSum } = backlog;
    let count = 0;
    for (const most = Math.min(BATCH, waiting); count < most && freeAt <= now; count++) {
      const line = nextOf(lines, freeAt, slack);
      const { data, head } = line;
      const arrived = data[head + TIME];
      const start = Math.max(freeAt, arrived);
      freeAt = start + data[head + SIZE] * secondsPerByte;
      load(data, head, count);
      times[count] = freeAt;
      waits[count] += start - arrived;
      waitSum += (start - arrived) * (tags[count] & 1);
      startedWaits += start - arrived;
      line.consume(head + STRIDE);
    }
    this.freeAt = freeAt;
    this.startedWaits = startedWaits;
    this.started += count;
    this.waiting -= count;
    backlog.waitSum = waitSum;
    return count;
  }
}

/** The first class with a packet that came before the port fell free. If none did, the packet that comes first. */
function nextOf(lines: readonly PacketLine[], freeAt: Seconds, slack: Seconds): PacketLine {
  let first = lines[0];
  let earliest = Infinity;
  for (let rank = 0; rank < lines.length; rank++) {
    const line = lines[rank];
    const time = line.nextTime;
    if (time + slack < freeAt) return line;
    if (time < earliest || (time === earliest && line.nextTag < first.nextTag)) {
      first = line;
      earliest = time;
    }
  }
  return first;
}
