import type { BitsPerSecond } from '../base/units';
import type { Point } from '../editing/entries';
import type { Site } from '../network/topology';

/** What is known of a queue. Without `reverse`, it holds for both directions of a link. */
export interface Reading {
  site: Site & { reverse?: boolean };
  load?: number;
  /** In place of the scenario's own. */
  capacity?: BitsPerSecond;
  /** The verdict of a target. It can worsen the colour of the load, but not improve it. */
  tone?: 'good' | 'doubt' | 'bad';
  /** For the tooltip. */
  note?: string;
}

export interface Mark {
  site: Site;
  kind: 'purchase' | 'failed';
  /** A few letters, such as the new size of a circuit. */
  text?: string;
  /** The whole label, such as a row's number in a list beside the map. If empty, the line alone marks it. */
  label?: string;
}

/** The advisor's word on a queue. */
export interface Flag {
  verdict: 'removable' | 'keep' | 'undecided' | 'target';
  reason: string;
}

/** All that a map shows besides the network itself. */
export interface Annotations {
  readings?: readonly Reading[];
  /** The most important first. */
  marks?: readonly Mark[];
  /** By the id of the queue. They take the place of colour by load. */
  flags?: ReadonlyMap<string, Flag>;
  /** The highest load that is acceptable. */
  limit?: number;
  /** Colours each half of a circuit by the traffic that leaves its end, and not the whole by its worse direction. */
  byDirection?: boolean;
  /** Where nodes are while they are being dragged. */
  moved?: ReadonlyMap<number, Point>;
}

export type Tone = 'idle' | 'good' | 'doubt' | 'bad' | 'target';

const TONES: Tone[] = ['idle', 'good', 'doubt', 'bad', 'target'];
export const rankOf = (tone: Tone = 'idle') => TONES.indexOf(tone);

export const FLAGS = {
  target: { glyph: '◎', tone: 'target', meaning: 'target' },
  keep: { glyph: '■', tone: 'bad', meaning: 'keep' },
  undecided: { glyph: '?', tone: 'doubt', meaning: 'undecided' },
  removable: { glyph: '✓', tone: 'good', meaning: 'can be left out of the model' },
} as const;
export const LEFT_OUT = '⊘';

/** The loads above which a queue is busy, and too full. */
export function bandsOf(limit?: number): { busy: number; full: number } {
  return limit === undefined ? { busy: 0.7, full: 0.9 } : { busy: Math.max(limit - 0.1, limit / 2), full: limit };
}

export function toneOf({ load = 0, tone }: Omit<Reading, 'site'>, limit?: number): Tone {
  const { busy, full } = bandsOf(limit);
  // A plan that brings a load to exactly its limit has met it, whatever rounding says.
  const ratio = load / (1 + 1e-9);
  const byLoad = load === 0 ? 'idle' : ratio > full ? 'bad' : ratio > busy ? 'doubt' : 'good';
  return tone && rankOf(tone) > rankOf(byLoad) ? tone : byLoad;
}
