import { InputError, quote } from '../base/input-error';
import type { ScenarioDocument } from '../scenario/schema';
import { kindOf, subjectKindOf, type Subject, type TargetKind } from '../scenario/targets';
import { entriesOf, idsOf, textOf, unshared, type Entry } from './entries';
import { quantityField, type Field } from './field-kinds';
import { queueNames } from './queue-names';
import { isEndlessEntry, isTcpEntry } from './source-fields';
import { itemsOf } from './spelling';

const only = (...kinds: TargetKind[]) => ({ appliesTo: (target: Entry) => kinds.includes(kindOf(target)) });

/** What a target starts with when it is given a kind. */
const FRESH: Record<TargetKind, Entry> = {
  backlog: { backlog: '64 kB', probability: 0.001 },
  loss: { loss: 0.001 },
  delay: { delay: '50 ms', probability: 0.001 },
  'flow-loss': { loss: 0.01 },
  completion: { completion: '1 s', probability: 0.01 },
  throughput: { throughput: '1 Mbit/s' },
};
const KINDS = Object.keys(FRESH) as TargetKind[];
const nameOf = (kind: TargetKind) => kind.replace('-', ' ');

function firstFlowFor(kind: TargetKind, document: ScenarioDocument): string {
  const flows = entriesOf(document, 'flows');
  const suits = (flow: Entry) =>
    kind === 'throughput' ? isEndlessEntry(flow) : kind === 'completion' && isTcpEntry(flow) && !isEndlessEntry(flow);
  return textOf((flows.find(suits) ?? flows.at(0))?.id);
}

const kindField: Field = {
  label: 'Kind',
  keys: ['kind'],
  choices: KINDS.map(nameOf),
  read: (target) => nameOf(kindOf(target)),
  write(target, text, document) {
    const kind = KINDS.find((each) => [each, nameOf(each)].includes(text.toLowerCase()));
    if (text === '' || kind === kindOf(target)) return target;
    if (!kind) throw new InputError(`Kind cannot be ${quote(text)}. Choose from ${KINDS.map(nameOf).join(', ')}.`);
    const fresh = FRESH[kind];
    const { queue, queues, flow = firstFlowFor(kind, document), flows, probability = fresh.probability } = target;
    const subject = ['backlog', 'loss'].includes(kind) ? { queue, queues } : flows ? { flows } : { flow };
    return unshared({ ...subject, ...fresh, ...('probability' in fresh && { probability }) });
  },
};

/** One id, "all", or several parted by semicolons. */
function subjectField(label: string, one: Subject['kind'], idsIn: (document: ScenarioDocument) => string[]): Field {
  const many = `${one}s`;
  return {
    label,
    keys: [one],
    hint: `One ${one}, several parted by semicolons, or "all"`,
    appliesTo: (target) => subjectKindOf(target) === one,
    suggest: idsIn,
    read: (target) => [target[many] ?? target[one]].flat().map(textOf).join('; '),
    write(target, text, document) {
      const group = text.toLowerCase() === 'all' ? 'all' : text.includes(';') ? itemsOf(text) : undefined;
      // The key `flow` tells a target's kind, so emptying it must not remove it.
      const single = text === '' && one === 'queue' ? undefined : text;
      const [key, value] = group && !idsIn(document).includes(text) ? [many, group] : [one, single];
      return unshared({ ...target, [one]: undefined, [many]: undefined, [key]: value });
    },
  };
}

/** The same holds for these keys. */
const telling = (field: Field): Field => ({
  ...field,
  write: (target, text, document) => ({ [field.keys[0]]: '', ...field.write(target, text, document) }),
});

export const TARGET_FIELDS: readonly Field[] = [
  kindField,
  subjectField('Queue', 'queue', (document) => queueNames(document).flatMap(({ id, exists }) => (exists ? [id] : []))),
  subjectField('Flow', 'flow', (document) => idsOf(document, 'flows')),
  quantityField('Backlog', 'backlog', 'size', only('backlog')),
  quantityField('Delay', 'delay', 'time', only('delay')),
  telling(quantityField('Loss', 'loss', 'ratio', only('loss', 'flow-loss'))),
  quantityField('Probability', 'probability', 'ratio', {
    ...only('backlog', 'delay', 'completion'),
    hint: 'How often it may be exceeded',
  }),
  telling(quantityField('Completion', 'completion', 'time', only('completion'))),
  telling(quantityField('Throughput', 'throughput', 'rate', only('throughput'))),
];
