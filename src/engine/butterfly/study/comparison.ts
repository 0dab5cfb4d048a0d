import { gainOf, leadOf, winnerOf, type Winner } from '../model/lead';
import { limitOf } from '../model/limit';
import { linkFigures, type LinkFigures } from '../model/links';
import { fadingOf, perScheme, type Butterfly, type Pair, type Scheme, type Triple } from '../model/model';
import { meanRate } from '../model/queue';
import { traceRegions, type Outline, type Relation } from '../model/regions';
import { notesOn, warningsOn } from './caveats';
import { verdictOf } from './reason';

/** `lower-bound`: the target is sure to hold at this rate, and may at a higher one. */
export type LimitStanding = 'exact' | 'lower-bound' | 'estimate';

/** The most that a scheme carries along the chosen direction. */
export interface SchemeFigures {
  /** The larger of `peaks`. */
  peak: number;
  standing: LimitStanding;
  peaks: Pair;
  means: Pair;
  capacities: Triple;
  /** ξ: both sources' shares of the band together. These two are absent on wires. */
  sourceShare?: number;
  shares?: Triple;
  region: Outline;
}

export interface Comparison extends Record<Scheme, SchemeFigures> {
  winner: Winner;
  /** How much more the winner carries, as a ratio of what the other does. */
  gain: number;
  verdict: string;
  relation: Relation;
  links: LinkFigures[];
  /** What the figures do and do not say. */
  notes: string[];
  warnings: string[];
}

function standingOf(model: Butterfly, scheme: Scheme): LimitStanding {
  const { target, criterion } = model;
  const fades = fadingOf(model).kind !== 'none';
  if (target.kind === 'theta')
    return !fades || (scheme === 'routing' && criterion === 'total') ? 'exact' : 'lower-bound';
  // Only at a source's queue on a steady link is the tail known beyond its exponent.
  if (fades || scheme === 'routing') return 'estimate';
  if (target.kind === 'delay') return 'exact';
  return criterion === 'total' ? 'estimate' : 'lower-bound';
}

/** All that follows a drag at once. */
export function compare(model: Butterfly): Comparison {
  const { direction, sources } = model;
  const regions = traceRegions(model);
  const figures = perScheme((scheme): SchemeFigures => {
    const { scale, capacities, shares } = limitOf(model, scheme);
    const peaks: Pair = [scale * direction[0], scale * direction[1]];
    return {
      peak: Math.max(...peaks),
      standing: standingOf(model, scheme),
      peaks,
      means: [meanRate(peaks[0], sources[0]), meanRate(peaks[1], sources[1])],
      capacities,
      sourceShare: shares && shares[0] + shares[1],
      shares,
      region: regions[scheme],
    };
  });
  const lead = leadOf(figures.coding.peak, figures.routing.peak);
  const exact = figures.coding.standing === 'exact' && figures.routing.standing === 'exact';
  const links = linkFigures(model, figures);
  return {
    ...figures,
    winner: winnerOf(lead),
    gain: gainOf(lead),
    verdict: verdictOf(model, figures.coding.peak, figures.routing.peak, exact),
    relation: regions.relation,
    links,
    notes: notesOn(model, links),
    warnings: warningsOn(model, figures),
  };
}

/** A coding relay on steady links never queues, because the sources send no faster than it does. */
export function serviceRates(model: Butterfly, scheme: Scheme, [c1, c2, c3]: Triple): Triple {
  return scheme === 'coding' && fadingOf(model).kind === 'none'
    ? [Math.min(c1, c3), Math.min(c2, c3), c3]
    : [c1, c2, c3];
}
