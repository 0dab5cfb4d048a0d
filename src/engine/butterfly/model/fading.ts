import { nearRoot, spare } from '../../base/roots';
import type { Decay } from './model';

/** Effective capacities. Under a delay target θ is where θ · capacity = σ. */

interface Chain {
  toGood: number;
  toBad: number;
}

/** Of a link that sends at `rate` when good, and not at all when bad. */
export function gilbertCapacity(decay: Decay, rate: number, { toGood, toBad }: Chain): number {
  if (rate === 0) return 0;
  if (decay.per === 'second') return decay.rate < toGood ? rate / (1 + toBad / (toGood - decay.rate)) : 0;
  const y = rate * decay.rate;
  return (2 * toGood * rate) / (y + toGood + toBad + Math.hypot(y + toBad - toGood, 2 * Math.sqrt(toGood * toBad)));
}

/** The inverse of `gilbertCapacity`. No rate is enough once bad spells alone break the target. */
export function gilbertRate(decay: Decay, capacity: number, { toGood, toBad }: Chain): number {
  const sigma = decay.per === 'second' ? decay.rate : decay.rate * capacity;
  return sigma < toGood ? capacity * (1 + toBad / (toGood - sigma)) : Infinity;
}

/** Of a band whose power gain is exponential, and drawn afresh every `block` seconds. */
export function rayleighCapacity(decay: Decay, band: number, snr: number, block: number): number {
  if (band === 0 || snr === 0) return 0;
  const [z, nats] = [1 / snr, band / Math.LN2];
  if (decay.per === 'bit') {
    const k = decay.rate * block * nats;
    if (k < 1e-200) return nats * scaledExpIntegral(1, z);
    return k === Infinity ? 0 : nats * (blockExponent(k, z) / k);
  }
  const wanted = decay.rate * block;
  // 1/(z + k) < exp(z)·E_k(z) ≤ 1/(z + k − 1) brackets k.
  const least = z * Math.expm1(wanted);
  if (least === Infinity) return 0;
  // The continued fraction's second convergent gives the guess.
  const guess = least + (least + 0.5) / (z + least + 2);
  const slack = (k: number) => spare(wanted, blockExponent(k, z));
  return (nats * wanted) / nearRoot(slack, guess, -1 / (z + guess), least, least + 1);
}

/** −ln E[(1 + h/z)^−k] for an exponential h. The mean is z·exp(z)·E_k(z), and also 1 − k·exp(z)·E_(k+1)(z). */
function blockExponent(k: number, z: number): number {
  const shortfall = k > Math.max(z, 0.1) ? 1 : k * scaledExpIntegral(k + 1, z);
  return shortfall < 0.5 ? -Math.log1p(-shortfall) : -Math.log(z) - Math.log(scaledExpIntegral(k, z));
}

/** From here, or from this order, the continued fraction needs few terms. */
const [FRACTION_FROM, FRACTION_ORDER] = [3, 20];

/** exp(z)·E_p(z), with E_p(z) the integral of exp(−zt)/t^p from 1. Far quicker than quadrature, which dragging needs. */
function scaledExpIntegral(p: number, z: number): number {
  if (z >= FRACTION_FROM || p >= FRACTION_ORDER) return continuedFraction(p, z);
  // Up to t = FRACTION_FROM/z the exponential's series is integrated term by term.
  const logEnd = Math.log(FRACTION_FROM / z);
  let [sum, atStart, atEnd] = [0, 1, Math.exp((1 - p) * logEnd)];
  const beyond = atEnd * Math.exp(-FRACTION_FROM) * continuedFraction(p, FRACTION_FROM);
  for (let n = 1; n <= 27; n++) {
    const power = n - p;
    if (power === 0) sum += atStart * logEnd;
    else sum += (Math.abs(power * logEnd) < 1 ? atStart * Math.expm1(power * logEnd) : atEnd - atStart) / power;
    atStart *= -z / n;
    atEnd *= -FRACTION_FROM / n;
  }
  return Math.exp(z) * (sum + beyond);
}

/** Legendre's fraction, as the series of the steps between its convergents. No division waits for the one before. */
function continuedFraction(p: number, z: number): number {
  const unit = 1 / (z + p);
  let before = 1;
  let denominator = 1;
  let numerator = 1;
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-16; n++) {
    const pull = n * unit * ((p + n - 1) * unit);
    const next = (1 + 2 * n * unit) * denominator - pull * before;
    before = denominator;
    denominator = next;
    numerator *= pull;
    term = numerator / (before * denominator);
    sum += term;
  }
  return unit * sum;
}
