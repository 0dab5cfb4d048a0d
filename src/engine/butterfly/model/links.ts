import type { Limit } from './limit';
import { decayOf, hopsOf, perScheme, type Butterfly, type Scheme, type WiredLinks } from './model';
import { channelOf, distance, LISTENERS, SENDERS, strength } from './radio';

/** A link under a scheme that uses it, in its sender's band. */
export interface LinkUse {
  /** Effective, if the link fades. */
  capacity: number;
  /** Absent on wires, and where the sender has no band. */
  snr?: number;
}

export interface LinkFigures extends Partial<Record<Scheme, LinkUse>> {
  from: number;
  to: number;
  distance?: number;
  /** Over the whole band, as a ratio. */
  snr?: number;
}

function wires({ toRelay, direct, relay }: WiredLinks): LinkFigures[] {
  const wire = (from: number, to: number, capacity: number) => ({ from, to, ...perScheme(() => ({ capacity })) });
  const sources = [0, 1].flatMap((i) => [wire(i + 1, 3, toRelay[i]), wire(i + 1, i + 5, direct[i])]);
  return [...sources, wire(3, 4, relay), wire(4, 5, relay), wire(4, 6, relay)];
}

export function linkFigures(model: Butterfly, limits: Record<Scheme, Pick<Limit, 'shares'>>): LinkFigures[] {
  const { links } = model;
  if (links.kind === 'wired') return wires(links);
  return SENDERS.flatMap((from) =>
    LISTENERS.coding[from].map((to) => {
      const q = strength(links, from, to);
      const uses = perScheme((scheme) => {
        if (!LISTENERS[scheme][from].includes(to)) return undefined;
        const share = limits[scheme].shares?.[from - 1] ?? 0;
        const capacity = channelOf(links, q, decayOf(model.target, hopsOf(model, scheme))).capacity(share);
        return { capacity, snr: share > 0 ? q / (share * links.bandwidth) : undefined };
      });
      const apart = links.kind === 'path-loss' ? distance(links, from, to) : undefined;
      return { from, to, distance: apart, snr: q / links.bandwidth, ...uses };
    }),
  );
}
