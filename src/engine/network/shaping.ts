import { isRecord } from '../base/fields';
import { quantityOf, type BitsPerSecond } from '../base/units';

type Entry = Record<string, unknown>;

/** As written or as read: a rate, "90%", or `{ share }`. */
function shareIn(shape: unknown): number | undefined {
  if (isRecord(shape)) return quantityOf(shape.share, 'ratio');
  return typeof shape === 'string' && shape.trim().endsWith('%') ? quantityOf(shape, 'ratio') : undefined;
}

/**
 * Plans size the rate at which a port is served. At a shaped port that is the shaped rate, so more of it means a higher
 * shape, and a faster line only where the line is too slow. It edits a scenario as written or as read, in one way.
 */
export class Shaping {
  readonly policies: Entry[];

  constructor(
    policies: readonly Entry[],
    private readonly ports: readonly Entry[],
    private readonly write: (rate: BitsPerSecond) => unknown,
  ) {
    this.policies = [...policies];
  }

  /** The fields that make a port serve at this rate. Its policy may change too, or be copied if others run it. */
  serving(port: Entry, rate: BitsPerSecond): Entry {
    const runs = ({ policy }: Entry) => policy !== undefined && policy === port.policy;
    const index = this.policies.findIndex(({ id }) => runs({ policy: id }));
    const policy = index < 0 ? undefined : this.policies[index];
    if (policy?.shape === undefined) return { capacity: this.write(rate) };
    const share = shareIn(policy.shape);
    if (share !== undefined) return { capacity: this.write(Number((rate / share).toPrecision(12))) };

    const [shape = Infinity, line = 0] = [policy.shape, port.capacity].map((each) => quantityOf(each, 'rate'));
    if (line <= shape && rate <= shape) return { capacity: this.write(rate) };
    const faster = rate > line && { capacity: this.write(rate) };
    if (this.ports.filter(runs).length === 1) {
      this.policies[index] = { ...policy, shape: this.write(rate) };
      return { ...faster };
    }
    const taken = new Set(this.policies.map(({ id }) => id));
    let number = 1;
    while (taken.has(`${String(policy.id)}-${number}`)) number++;
    const id = `${String(policy.id)}-${number}`;
    this.policies.push({ ...policy, id, shape: this.write(rate) });
    return { ...faster, policy: id };
  }
}
