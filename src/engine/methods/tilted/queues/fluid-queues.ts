import { maxOf, minOf } from '../../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../../base/units';
import { Instants, type Span } from '../rates/windows';
import type { Sender } from '../senders/law';
import type { Course } from './course';
import type { Fate, Queues } from './fate';

/** One member's bytes so far, at every step from `start`. */
class Curve {
  start: Seconds = 0;
  length = 0;
  totals = new Float64Array(0);

  reset(start: Seconds, length: number): Float64Array {
    if (this.totals.length <= length) this.totals = new Float64Array(2 * length + 1);
    [this.start, this.length] = [start, length];
    return this.totals;
  }

  /** At any number of steps from the start. */
  at(place: number): Bytes {
    const { totals, length } = this;
    if (place <= 0) return totals[0];
    const i = Math.floor(place);
    return i >= length - 1 ? totals[length - 1] : totals[i] + (place - i) * (totals[i + 1] - totals[i]);
  }
}

/** First-come, first-served queues of fluid, in short steps. The tagged packet is a drop of it. */
export class FluidQueues implements Queues {
  work = 0;
  private readonly grids: Instants[];
  /** By member: what reaches each of its hops. */
  private readonly legs: Curve[][];
  /** By queue: who visits it, at which of their hops. */
  private readonly visitors: { member: number; hop: number }[][];
  private readonly offered = new Curve();
  private readonly admitted = new Curve();
  private readonly backlogs = new Curve();
  private readonly own = new Curve();

  constructor(
    private readonly course: Course,
    spans: Span[],
    private readonly step: Seconds,
  ) {
    const { members, layout } = course;
    this.grids = spans.map(({ from, to }) => {
      const first = Math.floor(from / step);
      const length = Math.ceil(to / step) - first + 1;
      return new Instants(Float64Array.from({ length }, (_, k) => (first + k) * step));
    });
    this.legs = members.map(({ hops }) => hops.map(() => new Curve()));
    this.visitors = layout.queues.map((_, queue) =>
      course.at(queue).map((member) => ({ member, hop: members[member].hops.findIndex((hop) => hop.queue === queue) })),
    );
  }

  load(senders: readonly Sender[]): void {
    senders.forEach(({ paths }, i) =>
      paths?.fillAll(this.grids[i], this.legs[i][0].reset(0, this.grids[i].times.length)),
    );
  }

  serve(capacity?: BytesPerSecond): Fate {
    const { route, stages, layout, members, stream } = this.course;
    const fate = { amount: -1, share: 1, busyFor: 0, heldFor: 0 };
    this.work = 0;
    for (const [hop, stage] of stages.entries()) {
      const arrival = route[hop].lead + fate.heldFor;
      members.forEach(({ stage, offset, hops }, i) => {
        if (stage === hop) this.legs[i][0].start = arrival + offset + hops[0].lead + this.grids[i].times[0];
      });
      const isLast = hop === route.length - 1;
      const rate = (isLast ? capacity : undefined) ?? layout.queues[route[hop].queue].capacity;
      for (const queue of stage)
        this.run(queue, queue === route[hop].queue ? rate : layout.queues[queue].capacity, arrival);

      const { offered, admitted, backlogs, step } = this;
      const now = Math.round((arrival - backlogs.start) / step);
      let idle = now;
      while (idle > 0 && backlogs.totals[idle] > 0) idle--;
      if (isLast || layout.kind === 'delay') fate.busyFor = Math.max(fate.busyFor, (now - idle) * step);
      const around = (curve: Curve) => curve.at(now + 1) - curve.at(now - 1);
      const lost = around(offered) > 0 ? Math.max(0, 1 - around(admitted) / around(offered)) : 0;
      if (isLast && layout.kind === 'backlog') return { ...fate, amount: backlogs.totals[now] };
      if (isLast && layout.kind === 'loss') return { ...fate, amount: lost > 1e-9 ? 1 : -1, share: fate.share * lost };
      fate.share *= 1 - lost;
      fate.heldFor += (backlogs.totals[now] + stream.meanSize) / rate;
    }
    return { ...fate, amount: stream.propagation + fate.heldFor };
  }

  /** Serves one queue on a grid that has a point at `anchor`. */
  private run(queue: number, capacity: BytesPerSecond, anchor: Seconds): void {
    const { step, legs } = this;
    const { bufferBytes } = this.course.layout.queues[queue];
    const inputs = this.visitors[queue].map(({ member, hop }) => legs[member][hop]);
    const start = anchor - step * Math.ceil((anchor - minOf(inputs, (input) => input.start)) / step);
    const end = maxOf(inputs, (input) => input.start + (input.length - 1) * step, anchor);
    const length = Math.ceil((end - start) / step) + 1;
    const offered = this.offered.reset(start, length).fill(0, 0, length);
    for (const input of inputs) {
      const shift = (start - input.start) / step;
      for (let k = 0; k < length; k++) offered[k] += input.at(k + shift);
    }
    const admitted = this.admitted.reset(start, length);
    const backlogs = this.backlogs.reset(start, length);
    admitted[0] = backlogs[0] = 0;
    for (let k = 1; k < length; k++) {
      const bytes = offered[k] - offered[k - 1];
      const held = Math.max(0, backlogs[k - 1] + bytes - capacity * step);
      backlogs[k] = Math.min(bufferBytes, held);
      admitted[k] = admitted[k - 1] + bytes - (held - backlogs[k]);
    }
    this.work += (length * (2 + inputs.length)) / 12;
    for (const { member, hop } of this.visitors[queue]) {
      const { hops } = this.course.members[member];
      if (hop + 1 < hops.length)
        this.passOn(legs[member][hop], legs[member][hop + 1], capacity, hops[hop + 1].lead - hops[hop].lead);
    }
  }

  /** What has left by any time is all that was admitted up to some earlier one. */
  private passOn(input: Curve, output: Curve, capacity: BytesPerSecond, delay: Seconds): void {
    const { step } = this;
    const { start, length, totals: admitted } = this.admitted;
    const [offered, backlogs] = [this.offered.totals, this.backlogs.totals];
    const own = this.own.reset(start, length);
    const shift = (start - input.start) / step;
    own[0] = 0;
    for (let k = 1; k < length; k++) {
      const bytes = offered[k] - offered[k - 1];
      const kept = bytes > 0 ? (admitted[k] - admitted[k - 1]) / bytes : 1;
      own[k] = own[k - 1] + kept * (input.at(k + shift) - input.at(k - 1 + shift));
    }
    const last = length - 1;
    const out = output.reset(start + delay, length + Math.ceil(backlogs[last] / (capacity * step)));
    for (let k = 0, i = 0; k < output.length; k++) {
      const sent =
        k <= last ? admitted[k] - backlogs[k] : admitted[last] - backlogs[last] + (k - last) * capacity * step;
      while (i < last - 1 && admitted[i + 1] < sent) i++;
      const bytes = admitted[i + 1] - admitted[i];
      out[k] = this.own.at(i + (bytes > 0 ? Math.min(1, (sent - admitted[i]) / bytes) : 0));
    }
    this.work += output.length / 3;
  }
}
