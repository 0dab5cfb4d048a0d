const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Golden-section search in ln x, for a function with one minimum between two positive ends. */
export function minimize(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
): { at: number; value: number } {
  let [a, b] = [Math.log(low), Math.log(high)];
  let [left, right] = [b - GOLDEN * (b - a), a + GOLDEN * (b - a)];
  let [atLeft, atRight] = [f(Math.exp(left)), f(Math.exp(right))];
  while (b - a > tolerance) {
    if (atLeft <= atRight) {
      [b, right, atRight] = [right, left, atLeft];
      left = b - GOLDEN * (b - a);
      atLeft = f(Math.exp(left));
    } else {
      [a, left, atLeft] = [left, right, atRight];
      right = a + GOLDEN * (b - a);
      atRight = f(Math.exp(right));
    }
  }
  return atLeft <= atRight ? { at: Math.exp(left), value: atLeft } : { at: Math.exp(right), value: atRight };
}

/** The point up to which `holds` is true, given that it is at `low` and is not at `high`. */
export function bisect(holds: (x: number) => boolean, low: number, high: number, steps: number): number {
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
