import { showPercent } from '../../base/display';
import { verdictCell } from '../../charts/table';
import type { Names } from '../../editing/names';
import type { Finding } from '../../judging/finding';
import { isOverloaded } from '../../network/load';
import type { Failure } from '../../network/setup';
import { keyOf, type Site } from '../../network/topology';
import { subjectOf } from '../../scenario/targets';
import type { Loads } from '../loads';
import { doubtOf, type Doubt } from './doubts';
import { capitalised, inCase, inPlainWords, sentences, targetTitle, type Tone } from './wording';

/** One line of the ranked list: a circuit's mean load, or a target. */
export interface Risk {
  key: string;
  name: string;
  /** Its figure, in a sentence. */
  words: string;
  verdict: string;
  tone: Tone;
  site?: Site;
  /** The id of its busiest queue. */
  queue?: string;
  flow?: string;
  failure?: Failure;
  /** Of a load. A target's words name it. */
  period?: string;
  overloaded?: boolean;
  /** Its place among the findings. */
  target?: number;
  doubt?: Doubt;
  /** The higher, the worse, among risks of one class. */
  weight: number;
}

function loadRisks({ circuits, limits, cuts }: Loads): Risk[] {
  return circuits.flatMap(({ site, name, normalLoad, load, cause, period, over, directions }): Risk[] => {
    if (load === 0) return [];
    const overloaded = isOverloaded({ ratio: load });
    const limit = cuts && load > (limits.failure ?? 1) ? limits.failure : limits.normal;
    const busiest = directions.find((direction) => direction.load === load);
    const words = sentences(
      `${sentences(`${showPercent(load)} full`, inCase(cause))}.`,
      cause !== null && `${showPercent(normalLoad)} with nothing failed.`,
    );
    const verdict = overloaded
      ? 'overloaded'
      : over
        ? `over ${showPercent(limit ?? 1)}`
        : limit
          ? 'within limit'
          : 'not full';
    const about = {
      key: keyOf(site),
      name: capitalised(name),
      site,
      queue: busiest?.queue,
      failure: cause ?? undefined,
      period,
    };
    return [{ ...about, words, verdict, tone: over || overloaded ? 'bad' : 'good', overloaded, weight: load }];
  });
}

function targetRisks({ queues }: Loads, findings: readonly Finding[], names: Names): Risk[] {
  const sites = new Map(queues.map(({ queue, site }) => [queue, site]));
  return findings.map((finding, target) => {
    const named = names.inResult({ ...finding, tail: undefined, formulaTail: undefined });
    const { text: verdict, tone = 'doubt' } = verdictCell(finding);
    const { kind, id } = subjectOf(finding.target);
    return {
      key: `target ${target}`,
      name: targetTitle(named.target),
      words: inPlainWords(named),
      verdict,
      tone,
      ...(kind === 'queue' ? { site: sites.get(id), queue: id } : { flow: id }),
      failure: finding.failure,
      target,
      doubt: doubtOf(named),
      weight: 1 / finding.margin || 0,
    };
  });
}

/** Overloads, missed targets, loads over their limit, undecided targets, and then all that holds. */
function classOf({ overloaded, tone, target }: Risk): number {
  if (overloaded) return 0;
  return { bad: 1, doubt: 3, good: 4 }[tone] + Number(target === undefined);
}

export const risksOf = (loads: Loads, findings: readonly Finding[], names: Names): Risk[] =>
  [...loadRisks(loads), ...targetRisks(loads, findings, names)].sort(
    (a, b) => classOf(a) - classOf(b) || b.weight - a.weight || 0,
  );
