import type { BitsPerSecond } from '../base/units';
import { bandsOf, FLAGS, LEFT_OUT, toneOf, type Annotations, type Tone } from './annotations';
import { circuitSize } from './captions';
import type { Part } from './parts';
import type { Sign } from './signs';

/** A sample of a line, and what it means. */
export interface LegendEntry {
  text: string;
  tone: Tone;
  sign?: Sign;
  /** The sample is as wide as a circuit of this capacity. */
  capacity?: BitsPerSecond;
}

const percent = (ratio: number) => Number((100 * ratio).toFixed(1));
const signFor = (tone: Tone) => (tone === 'bad' || tone === 'doubt' ? tone : undefined);

function colourEntries(parts: Part[], { flags, readings = [], limit }: Annotations): LegendEntry[] {
  if (flags?.size)
    return Object.values(FLAGS).map(({ glyph, tone, meaning }) => ({
      text: `${glyph} ${meaning}`,
      tone,
      sign: signFor(tone),
    }));
  if (parts.every(({ tone }) => tone === 'idle')) return [];
  const { busy, full } = bandsOf(limit);
  const judged = (tone: Tone, words: string) =>
    readings.some((reading) => reading.tone === tone && toneOf({ load: reading.load }, limit) !== tone) ? words : '';
  return [
    { text: `load to ${percent(busy)}%`, tone: 'good' },
    { text: `to ${percent(full)}%${judged('doubt', ', or in doubt')}`, tone: 'doubt', sign: 'doubt' },
    { text: `over ${percent(full)}%${judged('bad', ', or at risk')}`, tone: 'bad', sign: 'bad' },
  ];
}

/** Only what the map uses. */
export function legendOf(nodes: Part[], arrows: Part[], annotations: Annotations): LegendEntry[] {
  const parts = [...nodes, ...arrows];
  const capacities = [...new Set(arrows.flatMap(({ capacity }) => capacity ?? []))].sort((a, b) => a - b);
  const extremes = new Map(
    [...capacities.slice(0, 1), ...capacities.slice(-1)].map((each) => [circuitSize(each), each]),
  );
  const colours = colourEntries(parts, annotations);
  const idle =
    colours.length > 0 && !annotations.flags?.size && arrows.some(({ tone, mark }) => tone === 'idle' && !mark);
  const marked = (kind: Part['mark']) => parts.some(({ mark }) => mark === kind);
  const others: (LegendEntry | false)[] = [
    idle && { text: 'no load', tone: 'idle' },
    marked('purchase') && { text: 'to buy', tone: 'idle', sign: 'purchase' },
    marked('failed') && { text: 'failed', tone: 'idle', sign: 'failed' },
    parts.some(({ removed }) => removed) && { text: `${LEFT_OUT} left out of the model`, tone: 'idle' },
  ];
  return [
    ...colours,
    ...others.filter((entry) => entry !== false),
    ...[...extremes].map(([size, capacity]): LegendEntry => ({
      text: size.endsWith('bit/s') ? size : size.replace(/\D$/, ' $&bit/s'),
      tone: 'idle',
      capacity,
    })),
  ];
}
