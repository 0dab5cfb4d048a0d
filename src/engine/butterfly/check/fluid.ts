import { Random, streamKey } from '../../statistics/random';
import type { Fading, OnOff, Pair, Scheme, Triple } from '../model/model';
import { shannonRate } from '../model/radio';
import { LevelMeter, WaitTracker } from './meters';

export interface FluidSender {
  /** While steady or good. */
  rate: number;
  /** Under Rayleigh fading, these set the rate of each block. */
  band: number;
  strength: number;
}

export interface FluidRun {
  scheme: Scheme;
  sources: Pair<OnOff>;
  peaks: Pair;
  senders: Triple<FluidSender>;
  fading: Fading;
  /** Time above levels of backlog, in bits, or bits above levels of waiting, in seconds. */
  measure: 'backlog' | 'wait';
  step: number;
  levels: number;
  warmup: number;
  duration: number;
  seed: number;
}

/** For source 1, source 2, the relay and, if backlog is measured, their sum. */
export type FluidTails = { above: number[]; total: number }[];

/** A rate that holds until `until`, when `change` draws the next. */
interface Process {
  rate: number;
  until: number;
  change(): void;
}

/** Starts in its steady state. */
class TwoState implements Process {
  rate = 0;
  until = 0;
  private on: boolean;

  constructor(
    private readonly level: number,
    private readonly toOn: number,
    private readonly toOff: number,
    private readonly random: Random,
  ) {
    this.on = random.uniform() >= toOn / (toOn + toOff);
    if (level > 0) this.change();
    else this.until = Infinity;
  }

  change(): void {
    this.on = !this.on;
    this.rate = this.on ? this.level : 0;
    this.until += this.random.exponential() / (this.on ? this.toOff : this.toOn);
  }
}

function serviceOf({ rate, band, strength }: FluidSender, fading: Fading, random: Random): Process {
  if (fading.kind === 'gilbert-elliott') return new TwoState(rate, fading.toGood, fading.toBad, random);
  if (fading.kind === 'none') return { rate, until: Infinity, change: () => undefined };
  const blocks: Process = {
    rate: 0,
    until: 0,
    change() {
      blocks.rate = shannonRate(band, strength * random.exponential());
      blocks.until += fading.block;
    },
  };
  blocks.change();
  return blocks;
}

class Buffer {
  backlog = 0;
  input = 0;
  output = 0;
  emptiesIn = Infinity;

  constructor(private readonly tracker?: WaitTracker) {}

  feed(input: number, service: number): void {
    this.input = input;
    this.output = this.backlog > 0 ? service : Math.min(input, service);
    this.emptiesIn = this.output > input ? this.backlog / (this.output - input) : Infinity;
  }

  advance(start: number, span: number): void {
    this.backlog = span >= this.emptiesIn ? 0 : Math.max(0, this.backlog + (this.input - this.output) * span);
    this.tracker?.pass(start, span, this.input, this.output, this.backlog);
  }
}

/** One replication, with no time step: between a switch and a buffer emptying, every rate is constant. */
export function simulateFluid(run: FluidRun, replication: number): FluidTails {
  const random = (kind: string, i: number) => new Random(streamKey([run.seed, replication, kind, i]));
  const sources = run.sources.map(({ lambda, mu }, i) => new TwoState(run.peaks[i], lambda, mu, random('source', i)));
  const services = run.senders.map((sender, i) => serviceOf(sender, run.fading, random('link', i)));
  const processes = [...sources, ...services].filter(({ until }) => until < Infinity);
  const waits = run.measure === 'wait';
  const meters = Array.from({ length: waits ? 3 : 4 }, () => new LevelMeter(run.step, run.levels));
  // A coding relay sends the heads of both flows at once, so each has a lane at the full rate, and it holds the longer.
  const buffers = [0, 1, 2, 2].map((i) => new Buffer(waits ? new WaitTracker(meters[i]) : undefined));
  const [first, second, lane, otherLane] = buffers;
  const coding = run.scheme === 'coding';

  let now = 0;
  for (const end of [run.warmup, run.warmup + run.duration]) {
    for (const meter of meters) meter.clear();
    while (now < end) {
      let next = end;
      for (const process of processes) next = Math.min(next, process.until);
      first.feed(sources[0].rate, services[0].rate);
      second.feed(sources[1].rate, services[1].rate);
      lane.feed(coding ? first.output : first.output + second.output, services[2].rate);
      otherLane.feed(coding ? second.output : 0, services[2].rate);

      const span = Math.min(next - now, first.emptiesIn, second.emptiesIn, lane.emptiesIn, otherLane.emptiesIn);
      const [was1, was2, wasLane, wasOther] = [first.backlog, second.backlog, lane.backlog, otherLane.backlog];
      for (const buffer of buffers) buffer.advance(now, span);
      if (!waits) {
        meters[0].add(was1, first.backlog, span);
        meters[1].add(was2, second.backlog, span);
        addLonger(meters[2], wasLane, lane.backlog, wasOther, otherLane.backlog, span);
        const [was, is] = [was1 + was2, first.backlog + second.backlog];
        addLonger(meters[3], was + wasLane, is + lane.backlog, was + wasOther, is + otherLane.backlog, span);
      }
      now = span === next - now ? next : now + span;
      for (const process of processes) if (process.until <= now) process.change();
    }
  }
  return meters.map((meter) => ({ above: meter.above(), total: meter.total }));
}

/** Measures the higher of two straight pieces, which may cross. */
function addLonger(meter: LevelMeter, fromA: number, toA: number, fromB: number, toB: number, span: number): void {
  const [before, after] = [fromA - fromB, toA - toB];
  if (before * after >= 0) return meter.add(Math.max(fromA, fromB), Math.max(toA, toB), span);
  const part = before / (before - after);
  const crossing = fromA + part * (toA - fromA);
  meter.add(Math.max(fromA, fromB), crossing, part * span);
  meter.add(crossing, Math.max(toA, toB), (1 - part) * span);
}
