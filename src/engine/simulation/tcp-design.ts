import { maxOf, sumOf } from '../base/arrays';
import { BUDGET } from '../base/defaults';
import { showCount, showRate, showTime } from '../base/display';
import { InputError, quote } from '../base/input-error';
import { toBitsPerSecond, type Seconds } from '../base/units';
import { carriesTcp, roundTripOf } from '../network/closed-loop';
import type { Load } from '../network/load';
import { sourceOf, type Flow, type Network } from '../network/network';
import type { RunSettings } from '../statistics/run-settings';
import { STAGGER } from './kernel/tcp-host';
import { tcpScales, type TcpScale } from './tcp-scales';

type Lengths = Pick<RunSettings, 'warmup' | 'duration'>;

/** In cycles of the slowest TCP flow. Connections take some ten to find their shares. */
const CYCLES = {
  wanted: { warmup: 10, duration: 30 },
  least: { warmup: 4, duration: 6 },
  settled: { warmup: 2.5, duration: 2 },
};
const TRANSFERS_IN_A_RUN = 50;
/** Beside an open-loop packet-hop: one that goes event by event, and a sender's work for each packet. */
const COST = { event: 1, packet: 2 };
export const FEWEST_REPLICATIONS = 8;
/** The least run may pass a budget, but not this. */
const MOST_WORK = 5 * BUDGET;

/** What TCP asks of a run. With no TCP, all of it is 0. */
export class TcpNeeds {
  /** Besides that of its packet-hops. */
  readonly workPerSecond: number;
  readonly wanted: Lengths;
  readonly least: Lengths;
  private readonly scales: TcpScale[];

  constructor(
    private readonly network: Network,
    simulated: ReadonlySet<Flow>,
    openLoads: Load[],
  ) {
    this.scales = tcpScales(network).filter(({ flow }) => simulated.has(flow));
    const inLoop = (queue: number) => carriesTcp(network, queue) && !network.queues[queue].removed;
    this.workPerSecond =
      sumOf(
        this.scales,
        (each) => each.packetsPerSecond * (COST.packet + COST.event * each.route.queues.filter(inLoop).length),
      ) + sumOf(openLoads.keys(), (queue) => (inLoop(queue) ? COST.event * openLoads[queue].packetsPerSecond : 0));
    this.least = this.lengths(CYCLES.least);
    const { warmup, duration } = this.lengths(CYCLES.wanted);
    this.wanted = { warmup, duration: Math.max(duration, TRANSFERS_IN_A_RUN * maxOf(this.scales, ({ gap }) => gap)) };
  }

  /** Whether the least run can be paid for, if only by going over the budget. */
  isAffordable(workPerSecond: number): boolean {
    return FEWEST_REPLICATIONS * (this.least.warmup + this.least.duration) * workPerSecond <= MOST_WORK;
  }

  tooFast(hopsPerSecond: number): InputError {
    const { network, least } = this;
    const busiest = this.scales.reduce((most, each) => (each.packetsPerSecond > most.packetsPerSecond ? each : most));
    const rate = toBitsPerSecond(busiest.packetsPerSecond * sourceOf(network, busiest.flow).sizes.mean);
    const hops = FEWEST_REPLICATIONS * (least.warmup + least.duration) * hopsPerSecond;
    const own = sumOf(
      this.scales,
      ({ packetsPerSecond, route }) => packetsPerSecond * Math.max(1, route.queues.length),
    );
    const cause =
      own > hopsPerSecond / 2
        ? `TCP here is too fast to simulate. Flow ${quote(busiest.flow.id)} sends about ${showRate(rate, 2)}, and TCP`
        : 'This network is too fast to simulate with TCP in it. TCP';
    return new InputError(
      `${cause} takes ${showTime(least.warmup, 2)} to settle, so the shortest sound run has ` +
        `${showCount(Number(hops.toPrecision(2)))} packet-hops. No open-loop figure stands in for it. ` +
        'Model fewer or slower links, or give a warm-up and a duration to run it anyway.',
    );
  }

  /** A warning, if the run is too short to show TCP's steady state. */
  shortfallOf({ warmup, duration }: Lengths): string | undefined {
    const needed = this.lengths(CYCLES.settled);
    if (warmup + duration / 10 >= needed.warmup && duration >= needed.duration) return undefined;
    return (
      `TCP here needs a warm-up of about ${showTime(this.least.warmup, 2)} and a duration of ` +
      `${showTime(this.least.duration, 2)} or more. This run is shorter, so it may not show the steady state.`
    );
  }

  private lengths(cycles: Lengths): Lengths {
    const stagger = ({ flow, route, gap }: TcpScale): Seconds =>
      gap === 0 ? STAGGER * roundTripOf(this.network, flow, route) : 0;
    return {
      warmup: maxOf(this.scales, (each) => stagger(each) + cycles.warmup * each.cycle),
      duration: maxOf(this.scales, (each) => cycles.duration * each.cycle),
    };
  }
}
