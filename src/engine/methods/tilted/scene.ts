import { maxOf, minOf, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import type { Random } from '../../statistics/random';
import { Mixer } from './parts/mixture';
import { Course } from './queues/course';
import type { Queues } from './queues/fate';
import { FluidQueues } from './queues/fluid-queues';
import { PacketQueues } from './queues/packet-queues';
import type { Span, Tilt } from './rates/windows';
import type { Experiment, Tagging } from './run';
import type { Sender } from './senders/law';
import type { DrawSize, SizeLaw } from './senders/size-law';

/** How long the sources run on after the tagged packet, for as long as they could still delay it. */
export function sequelOf(course: Course, { history, levels, step }: Pick<Experiment, 'history' | 'levels' | 'step'>) {
  const { layout, route, stream, overtaken } = course;
  const overtaking = layout.kind === 'delay' ? Math.max(0, maxOf(levels, Number) - stream.propagation) : history;
  // A fluid is read between its steps, so it must not stop at the very one that is read.
  return (overtaken ? overtaking : 0) + (layout.fluid ? (2 + 2 * route.length) * step : 0);
}

/** The traffic around a tagged packet of one stream: drawn, served and weighed, one sample at a time. */
export class Scene {
  readonly course: Course;
  readonly queues: Queues;
  readonly mixer: Mixer;
  readonly sequel: Seconds;
  private readonly senders: Sender[];
  /** By member: the part that each of its tilts belongs to. */
  private readonly partOf: number[][];
  /** By part: its members, each with the number of its tilt. */
  private readonly uses: [member: number, tilt: number][][];
  private readonly chosen: Int32Array;
  private readonly logRatios: Float64Array;
  private readonly sizes?: SizeLaw;
  private readonly sizeNorms: Float64Array;
  private readonly sizeDrawers: (DrawSize | undefined)[] = [];
  private readonly mixingWork: number;
  private size = 0;

  constructor(
    private readonly experiment: Experiment,
    private readonly tagging: Tagging,
  ) {
    const { layout, history, step } = experiment;
    const { parts } = tagging.mixture;
    const course = (this.course = new Course(layout, tagging.stream));
    const tilts = course.members.map((): Tilt[] => []);
    this.partOf = course.members.map(() => []);
    this.uses = parts.map((part, number) =>
      part.tilts.map(({ member, ...tilt }) => {
        this.partOf[member].push(number);
        return [member, tilts[member].push(tilt) - 1];
      }),
    );
    this.sequel = sequelOf(course, experiment);
    const spans = course.members.map(({ matters }, i): Span => ({
      from: minOf(tilts[i], ({ from }) => from, matters.from - history),
      to: maxOf(tilts[i], ({ to }) => to, matters.to + this.sequel),
    }));
    this.senders = course.members.map(({ law, copies, tagged }, i) =>
      law.sender({ copies, tagged, span: spans[i], tilts: tilts[i] }),
    );
    this.queues = layout.fluid ? new FluidQueues(course, spans, step) : new PacketQueues(course, spans);
    this.mixer = new Mixer(tagging.mixture);
    const convolving = sumOf(tagging.mixture.strands, ({ split }) =>
      split ? split.ways.length * split.steps ** 2 : 0,
    );
    this.mixingWork = parts.length / 3 + convolving / 30;
    this.chosen = new Int32Array(course.members.length);
    this.logRatios = new Float64Array(parts.length);
    const sizes = (this.sizes = course.members.find(({ tagged }) => tagged)?.law.sizes);
    this.sizeNorms = Float64Array.from(parts, ({ sizeTheta }) => sizes?.plain.logMgf(sizeTheta) ?? 0);
  }

  /** That of drawing and weighing the last sample. */
  get work(): number {
    return this.mixingWork + sumOf(this.senders, ({ work, packets }) => work + 0.8 * packets.length);
  }

  /** Draws a sample into the queues. Returns a factor for its weight. */
  draw(random: Random): number {
    const { chosen, sizes, senders } = this;
    const { parts } = this.tagging.mixture;
    let sized = -1;
    chosen.fill(-1);
    for (const part of this.mixer.draw(random)) {
      for (const [member, tilt] of this.uses[part]) chosen[member] = tilt;
      if (parts[part].sizeTheta > 0) sized = part;
    }
    if (sizes)
      this.size = (this.sizeDrawers[sized + 1] ??= sizes.drawerAt(sized < 0 ? 0 : parts[sized].sizeTheta))(random);
    let factor = 1;
    for (let i = 0; i < senders.length; i++) factor *= senders[i].draw(random, chosen[i], this.size);
    this.spareWaiting(random);
    this.queues.load(senders);
    return factor;
  }

  /** How much likelier the mixture made the last sample. */
  ratio(): number {
    const { logRatios, senders, partOf } = this;
    const { parts } = this.tagging.mixture;
    for (let part = 0; part < parts.length; part++)
      logRatios[part] = parts[part].sizeTheta * this.size - this.sizeNorms[part];
    for (let i = 0; i < senders.length; i++) {
      if (partOf[i].length === 0) continue;
      const own = senders[i].logRatios();
      for (let k = 0; k < own.length; k++) logRatios[partOf[i][k]] += own[k];
    }
    return this.mixer.ratio(logRatios);
  }

  /**
   * The sizes of the packets that fill a buffer counted in packets have no part in a loss, so tilting them would only
   * add noise. Which they are is told from times alone, and that keeps the ratios exact.
   */
  private spareWaiting(random: Random): void {
    const { layout, history } = this.experiment;
    if (layout.kind !== 'loss' || layout.queue === undefined) return;
    const { bufferPackets } = layout.queues[layout.queue];
    if (bufferPackets === Infinity) return;
    const here = this.course.at(layout.queue);
    const spared = here.filter((i) => this.course.members[i].law.tiltsSizes);
    if (spared.length === 0) return;
    const counts = new Int32Array(4 * sumOf(here, (i) => this.senders[i].packets.length));
    for (const i of here) {
      const { times, length } = this.senders[i].packets;
      for (let k = 0; k < length; k++)
        if (times[k] <= 0 && times[k] > -history) counts[Math.floor((-times[k] / history) * counts.length)]++;
    }
    let bins = 0;
    for (let packets = 0; bins < counts.length && packets < bufferPackets; bins++) packets += counts[bins];
    for (const i of spared) this.senders[i].spare?.(random, (-history * bins) / counts.length);
  }
}
