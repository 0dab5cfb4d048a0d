import { obtain } from '../../base/arrays';
import { plural } from '../../base/display';
import { quote } from '../../base/input-error';
import type { BitsPerSecond, Seconds } from '../../base/units';
import type { Importing } from './import-options';

export interface Link {
  from: string;
  to: string;
  capacity: BitsPerSecond;
  delay?: Seconds;
  metric?: number;
  reverseMetric?: number;
  members?: number;
  risks?: string[];
  oneWay?: boolean;
}

/** Pairs each link with an earlier one that runs against it and is `alike`. */
function opposites(links: Link[], alike: (link: Link) => unknown[]): [first: Link, second: Link][] {
  const waiting = new Map<string, Link[]>();
  const keyOf = (link: Link, ...ends: string[]) => JSON.stringify([...ends, ...alike(link)]);
  return links.flatMap((link) => {
    const twin = waiting.get(keyOf(link, link.to, link.from))?.pop();
    if (!twin) obtain(waiting, keyOf(link, link.from, link.to), () => []).push(link);
    return twin ? [[twin, link] as [Link, Link]] : [];
  });
}

const oneWayOf = (link: Link): Link => ({ ...link, reverseMetric: undefined, oneWay: true });
const figuresOf = ({ capacity, delay, metric }: Link) => [capacity, delay, metric];

/** The first of each equal pair becomes one two-way link. Of the others, those that are `split` become one-way. */
function joined(links: Link[], equal: [Link, Link][], split: (link: Link) => boolean): Link[] {
  const [firsts, seconds] = [0, 1].map((place) => new Set(equal.map((pair) => pair[place])));
  return links
    .filter((link) => !seconds.has(link))
    .map((link) => (!firsts.has(link) && split(link) ? oneWayOf(link) : { ...link, oneWay: undefined }));
}

/**
 * A link that is listed from both ends would have twice its capacity. `circuitOf` gives a name that both listings of
 * one link share, if the file has such names.
 */
export function withDirections(
  links: Link[],
  circuitOf: (link: Link) => string | undefined,
  importing: Importing,
): Link[] {
  const twoWay = links.filter(({ oneWay }) => !oneWay);
  const equal = opposites(twoWay, (link) => [circuitOf(link), ...figuresOf(link)]);
  const matched = new Set(equal.flat());
  const unequal = opposites(
    twoWay.filter((link) => !matched.has(link)),
    (link) => [circuitOf(link)],
  );
  const mirrored = [...equal, ...unequal];
  const given = importing.peek('links');
  const isAllOneWay = twoWay.length === 0 || 2 * mirrored.length === links.length;
  const twins = importing.given('opposites') === 'join' && isAllOneWay && !given ? opposites(links, figuresOf) : [];
  if (twins.length > 0) {
    importing.choose('links', ['paired', 'Equal opposite links were joined, so that they fail and are bought as one.']);
    return joined(links, twins, () => true);
  }
  if (mirrored.length === 0 && !given) {
    if (twoWay.length < links.length) importing.choose('links', ['one-way']);
    return links;
  }
  const example = mirrored.at(0)?.[0];
  const way = importing.choose(
    'links',
    2 * mirrored.length === links.length
      ? ['one-way', 'Every link is listed in both directions, so each listing was taken as one direction.']
      : [
          'merged',
          `For ${plural(mirrored.length, 'link')}, such as ${quote(example?.from ?? '')} to ` +
            `${quote(example?.to ?? '')}, there is a listing from each end. The two were taken as one link, not as ` +
            'parallel links.',
        ],
  );
  if (way === 'paired') return joined(links, opposites(links, figuresOf), () => true);
  const halves = new Set(unequal.flat());
  if (way === 'merged') return joined(links, equal, (link) => link.oneWay === true || halves.has(link));
  return links.map((link) => (way === 'one-way' ? oneWayOf(link) : { ...link, oneWay: undefined }));
}
