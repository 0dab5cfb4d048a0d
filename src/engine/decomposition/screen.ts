import { NetworkView } from '../analysis/network-view';
import { obtain, sumOf } from '../base/arrays';
import { showPercent } from '../base/display';
import { isOverloaded } from '../network/load';
import type { Network } from '../network/network';
import { chooseSet } from './choose-set';
import { Effects, totalOf, type Effect } from './effects';
import { focusQueues, influencers, type Criterion, type Focus, type Verdict } from './focus';
import { isLossy } from './lossy';
import { ownWaitScores } from './own-waiting';
import { explain } from './reasons';

export interface QueueAdvice {
  id: string;
  node: string;
  /** The predicted relative error if this queue alone is removed. Null where there is nothing to predict. */
  score: number | null;
  verdict: Verdict;
  basis: 'exact' | 'predicted' | 'simulated';
  reason: string;
  load: number;
  /** Packet-hops a second that its removal saves. */
  saving: number;
  /** Whether a paired check could clear it. Not so for the target, nor for a lossy or overloaded queue. */
  eligible: boolean;
}

export interface Screening {
  /** In the network's order. */
  queues: QueueAdvice[];
  /** The set that saves most within the tolerance, without the queues that the scenario already removes. */
  chosen: number[];
}

/** Its verdict says only that there is nothing more to remove. */
export const isAlreadyRemoved = ({ eligible, verdict }: QueueAdvice) => !eligible && verdict === 'removable';

type Judgement = Pick<QueueAdvice, 'score' | 'verdict' | 'basis' | 'reason' | 'eligible'>;

/** Scores this many times the tolerance are taken as "keep". */
const CLEARLY_OVER = 10;

/** Says at once, from formulas, which queues can be left out of a model of the focus. */
export function screen(network: Network, focus: Focus, criterion: Criterion): Screening {
  const view = new NetworkView(network);
  const measured = focusQueues(network, focus);
  const own =
    focus.kind === 'queue' ? new Map([[measured[0], Infinity]]) : ownWaitScores(view, measured, criterion.floor);
  const losses = new Map<number, boolean>();
  const lossy = (queue: number) => obtain(losses, queue, () => isLossy(view, queue, criterion.floor));
  const effects = new Effects(view, influencers(view, measured), own, lossy, criterion);

  const assess = (queue: number): Judgement => {
    const effect = effects.of(queue);
    const load = view.loads[queue];
    if (network.queues[queue].removed)
      return {
        ...exact('The scenario already leaves it out. Only the full scenario can tell what that costs.'),
        eligible: false,
      };
    if (effect?.own === Infinity)
      return focus.kind === 'queue'
        ? barred('This is the target.', 'exact')
        : barred(`Much of the waiting of ${focus.id} is here.`, 'predicted');
    if (isOverloaded(load)) return barred(`Is overloaded, at ${showPercent(load.ratio)} of its capacity.`, 'exact');
    if (lossy(queue)) return barred('Its buffer is small enough to lose packets, which a wire would not.', 'predicted');
    if (load.offered === 0) return exact('Carries no traffic.');
    if (!effect) return exact(`Nothing that leaves it can reach or disturb ${focus.id}.`);
    const verdict = verdictOn(
      effect,
      focus.kind === 'queue' && network.queues[queue].scheduler === 'fifo',
      criterion.tolerance,
    );
    return {
      score: totalOf(effect),
      verdict,
      basis: 'predicted',
      eligible: true,
      reason: explain(view, queue, effect, verdict, focus, criterion.floor),
    };
  };
  const queues = network.queues.map(({ id, node, removed }, i) => ({
    id,
    node,
    ...assess(i),
    load: view.loads[i].ratio,
    saving: removed ? 0 : view.loads[i].packetsPerSecond,
  }));

  const offers = [...queues.entries()]
    .filter(([, { verdict, eligible }]) => eligible && verdict === 'removable')
    .map(([queue, { score, saving }]) => ({ queue, saving, score: score ?? 0 }));
  const certain = offers.filter(({ queue }) => effects.of(queue)?.faint ?? true);
  const optional = offers.filter(({ queue }) => effects.of(queue)?.faint === false);
  const chosen = [...certain, ...chooseSet(optional, criterion.tolerance - sumOf(certain, ({ score }) => score))];
  return { queues, chosen: chosen.map(({ queue }) => queue).sort((a, b) => a - b) };
}

const exact = (reason: string): Judgement => ({
  score: 0,
  verdict: 'removable',
  basis: 'exact',
  eligible: true,
  reason,
});
const barred = (reason: string, basis: Judgement['basis']): Judgement => ({
  score: null,
  verdict: 'keep',
  basis,
  eligible: false,
  reason,
});

/** Only a FIFO queue's direct score on a backlog is calibrated. The rest is cautious, and can only ask for a simulation. */
function verdictOn(effect: Effect, calibrated: boolean, tolerance: number): Verdict {
  if (totalOf(effect) <= tolerance) return 'removable';
  return calibrated && effect.direct > CLEARLY_OVER * tolerance ? 'keep' : 'undecided';
}
