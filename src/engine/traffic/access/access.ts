import { showNumber, showPercent, showRate } from '../../base/display';
import { InputError } from '../../base/input-error';
import { capacityOf, TOLERANCE, truncationsFor } from '../../channel/stack-capacity';
import { oneClass } from '../../channel/stack-equations';
import { firstOrderChain, pairFrequencies, secondOrderChain, threeStateChain } from '../../channel/stack-output';
import { StackSolution } from '../../channel/stack-solution';
import { digitsFor } from '../../charts/figure-text';
import type { SourceSpec } from '../../scenario/source-schema';
import { slotted } from '../core/slotted';
import type { Source } from '../core/source';
import { chainSlots } from './access-chain';
import { protocolSlots } from './access-protocol';

/** The packets that get through a shared channel under the stack protocol. */
export function access({ peak, load, packet, length, split, output }: SourceSpec<'access'>): Source {
  const stack = oneClass(length, split);
  const capacity = capacityOf(stack).low;
  const solution = load < capacity && StackSolution.at(stack, load, truncationsFor(stack, TOLERANCE.figure)[0]);
  if (!solution) {
    const digits = digitsFor(capacity, load - capacity);
    const [offered, most] = [load, capacity].map(
      (share) => `${showNumber(share, digits)} (${showRate(share * peak, digits)})`,
    );
    throw new InputError(`the channel is unstable: its load is ${offered}, and its capacity is ${most}`);
  }
  if (output === 'protocol') return slotted(protocolSlots(stack, load, capacity), peak, packet);

  const chain = {
    'first-order': () => firstOrderChain(length, load),
    'second-order': () => secondOrderChain(length, load),
    'three-state': () => threeStateChain(pairFrequencies(solution)),
  }[output]();
  const slots = chainSlots(chain);
  // In the long run all that is offered gets through, so the channel's true variance is that of its Poisson messages.
  const long = 1e4 * length;
  const kept = slots.variance(long) / (load * length * long);
  const warning =
    `its ${output} Markov chain only estimates the channel, so every figure that it touches is an estimate. ` +
    `Over long times it has ${showPercent(kept, 2)} of the channel's variance. The output "protocol" runs the channel itself.`;
  return { ...slotted(slots, peak, packet), warnings: [warning] };
}
