import { plural, showPercent } from '../../base/display';
import type { FailureKind, Requirements } from '../../scenario/requirements';
import { capitalised, showYears } from './wording';

const FAILING: Record<FailureKind, string> = {
  links: 'link',
  nodes: 'node',
  risks: 'shared risk',
  members: 'bundle member',
};

/** How far ahead the network must hold. A growth with no years is for one. */
export const horizonOf = ({ growth, years }: Requirements) => (growth ? (years ?? 1) : 0);

/** "Loads at most 70%, and 90% in a failure; any one link may fail; 30% a year for 1 year; 4 speeds on offer" */
export function describeRequirements(required: Requirements): string {
  const { maxLoad, maxLoadInFailure, failures = [], growth, catalogue } = required;
  const limits = [
    maxLoad && showPercent(maxLoad),
    failures.length > 0 && (maxLoadInFailure ?? maxLoad) && `${showPercent(maxLoadInFailure ?? 1)} in a failure`,
  ].filter(Boolean);
  const kinds = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(failures.map((kind) => FAILING[kind]));
  const pace = growth && (growth.flows.length > 0 ? 'growth by flow' : `${showPercent(growth.usual)} a year`);
  const parts = [
    limits.length > 0 ? `loads at most ${limits.join(', and ')}` : 'no limit on loads',
    kinds ? `any one ${kinds} may fail` : 'nothing fails',
    horizonOf(required) > 0 ? `${pace} for ${showYears(horizonOf(required))}` : 'today’s traffic',
    catalogue ? `${plural(catalogue.length, 'speed')} on offer` : 'no price list',
  ];
  return capitalised(parts.join('; '));
}
