import { nearRoot, spare } from '../../base/roots';
import { gilbertCapacity, gilbertRate, rayleighCapacity } from './fading';
import { thetaAt, type Decay, type Radio, type RadioLinks, type Scheme, type Triple } from './model';

export type Sender = 1 | 2 | 3;
export const SENDERS: Triple<Sender> = [1, 2, 3];

/** Who must hear each sender. Radio routing ignores the direct links, and coding depends on them. */
export const LISTENERS: Record<Scheme, Record<Sender, readonly Radio[]>> = {
  coding: { 1: [3, 5], 2: [3, 6], 3: [5, 6] },
  routing: { 1: [3], 2: [3], 3: [5, 6] },
};

export function distance({ positions }: RadioLinks, from: Radio, to: Radio): number {
  return Math.hypot(positions[from].x - positions[to].x, positions[from].y - positions[to].y);
}

/** Received power over noise density, in Hz. Radios nearer than 1 m count as 1 m apart. */
export function strength(links: RadioLinks, from: Sender, to: Radio): number {
  const sent = links.powers[from - 1] / links.noise;
  return links.kind === 'awgn' ? sent : (sent * links.gain) / Math.max(1, distance(links, from, to)) ** links.exponent;
}

/** The worst listener sets a broadcast's rate. Where listeners fade independently, the worst changes from block to block. */
export function broadcastStrength(links: RadioLinks, scheme: Scheme, from: Sender): number {
  const each = LISTENERS[scheme][from].map((to) => strength(links, from, to));
  return links.fading.kind === 'rayleigh' ? 1 / each.reduce((sum, q) => sum + 1 / q, 0) : Math.min(...each);
}

export const shannonRate = (band: number, q: number) => (band === 0 ? 0 : (band * Math.log1p(q / band)) / Math.LN2);

/** The band that carries `rate`, infinite if none does. Newton's method on ln((exp(t) − 1)/t), t = ln(1 + SNR), which is convex. */
export function shannonBand(rate: number, q: number): number {
  if (rate === 0) return 0;
  const wanted = Math.log(q / (rate * Math.LN2));
  if (!(wanted > 0)) return Infinity;
  if (wanted === Infinity) return 0;
  let t = 2 * wanted;
  if (t < 1e-5) return (rate * Math.LN2) / (t * (1 - t / 12));
  for (let step = Infinity; step > 1e-8 * t; t -= step) {
    const kept = -Math.expm1(-t);
    step = (t + Math.log(kept / t) - wanted) / (1 / kept - 1 / t);
  }
  return (rate * Math.LN2) / t;
}

/** What a share of the band is worth to one sender. */
export interface Channel {
  /** Effective, if the link fades. */
  capacity(share: number): number;
  /** At least 1 if the whole band is too little. */
  share(capacity: number): number;
}

export function channelOf({ bandwidth, fading }: RadioLinks, q: number, decay: Decay): Channel {
  const steady: Channel = {
    capacity: (share) => shannonRate(share * bandwidth, q),
    share: (capacity) => Math.min(1, shannonBand(capacity, q) / bandwidth),
  };
  if (fading.kind === 'none') return steady;
  if (fading.kind === 'gilbert-elliott') {
    return {
      capacity: (share) => gilbertCapacity(decay, steady.capacity(share), fading),
      share: (capacity) => (capacity === 0 ? 0 : steady.share(gilbertRate(decay, capacity, fading))),
    };
  }
  const faded = (under: Decay, share: number) =>
    rayleighCapacity(under, share * bandwidth, q / (share * bandwidth), fading.block);
  /** The steady rate over the faded one. It changes slowly, so each search starts from the last one's. */
  let margin = 1;
  const share = (wanted: number) => {
    if (wanted === 0) return 0;
    const atTheta: Decay = { per: 'bit', rate: thetaAt(decay, wanted) };
    // The search is over the steady rate, in which the faded one is nearly linear, and which is never the lower.
    const short = (rate: number) => spare(wanted, faded(atTheta, steady.share(rate)));
    const most = Math.max(wanted, steady.capacity(1));
    const rate = nearRoot(short, Math.min(most, margin * wanted), -1 / margin, wanted, most);
    margin = rate < most ? rate / wanted : 1;
    return steady.share(rate);
  };
  return { capacity: (share) => faded(decay, share), share };
}
