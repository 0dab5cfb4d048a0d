import { InputError, quote } from '../base/input-error';
import { quantityOf } from '../base/units';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, textOf, withEntries, withValue, type Entry } from './entries';

export const periodsOf = ({ periods }: ScenarioDocument) => (Array.isArray(periods) ? periods.map(textOf) : []);

const busiest = (rates: unknown[]) =>
  rates.reduce((a, b) => ((quantityOf(b, 'rate') ?? 0) > (quantityOf(a, 'rate') ?? 0) ? b : a), rates[0]);

/**
 * Each flow's rates, taken from these places. A period with no place gets the busiest, so that no load is
 * understated.
 */
function withRatesFrom(document: ScenarioDocument, places: number[]): ScenarioDocument {
  return withEntries(document, 'flows', (flow): Entry => {
    if (!Array.isArray(flow.rates)) return flow;
    const rates: unknown[] = flow.rates;
    if (places.length === 0) return { ...withValue(flow, ['rates'], undefined), rate: busiest(rates) };
    return { ...flow, rates: places.map((place) => rates[place] ?? busiest(rates)) };
  });
}

/** Rates follow their period's name. A new name in the place of one that has gone renames it. */
export function withPeriods(document: ScenarioDocument, names: string[]): ScenarioDocument {
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) throw new InputError(`The period ${quote(repeated)} is named twice.`);
  const old = periodsOf(document);
  const places = names.map((name, i) => (old.includes(name) ? old.indexOf(name) : names.includes(old[i]) ? -1 : i));
  return withValue(withRatesFrom(document, places), ['periods'], names.length > 0 ? names : undefined);
}

/** What a fragment must carry for its flows' rates to keep their meaning. */
export function periodsFor(fragment: ScenarioDocument, document: ScenarioDocument): ScenarioDocument {
  const flows = entriesOf(fragment, 'flows');
  return {
    ...(flows.some(({ rates }) => rates !== undefined) && { periods: document.periods }),
    ...(flows.length > 0 && document.estimated === true && { estimated: true }),
  };
}

/** A scenario with no periods takes the fragment's. Otherwise the fragment's rates are matched to its own by name. */
export function adoptPeriods(into: ScenarioDocument, copied: ScenarioDocument) {
  const [own, theirs] = [periodsOf(into), periodsOf(copied)];
  const document = copied.estimated === true ? { ...into, estimated: true } : into;
  if (theirs.length === 0) return { document, fragment: copied };
  if (own.length === 0) return { document: { ...document, periods: theirs }, fragment: copied };
  const places = own.map((name) => theirs.indexOf(name));
  return { document, fragment: withRatesFrom(copied, places) };
}
