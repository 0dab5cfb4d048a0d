import { plural } from '../base/display';
import { InputError, quote, ScenarioError, suggest } from '../base/input-error';
import type { FlowSpec, Scenario } from '../scenario/schema';

/** A scenario that names no periods has one. */
export const periodCount = ({ periods = [] }: Scenario) => Math.max(1, periods.length);

/** None for a flow that is given by its count. */
export const rateIn = ({ rate, rates }: FlowSpec, period: number) => rates?.[period] ?? rate;

/** The first, if none is named. */
export function periodIndex({ periods = [] }: Scenario, name?: string): number {
  const index = name === undefined ? 0 : periods.indexOf(name.normalize());
  if (index >= 0) return index;
  throw new InputError(`unknown period ${quote(name ?? '')}. ${suggest(name ?? '', periods)}`);
}

/** For a result that covers one period of several. */
export function periodNote(scenario: Scenario, name?: string): string[] {
  const { periods = [] } = scenario;
  if (periods.length < 2 || name !== undefined) return [];
  return [`This is for ${quote(periods[0])} alone, the first of ${periods.length} periods.`];
}

export function checkPeriods({ periods = [], flows }: Scenario): void {
  const repeated = periods.findIndex((name, i) => periods.indexOf(name) < i);
  if (repeated >= 0) throw new ScenarioError(['periods', repeated], `${quote(periods[repeated])} is named twice`);
  flows.forEach(({ rates, rate, count }, i) => {
    if (!rates) return;
    const refuse = (reason: string) => new ScenarioError(['flows', i, 'rates'], reason);
    if (rate !== undefined || count !== undefined)
      throw refuse(`the flow has a ${rate === undefined ? 'count' : 'rate'} too; give one or the other`);
    if (periods.length === 0) throw refuse('needs the scenario to name its periods, one for each rate');
    if (rates.length !== periods.length)
      throw refuse(`has ${plural(rates.length, 'rate')} for ${plural(periods.length, 'period')}; give one for each`);
    if (rates.some((each) => each > 0 && each < 1e-6)) throw refuse('a rate must be 0, or at least 1e-6 bit/s');
  });
}
