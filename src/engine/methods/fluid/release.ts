import { depthOf } from '../../analysis/gaussian-queue';
import { TIMES } from '../../analysis/time-grid';
import { maxOf } from '../../base/arrays';
import { variancesOf } from './lumps';
import type { Facts } from './queue-facts';

/** What an earlier queue adds to Λ(θ, t), at a grid time, by letting go of traffic that it held back. */
export type Release = (theta: number, index: number) => number;

/** One for each earlier queue that has a backlog with a probability above `rare`. */
export function releasesInto(facts: Facts, queue: number, rare: number): Release[] {
  const { view } = facts;
  const deepest = depthOf(rare);
  return [...facts.at(queue).upstream].flatMap(([earlier, through]): Release[] => {
    const { fluid, capacity } = facts.at(earlier);
    const { offered } = view.loads[earlier];
    const bySurges = maxOf(view.surges(earlier), (surge) => surge.backlog * Math.log(surge.probability / rare));
    const backlog = Math.min(view.buffer(earlier), Math.max(bySurges, fluid.reach(deepest).level));
    if (backlog === 0) return [];
    // What is overtaken may be all of the backlog, and leave at the full rate.
    if (view.network.queues[earlier].scheduler !== 'fifo')
      return [(theta, index) => theta * Math.min(backlog, Math.max(0, capacity - through) * TIMES[index])];

    // In order of arrival, traffic leaves with the share of the capacity that it had of the arrivals. That is high
    // if the rest was in a lull, and a lull of z deviations has a chance of exp(−z²/2).
    const lumps = facts.at(queue).lumpsFrom(earlier);
    const variances = variancesOf(lumps);
    const others = Math.max(0, offered - through);
    const gain = (rate: number, rest: number) => (rate * capacity) / (rate + rest) - rate;
    const burst = Math.max(
      (deepest * Math.sqrt(variances[0])) / TIMES[0],
      maxOf(lumps, ({ source }) => source.burst?.rate ?? 0),
    );
    const held = backlog * Math.min(1, (through + burst) / capacity);
    return [
      (theta, index) => {
        const own = Math.sqrt(variances[index]) / TIMES[index];
        const deviation = Math.sqrt(Math.max(0, fluid.variances[index] - variances[index])) / TIMES[index];
        let most = 0;
        for (let z = 0.5; z < deepest + 0.5; z += 0.5) {
          const rest = Math.max(0, others - z * deviation);
          const faster = Math.max(gain(through, rest), gain(through + z * own, rest));
          most = Math.max(most, theta * Math.min(held, faster * TIMES[index]) - (z - 0.5) ** 2 / 2);
        }
        return most;
      },
    ];
  });
}
