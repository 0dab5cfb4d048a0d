import { z } from 'zod';
import { showProbability, showRate, showSize, showTime } from '../base/display';
import { field, fraction, isRecord, parseWith, rate, record, sizeOrZero, text, timeOrZero } from '../base/fields';
import { InputError, ScenarioError } from '../base/input-error';
import { quantityOf, type BitsPerSecond, type Bytes, type Seconds } from '../base/units';

interface Targets {
  delay: { flow: string; delay: Seconds; probability: number };
  loss: { queue: string; loss: number };
  /** One that was written as a time keeps it, and its bytes follow the queue's capacity. */
  backlog: { queue: string; backlog: Bytes; backlogTime?: Seconds; probability: number };
  'flow-loss': { flow: string; loss: number };
  /** The share of a TCP flow's transfers that take longer. */
  completion: { flow: string; completion: Seconds; probability: number };
  /** The least mean, of all copies together. */
  throughput: { flow: string; throughput: BitsPerSecond };
}

export type TargetKind = keyof Targets;
export type Target<Kind extends TargetKind = TargetKind> = Targets[Kind];

/** Those that queueing theory speaks of: the share of packets that find a queue long or full. */
export type QueueingKind = 'delay' | 'loss' | 'backlog';
export type QueueingTarget = Target<QueueingKind>;

/** The same target on many queues or flows. */
interface TargetGroup {
  each: 'all' | string[];
  like: Target;
}

/** As in the file. A network turns these into one `Target` for each queue or flow. */
export type WrittenTarget = Target | TargetGroup;
export const isGroup = (target: WrittenTarget): target is TargetGroup => 'each' in target;

/** The queue or flow whose packets a target counts. */
export interface Subject {
  kind: 'queue' | 'flow';
  id: string;
}

interface Traits<Own> {
  subject: Subject['kind'];
  id(target: Own): string;
  /** The share of packets or transfers that it may befall, or the least throughput. */
  limit(target: Own): number;
  /** The field that holds its level, if it is a point on a tail. */
  level?: 'delay' | 'backlog' | 'completion';
  /** "backlog at edge over 8 kB" */
  event(target: Own): string;
  /** Follows "1 in 240". */
  befalls(target: Own): string;
}

/** A bare number is bytes. */
export const isTime = (value: unknown) =>
  quantityOf(value, 'size') === undefined && quantityOf(value, 'time') !== undefined;

const SCHEMAS = {
  delay: record({ flow: text, delay: timeOrZero, probability: fraction }),
  loss: record({ queue: text, loss: fraction }),
  backlog: record({ queue: text, backlog: sizeOrZero, probability: fraction }),
  'flow-loss': record({ flow: text, loss: fraction }),
  completion: record({ flow: text, completion: timeOrZero, probability: fraction }),
  throughput: record({ flow: text, throughput: rate }),
} satisfies Record<TargetKind, unknown>;

const showBacklog = ({ backlog, backlogTime }: Target<'backlog'>) =>
  backlogTime === undefined ? showSize(backlog) : showTime(backlogTime);

const KINDS: { [Kind in TargetKind]: Traits<Target<Kind>> } = {
  delay: {
    subject: 'flow',
    id: ({ flow }) => flow,
    limit: ({ probability }) => probability,
    level: 'delay',
    event: ({ flow, delay }) => `${flow} delayed over ${showTime(delay)}`,
    befalls: ({ flow, delay }) => `packets of ${flow} are delayed over ${showTime(delay)}`,
  },
  loss: {
    subject: 'queue',
    id: ({ queue }) => queue,
    limit: ({ loss }) => loss,
    event: ({ queue }) => `loss at ${queue}`,
    befalls: ({ queue }) => `packets at ${queue} are lost`,
  },
  backlog: {
    subject: 'queue',
    id: ({ queue }) => queue,
    limit: ({ probability }) => probability,
    level: 'backlog',
    event: (target) => `backlog at ${target.queue} over ${showBacklog(target)}`,
    befalls: (target) => `packets at ${target.queue} meet a backlog over ${showBacklog(target)}`,
  },
  'flow-loss': {
    subject: 'flow',
    id: ({ flow }) => flow,
    limit: ({ loss }) => loss,
    event: ({ flow }) => `loss of ${flow}`,
    befalls: ({ flow }) => `packets of ${flow} are lost`,
  },
  completion: {
    subject: 'flow',
    id: ({ flow }) => flow,
    limit: ({ probability }) => probability,
    level: 'completion',
    event: ({ flow, completion }) => `transfers of ${flow} over ${showTime(completion)}`,
    befalls: ({ flow, completion }) => `transfers of ${flow} take over ${showTime(completion)}`,
  },
  throughput: {
    subject: 'flow',
    id: ({ flow }) => flow,
    limit: ({ throughput }) => throughput,
    event: ({ flow }) => `throughput of ${flow}`,
    befalls: ({ flow }) => `is what ${flow} gets`,
  },
};

/** It takes an unfinished entry too, so that its errors are those of the kind that was meant. */
export function kindOf(entry: object): TargetKind {
  if ('completion' in entry) return 'completion';
  if ('throughput' in entry) return 'throughput';
  if ('flow' in entry || 'flows' in entry) return 'loss' in entry && !('delay' in entry) ? 'flow-loss' : 'delay';
  return 'loss' in entry ? 'loss' : 'backlog';
}
export const isKind = <Kind extends TargetKind>(target: Target, kind: Kind): target is Target<Kind> =>
  kindOf(target) === kind;
export const isQueueing = (target: Target): target is QueueingTarget =>
  isKind(target, 'delay') || subjectKindOf(target) === 'queue';
export const subjectKindOf = (entry: object) => KINDS[kindOf(entry)].subject;

/** Where each kind needs code of its own. A new kind then fails to compile until it has some. */
export function byKind<Result>(target: Target, cases: { [Kind in TargetKind]: (own: Target<Kind>) => Result }): Result {
  return (cases[kindOf(target)] as (own: Target) => Result)(target);
}

/** `byKind`, for code that is never given the other kinds. */
export function byQueueingKind<Result>(
  target: QueueingTarget,
  cases: { [Kind in QueueingKind]: (own: Target<Kind>) => Result },
): Result {
  return (cases[kindOf(target) as QueueingKind] as (own: Target) => Result)(target);
}

const traitsOf = (target: Target): Traits<Target> => KINDS[kindOf(target)];

export const subjectOf = (target: Target): Subject => ({
  kind: subjectKindOf(target),
  id: traitsOf(target).id(target),
});
export const limitOf = (target: Target) => traitsOf(target).limit(target);
/** Its figure must reach its limit. All others must stay under theirs. */
export const isLeast = (target: Target) => isKind(target, 'throughput');
/** The rarest share that a run must measure for it. A mean rests on what is common. */
export const shareOf = (target: Target) => (isLeast(target) ? 0.1 : limitOf(target));
/** For its limit and its figure. */
export const showFigureOf = (target: Target): ((value: number) => string) =>
  isLeast(target) ? showRate : showProbability;
export const describeTarget = (target: Target) => traitsOf(target).event(target);
export const whatBefalls = (target: Target) => traitsOf(target).befalls(target);

export function levelOf(target: Target): number | undefined {
  const { level } = traitsOf(target);
  return level && (target as Partial<Record<typeof level, number>>)[level];
}

/** The same target at another point of its tail. */
export function atLevel<Own extends Target>(target: Own, level: number): Own {
  const key = traitsOf(target).level;
  return key ? { ...target, [key]: level, ...('backlogTime' in target && { backlogTime: undefined }) } : target;
}

export const onSubject = (target: Target, id: string): Target => ({ ...target, [subjectKindOf(target)]: id });

/** The ids of the queues, or of the flows, that have targets. */
export const subjectIds = (targets: readonly Target[], kind: Subject['kind']) =>
  targets.map(subjectOf).flatMap((subject) => (subject.kind === kind ? [subject.id] : []));

const inTime = z.object({ backlog: timeOrZero });

function readTarget(entry: Record<string, unknown>): Target {
  if (kindOf(entry) !== 'backlog' || !isTime(entry.backlog)) return parseWith(SCHEMAS[kindOf(entry)], entry);
  const { backlog: backlogTime } = parseWith(inTime, entry);
  return { ...parseWith(SCHEMAS.backlog, { ...entry, backlog: 0 }), backlogTime };
}

const idList = z.array(text).min(1, 'needs at least one id');
const subjects = field(
  (value) => {
    if (Array.isArray(value)) return [...new Set(parseWith(idList, value))];
    if (typeof value === 'string' && value.trim().toLowerCase() === 'all') return 'all' as const;
    throw new InputError('expected "all" or a list of ids');
  },
  [z.literal('all'), idList],
);

function groupForm({ shape }: z.ZodObject): z.ZodType {
  const { queue, flow, ...rest } = shape as z.ZodRawShape;
  return record({ ['queue' in shape ? 'queues' : 'flows']: subjects, ...rest });
}

export const targetSchema = field(
  (value): WrittenTarget => {
    if (!isRecord(value)) throw new InputError('expected a target for a queue or a flow');
    const one = subjectKindOf(value);
    const many = `${one}s`;
    if (!(many in value)) return readTarget(value);
    if (one in value) throw new ScenarioError([many], `give either ${one} or ${many}, not both`);
    const { [many]: named, ...rest } = value;
    const like = readTarget({ ...rest, [one]: many });
    return { each: parseWith(record({ [many]: subjects }), { [many]: named })[many], like };
  },
  [...Object.values(SCHEMAS), ...Object.values(SCHEMAS).map(groupForm)],
);
