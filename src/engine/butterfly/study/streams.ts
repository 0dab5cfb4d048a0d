import { parseWith } from '../../base/fields';
import { ScenarioError } from '../../base/input-error';
import { textOf, type Entry } from '../../editing/entries';
import { isTcpEntry } from '../../editing/source-fields';
import { sourceSchema, type SourceSpec } from '../../scenario/source-schema';
import type { Pair } from '../model/model';
import type { Values } from './settings';

export const SIDES = [0, 1] as const;
export type Side = (typeof SIDES)[number];

/** A study keeps each source as a scenario would, and beside a trace's name its hash in the library. */
export const sourceKey = (side: Side) => (['source1', 'source2'] as const)[side];
export const traceKey = (side: Side) => (['trace1', 'trace2'] as const)[side];
export type SourceKey = ReturnType<typeof sourceKey>;
export type TraceKey = ReturnType<typeof traceKey>;

const camera = (rate: string, deviation: string, correlation: number): Entry => ({
  ...{ type: 'ar1', rate, deviation },
  ...{ slot: '40 ms', correlation, packet: '1200 B' },
});

/** Synthetic: 25 frames a second, whose sizes drift. A study with no source has these, so they must not change. */
export const CAMERAS: Pair<Entry> = [camera('1.5 Mbit/s', '450 kbit/s', 0.8), camera('1 Mbit/s', '400 kbit/s', 0.7)];

/** The explorer's on-off sources are fluids. To be sized they need packets. */
export const ON_OFF_PACKET = '1000 B';

/** What one source of the butterfly sends. */
export interface Stream {
  /** As it was written, units and all. */
  written: Entry;
  source: SourceSpec;
  copies: number;
  /** Of a trace in the library. */
  hash?: string;
}

export const writtenSource = (document: Entry, side: Side) => (document[sourceKey(side)] ?? CAMERAS[side]) as Entry;
export const hashOf = (document: Entry, side: Side) => textOf(document[traceKey(side)]) || undefined;

const CLOSED_LOOP =
  'TCP speeds up to fill whatever link it is given, so it has no rate of its own to size for. ' +
  'Use a trace of it, or plan it in a scenario';

function readSource(document: Entry, side: Side): SourceSpec | ScenarioError {
  const [key, written] = [sourceKey(side), writtenSource(document, side)];
  if (isTcpEntry({ source: written })) return new ScenarioError([key], CLOSED_LOOP);
  try {
    return parseWith(sourceSchema, written);
  } catch (error) {
    if (error instanceof ScenarioError) return new ScenarioError([key, ...error.place], error.reason);
    throw error;
  }
}

export const isPlainOnOff = (source: SourceSpec): source is SourceSpec<'on-off'> =>
  source.type === 'on-off' && !source.shaper;

/** What is wrong with the sources, and what sizing does not cover. */
export function sizingProblems(document: Entry, { target, links, fading }: Values): ScenarioError[] {
  const sources = SIDES.map((side) => readSource(document, side));
  const problems = sources.filter((source) => source instanceof ScenarioError);
  const refuse = (key: string, reason: string) => problems.push(new ScenarioError([key], reason));
  if (target === 'theta' && sources.some((source) => !(source instanceof ScenarioError || isPlainOnOff(source))))
    refuse('target', 'θ sizes only on-off sources with no shaper. Give a buffer or a delay');
  if (links === 'wired') refuse('links', 'band and power are sized only for radio links');
  else if (fading !== 'none') refuse('fading', 'sizing does not cover fading links, only steady ones');
  return problems;
}

export function streamsOf(document: Entry, values: Values): Pair<Stream> {
  const [first, second] = SIDES.map((side): Stream => {
    const source = readSource(document, side);
    if (source instanceof ScenarioError) throw source;
    const hash = source.type === 'trace' ? hashOf(document, side) : undefined;
    return { written: writtenSource(document, side), source, copies: side ? values.copies2 : values.copies1, hash };
  });
  // A scenario knows its traces by name, and two in the library may have one name.
  const { source, written } = second;
  if (source.type !== 'trace' || first.hash === second.hash || first.written.file !== written.file)
    return [first, second];
  const file = `${source.file} (2)`;
  return [first, { ...second, source: { ...source, file }, written: { ...written, file } }];
}
