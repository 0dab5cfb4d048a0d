import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { BytesPerSecond, Seconds } from '../../../base/units';

/** A reversible chain that leaves each state for any other with equal chance, as the simulator's do. */
export interface Chain {
  rates: readonly BytesPerSecond[];
  dwell: readonly Seconds[];
  stationary: readonly number[];
  /** The states' shares of the traffic, which is how a packet finds them. */
  byTraffic: readonly number[];
}

/** h(u) = exp((G + θ diag r)u)·1, as a sum of modes: what a tilt makes each state worth with u of the window left. */
export class TiltedChain {
  /** The largest exponent, which `worth` leaves out. */
  readonly growth: number;
  /** How far each mode's exponent lies under it. */
  readonly gaps: number[];
  /** By state and mode. */
  readonly weights: number[][];

  constructor(
    private readonly chain: Chain,
    readonly theta: number,
  ) {
    const modes = chain.rates.length === 2 ? twoModes(chain, theta) : manyModes(chain, theta);
    this.growth = modes.growth;
    this.gaps = modes.gaps;
    this.weights = modes.weights;
  }

  worth(state: number, left: Seconds): number {
    const { gaps } = this;
    const weights = this.weights[state];
    let sum = weights[0];
    for (let k = 1; k < gaps.length; k++) sum += weights[k] * Math.exp(-gaps[k] * left);
    return Math.max(1e-300, sum);
  }

  /** The law of the state at the window's end, up to a factor. */
  endWeights(length: Seconds, tagged: boolean): number[] {
    const shares = tagged ? this.chain.byTraffic : this.chain.stationary;
    return shares.map((share, state) => share * this.worth(state, length));
  }

  logMgf(length: Seconds, tagged: boolean): number {
    return this.growth * length + Math.log(this.endWeights(length, tagged).reduce((sum, weight) => sum + weight));
  }
}

/** Arranged so that nothing cancels, however rare the higher state. */
function twoModes({ rates, dwell }: Chain, theta: number) {
  const low = rates[0] < rates[1] ? 0 : 1;
  const [up, down] = [1 / dwell[low], 1 / dwell[1 - low]];
  const f = theta * (rates[1 - low] - rates[low]);
  const s = (f - up - down) / 2;
  const h = Math.sqrt(s * s + up * f);
  const [rise, fall] = s > 0 ? [s + h, (up * f) / (s + h)] : [(up * f) / (h - s), h - s];
  const lasting = (state: number) => (state === low ? fall : f + fall) / (2 * h);
  return {
    growth: theta * rates[low] + rise,
    gaps: [0, 2 * h],
    weights: [
      [lasting(0), 1 - lasting(0)],
      [lasting(1), 1 - lasting(1)],
    ],
  };
}

function manyModes({ rates, dwell, stationary }: Chain, theta: number) {
  const symmetric = rates.map((rate, i) =>
    dwell.map((time, j) => (i === j ? theta * rate - 1 / time : 1 / ((rates.length - 1) * Math.sqrt(dwell[i] * time)))),
  );
  const solved = new EigenvalueDecomposition(new Matrix(symmetric), { assumeSymmetric: true });
  const exponents = solved.realEigenvalues.toReversed();
  const vectors = solved.eigenvectorMatrix.to2DArray().map((row) => row.reverse());
  const roots = stationary.map(Math.sqrt);
  const reach = exponents.map((_, k) => roots.reduce((sum, root, j) => sum + root * vectors[j][k], 0));
  return {
    growth: exponents[0],
    gaps: exponents.map((exponent) => exponents[0] - exponent),
    weights: vectors.map((row, i) => row.map((entry, k) => (entry * reach[k]) / roots[i])),
  };
}
