import { showNumber, showRate, showSize, showTime } from '../base/display';
import { isRecord } from '../base/fields';
import { InputError, quote, type Place } from '../base/input-error';
import { parseQuantity, type Dimension } from '../base/units';
import type { Scenario, ScenarioDocument } from '../scenario/schema';

/** A number in a scenario that a sweep can vary. */
export interface Parameter {
  place: Place;
  /** The node, link, flow or policy that has it. */
  owner: string;
  name: string;
  dimension: Dimension;
  /** Infinity for an unlimited buffer. */
  value: number;
}

export const MOST_SWEEP_VALUES = 50;

const KEYS: Record<Dimension, string[]> = {
  rate: ['capacity', 'rate', 'rates', 'peak', 'deviation'],
  size: ['buffer', 'packet', 'sizes', 'exponential', 'burst', 'size', 'smallest', 'largest', 'window', 'min', 'max'],
  time: ['delay', 'on', 'off', 'dwell', 'slot', 'time', 'extraRtt', 'target', 'interval'],
  ratio: [],
};
const WHOLE = new Set(['count', 'priority', 'packets', 'length']);

export const SHOW: Record<Dimension, (value: number) => string> = {
  rate: showRate,
  size: showSize,
  time: showTime,
  ratio: (value) => showNumber(value, Number.isInteger(value) ? 15 : 3),
};

function numbersIn(value: unknown, steps: Place): [steps: Place, value: number][] {
  if (typeof value === 'number') return [[steps, value]];
  if (Array.isArray(value)) return value.flatMap((item, i) => numbersIn(item, [...steps, i]));
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, item]) => (key === 'position' ? [] : numbersIn(item, [...steps, key])));
}

function dimensionOf([list]: Place, key: string): Dimension {
  // A policy's shape is a rate, and a Pareto law's is not.
  if (list === 'policies' && key === 'shape') return 'rate';
  return (['rate', 'size', 'time'] as const).find((dimension) => KEYS[dimension].includes(key)) ?? 'ratio';
}

function parametersAt(site: Place, owner: string, spec: object): Parameter[] {
  return numbersIn(spec, []).map(([steps, value]) => {
    const key = String(steps.findLast((step) => typeof step === 'string'));
    return {
      place: [...site, ...steps],
      owner,
      name: steps.map((step) => (typeof step === 'number' ? step + 1 : step)).join(' '),
      dimension: dimensionOf(site, key),
      value,
    };
  });
}

/** Every number of every node, link, flow and policy, with those that are left at their defaults. */
export function parametersOf({ nodes, links, flows, policies }: Scenario): Parameter[] {
  const queueFirst = (spec: Scenario['nodes' | 'links'][number]) =>
    spec.capacity === undefined ? spec : { capacity: spec.capacity, ...spec, buffer: spec.buffer ?? Infinity };
  return [
    ...nodes.flatMap((node, i) => parametersAt(['nodes', i], `Node ${node.id}`, queueFirst(node))),
    ...links.flatMap((link, i) => {
      const ends = `${link.from} ${link.oneWay ? 'to' : 'and'} ${link.to}`;
      return parametersAt(['links', i], `Link ${link.id ?? i + 1} (${ends})`, queueFirst(link));
    }),
    ...flows.flatMap((flow, i) =>
      parametersAt(['flows', i], `Flow ${flow.id}`, flow.rate === undefined ? { count: 1, ...flow } : flow),
    ),
    ...policies.flatMap(({ id, shape, classes }, i) => [
      ...parametersAt(['policies', i], `Policy ${id}`, { shape }),
      ...classes.flatMap((each, k) =>
        parametersAt(['policies', i, 'classes', k], `Policy ${id}, class ${each.id}`, each),
      ),
    ]),
  ];
}

/** Finds a parameter by a name such as `edge.capacity`, `calls.source.rates.2` or `wan.voice.weight`. */
export function findParameter(scenario: Scenario, wanted: string): Parameter {
  const named = parametersOf(scenario).flatMap((parameter) => {
    const [list, index, inner, own] = parameter.place as [
      'nodes' | 'links' | 'flows' | 'policies',
      number,
      string,
      number,
    ];
    const { from, to, oneWay } = scenario.links.at(index) ?? {};
    const ends = list === 'links' ? [`${from}->${to}`, ...(oneWay ? [] : [`${to}->${from}`])] : [];
    const ids = [scenario[list][index].id ?? [], ends].flat();
    const within = inner === 'classes' ? `${scenario.policies[index].classes[own].id}.` : '';
    return ids.map((id) => ({ id, name: `${id}.${within}${parameter.name.replaceAll(' ', '.')}`, parameter }));
  });
  const found = new Set(named.filter(({ name }) => name === wanted.normalize()).map(({ parameter }) => parameter));
  if (found.size === 1) return [...found][0];
  if (found.size > 1) throw new InputError(`${quote(wanted)} names ${found.size} numbers. Give each an id of its own.`);
  const near = named.filter(({ id }) => `${wanted}.`.startsWith(`${id}.`));
  const choices = (near.length > 0 ? near : named.slice(0, 5)).map(({ name }) => name).join(', ');
  throw new InputError(`There is no number ${quote(wanted)} to vary. Try ${choices}.`);
}

/** A copy of the document with one value changed. It shares the rest. */
export function withValue(document: ScenarioDocument, place: Place, value: unknown): ScenarioDocument {
  const put = (container: unknown, [step, ...rest]: Place): unknown => {
    if (step === undefined) return value;
    if (Array.isArray(container)) return container.with(Number(step), put(container[Number(step)], rest));
    // A buffer written "50 packets" becomes { packets: … }.
    const fields = isRecord(container) ? container : {};
    return { ...fields, [step]: put(fields[step], rest) };
  };
  return put(document, place) as ScenarioDocument;
}

/**
 * Reads "10, 20, 30 Mbit/s": a bare number takes the next unit in the list, or else the last.
 * Given the `present` value, it refuses a list with no unit that is absurdly far from that.
 */
export function readValues(list: string, dimension: Dimension, present?: number): number[] {
  const items = list
    .split(/;|,\s|(?<=\D),/)
    .map((item) => item.trim())
    .filter(Boolean);
  const units = items.map((item) => item.replace(/^[+-]?[\d.,\s_']+(e[+-]?\d+)?/i, ''));
  const values = items.map((item, i) => {
    const unit = units.slice(i).find(Boolean) ?? units.findLast(Boolean) ?? '';
    return parseQuantity(units[i] ? item : `${item} ${unit}`, dimension);
  });
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  if (distinct.length < 2 || distinct.length > MOST_SWEEP_VALUES)
    throw new InputError(`give from 2 to ${MOST_SWEEP_VALUES} different values, with a comma and a space between them`);
  const isFar = (value: number) => Math.abs(Math.log10(value / (present ?? value))) > 2.5;
  if (dimension !== 'ratio' && present && present < Infinity && !units.some(Boolean) && distinct.every(isFar)) {
    const [show, unit] = [SHOW[dimension], SHOW[dimension](present).split(' ')[1]];
    throw new InputError(
      `without a unit, ${items[0]} is ${show(values[0])}, but the value now is ${show(present)}. Add one, as in "${items.join(', ')} ${unit}"`,
    );
  }
  return distinct;
}

/** A few values around the present one, as a planner would type them. */
export function suggestValues({ place, dimension, value }: Parameter): string {
  if (value === Infinity) return '16 kB, 32 kB, 64 kB, 128 kB, 256 kB';
  if (value === 0) return dimension === 'time' ? '0 ms, 1 ms, 5 ms, 10 ms' : '';
  const key = String(place.at(-1));
  const factors = key === 'hurst' || key === 'correlation' ? [0.7, 0.8, 0.9, 1] : [0.8, 0.9, 1, 1.25, 1.5];
  const values = factors.map((factor, i) =>
    WHOLE.has(key) ? Math.max(i + 1, Math.round(factor * value)) : factor * value,
  );
  return [...new Set(values.map((each) => SHOW[dimension](each).replaceAll(',', '')))].join(', ');
}
