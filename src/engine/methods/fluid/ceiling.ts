import { TIMES } from '../../analysis/time-grid';
import { maxOf, obtain, sumOf } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { Flow } from '../../network/network';
import { logMgfOf, lumpsOf, variancesOf, type Lump } from './lumps';
import type { Facts } from './queue-facts';
import { releasesInto, type Release } from './release';

/** Earlier queues are allowed to do the worst that they do with this share of the limit. No ceiling lies below it. */
const UNSEEN = 1e-3;
/** A window this much rarer again, in nats, needs no closer look. */
const NEGLIGIBLE = 9;
const STEP = TIMES[1] / TIMES[0];

interface Server {
  lumps: Lump[];
  rate: BytesPerSecond;
  /** Windows shorter than this do not count. */
  from: Seconds;
  level: Bytes;
}

/**
 * Upper bounds that need no run. A backlog over x needs some window t to bring more than x + Ct, so Chernoff's bounds
 * on all windows, 1/θC apart, are added up. That sum lies about a thousand times above the truth.
 */
export class Ceilings {
  private readonly known = new Map<string, number>();
  private readonly releases = new Map<string, Release[]>();

  constructor(private readonly facts: Facts) {}

  /** On the share of packets that meet more than `level`. */
  ofBacklog(queue: number, level: Bytes, limit: number): number {
    const { lumps, capacity } = this.facts.at(queue);
    return obtain(this.known, `${queue} ${level} ${limit}`, () =>
      this.overflow(queue, { lumps, rate: capacity, from: 0, level }, limit),
    );
  }

  /** On the share of a flow's packets that wait longer at one queue. */
  ofWait(queue: number, flow: Flow, longest: Seconds, limit: number): number {
    const { network, traffic } = this.facts.view;
    const { scheduler, capacity } = network.queues[queue];
    // Rounded down, so that flows share their ceilings.
    const wait = 2 ** (Math.floor(2 * Math.log2(longest)) / 2);
    if (scheduler === 'fifo') return this.ofBacklog(queue, wait * capacity, limit);
    const lane = scheduler === 'priority' ? flow.priority : 0;
    // It waits no longer than a busy period of all that may go before it.
    return obtain(this.known, `${queue} ${wait} ${limit} ${lane}`, () => {
      const rivals = traffic.visits[queue].filter((visit) => scheduler === 'wfq' || visit.flow.priority <= lane);
      const level = -traffic.at(queue).largestPacket;
      return this.overflow(queue, { lumps: lumpsOf(network, rivals), rate: capacity, from: wait, level }, limit);
    });
  }

  private overflow(queue: number, { lumps, rate, from, level }: Server, limit: number): number {
    const mean = sumOf(lumps, ({ meanRate }) => meanRate);
    const largest = maxOf(lumps, ({ source }) => source.sizes.largest);
    const releases = obtain(this.releases, `${queue} ${limit}`, () => releasesInto(this.facts, queue, UNSEEN * limit));
    const variances = variancesOf(lumps);
    const enough = NEGLIGIBLE - Math.log(UNSEEN * limit);
    let [sum, last] = [0, 0];
    for (let i = 0; i < TIMES.length && sum < 1; i++) {
      const t = TIMES[i];
      if (STEP * t < from) continue;
      // The first window stands for all shorter ones too, in which a fast link has sent next to nothing.
      const room = level + rate * (i === 0 ? from : t);
      const excess = room - mean * t;
      if (excess <= 0) return 1;
      const exponent = (theta: number) =>
        theta * room -
        logMgfOf(lumps, theta, t) -
        sumOf(releases, (release) => release(theta, i)) -
        (1 + Math.log1p((STEP - 1) * t * theta * rate));
      const guess = Math.min(excess / (variances[i] + mean * t * largest), (2 * enough + 40) / excess);
      sum += last = Math.exp(-climb(exponent, guess, enough));
    }
    // Windows beyond the grid must not matter.
    if (last > UNSEEN * limit) return 1;
    // That is a share of time. Packets come faster during a backlog, but on average no faster than it is served.
    return Math.min(1, (sum * rate) / mean + UNSEEN * limit);
  }
}

/** Any θ gives a bound, so a few steps uphill will do. */
function climb(f: (theta: number) => number, guess: number, enough: number): number {
  let [theta, best] = [guess, f(guess)];
  for (const factor of [1 / 2, 2, 1 / 1.3, 1.3]) {
    for (let step = 0; step < 40 && best < enough; step++) {
      const next = f(theta * factor);
      if (!(next > best) && best > -Infinity) break;
      [theta, best] = [theta * factor, next];
    }
  }
  return best;
}
