import { obtain, range } from '../base/arrays';
import { poissonLaw, splitLaws, type SplitLaws } from './counts';

export interface StackClass {
  /** Of all messages. */
  share: number;
  /** p: the chance of retrying first after a collision. */
  split: number;
}

/** A channel under the limited-sensing stack protocol, with one class of message or two. */
export interface Stack {
  /** M: the packets, and so the slots, in a message. */
  length: number;
  classes: readonly StackClass[];
}

export const oneClass = (length: number, split: number): Stack => ({ length, classes: [{ share: 1, split }] });

/** The senders that open a resolution interval. */
export interface State {
  counts: readonly [number, number];
  size: number;
}

/** Fewer than one message arrives in a step, so the chance of going further past the head is under 1e-32. */
const TAIL = 30;
const NO_CLASS: StackClass = { share: 0, split: 0.5 };

const stateLists = new Map<string, State[]>();

/** In order of size, so that a head is a prefix. */
function statesUpTo(most: number, classes: number): State[] {
  return obtain(stateLists, `${most} ${classes}`, () =>
    range(most + 1).flatMap((size) =>
      range(classes === 1 ? 1 : size + 1).map((second): State => ({ counts: [size - second, second], size })),
    ),
  );
}

/** The matrix A of the protocol: a_kj is the mean number of intervals of j senders directly inside one of k. */
export class StackEquations {
  /** λ, in messages per slot. */
  readonly arrivals: number;
  readonly head: State[];
  /** The head, and as much of the tail as it can reach. Vectors "over the columns" run over these. */
  readonly columns: State[];
  private readonly classes: StackClass[];
  private readonly laws: SplitLaws[][];

  constructor(
    readonly stack: Stack,
    /** S, in packets per slot. */
    load: number,
    /** N: the size of the largest state kept. */
    readonly truncation: number,
  ) {
    this.arrivals = load / stack.length;
    this.head = statesUpTo(truncation, stack.classes.length);
    this.columns = statesUpTo(truncation + TAIL, stack.classes.length);
    this.classes = [stack.classes[0], stack.classes.at(1) ?? NO_CLASS];
    this.laws = this.classes.map(({ share, split }) =>
      splitLaws(split, poissonLaw(share * this.arrivals, truncation + TAIL), share > 0 ? truncation : 0),
    );
  }

  indexOf([first, second]: readonly number[]): number {
    const size = first + second;
    return this.stack.classes.length === 1 ? size : (size * (size + 1)) / 2 + second;
  }

  /** The law, over the columns, of the messages born in this many slots. */
  births(slots: number): Float64Array {
    const [a, b] = this.classes.map(({ share }) => poissonLaw(share * this.arrivals * slots, this.truncation + TAIL));
    return new Float64Array(this.columns.map(({ counts }) => a[counts[0]] * b[counts[1]]));
  }

  /** z_k: the chance that nobody sends after these senders split. */
  silence({ counts }: State): number {
    return this.laws[0][counts[0]].first[0] * this.laws[1][counts[1]].first[0];
  }

  /** The mean of `values`, given over the columns, at the group that sends first after these senders split. */
  overFirstGroup({ counts }: State, values: Float64Array): number {
    const [a, b] = [this.laws[0][counts[0]].first, this.laws[1][counts[1]].first];
    const { columns } = this;
    let sum = 0;
    for (let j = 0; j < columns.length; j++) sum += a[columns[j].counts[0]] * b[columns[j].counts[1]] * values[j];
    return sum;
  }

  /** A on the head, row by row, and what each row sends into the tail under each shape, a function of a state's size. */
  build(...shapes: ((size: number) => number)[]): { matrix: Float64Array; inflows: Float64Array[] } {
    const { head, columns } = this;
    const matrix = new Float64Array(head.length ** 2);
    const weights = shapes.map((shape) => new Float64Array(columns.map(({ size }) => shape(size))));
    const inflows = shapes.map(() => new Float64Array(head.length));
    const afterSuccess = this.births(this.stack.length + 1);
    const scratch = new Float64Array(columns.length);
    for (let k = 1; k < head.length; k++) {
      const row = head[k].size === 1 ? afterSuccess : this.collisionRow(k, scratch);
      matrix.set(row.subarray(0, head.length), k * head.length);
      weights.forEach((weight, s) => {
        for (let j = head.length; j < row.length; j++) inflows[s][k] += row[j] * weight[j];
      });
    }
    return { matrix, inflows };
  }

  /** If nobody sends after the split, the same senders split again. Otherwise each group has an interval of its own. */
  private collisionRow(k: number, row: Float64Array): Float64Array {
    const { columns } = this;
    const [a, b] = columns[k].counts.map((count, c) => this.laws[c][count]);
    const someNewcomer = -Math.expm1(-this.arrivals);
    for (let j = 0; j < columns.length; j++) {
      const { counts } = columns[j];
      const x = counts[0];
      const y = counts[1];
      row[j] =
        (j > 0 ? a.first[x] * b.first[y] : 0) +
        a.second[x] * (b.second[y] + b.secondIfAll[y]) +
        a.secondIfAll[x] * (b.second[y] + b.secondIfAll[y] * someNewcomer);
    }
    row[k] += this.silence(columns[k]);
    return row;
  }
}
