import { range, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { normalTail } from '../../statistics/distributions';
import type { Random } from '../../statistics/random';
import { followCopies } from './copies';
import type { Autoregression, Law, TwoState } from './layout';

/** Writes the next slots' bytes, less their mean. */
export type Process = (out: Float64Array) => void;

/** With a smaller variance of the number on, a normal step would misjudge the tail. */
const FEW = 8;
const isFew = ({ copies, share }: TwoState) => copies * share * (1 - share) < FEW;

export function processOf(law: Law, slot: Seconds, random: Random): Process {
  if (law.kind === 'gaussian') return autoregressions(law.terms, random);
  if (law.kind === 'copies') return followCopies(law.groups, slot, random);
  return (isFew(law) ? birthsAndDeaths : normalSteps)(law, slot, random);
}

/** For each slot, in packet-hops. */
export function workOf(law: Law, slot: Seconds): number {
  if (law.kind === 'gaussian') return 0.07 * law.terms.length;
  if (law.kind === 'copies') return sumOf(law.groups, ({ copies }) => 0.1 * copies);
  return isFew(law) ? 0.08 + (law.copies * law.share * (1 - law.share) * slot) / law.memory : 0.17;
}

const POINTS = 2048;
let quantiles: Float64Array | undefined;

/**
 * Equally likely normal values, with a variance of exactly 1. Looking one up is five times quicker than drawing it,
 * and since every backlog is built over many slots, it does not matter that none is beyond 3.5.
 */
function normalTable(): Float64Array {
  if (quantiles) return quantiles;
  let z = 0;
  const upper = range(POINTS / 2).map((i) => {
    const tail = 0.5 - (i + 0.5) / POINTS;
    for (let step = 0; step < 6; step++) z += (normalTail(z) - tail) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2);
    return z;
  });
  const deviation = Math.sqrt(sumOf(upper, (value) => value * value) / upper.length);
  return (quantiles = Float64Array.from([...upper, ...upper.map((value) => -value)], (value) => value / deviation));
}

/**
 * The length must be even. Two values come from each word of a small generator (Doty-Humphrey's SFC), seeded afresh
 * from the stream, since its state can stay in registers.
 */
function fillNormal(out: Float64Array, random: Random): void {
  const table = normalTable();
  let a = (random.uniform() * 2 ** 32) | 0;
  let b = (random.uniform() * 2 ** 32) | 0;
  let c = (random.uniform() * 2 ** 32) | 0;
  for (let i = 0; i < out.length; i += 2) {
    const word = (a + b + i) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    out[i] = table[word >>> 21];
    out[i + 1] = table[word & 2047];
  }
}

/** The number on moves by the mean and variance that its two binomial changes would have, and holds through the slot. */
function normalSteps({ copies, step, share, memory }: TwoState, slot: Seconds, random: Random): Process {
  const forgotten = -Math.expm1(-slot / memory);
  const [up, down] = [share * forgotten, (1 - share) * forgotten];
  const mean = copies * share;
  const slope = down * (1 - down) - up * (1 - up);
  const base = copies * up * (1 - up) + slope * mean;
  // Holding overstates the variance of long windows, by much if the slot is long.
  const bytes = step * slot * Math.sqrt((2 * memory * forgotten) / (slot * (2 - forgotten)));
  const state = Float64Array.of(random.normal() * Math.sqrt(mean * (1 - share)), Math.sqrt(base));
  return (out) => {
    fillNormal(out, random);
    const kept = 1 - forgotten;
    // Each deviation is taken from the slot before, and scaled up for that, so that no step waits for a square root.
    const [level, rise, size] = [base, slope / Math.max(0.5, kept), bytes];
    let above = state[0];
    let deviation = state[1];
    for (let i = 0; i < out.length; i++) {
      const next = Math.sqrt(Math.abs(level + rise * above));
      above = above * kept + out[i] * deviation;
      deviation = next;
      out[i] = above * size;
    }
    state[0] = above;
    state[1] = deviation;
  };
}

/** Event by event, with time in slots. */
function birthsAndDeaths({ copies, step, share, memory }: TwoState, slot: Seconds, random: Random): Process {
  const [birth, death] = [(share * slot) / memory, ((1 - share) * slot) / memory];
  const [mean, bytes] = [copies * share, step * slot];
  const rateWith = (on: number) => (copies - on) * birth + on * death;
  let first = 0;
  for (let passed = 0; (passed += Math.ceil(random.exponential() / -Math.log1p(-share))) <= copies;) first++;
  const state = Float64Array.of(first, random.exponential() / rateWith(first));
  return (out) => {
    let on = state[0];
    let next = state[1];
    for (let i = 0; i < out.length; i++) {
      let timeOn = on;
      while (next < 1) {
        const change = random.uniform() * rateWith(on) < on * death ? -1 : 1;
        on += change;
        timeOn += change * (1 - next);
        next += random.exponential() / rateWith(on);
      }
      next -= 1;
      out[i] = (timeOn - mean) * bytes;
    }
    state[0] = on;
    state[1] = next;
  };
}

function autoregressions(terms: Autoregression[], random: Random): Process {
  const state = Float64Array.from(terms, ({ deviation }) => deviation * random.normal());
  let noise = new Float64Array(0);
  return (out) => {
    if (noise.length !== out.length) noise = new Float64Array(out.length);
    const shocks = noise;
    out.fill(0);
    terms.forEach(({ correlation, deviation }, k) => {
      fillNormal(shocks, random);
      const size = deviation * Math.sqrt(1 - correlation * correlation);
      let value = state[k];
      for (let i = 0; i < out.length; i++) out[i] += value = correlation * value + size * shocks[i];
      state[k] = value;
    });
  };
}
