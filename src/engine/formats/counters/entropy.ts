import type { Shares } from './shares';

/** A counter is missed by this share for each factor of e by which it moves traffic from the prior. */
const SLACK = 0.01;
const MOST_STEPS = 60;
const MOST_TURNS = 100;
const TOLERANCE = 1e-3;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Solves H·d = b by conjugate gradients, roughly, with `diagonal` standing in for H. */
function solve(times: (d: Float64Array) => Float64Array, diagonal: Float64Array, b: Float64Array): Float64Array {
  const [solution, residual] = [new Float64Array(b.length), b.slice()];
  const scaled = () => residual.map((value, i) => value / diagonal[i]);
  let direction = scaled();
  let size = dot(residual, direction);
  for (let turn = 0, enough = size / 100; turn < MOST_TURNS && size > enough; turn++) {
    const image = times(direction);
    const length = size / dot(direction, image);
    direction.forEach((value, i) => {
      solution[i] += length * value;
      residual[i] -= length * image[i];
    });
    const [next, before, last] = [scaled(), size, direction];
    size = dot(residual, next);
    direction = next.map((value, i) => value + (size / before) * last[i]);
  }
  return solution;
}

/**
 * The matrix nearest to a prior g, by relative entropy, that explains the counts y (Zhang, Roughan, Lund and Donoho,
 * 2003). It minimises Σ(x ln(x/g) − x) + Σ(Bx − y)² / (2·SLACK·y), so x = g·exp(Bᵀλ).
 * Damped Newton steps find λ.
 * A count of NaN is not known. All others must be above 0, and `floor` is a miss that does not matter.
 */
export function nearestMatrix(shares: Shares, prior: Float64Array, counts: Float64Array, floor: number): Float64Array {
  const work = new Float64Array(prior.length);
  const whereKnown = (value: (row: number) => number) => counts.map((y, row) => (Number.isNaN(y) ? 0 : value(row)));
  const at = (weights: Float64Array) => {
    const matrix = shares.passed(weights, new Float64Array(prior.length));
    let dual = 0;
    for (let i = 0; i < matrix.length; i++) dual += matrix[i] = prior[i] && prior[i] * Math.exp(matrix[i]);
    const pulls = whereKnown((row) => counts[row] * ((SLACK * weights[row]) / 2 - 1));
    return { weights, matrix, dual: dual + dot(weights, pulls) };
  };

  let now = at(new Float64Array(counts.length));
  for (let step = 0; step < MOST_STEPS; step++) {
    const { weights, matrix, dual } = now;
    const shown = shares.counted(matrix);
    const downhill = whereKnown((row) => counts[row] * (1 - SLACK * weights[row]) - shown[row]);
    if (downhill.every((miss, row) => !(Math.abs(miss) > TOLERANCE * counts[row] + floor))) break;
    const hessian = (change: Float64Array) => {
      shares.passed(change, work);
      for (let i = 0; i < work.length; i++) work[i] *= matrix[i];
      const moved = shares.counted(work);
      return whereKnown((row) => moved[row] + SLACK * counts[row] * change[row]);
    };
    const change = solve(
      hessian,
      counts.map((y, row) => shown[row] + SLACK * y || 1),
      downhill,
    );
    const promised = dot(change, downhill);
    for (let length = 1; now.weights === weights; length /= 2) {
      if (length < 1e-9) return matrix;
      const next = at(weights.map((weight, row) => weight + length * change[row]));
      if (next.dual <= dual - 1e-4 * length * promised) now = next;
    }
  }
  return now.matrix;
}
