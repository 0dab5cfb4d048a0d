import { quantityOf, type BitsPerSecond } from '../base/units';
import { textOf, type Entry } from '../editing/entries';
import { siteKey, type QueueName } from '../editing/queue-names';
import { keyOf, type QueueSite } from '../network/topology';
import { FLAGS, LEFT_OUT, rankOf, toneOf } from './annotations';
import type { Annotations, Flag, Mark, Reading, Tone } from './annotations';
import { circuitSize, showLoad } from './captions';

/** What a node, or one direction of a link, has to say. */
export interface Part {
  key: string;
  site: QueueSite;
  /** The id of its queue, if it has one. */
  queue?: string;
  capacity?: BitsPerSecond;
  verdict?: Flag['verdict'];
  removed: boolean;
  tone: Tone;
  mark?: Mark['kind'];
  /** Its figures, longest first. The first that finds room is shown. */
  captions: string[];
  /** The higher, the sooner its caption gets room. */
  urgency: number;
  description: string;
}

/** From here up, a part is what the reader is looking for. */
export const URGENT = 100;
const URGENCY = { idle: 0, good: 1, doubt: 10, bad: URGENT, purchase: 1000, failed: 2000, target: 3000 };

/** For a caption whose figures do not explain its colour. */
const GLYPHS: Partial<Record<Tone, string>> = { bad: '▲', doubt: '◆' };

const joined = (parts: (string | false | undefined)[], by = ' ') => parts.filter(Boolean).join(by);

/** Of several readings of one queue, the worst load and the worst verdict count. */
function mergedReadings(readings: readonly Reading[]): Map<string, Omit<Reading, 'site'>> {
  const merged = new Map<string, Omit<Reading, 'site'>>();
  for (const { site, load, capacity, tone, note } of readings)
    for (const reverse of site.reverse === undefined ? [false, true] : [site.reverse]) {
      const key = siteKey({ ...site, reverse });
      const known = merged.get(key) ?? {};
      merged.set(key, {
        load: load === undefined ? known.load : Math.max(load, known.load ?? 0),
        capacity: capacity ?? known.capacity,
        tone: rankOf(tone) > rankOf(known.tone) ? tone : known.tone,
        note: joined([known.note, note], '; '),
      });
    }
  return merged;
}

function captionsOf(glyph: string | false | undefined, load: number | undefined, size: string | undefined): string[] {
  const figure = load ? showLoad(load) : undefined;
  return [...new Set([joined([glyph, joined([figure, size], ' of ')]), joined([glyph, figure])])].filter(Boolean);
}

const markCaption = ({ kind, text, label }: Mark) =>
  label ?? (kind === 'failed' ? `× ${text ?? 'failed'}` : text ? `→ ${text}` : 'buy');

/** Returns the function that describes each node and direction of a link. */
export function partsUnder({ readings = [], marks = [], flags, limit }: Annotations) {
  const readingAt = mergedReadings(readings);
  const markAt = new Map(
    marks.map((mark, i) => [keyOf(mark.site), { mark, order: i / marks.length }] as const).reverse(),
  );

  return ({ id, site, exists }: QueueName, entry: Entry, title: string): Part => {
    const key = siteKey(site);
    const reading = (exists && readingAt.get(key)) || {};
    const { load, note } = reading;
    const { mark, order = 0 } = markAt.get(keyOf(site)) ?? {};
    const flag = exists ? flags?.get(id) : undefined;
    const removed = exists && (entry.removed === true || entry.removed === (site.reverse ? 'reverse' : 'forward'));
    const written = quantityOf(entry.capacity, 'rate');
    const capacity = reading.capacity ?? (written !== undefined && written > 0 ? written : undefined);
    const members = capacity === written ? Math.round(Number(textOf(entry.members))) || 1 : 1;
    const size = capacity === undefined ? undefined : circuitSize(capacity, members);
    const plain = (flags?.size ?? 0) > 0 || removed || mark?.kind === 'failed';
    const tone = flag ? FLAGS[flag.verdict].tone : plain ? 'idle' : toneOf(reading, limit);
    const byVerdict = !flag && rankOf(tone) > Math.max(rankOf('good'), rankOf(toneOf({ load }, limit)));
    const glyph = flag ? FLAGS[flag.verdict].glyph : removed ? LEFT_OUT : byVerdict && GLYPHS[tone];
    const facts = [
      title,
      // Not `showPercent`, whose locale formatting would be most of the cost of a large map.
      load !== undefined && `load ${Number((100 * load).toPrecision(3))}%`,
      size && `capacity ${size}`,
      mark && (mark.kind === 'failed' ? (mark.text ?? 'failed') : joined(['to buy', mark.text], ': ')),
      removed && 'left out of the model',
      flag && `${flag.verdict}: ${flag.reason}`,
      note,
    ];
    return {
      key,
      site,
      queue: exists ? id : undefined,
      capacity,
      verdict: flag?.verdict,
      removed,
      tone,
      mark: mark?.kind,
      captions: mark ? [joined([markCaption(mark), GLYPHS[tone]])].filter(Boolean) : captionsOf(glyph, load, size),
      urgency: (mark ? URGENCY[mark.kind] + 500 * (1 - order) : URGENCY[tone]) + (load ?? 0) / (1 + (load ?? 0)),
      description: joined(facts, ', '),
    };
  };
}

/** A node with no queue of its own speaks for its ports. */
export function speakForPorts(node: Part, ports: Part[]): Part {
  const queues = ports.filter((port) => port.queue !== undefined);
  if (node.queue !== undefined || queues.length === 0) return node;
  if (queues.every((port) => port.removed))
    return { ...node, removed: true, description: `${node.description}, all its queues left out of the model` };
  if (!queues.every((port) => port.removed || port.verdict === 'removable')) return node;
  const description = `${node.description}, removable: all its queues can be left out`;
  return { ...node, verdict: 'removable', tone: 'good', captions: [`${FLAGS.removable.glyph} all ports`], description };
}
