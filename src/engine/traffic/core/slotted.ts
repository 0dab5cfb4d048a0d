import { toBytesPerSecond, type BitsPerSecond, type Bytes, type Seconds } from '../../base/units';
import { logBernoulli } from '../../statistics/distributions';
import type { Random } from '../../statistics/random';
import { packetSizes } from './packet-sizes';
import type { Emissions, Emitter, Source } from './source';

/** Gives the next stretch of slots that each hold a packet: the first, and the one after the last. */
export type Runs = () => readonly [first: number, end: number];

/** Traffic of at most one packet to a slot, with every time in slots and every amount in packets. */
export interface SlotTraffic extends Pick<Source, 'doubt' | 'warnings'> {
  load: number;
  /** Roughly how long it stays as it is. */
  memory: number;
  /** The mean length of a run. */
  run: number;
  /** Run before slot 0, to start stationary. */
  leadIn: number;
  /** Of the packets in a whole number of slots. */
  variance(slots: number): number;
  logMgf(tilt: number, slots: number): number;
  /** Stationary from slot 0. Runs before that are ignored. */
  runs(random: Random): Runs;
}

/** Puts slots on the clock, with a random phase. A window then spans one of two whole numbers of them. */
export function slotted(traffic: SlotTraffic, bitRate: BitsPerSecond, packet: Bytes): Source {
  const { load, doubt, warnings } = traffic;
  const peakRate = toBytesPerSecond(bitRate);
  const slot = packet / peakRate;
  const span = (t: Seconds) => [Math.floor(t / slot), (t / slot) % 1];
  return {
    meanRate: load * peakRate,
    peakRate,
    sizes: packetSizes(packet),
    // Its moments are those of its packets, not of a fluid.
    paced: false,
    heavyTailed: false,
    burstTime: traffic.memory * slot,
    burst: { rate: peakRate, share: load, length: traffic.run * slot },
    leadIn: traffic.leadIn * slot,
    variance(t) {
      const [whole, part] = span(t);
      const within = (1 - part) * traffic.variance(whole) + part * traffic.variance(whole + 1);
      return packet ** 2 * (within + part * (1 - part) * load ** 2);
    },
    logMgf(theta, t) {
      const [whole, part] = span(t);
      const shorter = traffic.logMgf(theta * packet, whole);
      return shorter + logBernoulli(part, traffic.logMgf(theta * packet, whole + 1) - shorter);
    },
    emitter: (random) => new RunEmitter(random.uniform(), traffic.runs(random), slot, packet),
    doubt,
    warnings,
  };
}

class RunEmitter implements Emitter {
  private next = 0;
  private end = 0;

  constructor(
    private readonly phase: number,
    private readonly runs: Runs,
    private readonly slot: Seconds,
    private readonly packet: Bytes,
  ) {}

  emit(until: Seconds, out: Emissions): void {
    for (;;) {
      while (this.next >= this.end) {
        const [first, end] = this.runs();
        [this.next, this.end] = [Math.max(0, first), end];
      }
      const time = (this.next + this.phase) * this.slot;
      if (time >= until) return;
      out.push(time, this.packet);
      this.next++;
    }
  }
}
