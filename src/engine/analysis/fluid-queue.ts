import { range, sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../base/units';

export interface OnOffFluids {
  sources: number;
  peak: BytesPerSecond;
  on: Seconds;
  off: Seconds;
}

/**
 * The backlog of equal on-off fluids, by Anick, Mitra and Sondhi's closed forms for the eigenvalues and their
 * coefficients. Working in logarithms avoids the linear system, which is ill-conditioned for many sources.
 */
export function fluidQueue({ sources, peak, on, off }: OnOffFluids, capacity: BytesPerSecond) {
  // Their units: time in mean on periods, and work in what one source sends in one.
  const lambda = on / off;
  const whole = Math.abs(capacity / peak - Math.round(capacity / peak)) < 1e-9;
  const c = capacity / peak + (whole ? 1e-8 : 0);
  const load = (sources * lambda) / (1 + lambda) / c;

  const modes = range(Math.max(0, sources - Math.floor(c))).map((k) => ({ k, z: eigenvalue(sources, lambda, c, k) }));
  const terms = modes.map(({ k, z }) => {
    const root = Math.sqrt((z + 1 - lambda) ** 2 + 4 * lambda);
    const [r1, r2] = [root, -root].map((sign) => (sign - (z + 1 - lambda)) / (2 * lambda));
    const factors = [
      [lambda / (1 + lambda), sources],
      [1 - r1, k],
      [1 - r2, sources - k],
      ...modes.filter((other) => other.k !== k).map((other) => [other.z / (other.z - z), 1]),
    ];
    const sign = (-1) ** sumOf(factors, ([base, power]) => (base < 0 ? power : 0));
    return {
      decay: -z / (peak * on),
      sign,
      log: sumOf(factors, ([base, power]) => (power === 0 ? 0 : power * Math.log(Math.abs(base)))),
    };
  });

  const overTime = (level: Bytes) => sumOf(terms, ({ decay, sign, log }) => sign * Math.exp(log - decay * level));
  return {
    overTime,
    /** While there is a backlog, fluid arrives at the capacity on average. So arrivals meet it 1/ρ times as often. */
    seenByArrivals: (level: Bytes) => Math.min(1, overTime(level) / load),
    slowestDecay: terms.at(0)?.decay ?? Infinity,
  };
}

/** The negative eigenvalue whose generating function has k roots of one kind and N − k of the other. */
function eigenvalue(sources: number, lambda: number, c: number, k: number): number {
  const [half, rest] = [sources / 2 - k, sources / 2 - c];
  const a = half * half - rest * rest;
  const b = 2 * (1 - lambda) * half * half - sources * (1 + lambda) * rest;
  const constant = -((1 + lambda) ** 2) * ((sources / 2) ** 2 - half * half);
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(Math.max(0, b * b - 4 * a * constant))) / 2;
  // Squaring merged the equations for k and N − k, so the root that fits this one is picked out.
  const imbalance = (z: number) =>
    Math.abs(rest * z + (sources / 2) * (1 + lambda) - half * Math.sqrt((z + 1 - lambda) ** 2 + 4 * lambda));
  const negative = [q / a, constant / q].filter((z) => z < 0 && Number.isFinite(z));
  return negative.sort((x, y) => imbalance(x) - imbalance(y))[0];
}
