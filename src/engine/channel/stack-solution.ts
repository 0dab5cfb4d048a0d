import { maxOf, minOf } from '../base/arrays';
import { known, perSlot, scaled, shifted, type Bounds } from './bounds';
import { Renewal } from './renewal';
import { StackEquations, type Stack } from './stack-equations';

/** The shapes w of the supersolutions: an interval's length grows with its senders, and their summed delay with the square. */
const linear = (size: number) => size - 1;
const quadratic = (size: number) => size * (size - 1);

/** Bounds on an unknown for each column. There is no upper one if its certificate failed. */
interface Bounded {
  lower: Float64Array;
  upper?: Float64Array;
}

/** W, from birth to the first attempt: half a slot, a slot of listening, and the rest of any message heard. */
export const accessDelay = (length: number, load: number) => 1.5 + (load * (length + 1)) / 2;

/** The stack protocol at one load and one truncation. Times are in slots, and no bound is yet widened for rounding. */
export class StackSolution {
  /** L_k: the mean length of an interval that k senders open. */
  readonly lengths: Bounded;
  /** L: the mean length of a cycle. */
  readonly cycle: Bounds;
  private readonly lengthScale: number;
  private readonly openers: Float64Array;

  /** Returns nothing if that proves the channel unstable. */
  static at(stack: Stack, load: number, truncation: number): StackSolution | undefined {
    // Each success then holds back a message or more. Far into overload the head empties, and the pivots would pass again.
    if ((load * (stack.length + 1)) / stack.length >= 1) return undefined;
    const equations = new StackEquations(stack, load, truncation);
    const { matrix, inflows } = equations.build(linear, quadratic);
    const renewal = Renewal.factor(matrix);
    return renewal && new StackSolution(equations, renewal, inflows);
  }

  private constructor(
    readonly equations: StackEquations,
    private readonly renewal: Renewal,
    private readonly inflows: Float64Array[],
  ) {
    const { stack, head, arrivals, truncation } = equations;
    const allRetry = maxOf(stack.classes, ({ split }) => split) ** (truncation + 1) * Math.exp(-arrivals);
    const allDefer = maxOf(stack.classes, ({ split }) => 1 - split) ** (truncation + 1) * Math.exp(-arrivals);
    const h = head.map(({ size }) => (size === 1 ? stack.length + 1 : 1));
    const proof = this.certify(h, linear, inflows[0], 1 + allRetry, (1 - arrivals) * (2 - allDefer) - 1 - allRetry);
    this.lengths = { lower: this.lower(h), upper: proof?.values };
    this.lengthScale = proof?.scale ?? Infinity;
    this.openers = equations.births(1);
    this.cycle = this.perCycle(this.lengths);
  }

  /** Whether the channel is proven stable. If not, a larger truncation may yet prove it one way or the other. */
  get certified(): boolean {
    return this.lengths.upper !== undefined;
  }

  /** The mean delay of one class's messages, from birth to the end of the last packet. */
  delay(kind: number): Bounds {
    const { stack, arrivals, truncation } = this.equations;
    const access = accessDelay(stack.length, arrivals * stack.length);
    if (arrivals === 0) return known(access + stack.length);

    const K = truncation + 1;
    const cost = K + this.lengthScale * K * (K / 4 + arrivals);
    const room =
      2 * minOf(stack.classes, ({ split }) => split * (1 - split)) * K * (K - 1) - 2 * arrivals * (K + arrivals);
    const { lower, upper } = this.lengths;
    const summed = this.perCycle({
      lower: this.lower(this.waiting(kind, lower)),
      upper: upper && this.certify(this.waiting(kind, upper), quadratic, this.inflows[1], cost, room)?.values,
    });
    const { low, high } = scaled(perSlot(summed, this.cycle), 1 / (arrivals * stack.classes[kind].share));
    return shifted({ low: Math.max(low, stack.length), high }, access);
  }

  /** The long-run frequency of something whose mean count in an interval, sub-intervals aside, is `h`. */
  frequency(h: number[]): number {
    return this.perCycle({ lower: this.lower(h) }).low / this.cycle.low;
  }

  /** g_k: all wait out the slot of the collision, and those who defer also wait out the first group's interval. */
  private waiting(kind: number, lengths: Float64Array): number[] {
    const { equations } = this;
    const { stack, head } = equations;
    const unlessEmpty = lengths.map((length, j) => (j === 0 ? 0 : length));
    return head.map(({ counts, size }) => {
      const own = counts[kind];
      if (size < 2 || own === 0) return own * stack.length;
      const others = head[equations.indexOf(counts.with(kind, own - 1))];
      return own * (1 + (1 - stack.classes[kind].split) * equations.overFirstGroup(others, unlessEmpty));
    });
  }

  private lower(h: number[]): Float64Array {
    const values = new Float64Array(this.equations.columns.length);
    values.set(this.renewal.lower(h));
    return values;
  }

  /**
   * If x ≤ θw at every state of two or more senders, a tail row holds once cost + x_1 ≤ θ × room.
   * The first row of the tail is the hardest, so its cost and room cover all the others.
   */
  private certify(h: number[], shape: (size: number) => number, inflow: Float64Array, cost: number, room: number) {
    const { head, columns, stack } = this.equations;
    const singles = (values: Float64Array) => Math.max(...values.subarray(1, 1 + stack.classes.length));
    const proof = this.renewal.upper(h, {
      inflow,
      conditions: (lower, response) => [
        ...head.flatMap(({ size }, j) => (size < 2 ? [] : [{ cost: lower[j], room: shape(size) - response[j] }])),
        { cost: cost + singles(lower), room: room - singles(response) },
      ],
    });
    if (!proof) return undefined;
    const values = new Float64Array(columns.map(({ size }) => proof.scale * shape(size)));
    values.set(proof.head);
    return { values, scale: proof.scale };
  }

  /** Each cycle is opened by one slot's births. */
  private perCycle({ lower, upper }: Bounded): Bounds {
    const mean = (values: Float64Array) => values.reduce((sum, value, j) => sum + this.openers[j] * value, 0);
    return { low: mean(lower), high: upper ? mean(upper) : Infinity };
  }
}
