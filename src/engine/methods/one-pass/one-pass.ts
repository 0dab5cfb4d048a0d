import type { NetworkView } from '../../analysis/network-view';
import { maxOf } from '../../base/arrays';
import { showCount } from '../../base/display';
import { hopsPerSecond, isOverloaded } from '../../network/load';
import { propagationOf, sourceOf } from '../../network/network';
import { limitOf, subjectOf } from '../../scenario/targets';
import { Summary } from '../../simulation/figures';
import { Replication, type Tally } from '../../simulation/kernel/replication';
import type { Model } from '../../simulation/kernel/run';
import { foldInto, type Totals } from '../../simulation/totals';
import { exactly } from '../../statistics/estimate';
import type { RunSettings } from '../../statistics/run-settings';
import { workedOut } from '../figure';
import { BUDGETS, type Method, type Question, type Refusal, type Run } from '../method';
import { lostNotLate, outcomeOf } from '../outcomes';
import { partThatMatters, recordingOf } from '../offsets/traced';

interface Pass extends Run {
  place: number;
  model: Model;
  settings: RunSettings;
  /** In one lap of the trace. */
  packets: number;
  thorough: boolean;
}

const MOST_WORK = 5 * BUDGETS.most;
/** A share is told from fewer of a trace's packets than this only with a warning. */
const FEW_PACKETS = 10;

function passFor(view: NetworkView, { place, target }: Question, seed: number, thorough: boolean): Pass | Refusal {
  const { network, kept } = partThatMatters(view, target);
  const [flow] = network.flows;
  if (network.flows.length !== 1 || flow.copies !== 1 || flow.routes.length !== 1 || !recordingOf(network, flow))
    return { place, reason: 'One pass is exact only for one copy of a trace, alone on one route.' };
  const { queues } = flow.routes[0];
  if (new Set(queues).size < queues.length || [...kept].some((queue) => isOverloaded(view.loads[queue])))
    return { place, reason: 'Under an overload, or round a cycle, a replay need not repeat itself.' };

  // A queue that is not overloaded empties within a lap, and so repeats itself one lap after its input does.
  const { period = 0, meanRate, sizes } = sourceOf(network, flow);
  const warmup = kept.size * period + maxOf(flow.routes, propagationOf);
  const work = 1.5 * (warmup + period) * hopsPerSecond(network);
  if (work > MOST_WORK) return { place, reason: 'The trace is too long to replay over so many queues.' };
  const settings = { seed, warmup, duration: period, replications: 1 };
  const packets = Math.round((period * meanRate) / sizes.mean);
  return { place, replications: 1, work, model: { network }, settings, packets, thorough };
}

/** One copy of a trace, alone, repeats itself lap for lap. Counting one lap leaves nothing to chance. */
export const onePass: Method<Pass, Tally, Totals> = {
  design: ({ view, questions, settings, thorough }) =>
    outcomeOf(questions.map((question) => passFor(view, question, settings.seed ?? 1, thorough))),
  sampler: {
    replicate: ({ model, settings }, number, onProgress) =>
      new Replication(model, settings, number, { onProgress }).run(),
    fold: foldInto,
    conclude({ place, model, settings, packets, thorough }, totals) {
      const { targets, queues, flows } = new Summary(model, settings, totals).figures();
      const [{ target, value }] = targets;
      const { kind, id } = subjectOf(target);
      const tail = kind === 'flow' ? flows[0].delayTail : queues.find((queue) => queue.id === id)?.overflow;
      const lost = kind === 'flow' ? flows[0].loss.value : 0;
      const reasons = [
        packets * limitOf(target) < FEW_PACKETS &&
          `The trace has only ${showCount(packets)} packets, too few to show how its traffic behaves this rarely. Capture for longer.`,
        lost > limitOf(target) && lostNotLate(lost),
      ];
      const figure = {
        ...workedOut(exactly(value), 'one pass of the trace'),
        reason: reasons.filter(Boolean).join(' ') || undefined,
        tail: thorough
          ? tail?.flatMap((point) => (point.value > 0 ? { level: point.level, ...exactly(point.value) } : []))
          : undefined,
        model: { kept: queues.map((queue) => queue.id), leftOut: [], predictedError: 0, run: settings },
      };
      return { answers: [{ place, figure }] };
    },
  },
};
