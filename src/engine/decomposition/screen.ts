import { NetworkView } from '../analysis/network-view';
import { obtain, sumOf } from '../base/arrays';
import { showPercent } from '../base/display';
import { whyNotOpenLoop } from '../network/closed-loop';
import { endlessRoutes } from '../network/endless';
import { isOverloaded, type Load } from '../network/load';
import type { Network } from '../network/network';
import { chooseSet, type Offer } from './choose-set';
import { Effects, totalOf, type Effect } from './effects';
import { focusQueues, influencers, type Criterion, type Focus, type Verdict } from './focus';
import { isLossy } from './lossy';
import { ownWaitScores } from './own-waiting';
import { pilotOpinions } from './pilot';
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
  /** TCP or a policy bears on the target, so it has no score, and the prediction is that of a pilot run. */
  byPilot?: true;
}

export interface Screening {
  /** In the network's order. */
  queues: QueueAdvice[];
  /** The set that saves most within the tolerance, without the queues that the scenario already removes. */
  chosen: number[];
}

/** Its verdict says only that there is nothing more to remove. */
export const isAlreadyRemoved = ({ eligible, verdict }: QueueAdvice) => !eligible && verdict === 'removable';

type Judgement = Pick<QueueAdvice, 'score' | 'verdict' | 'basis' | 'reason' | 'eligible' | 'byPilot'>;

/** Scores this many times the tolerance are taken as "keep". */
const CLEARLY_OVER = 10;

/** Says which queues can be left out of a model of the focus: by formulas, or by a pilot where none apply. */
export function screen(network: Network, focus: Focus, criterion: Criterion): Screening {
  const view = new NetworkView(network);
  const measured = focusQueues(network, focus);
  const influencing = influencers(view, measured);
  const { assess, choose } = whyNotOpenLoop(network, measured)
    ? byPilot(view, focus, influencing)
    : byFormulas(view, focus, measured, influencing, criterion);

  const judge = (queue: number): Judgement => {
    if (network.queues[queue].removed)
      return {
        ...exact('The scenario already leaves it out. Only the full scenario can tell what that costs.'),
        eligible: false,
      };
    if (focus.kind === 'queue' && queue === measured[0]) return barred('This is the target.', 'exact');
    return assess(queue);
  };
  const queues = network.queues.map(({ id, node, removed }, i) => ({
    id,
    node,
    ...judge(i),
    load: view.loads[i].ratio,
    saving: removed ? 0 : view.loads[i].packetsPerSecond,
  }));
  for (const { route, packetsPerSecond } of endlessRoutes(network))
    for (const queue of route.queues) queues[queue].saving += network.queues[queue].removed ? 0 : packetsPerSecond;

  const offers = [...queues.entries()]
    .filter(([, { verdict, eligible }]) => eligible && verdict === 'removable')
    .map(([queue, { score, saving }]) => ({ queue, saving, score: score ?? 0 }));
  return {
    queues,
    chosen: choose(offers)
      .map(({ queue }) => queue)
      .sort((a, b) => a - b),
  };
}

interface Assessor {
  assess: (queue: number) => Judgement;
  /** Those of the removable queues that can go together. */
  choose: (offers: Offer[]) => Offer[];
}

const unrelated = ({ id }: Focus) => exact(`Nothing that leaves it can reach or disturb ${id}.`);
const overloaded = ({ ratio }: Load) => barred(`Is overloaded, at ${showPercent(ratio)} of its capacity.`, 'exact');

function byPilot(view: NetworkView, focus: Focus, influencing: Set<number>): Assessor {
  const opinions = pilotOpinions(view, focus, influencing);
  return {
    assess(queue) {
      const opinion = opinions.get(queue);
      if (isOverloaded(view.loads[queue])) return overloaded(view.loads[queue]);
      if (!opinion) return unrelated(focus);
      return { ...opinion, score: null, basis: 'predicted', eligible: opinion.verdict !== 'keep', byPilot: true };
    },
    choose: (offers) => offers,
  };
}

function byFormulas(
  view: NetworkView,
  focus: Focus,
  measured: number[],
  influencing: Set<number>,
  criterion: Criterion,
): Assessor {
  const { network } = view;
  const own =
    focus.kind === 'queue' ? new Map([[measured[0], Infinity]]) : ownWaitScores(view, measured, criterion.floor);
  const losses = new Map<number, boolean>();
  const lossy = (queue: number) => obtain(losses, queue, () => isLossy(view, queue, criterion.floor));
  const effects = new Effects(view, influencing, own, lossy, criterion);
  return {
    assess(queue) {
      const effect = effects.of(queue);
      const load = view.loads[queue];
      if (effect?.own === Infinity) return barred(`Much of the waiting of ${focus.id} is here.`, 'predicted');
      if (isOverloaded(load)) return overloaded(load);
      // Were it on the way to the focus, these formulas would not have been asked.
      if (whyNotOpenLoop(network, [queue])) return unrelated(focus);
      if (lossy(queue))
        return barred('Its buffer is small enough to lose packets, which a wire would not.', 'predicted');
      if (load.offered === 0) return exact('Carries no traffic.');
      if (!effect) return unrelated(focus);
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
    },
    choose(offers) {
      const certain = offers.filter(({ queue }) => effects.of(queue)?.faint ?? true);
      const optional = offers.filter(({ queue }) => effects.of(queue)?.faint === false);
      return [...certain, ...chooseSet(optional, criterion.tolerance - sumOf(certain, ({ score }) => score))];
    },
  };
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
