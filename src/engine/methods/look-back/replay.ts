import { depthOf, GaussianQueue } from '../../analysis/gaussian-queue';
import { Mix } from '../../analysis/mix';
import { range } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import { queueIndex, sourceOf } from '../../network/network';
import { isKind, limitOf } from '../../scenario/targets';
import { Random, streamKey } from '../../statistics/random';
import { Emissions } from '../../traffic/core/source';
import type { Copies, Draw } from './draw';
import { MARGIN, type PacketJudge } from './judges';
import type { Ladder } from './ladder';
import { Past } from './past';
import { Queues } from './queues';
import type { Scene } from './scene';

/** Upstream queues bunch traffic, so a queue behind one may have been busy for longer than its sources show. */
const FURTHER = 1.5;
/** The judged packet of a model is one of those in a window that holds about this many. */
const CANDIDATES = 4;
const COST = { hop: 1.2, emitter: 15, sample: 60 };

interface Stop {
  queue: number;
  past: Past;
  /** What is left for the traces, once the models have what they rarely exceed. */
  capacity: BytesPerSecond;
  allowance: Bytes;
}

/** Replays the packets around the judged one, from a time at which the queues were empty. */
export class ByReplay implements PacketJudge {
  private readonly queues: Queues;
  /** The last first. */
  private readonly stops: Stop[];
  private readonly packets = new Emissions();
  private extra = 0;

  constructor(
    private readonly scene: Scene,
    private readonly draw: Draw,
    private readonly ladder: Ladder,
  ) {
    this.queues = new Queues(scene);
    this.stops = scene.order.toReversed().map((queue) => this.stopAt(queue));
  }

  get work(): number {
    return this.stops.reduce((sum, { past }) => sum + past.work, COST.hop * this.queues.hops + this.extra);
  }

  fate(random: Random) {
    const { network, streams, target } = this.scene;
    const { emitted, hops, exit } = streams[this.draw.stream];
    const { rungs } = this.ladder;
    const climbed = (level: number) => rungs.findLastIndex((rung) => rung.level < level) + 1;
    if (hops.length === 0) return { rungs: climbed(exit), weight: 1 };
    const back = this.howFarBack();
    const seed = Math.floor(2 ** 32 * random.uniform());
    if (isKind(target, 'delay')) {
      // Later packets can only hold up one that is past the top rung already.
      const weight = this.replay(back, rungs[rungs.length - 1].level, seed);
      const left = this.queues.visits.get(hops[hops.length - 1].queue)?.left ?? Infinity;
      return { rungs: left < Infinity ? climbed(left - back - emitted + exit - 1e-11) : undefined, weight };
    }
    const queue = queueIndex(network, target.queue);
    for (let forward = hops[0].queue === queue ? 1e-9 : back / 4; ;) {
      const weight = this.replay(back, forward, seed);
      const last = [...this.queues.visits.values()].at(-1);
      const visit = this.queues.visits.get(queue);
      const seen = (last?.arrived ?? 0) - back;
      if (seen > forward) forward = 2 * seen;
      else if (!visit) return { rungs: undefined, weight };
      else
        return {
          rungs: isKind(target, 'loss') && visit.left === Infinity ? rungs.length : climbed(visit.met - MARGIN),
          weight,
        };
    }
  }

  private stopAt(queue: number): Stop {
    const { network, streams, target } = this.scene;
    const past = new Past(this.scene, this.draw, queue);
    const terms = streams.flatMap(({ flow, copies, hops }, i) =>
      hops.some((hop) => hop.queue === queue)
        ? { source: sourceOf(network, network.flows[flow]), copies, share: 1, model: !this.draw.copies[i] }
        : [],
    );
    const models = new Mix(terms.filter(({ model }) => model));
    const spare = network.queues[queue].capacity - past.meanRate - models.meanRate;
    const lent = models.meanRate > 0 ? spare / 2 : 0;
    const burst = lent > 0 ? new GaussianQueue(models.variances, lent).reach(depthOf(limitOf(target) / 10)).level : 0;
    return { queue, past, capacity: past.meanRate + spare - lent, allowance: burst + 2 * new Mix(terms).largestPacket };
  }

  /** From the last queue to the first, each goes back to when it was empty, before those that it feeds needed it. */
  private howFarBack(): Seconds {
    const { streams, order } = this.scene;
    const { hops, emitted } = streams[this.draw.stream];
    const needed = new Map(hops.map(({ queue, lead }) => [queue, emitted + lead]));
    let earliest = emitted;
    for (const { queue, past, capacity, allowance } of this.stops) {
      const from = needed.get(queue);
      if (from === undefined) continue;
      past.closeAt(from + 1e-9);
      const empty = from - (order.length > 1 ? FURTHER : 1) * past.longestOver(-allowance, capacity);
      for (const stream of streams) {
        const place = stream.hops.findIndex((hop) => hop.queue === queue);
        if (place < 0) continue;
        const { lead, delay } = stream.hops[place];
        earliest = Math.min(earliest, empty - lead);
        const feeder = stream.hops[place - 1]?.queue;
        if (place > 0) needed.set(feeder, Math.min(needed.get(feeder) ?? Infinity, empty - delay));
      }
    }
    return -earliest;
  }

  /** The queues' clock starts `back` before time 0. Gives the weight of a judged packet that was chosen from a model's. */
  private replay(back: Seconds, forward: Seconds, seed: number): number {
    let weight = 1;
    this.draw.copies.forEach((copies, stream) => {
      if (copies) this.emitTrace(stream, copies, back, forward);
      else weight *= this.emitModel(stream, back, forward, seed);
    });
    this.queues.run();
    this.extra += COST.sample;
    return weight;
  }

  private emitTrace(stream: number, { tape, stretch, offsets }: Copies, back: Seconds, forward: Seconds): void {
    const { times, totals, count, period } = tape;
    offsets.forEach((offset, copy) => {
      const judged = stream === this.draw.stream && copy === 0 ? this.draw.packet : NaN;
      const start = offset - back / stretch;
      const last = tape.firstFrom(offset + forward / stretch);
      for (let number = tape.firstFrom(start); number < last; number++) {
        const lap = Math.floor(number / count);
        const i = number - lap * count;
        const time = Math.max(0, (times[i] + lap * period - start) * stretch);
        this.queues.emit(stream, time, totals[i + 1] - totals[i], number === judged);
      }
    });
  }

  /** Models start stationary, and are independent of the traces, so they may be shifted to bring a packet to its time. */
  private emitModel(stream: number, back: Seconds, forward: Seconds, seed: number): number {
    const { network, streams } = this.scene;
    const { flow, copies, emitted } = streams[stream];
    const source = sourceOf(network, network.flows[flow]);
    const judging = stream === this.draw.stream;
    const window = judging ? (CANDIDATES * source.sizes.mean) / (copies * source.meanRate) : 0;
    const { packets } = this;
    const merged = source.merged?.(copies);
    packets.length = 0;
    for (const copy of range(merged ? 1 : copies)) {
      const until = back + window + forward;
      (merged ?? source).emitter(new Random(streamKey([seed, stream, copy])), until).emit(until, packets);
      this.extra += COST.emitter;
    }
    const from = back + emitted;
    const candidates = range(packets.length).filter(
      (i) => packets.times[i] >= from && packets.times[i] < from + window,
    );
    const judged = candidates.at(Math.floor(new Random(streamKey([seed])).uniform() * candidates.length));
    const shift = judged === undefined ? 0 : packets.times[judged] - from;
    for (let i = 0; i < packets.length; i++)
      if (packets.times[i] >= shift) this.queues.emit(stream, packets.times[i] - shift, packets.sizes[i], i === judged);
    this.extra += packets.length;
    return judging ? candidates.length / CANDIDATES : 1;
  }
}
