import type { Finding } from '../../judging/finding';
import { describeVerdict, isDoubtful, isFormula, type Verdict } from '../../statistics/verdict';

/** Why a verdict is not firm. */
export interface Doubt {
  cause: string;
  /** It comes of chance, which a longer run narrows. */
  byChance: boolean;
}

/** How many times longer a run is made to settle a doubt. */
export const LONGER = 4;

export function doubtOf(finding: Verdict & Partial<Pick<Finding, 'method' | 'reason'>>): Doubt | undefined {
  const { met, standing, method, reason } = finding;
  if (met !== null && !isDoubtful(finding)) return undefined;
  const lasting = (cause: string) => ({ cause, byChance: false });
  const passing = (cause: string) => ({ cause, byChance: true });
  if (standing === 'unknown') return lasting(reason ?? 'No method can vouch for a figure here.');
  if (finding.byGap) return lasting(reason ?? 'A real TCP could lie on either side of the limit.');
  if (isFormula(finding))
    return lasting(`This is too rare or too slow to simulate, so it rests on a formula: ${method}.`);
  if (standing === 'estimate') return lasting(reason ?? 'Part of the figure rests on a formula.');
  if (describeVerdict(finding) === 'not judged')
    return passing(reason ?? 'The run did not reach a steady state, or left out too much of its waiting.');
  if (standing === 'bound') return passing('It was never seen, but the run was too short to rule it out.');
  if (standing === 'unreliable')
    return passing(reason ?? 'The run or its trace holds too few long bursts for the interval to be sure.');
  return passing('The figure lies so near the limit that the truth could be on either side.');
}
