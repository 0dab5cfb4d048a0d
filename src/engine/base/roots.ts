const TOLERANCE = 4 * Number.EPSILON;
const MOST_STEPS = 400;

/** What is to spare, or 0 if that is lost in the rounding of the two, which ends a search. */
export const spare = (has: number, needs: number) => (Math.abs(has - needs) <= 1e-13 * needs ? 0 : has - needs);

/**
 * The last point of [low, high] at which a falling `slack` is not negative, or `low` if there is none.
 * Chandrupatla's method (1997): it keeps a bracket as bisection does, so kinks are safe, and interpolates where it can.
 */
export function lastFeasible(slack: (x: number) => number, low: number, high: number): number {
  let [a, atA] = [high, slack(high)];
  if (atA >= 0) return high;
  let [b, atB] = [low, slack(low)];
  if (atB < 0) return low;
  for (let step = 0, along = 0.5; step < MOST_STEPS; step++) {
    const x = a + along * (b - a);
    const atX = slack(x);
    if (atX === 0) return x;
    let c = a;
    let atC = atA;
    if (atX >= 0 !== atA >= 0) {
      c = b;
      atC = atB;
      b = a;
      atB = atA;
    }
    a = x;
    atA = atX;

    const least = (TOLERANCE * Math.max(Math.abs(a), Math.abs(b))) / Math.abs(b - a);
    if (!(least < 0.5)) break;
    const span = (a - b) / (c - b);
    const rise = (atA - atB) / (atC - atB);
    const smooth = rise * rise < span && (1 - rise) * (1 - rise) < 1 - span;
    along = smooth
      ? (atA / (atB - atA)) * (atC / (atB - atC)) + ((c - a) / (b - a)) * (atA / (atC - atA)) * (atB / (atC - atB))
      : 0.5;
    along = Math.min(1 - least, Math.max(least, along));
  }
  return atA >= 0 ? a : b;
}

const MOST_SECANTS = 10;

/** The root of a falling, nearly straight `slack`, by secants from a guess at it and at the slope there. It falls back on the bracket. */
export function nearRoot(
  slack: (x: number) => number,
  guess: number,
  slope: number,
  low: number,
  high: number,
): number {
  let [x, before, atBefore] = [guess, NaN, NaN];
  for (let step = 0; step < MOST_SECANTS && x >= low && x <= high; step++) {
    const atX = slack(x);
    if (atX === 0) return x;
    const next = x - atX / (step === 0 ? slope : (atX - atBefore) / (x - before));
    before = x;
    atBefore = atX;
    x = next;
  }
  return lastFeasible(slack, low, high);
}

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
