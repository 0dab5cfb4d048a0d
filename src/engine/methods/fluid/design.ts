import type { NetworkView } from '../../analysis/network-view';
import { obtain, sumOf } from '../../base/arrays';
import { queuesOf } from '../../network/setup';
import { mostOf, type Brief, type Outcome, type Question } from '../method';
import { arePacketsBetter, isAmongPackets, isFast, packetsDecide, packetsShowMiss } from './affordable';
import { askedOf, packetsPerSecond } from './asking';
import { blueprintOf, groupKeyOf } from './blueprint';
import { Ceilings } from './ceiling';
import { runOf, workPerSecond, type FluidRun } from './fluid-run';
import { Facts } from './queue-facts';
import { settled } from './settled';
import { MOST_ERROR, studyOf, type Study } from './study';
import { Upstream } from './upstream';

const ELSEWHERE = 'Another method may do better.';
const AFFORDABLE = 'Packets are affordable here, and exact.';

/** Rarer limits need runs so long that a tilted one does better. */
const RARE = 1e-5;

const tools = new WeakMap<NetworkView, { facts: Facts; ceilings: Ceilings; upstream: Upstream }>();

function toolsFor(view: NetworkView) {
  const facts = new Facts(view);
  return { facts, ceilings: new Ceilings(facts), upstream: new Upstream(facts) };
}

/**
 * Settles by a ceiling what lies far under its limit, and lays out runs for the rest.
 * In its `early` turn it keeps to fast links, and leaves rare targets and traces to the methods that are made for them.
 */
export function design(brief: Brief, early: boolean): Outcome<FluidRun> {
  const { view, questions, thorough, forced, settings } = brief;
  const { facts, ceilings, upstream } = obtain(tools, view, () => toolsFor(view));
  const outcome: Required<Outcome<FluidRun>> = { answers: [], declined: [], runs: [] };
  const groups = new Map<string, Study[]>();
  const decline = ({ place }: Question, reason: string, notable = false) =>
    void outcome.declined.push({ place, reason, notable });

  const hasTrace = (queue: number) => facts.at(queue).lumps.some(({ spec }) => spec.type === 'trace');

  function consider(question: Question): void {
    const { target, place } = question;
    const fast = isFast(view, target);
    const slow = !fast && !forced;
    const hops = () => packetsPerSecond(facts, queuesOf(view.network, target));
    const cleared = slow && early && brief.clearing && settled(facts, ceilings, askedOf(facts, question), false);
    if (cleared) return void outcome.answers.push({ place, figure: cleared });
    if (slow && (early || settings.duration !== undefined || packetsDecide(view, target, hops())))
      return decline(question, AFFORDABLE);
    const asked = askedOf(facts, question);
    if (early && [...asked.levels.keys()].every((queue) => view.loads[queue].copies <= 1 && hasTrace(queue)))
      return decline(question, ELSEWHERE);
    const figure = slow ? undefined : settled(facts, ceilings, asked, thorough);
    if (figure) return void outcome.answers.push({ place, figure });
    if (early && (question.budget === 0 || asked.limit <= RARE || [...asked.levels.keys()].some(hasTrace)))
      return decline(question, ELSEWHERE);
    if (!forced && isAmongPackets(facts, asked)) return decline(question, AFFORDABLE);
    const study = studyOf(facts, ceilings, upstream, asked);
    if (typeof study === 'string') return decline(question, study, fast);
    if (!forced && (arePacketsBetter(facts, study) || (slow && packetsShowMiss(facts, study))))
      return decline(question, AFFORDABLE);
    obtain(groups, groupKeyOf(study), () => []).push(study);
  }
  questions.forEach(consider);

  for (const studies of groups.values()) {
    const { blueprint, error } = blueprintOf(facts, studies, brief);
    const members = blueprint.members.flatMap((member, k) => {
      const { target, limit } = studies[k];
      const fast = isFast(view, target);
      const longest = (blueprint.standIns.length > 0 ? member.budget : mostOf(brief)) / workPerSecond(blueprint);
      // On a fast link a run that is cut short still sees far more than packets would.
      const tooRare = member.wanted > longest && settings.duration === undefined && (!fast || limit <= RARE);
      if (!(error <= MOST_ERROR)) decline(studies[k], 'The fluid has no model that fits these sources.', fast);
      else if (tooRare) decline(studies[k], 'It is too rare for a run of the fluid to see.');
      else return { ...member, wanted: Math.min(member.wanted, longest) };
      return [];
    });
    if (members.length > 0) outcome.runs.push(runOf({ ...blueprint, members }));
  }
  // The likeliest misses need the shortest runs, so they are reported first.
  const length = ({ members }: FluidRun) =>
    sumOf(members, ({ wanted, limit, episode }) => (wanted * limit) / episode) / members.length;
  outcome.runs.sort((a, b) => length(a) - length(b));
  return outcome;
}
