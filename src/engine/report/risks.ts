import { plural, showCount, showPercent } from '../base/display';
import { listIds } from '../charts/figure-text';
import type { Finding } from '../judging/finding';
import { shortened } from '../map/captions';
import { whenOf, type Based } from '../planning/answers/basis';
import type { WithCuts } from '../planning/answers/cuts';
import { capitalised, inCase, inPlainWords, sentences, stateOf, worstOf } from '../planning/answers/wording';
import type { Loads } from '../planning/loads';
import { isLimited } from '../planning/search/limits';

/** Page one has little room, and a name may be of any length. */
export const briefly = (name: string) => shortened(name, 60);

const countOver = ({ circuits }: Loads) => circuits.filter(({ over }) => over).length;
const are = (count: number) => (count === 1 ? 'is' : 'are');

/** What mean loads come to with no purchase: in the plan's year, and if that is not this one, today. */
export function loadRisks(then: Based<Loads>, today?: Loads): string[] {
  const { circuits, limits, cuts, basis } = then;
  const [over, already] = [countOver(then), today && countOver(today)];
  if (over === 0) return [];
  const all = plural(circuits.length, circuits.every(({ site }) => site.list === 'links') ? 'circuit' : 'place');
  const oneLimit = limits.normal !== undefined && (!cuts || limits.failure === limits.normal) && limits.normal;
  const limit = oneLimit ? `the load limit of ${showPercent(oneLimit)}` : 'the load limit';
  const fault = `${isLimited(limits) ? `over ${limit}` : 'overloaded'}${cuts ? ' under single failures' : ''}`;
  const [{ name, load, cause }] = circuits;
  const failing = inCase(cause && { name: briefly(cause.name) });
  const lost = Math.floor(100 * (1 - 1 / load));
  return [
    sentences(
      `${basis.ahead ? capitalised(whenOf(basis).time) : 'Today'}, ${showCount(over)} of ${all} ${are(over)} ${fault}.`,
      already !== undefined &&
        (already > 0 ? `Today ${showCount(already)} already ${are(already)}.` : 'Today none is.'),
    ),
    sentences(
      `${over > 1 ? `The worst, ${briefly(name)},` : capitalised(briefly(name))} is asked to carry`,
      `${showPercent(load)} of its capacity${failing ? ` ${failing}` : ''}.`,
      lost > 0 && `At least ${lost}% of that traffic would not get through.`,
    ),
  ];
}

export function worstMiss(targets: Finding[]): string | undefined {
  const worst = worstOf(targets);
  return worst && shortened(inPlainWords(worst), 220);
}

export function targetRisks(targets: Finding[], when: string): string[] {
  if (targets.every(({ met }) => met === true)) return [];
  const { words } = stateOf({ targets, overloads: [] });
  return [sentences(`${capitalised(when)}, ${words}.`, worstMiss(targets))];
}

export function cutRisk({ cuts }: WithCuts): string | undefined {
  const sites = [...new Set(cuts?.exposed.flatMap(({ names }) => names))].map(briefly);
  return sites.length > 0
    ? `One failure can cut off ${listIds(sites, 3)}: only another route prevents that.`
    : undefined;
}
