import { sumOf } from '../../base/arrays';
import { winnerOf, type Winner } from '../model/lead';
import { perScheme, type RadioLinks, type Scheme, type Triple } from '../model/model';
import type { Outline, Relation } from '../model/regions';
import { copyRegions } from './copies';
import type { Need, Needs } from './needs';
import type { Goal, SizingQuestion } from './question';
import { Broadcasts, eachLink, savingLead, servesNeither } from './spectrum';

/** What one scheme needs. Each triple is of source 1, source 2 and the relay. */
export interface SchemeSizing {
  /** The least at the given power. Infinite where no band is enough. */
  bandwidth: number;
  /** The least in the given band, for each radio. Unequal powers keep their proportions, and this is the largest. */
  power: number;
  rates: Triple;
  /** Whether all three rates are. */
  confirmed: boolean;
  /** In the given band at the given power. */
  fits: boolean;
  /** Each link's part of `bandwidth`, in Hz. */
  bands: Triple;
  /** Of `bandwidth`. Absent where no band is enough. */
  shares?: Triple;
  /** At the least power: each radio's, and its share of the given band. */
  powers: Triple;
  sharesAtPower?: Triple;
  /** At this `power` or less, no band is enough. */
  powerThreshold: number;
  links: Triple<Omit<Need, 'warnings'>>;
  /** The pairs of numbers of copies that fit. */
  region: Outline;
}

export interface Sizing extends Record<Scheme, SchemeSizing> {
  winner: Winner;
  /** What decided it: the goal, or power where no band serves either scheme. */
  by: Goal;
  /** How much less of that the winner needs, as a ratio of what the other does. */
  saving: number;
  confirmed: boolean;
  relation: Relation;
}

function sharesOf(bands: Triple): Triple | undefined {
  const whole = sumOf(bands, Number);
  return whole > 0 && whole < Infinity ? eachLink((link) => bands[link] / whole) : undefined;
}

function sizeScheme(links: RadioLinks, scheme: Scheme, needs: Triple<Need>, region: Outline): SchemeSizing {
  const [broadcasts, rates] = [new Broadcasts(links, scheme), eachLink((link) => needs[link].rate)];
  const [bands, louder, loudest] = [broadcasts.bands(rates), broadcasts.loudness(rates), Math.max(...links.powers)];
  const bandwidth = sumOf(bands, Number);
  return {
    bandwidth,
    power: louder * loudest,
    rates,
    confirmed: needs.every(({ confirmed }) => confirmed),
    fits: bandwidth <= links.bandwidth,
    bands,
    shares: sharesOf(bands),
    powers: eachLink((link) => louder * links.powers[link]),
    sharesAtPower: sharesOf(broadcasts.bands(rates, louder)),
    powerThreshold: broadcasts.threshold(rates) * loudest,
    links: eachLink((link) => {
      const { warnings, ...need } = needs[link];
      return need;
    }),
    region,
  };
}

/** Turns the rates into band and power. It is quick enough to follow a drag. */
export function size({ links, goal }: SizingQuestion, needs: Needs): Sizing {
  const regions = copyRegions(links, needs.grids);
  const schemes = perScheme((scheme) => sizeScheme(links, scheme, needs.links[scheme], regions[scheme]));
  const bands = perScheme((scheme) => schemes[scheme].bandwidth);
  const by = servesNeither(bands) ? 'power' : goal;
  const lead = savingLead(by === 'band' ? bands : perScheme((scheme) => schemes[scheme].power));
  const confirmed = schemes.coding.confirmed && schemes.routing.confirmed;
  return { ...schemes, winner: winnerOf(lead), by, saving: Math.abs(lead), confirmed, relation: regions.relation };
}
