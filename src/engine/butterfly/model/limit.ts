import { lastFeasible, nearRoot, spare } from '../../base/roots';
import { leadOf } from './lead';
import {
  decayOf,
  fadingOf,
  hopsOf,
  thetaAt,
  type Butterfly,
  type Decay,
  type OnOff,
  type Pair,
  type RadioLinks,
  type Scheme,
  type Triple,
} from './model';
import { effectiveBandwidth, outputBandwidth, peak } from './queue';
import { broadcastStrength, channelOf, type Channel, type Sender } from './radio';

/** The edge of a scheme's rate region in one direction. */
export interface Limit {
  /** The peak rates are this times the direction. */
  scale: number;
  /** Effective, if links fade. */
  capacities: Triple;
  /** Absent on wires. */
  shares?: Triple;
}

/** The limit of a like case, `near`, shortens the search and does not change its outcome. */
type FindLimit = (direction: Pair, near?: Limit) => Limit;

/** What the target asks of the three queues under one scheme. */
class Queues {
  readonly decay: Decay;
  private readonly sources: Pair<OnOff>;
  /** Credit for smoothing needs a constant service rate, and a target that counts each buffer by itself. */
  private readonly smoothed: boolean;

  constructor(
    model: Butterfly,
    private readonly scheme: Scheme,
  ) {
    this.sources = model.sources;
    this.decay = decayOf(model.target, hopsOf(model, scheme));
    this.smoothed = model.criterion === 'per-queue' && fadingOf(model).kind === 'none';
  }

  /** The largest scale that source `i`'s own queue allows. */
  allowed(i: number, capacity: number, u: Pair): number {
    return u[i] === 0 ? Infinity : peak(thetaAt(this.decay, capacity), capacity, this.sources[i]) / u[i];
  }

  /** The capacity that source `i` needs for a peak of `a`. */
  needed(i: number, a: number): number {
    const { per, rate } = this.decay;
    const source = this.sources[i];
    return per === 'bit' ? effectiveBandwidth(rate, a, source) : a / (1 + source.mu / (source.lambda + rate));
  }

  relayNeeds(scale: number, u: Pair, c1: number, c2: number, c3: number): number {
    const [a1, a2] = [scale * u[0], scale * u[1]];
    if (this.scheme === 'coding') return Math.max(this.needed(0, a1), this.needed(1, a2));
    const theta = thetaAt(this.decay, c3);
    const [first, second] = this.sources;
    return this.smoothed
      ? outputBandwidth(theta, a1, c1, first) + outputBandwidth(theta, a2, c2, second)
      : effectiveBandwidth(theta, a1, first) + effectiveBandwidth(theta, a2, second);
  }

  largestScale([c1, c2, c3]: Triple, u: Pair): number {
    if (this.scheme === 'coding' || c3 === 0) {
      return Math.min(this.allowed(0, Math.min(c1, c3), u), this.allowed(1, Math.min(c2, c3), u));
    }
    const top = Math.min(this.allowed(0, c1, u), this.allowed(1, c2, u));
    return lastFeasible((scale) => c3 - this.relayNeeds(scale, u, c1, c2, c3), 0, top);
  }
}

/**
 * A scheme's limit in any direction: with the shares that the model fixes, or else the best.
 * `heardAs` gives it another scheme's listeners, to tell what its own cost it.
 */
export function limitsOf(model: Butterfly, scheme: Scheme, heardAs = scheme): FindLimit {
  const { links } = model;
  const queues = new Queues(model, scheme);
  const fixed = (capacities: Triple, shares?: Triple) => (u: Pair) => ({
    scale: queues.largestScale(capacities, u),
    capacities,
    shares,
  });
  if (links.kind === 'wired') {
    const source = (i: number) => Math.min(links.toRelay[i], links.direct[i]);
    return fixed([source(0), source(1), links.relay]);
  }
  const channel = (from: Sender) => channelOf(links, broadcastStrength(links, heardAs, from), queues.decay);
  const channels = [channel(1), channel(2), channel(3)] as const;
  const shares = links.shares[scheme];
  return shares ? fixed(capacitiesAt(channels, shares), shares) : bestShares(queues, channels, links);
}

export const limitOf = (model: Butterfly, scheme: Scheme) => limitsOf(model, scheme)(model.direction);

export const leadIn = (model: Butterfly) => leadOf(limitOf(model, 'coding').scale, limitOf(model, 'routing').scale);

const capacitiesAt = (channels: Triple<Channel>, shares: Triple): Triple => [
  channels[0].capacity(shares[0]),
  channels[1].capacity(shares[1]),
  channels[2].capacity(shares[2]),
];

/**
 * Spare band at a source only makes the relay's input burstier, so each source gets just what it needs, and the relay
 * the rest. The search is over the weaker source's share: at low SNR a rate hardly tells which share gave it.
 */
function bestShares(queues: Queues, channels: Triple<Channel>, { tied }: RadioLinks): FindLimit {
  const whole = capacitiesAt(channels, [1, 1, 1]);
  return (u, near) => {
    const tops = [queues.allowed(0, whole[0], u), queues.allowed(1, whole[1], u)];
    if (Math.min(...tops, whole[2]) === 0) {
      const shares = [1 / 3, 1 / 3, 1 / 3] as const;
      return { scale: 0, shares, capacities: capacitiesAt(channels, shares) };
    }
    const weaker = tops[0] <= tops[1] ? 0 : 1;
    const other = 1 - weaker;
    const [w, c] = [[0, 0, 0] as [number, number, number], [0, 0, 0] as [number, number, number]];
    let scale = 0;
    const slack = (share: number) => {
      w[weaker] = share;
      c[weaker] = channels[weaker].capacity(share);
      scale = queues.allowed(weaker, c[weaker], u);
      c[other] = tied ? channels[other].capacity(share) : queues.needed(other, scale * u[other]);
      w[other] = tied ? share : channels[other].share(c[other]);
      if (tied) scale = Math.min(scale, queues.allowed(other, c[other], u));
      const rest = 1 - w[0] - w[1];
      w[2] = Math.max(0, rest);
      c[2] = channels[2].capacity(w[2]);
      return spare(c[2], queues.relayNeeds(scale, u, c[0], c[1], c[2])) + Math.min(0, rest) * whole[2];
    };
    const [guess, most] = [near?.shares?.[weaker], tied ? 0.5 : 1];
    // A slope that is far too steep makes the first step a short one, which measures the true slope.
    const found = guess ? nearRoot(slack, guess, (-1e3 * whole[2]) / guess, 0, most) : lastFeasible(slack, 0, most);
    if (w[weaker] !== found) slack(found);
    return { scale, shares: w, capacities: c };
  };
}
