import type { ListName } from '../../../src/engine/editing/entries';
import { FIELDS, setField } from '../../../src/engine/editing/field-table';
import { SOURCE_FIELDS } from '../../../src/engine/editing/source-fields';
import { reviewScenario } from '../../../src/engine/editing/review';
import type { ScenarioDocument } from '../../../src/engine/scenario/schema';

function frozen<T>(value: T): T {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const source = { type: 'poisson', rate: '1 Mbit/s', packet: 1000 };

/** Frozen, so that an edit in place fails. Its flows share one source object, as after a YAML anchor. */
export const diamond = frozen({
  nodes: ['a', 'b', 'c', 'd'].map((id, i) => ({ id, position: { x: 200 * i, y: 0 } })),
  links: ['ab', 'ac', 'bd', 'cd'].map(([from, to]) => ({ from, to, capacity: '10M' })),
  flows: [
    { id: 'split', from: 'a', to: 'd', count: 4, source },
    { id: 'back', path: ['d', 'b'], source },
  ],
  targets: [
    { queue: 'b->d', backlog: 8000, probability: 0.01 },
    { flow: 'back', delay: 0.01, probability: 0.01 },
  ],
});

export const review = (document: ScenarioDocument) => reviewScenario({ document, traces: new Map() });

export function set(document: ScenarioDocument, list: ListName, index: number, label: string, text: string) {
  return setField(
    document,
    list,
    [index],
    [...FIELDS[list], ...SOURCE_FIELDS].find((field) => field.label === label)!,
    text,
  );
}
