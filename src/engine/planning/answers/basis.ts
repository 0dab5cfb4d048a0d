import { showPercent } from '../../base/display';
import { Names, type NodeNames } from '../../editing/names';
import type { GrowthRates } from '../../scenario/growth-rates';
import { FAILURE_KINDS, type FailureKind } from '../../scenario/requirements';
import type { Limits } from '../search/limits';
import { sentences, showYears, type Answer } from './wording';

/** What a result was computed for. Every label on it is made from this, and from nothing that may have changed since. */
export interface Basis {
  scenario: string;
  /** Of the scenario and its traces, before any growth or purchase. */
  fingerprint: string;
  /** Absent for today's traffic. */
  ahead?: { years: number; growth: GrowthRates };
  failures: boolean;
  failureKinds?: readonly FailureKind[];
  /** Each is absent where the scenario has none. */
  limits?: Limits;
  periods?: number;
  estimated?: true;
  /** The capacities are those of a plan, not the scenario's own. */
  planned?: true;
  names: NodeNames;
}

export type Based<Result> = Result & { basis: Basis };

export function aheadNote({ ahead }: Pick<Basis, 'ahead'>): string | undefined {
  if (!ahead) return undefined;
  const { usual, flows } = ahead.growth;
  const pace = flows.length === 0 ? `${showPercent(usual)} a year` : 'each flow’s yearly rate';
  return `This is for the traffic in ${showYears(ahead.years)}, grown at ${pace}.`;
}

const FAILING: Record<FailureKind, string> = {
  links: 'link',
  nodes: 'node',
  risks: 'shared risk',
  members: 'bundle member',
};

function ofFailures({ failures, failureKinds = FAILURE_KINDS }: Basis): string {
  if (!failures) return 'with nothing failed';
  if (failureKinds.length === FAILURE_KINDS.length) return 'under any single failure';
  const things = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    failureKinds.map((kind) => FAILING[kind]),
  );
  return `under the failure of any one ${things}`;
}

function ofCases(basis: Basis): string {
  const { periods = 1 } = basis;
  return ofFailures(basis) + (periods > 1 ? `, in ${periods === 2 ? 'both' : `all ${periods}`} periods` : '');
}

function ofLimits({ limits: { normal, failure } = {}, failures }: Basis): string | undefined {
  if (normal === undefined) return undefined;
  const inFailure = failures && failure !== normal ? `, and ${showPercent(failure ?? 1)} in a failure` : '';
  return `Mean loads may reach ${showPercent(normal)}${inFailure}.`;
}

export const labelOf = (basis: Basis, today = 'This is for today’s traffic.') =>
  sentences(
    aheadNote(basis) ?? today,
    `The network is “${basis.scenario}”${basis.planned ? ' with the plan’s capacities' : ''}, ${ofCases(basis)}.`,
    ofLimits(basis),
    basis.estimated && 'Its demands are estimated, not measured.',
  );

/** How to speak of a result's time. "Now" is kept for today's traffic on today's capacities. */
export interface When {
  /** "now", "in 3 years" */
  time: string;
  /** "now", "in 3 years, with no change", "with the plan" */
  state: string;
}

export function whenOf({ ahead, planned }: Pick<Basis, 'ahead' | 'planned'> = {}): When {
  if (!ahead) return { time: 'now', state: planned ? 'with the plan' : 'now' };
  const time = `in ${showYears(ahead.years)}`;
  return { time, state: `${time}, with ${planned ? 'the plan' : 'no change'}` };
}

export const withNames = <Result extends { basis?: Basis }>(result: Result) =>
  new Names(result.basis?.names).inResult(result);

/** The one way from a result to its answer: in the planner's names, for its own time, under its own label. */
export function answering<Result>(word: (result: Result, when: When) => Answer, today?: string) {
  return (result: Result & { basis?: Basis }): Answer => {
    const { basis } = result;
    return { ...word(withNames(result), whenOf(basis)), label: basis && labelOf(basis, today) };
  };
}
