import { isRecord, parseWith } from '../base/fields';
import { quantityOf } from '../base/units';
import { requirementsSchema, type Requirements } from '../scenario/requirements';
import type { ScenarioDocument } from '../scenario/schema';
import { textOf, withValue, type Entry } from './entries';
import { faultOf } from './entry-problems';
import { fieldAt, quantityField, textField, type Field } from './field-kinds';

/** As the planner wrote them, valid or not. */
export const writtenRequirements = ({ requirements }: ScenarioDocument): Entry =>
  isRecord(requirements) ? requirements : {};

export const withRequirements = (document: ScenarioDocument, written: Entry) =>
  withValue(document, ['requirements'], written);

/** Each key is read alone, so that one slip hides no other value. */
export function readRequirements(written: Entry) {
  const values: Requirements = {};
  const faults: Partial<Record<string, string>> = {};
  for (const [key, value] of Object.entries(written)) {
    const fault = faultOf(() => Object.assign(values, parseWith(requirementsSchema, { [key]: value })));
    if (fault) faults[key] = fault.reason;
  }
  return { values, faults };
}

/** In a field that is labelled with %, a bare number is a percentage. */
const asPercent = (text: string) => (/^[-−+]?[\d.,]+$/.test(text) ? `${text}%` : text);

function inPercent(value: unknown): string {
  const ratio = quantityOf(value, 'ratio');
  return ratio === undefined ? textOf(value) : String(Number((100 * ratio).toPrecision(12)));
}

/** Nobody holds links to under 1%, so 0.7 means 70%. */
const asLimit = (text: string) => asPercent(/^0?[.,]\d+$/.test(text) ? inPercent(text) : text);

const limitField = (label: string, key: string, extras: Partial<Field>) =>
  fieldAt(label, key, (value) => asPercent(inPercent(value)), asLimit, extras);

/** Yearly rates by flow. The rate of all others is under ''. */
function ratesIn({ growth }: Entry): Map<string, string> {
  const entries = [growth ?? []].flat().map(textOf);
  return new Map(
    entries.map((entry) => {
      const sign = entry.lastIndexOf('=');
      return [entry.slice(0, Math.max(0, sign)).trim(), entry.slice(sign + 1).trim()];
    }),
  );
}

/** A rate means nothing without a time, so the first one brings a year with it, and the last takes the years away. */
export const growthField = (flow = ''): Field => ({
  label: flow || 'Growth, % a year',
  keys: ['growth'],
  placeholder: '0',
  read: (written) => inPercent(ratesIn(written).get(flow)),
  write(written, text) {
    const rates = [...ratesIn(written).set(flow, asPercent(text))]
      .filter(([, rate]) => rate !== '')
      .map(([id, rate]) => (id === '' ? rate : `${id}=${rate}`));
    const grown = withValue(written, ['growth'], rates.length > 1 ? rates : rates.at(0));
    return withValue(grown, ['years'], rates.length > 0 ? (written.years ?? 1) : undefined);
  },
});

export const REQUIREMENT_FIELDS = {
  maxLoad: limitField('Highest load', 'maxLoad', { placeholder: 'no limit' }),
  maxLoadInFailure: limitField('Highest load in a failure', 'maxLoadInFailure', { placeholder: 'no limit' }),
  growth: growthField(),
  years: quantityField('Years ahead', 'years', 'ratio', { placeholder: '1' }),
  currency: textField('Currency', 'currency', { placeholder: 'none' }),
  bundle: quantityField('Most members', 'bundle', 'ratio', { placeholder: 'automatic' }),
};
