import { showSize, showTime } from '../base/display';
import { field, fraction, isRecord, parseWith, record, sizeOrZero, text, timeOrZero } from '../base/fields';
import { InputError } from '../base/input-error';
import type { Bytes, Seconds } from '../base/units';

interface Targets {
  delay: { flow: string; delay: Seconds; probability: number };
  loss: { queue: string; loss: number };
  backlog: { queue: string; backlog: Bytes; probability: number };
}

export type TargetKind = keyof Targets;
export type Target<Kind extends TargetKind = TargetKind> = Targets[Kind];

/** The queue or flow whose packets a target counts. */
export interface Subject {
  kind: 'queue' | 'flow';
  id: string;
}

interface Traits<Own> {
  subject: Subject['kind'];
  id(target: Own): string;
  /** The share of packets that it may befall. */
  limit(target: Own): number;
  /** The field that holds its level, if it is a point on a tail. */
  level?: 'delay' | 'backlog';
  /** "backlog at edge over 8 kB" */
  event(target: Own): string;
  /** Follows "1 in 240 packets". */
  befalls(target: Own): string;
}

const SCHEMAS = {
  delay: record({ flow: text, delay: timeOrZero, probability: fraction }),
  loss: record({ queue: text, loss: fraction }),
  backlog: record({ queue: text, backlog: sizeOrZero, probability: fraction }),
} satisfies Record<TargetKind, unknown>;

const KINDS: { [Kind in TargetKind]: Traits<Target<Kind>> } = {
  delay: {
    subject: 'flow',
    id: ({ flow }) => flow,
    limit: ({ probability }) => probability,
    level: 'delay',
    event: ({ flow, delay }) => `${flow} delayed over ${showTime(delay)}`,
    befalls: ({ flow, delay }) => `of ${flow} are delayed over ${showTime(delay)}`,
  },
  loss: {
    subject: 'queue',
    id: ({ queue }) => queue,
    limit: ({ loss }) => loss,
    event: ({ queue }) => `loss at ${queue}`,
    befalls: ({ queue }) => `at ${queue} are lost`,
  },
  backlog: {
    subject: 'queue',
    id: ({ queue }) => queue,
    limit: ({ probability }) => probability,
    level: 'backlog',
    event: ({ queue, backlog }) => `backlog at ${queue} over ${showSize(backlog)}`,
    befalls: ({ queue, backlog }) => `at ${queue} meet a backlog over ${showSize(backlog)}`,
  },
};

/** It takes an unfinished entry too, so that its errors are those of the kind that was meant. */
export const kindOf = (entry: object): TargetKind => ('flow' in entry ? 'delay' : 'loss' in entry ? 'loss' : 'backlog');
export const isKind = <Kind extends TargetKind>(target: Target, kind: Kind): target is Target<Kind> =>
  kindOf(target) === kind;
export const subjectKindOf = (entry: object) => KINDS[kindOf(entry)].subject;

/** Where each kind needs code of its own. A new kind then fails to compile until it has some. */
export function byKind<Result>(target: Target, cases: { [Kind in TargetKind]: (own: Target<Kind>) => Result }): Result {
  return (cases[kindOf(target)] as (own: Target) => Result)(target);
}

const traitsOf = (target: Target): Traits<Target> => KINDS[kindOf(target)];

export const subjectOf = (target: Target): Subject => ({
  kind: subjectKindOf(target),
  id: traitsOf(target).id(target),
});
export const limitOf = (target: Target) => traitsOf(target).limit(target);
export const describeTarget = (target: Target) => traitsOf(target).event(target);
export const whatBefalls = (target: Target) => traitsOf(target).befalls(target);

export function levelOf(target: Target): number | undefined {
  const { level } = traitsOf(target);
  return level && (target as Partial<Record<typeof level, number>>)[level];
}

/** The same target at another point of its tail. */
export function atLevel<Own extends Target>(target: Own, level: number): Own {
  const key = traitsOf(target).level;
  return key ? { ...target, [key]: level } : target;
}

/** The ids of the queues, or of the flows, that have targets. */
export const subjectIds = (targets: readonly Target[], kind: Subject['kind']) =>
  targets.map(subjectOf).flatMap((subject) => (subject.kind === kind ? [subject.id] : []));

export const targetSchema = field((value): Target => {
  if (!isRecord(value)) throw new InputError('expected a target for a queue or a flow');
  return parseWith(SCHEMAS[kindOf(value)], value);
}, Object.values(SCHEMAS));
