import { ScenarioError, type Place } from '../base/input-error';
import { parseScenario, type Scenario } from '../scenario/schema';
import { withValue, type Entry, type ListName } from './entries';

export interface Problem {
  place: Place;
  reason: string;
  /** An error stops a run; a warning does not. */
  severity: 'error' | 'warning';
}

export function faultOf(work: () => unknown): ScenarioError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof ScenarioError) return error;
    throw error;
  }
}

/** Values that fit some kind of field. One of them stands in for a faulty value, to bring out the next fault. */
const STAND_INS = [undefined, 2, 0.5];
const MOST_FAULTS = 12;

/** Every faulty value in one entry, with places counted from the entry. The schema alone tells only the first. */
export function checkEntry<List extends ListName>(
  list: List,
  entry: Entry,
): { spec?: Scenario[List][number]; faults: ScenarioError[] } {
  let spec: Scenario[List][number] | undefined;
  const check = (tried: Entry) => faultOf(() => (spec = parseScenario({ [list]: [tried] })[list][0]));
  const faults: ScenarioError[] = [];
  let mended: Entry | undefined = entry;
  for (let fault = check(entry); fault && mended && faults.length < MOST_FAULTS; fault = mended && check(mended)) {
    const place = fault.place.slice(2);
    const told = fault.place.join();
    faults.push(new ScenarioError(place, fault.reason));
    const sofar: Entry = mended;
    const canStandIn: boolean = place.length > 0 && place.every((step) => typeof step === 'string');
    mended = (canStandIn ? STAND_INS : [])
      .map((value) => withValue(sofar, place.map(String), value))
      .find((tried) => !told.startsWith(check(tried)?.place.join() ?? '\0'));
  }
  return { spec: faults.length === 0 ? spec : undefined, faults };
}
