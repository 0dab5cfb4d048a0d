import { sumOf } from '../../../base/arrays';
import { lastFeasible } from '../../../base/roots';
import type { BytesPerSecond, Seconds } from '../../../base/units';
import { runningTotals, type Random } from '../../../statistics/random';
import type { Paths } from './paths';
import type { RateDrawer, RateLaw, Request } from './rate-law';
import { TiltedChain, type Chain } from './tilted-chain';
import { UNTILTED, type Tilt } from './windows';

export function chainRate(rates: readonly BytesPerSecond[], dwell: readonly Seconds[]): RateLaw {
  const cycle = sumOf(dwell, Number);
  const stationary = dwell.map((time) => time / cycle);
  const mean = sumOf(rates.keys(), (i) => rates[i] * stationary[i]);
  const chain = { rates, dwell, stationary, byTraffic: stationary.map((share, i) => (share * rates[i]) / mean) };
  return {
    mean,
    top: Math.max(...rates),
    changesPerSecond: rates.length / cycle,
    logMgf: (theta, length, tagged) => new TiltedChain(chain, theta).logMgf(length, tagged),
    drawer: (request) => new ChainDrawer(chain, request),
  };
}

interface Window extends Tilt {
  tilted: TiltedChain;
  endTotals: Float64Array;
}

/** A reversible chain looks the same backwards, so each copy is drawn both ways from the end of its window. */
class ChainDrawer implements RateDrawer {
  /** The untilted one comes first. */
  private readonly windows: Window[];
  private readonly norms: Float64Array;
  /** Going back: the time of each jump, and the state after it. */
  private readonly jumps: Seconds[] = [];
  private readonly states: number[] = [];
  private count = 0;

  constructor(
    private readonly chain: Chain,
    private readonly request: Request,
  ) {
    const { tilts, tagged, copies } = request;
    this.windows = [UNTILTED, ...tilts].map(({ theta, from, to }) => {
      const tilted = new TiltedChain(chain, theta);
      return { theta, from, to, tilted, endTotals: runningTotals(tilted.endWeights(to - from, tagged)) };
    });
    this.norms = Float64Array.from(
      this.windows.slice(1),
      ({ tilted, from, to }) => copies * tilted.logMgf(to - from, tagged),
    );
  }

  draw(random: Random, tilt: number, paths: Paths): number {
    const { rates, dwell } = this.chain;
    const { copies, span } = this.request;
    const window = this.windows[tilt + 1];
    for (let copy = 0; copy < copies; copy++) {
      const atEnd = random.pick(window.endTotals);
      this.count = 0;
      let state = atEnd;
      if (tilt >= 0) state = rates.length === 2 ? this.thin(random, window, state) : this.invert(random, window, state);
      for (let time = window.from; (time -= dwell[state] * random.exponential()) > span.from;) {
        this.note(time, state);
        state = this.another(random, state);
      }
      paths.push(span.from, rates[state]);
      for (let i = this.count - 1; i >= 0; i--) paths.push(this.jumps[i], rates[this.states[i]]);
      state = atEnd;
      for (let time = window.to; time < span.to && (time += dwell[state] * random.exponential()) < span.to;) {
        state = this.another(random, state);
        paths.push(time, rates[state]);
      }
      paths.closeCopy(span.to);
    }
    return 1;
  }

  logNorms(): Float64Array {
    return this.norms;
  }

  private note(time: Seconds, state: number): void {
    this.jumps[this.count] = time;
    this.states[this.count++] = state;
  }

  private another(random: Random, state: number): number {
    const { length } = this.chain.rates;
    return length === 2 ? 1 - state : (state + 1 + Math.floor((length - 1) * random.uniform())) % length;
  }

  /** With two states the ratio of their worths moves steadily to 1, which bounds the rate of jumps. */
  private thin(random: Random, { tilted, from, to }: Window, state: number): number {
    const { dwell } = this.chain;
    const gap = tilted.gaps[1];
    const [first, second] = [tilted.weights[0][0], tilted.weights[1][0]];
    let left = to - from;
    let ratio = tilted.worth(1 - state, left) / tilted.worth(state, left);
    for (;;) {
      const bound = ratio > 1 ? ratio : 1;
      left -= (dwell[state] * random.exponential()) / bound;
      if (left <= 0) return state;
      const fading = Math.exp(-gap * left);
      ratio = (second + (1 - second) * fading) / (first + (1 - first) * fading);
      if (state === 1) ratio = 1 / ratio;
      if (bound * random.uniform() >= ratio) continue;
      this.note(from + left, state);
      state = 1 - state;
      ratio = 1 / ratio;
    }
  }

  /** With more states, the chance of staying put is inverted. */
  private invert(random: Random, { tilted, theta, from, to }: Window, state: number): number {
    const { rates, dwell } = this.chain;
    for (let left = to - from; ;) {
      const decay = tilted.growth + 1 / dwell[state] - theta * rates[state];
      const logStay = (until: Seconds) => decay * until + Math.log(tilted.worth(state, until));
      const threshold = logStay(left) - random.exponential();
      if (logStay(0) >= threshold) return state;
      const at = (left = lastFeasible((until) => threshold - logStay(until), 0, left));
      this.note(from + at, state);
      state = random.pick(runningTotals(rates.map((_, next) => (next === state ? 0 : tilted.worth(next, at)))));
    }
  }
}
