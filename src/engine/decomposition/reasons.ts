import type { NetworkView } from '../analysis/network-view';
import { plural, showPercent, showTime } from '../base/display';
import { stretchOf, type Effect } from './effects';
import type { Focus, Verdict } from './focus';

const ENDINGS: Record<Verdict, string> = {
  removable: '',
  undecided: ', which may matter: simulate to know',
  keep: ', enough to reshape it',
};

/** One plain sentence on why a queue that can influence the focus got its verdict. */
export function explain(
  view: NetworkView,
  queue: number,
  effect: Effect,
  verdict: Verdict,
  focus: Focus,
  floor: number,
): string {
  const { queues } = view.network;
  const load = view.loads[queue];
  const carries = `Carries ${plural(Math.max(1, load.copies), 'flow')}`;
  const { own, spreading, bunching, indirect, via, through } = effect;
  const direct = Math.max(effect.direct, effect.jitter, spreading, bunching);
  const held = () => describeHold(view, queue, verdict, floor);

  if (own > 0 && own >= Math.max(direct, indirect))
    return `${carries}; ${focus.id} itself is ${held()} here${ENDINGS[verdict]}.`;
  if (through && (verdict === 'removable' || direct >= indirect)) {
    const share = showPercent(Math.min(1, through.meanRate / load.offered), 2);
    const goal = focus.kind === 'queue' ? focus.id : `the bottleneck of ${focus.id}`;
    const byFrames =
      direct === spreading ? 'has its frames spread out' : direct === bunching && 'bunches behind frames';
    const fate = (verdict === 'undecided' && byFrames) || `is ${held()}`;
    return `${carries}; the ${share} of its traffic that reaches ${goal} ${fate}${ENDINGS[verdict]}.`;
  }
  if (via === undefined)
    return `${carries}, and can disturb ${focus.id} only through queues that hardly affect it themselves.`;
  const degree = verdict === 'removable' ? ', and too little to matter' : ENDINGS.undecided;
  return `${carries}, and affects ${focus.id} ${through ? 'mostly' : 'only'} by changing the traffic at ${queues[via].id}${degree}.`;
}

function describeHold(view: NetworkView, queue: number, verdict: Verdict, floor: number): string {
  const { queues } = view.network;
  // However light the load, a packet can find another in front of it.
  const backlog = Math.max(view.backlogAt(queue, floor), view.traffic.at(queue).largestPacket);
  const hold = showTime((stretchOf(view, queue) * backlog) / queues[queue].capacity, 2);
  const served = queues[queue].scheduler === 'fifo' ? '' : ' if served last';
  return `${verdict === 'removable' ? 'rarely held over' : 'held for up to'} ${hold}${served}`;
}
