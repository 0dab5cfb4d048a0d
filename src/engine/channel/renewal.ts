/**
 * The renewal-cycle equations x = h + A x, with h ≥ 0, A ≥ 0 and infinitely many unknowns (after Stavrakakis).
 * What is wanted is their least solution, which may be infinite. The head is the states that are kept, and the tail the rest.
 */
export class Renewal {
  private constructor(
    private readonly factors: Float64Array,
    private readonly size: number,
  ) {}

  /**
   * Factors I − A on the head, in place of `matrix`, which holds A row by row. Returns nothing if the solution is infinite.
   * Rows are never exchanged, for only then does a pivot ≤ 0 prove that. A general solver gives finite nonsense there.
   */
  static factor(matrix: Float64Array): Renewal | undefined {
    const size = Math.sqrt(matrix.length);
    for (let i = 0; i < matrix.length; i++) matrix[i] = -matrix[i];
    for (let i = 0; i < size; i++) matrix[i * size + i] += 1;
    for (let k = 0; k < size; k++) {
      const top = k * size;
      const pivot = matrix[top + k];
      if (!(pivot > 0)) return undefined;
      for (let row = top + size; row < matrix.length; row += size) {
        if (matrix[row + k] === 0) continue;
        const multiple = (matrix[row + k] /= pivot);
        for (let j = k + 1; j < size; j++) matrix[row + j] -= multiple * matrix[top + j];
      }
    }
    return new Renewal(matrix, size);
  }

  /** The solution with the tail cut off: a lower bound, which rises to the true one as the head grows. */
  lower(h: ArrayLike<number>): Float64Array {
    const { factors, size } = this;
    const x = new Float64Array(h);
    for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) x[i] -= factors[i * size + j] * x[j];
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) x[i] -= factors[i * size + j] * x[j];
      x[i] /= factors[i * size + i];
    }
    return x;
  }

  /** An upper bound, as a supersolution that is θw on the tail. Returns nothing if no θ can be shown to serve. */
  upper(h: ArrayLike<number>, tail: Tail): Supersolution | undefined {
    const [lower, response] = [this.lower(h), this.lower(tail.inflow)];
    let scale = 0;
    for (const { cost, room } of tail.conditions(lower, response)) {
      if (!(room > 0)) return undefined;
      scale = Math.max(scale, cost / room);
    }
    return { head: lower.map((value, i) => value + scale * response[i]), scale };
  }
}

/** What a model knows of its tail, for a shape w of its choice. */
export interface Tail {
  /** For each head row, Σ a_kj w_j over the tail's columns. */
  inflow: ArrayLike<number>;
  /** With x = lower + θ × response on the head, every tail row holds once θ × room ≥ cost in each of these. */
  conditions(lower: Float64Array, response: Float64Array): { cost: number; room: number }[];
}

export interface Supersolution {
  head: Float64Array;
  /** θ. */
  scale: number;
}

/**
 * Sweeps of x ← h + A x. From 0 each is a lower bound, and from a supersolution, with the tail's inflow in h, an upper one.
 * It is slow near capacity, so it only checks the elimination.
 */
export function substitute(matrix: Float64Array, h: ArrayLike<number>, start: ArrayLike<number>, sweeps: number) {
  const x = Float64Array.from(start);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let i = 0; i < x.length; i++) {
      let sum = h[i];
      for (let j = 0; j < x.length; j++) sum += matrix[i * x.length + j] * x[j];
      x[i] = sum;
    }
  }
  return x;
}
