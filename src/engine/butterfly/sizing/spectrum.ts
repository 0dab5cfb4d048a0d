import { maxOf, sumOf } from '../../base/arrays';
import { lastFeasible } from '../../base/roots';
import { leadOf } from '../model/lead';
import type { RadioLinks, Scheme, Triple } from '../model/model';
import { broadcastStrength, SENDERS, shannonBand } from '../model/radio';
import type { Goal } from './question';

/** In bit/s, of the links of source 1, source 2 and the relay. */
export type Rates = Record<Scheme, Triple>;

export const eachLink = <T>(make: (link: number) => T): Triple<T> => [make(0), make(1), make(2)];

/** One scheme's three broadcasts, each with its rate and its strength at the given power. */
export class Broadcasts {
  private readonly strengths: Triple;

  constructor(
    private readonly links: RadioLinks,
    scheme: Scheme,
  ) {
    this.strengths = eachLink((link) => broadcastStrength(links, scheme, SENDERS[link]));
  }

  /** With every power `louder` times the given one. A rate of q/ln 2 or more takes an infinite band. */
  bands(rates: Triple, louder = 1): Triple {
    return eachLink((link) => shannonBand(rates[link], louder * this.strengths[link]));
  }

  band(rates: Triple, louder = 1): number {
    return sumOf(this.bands(rates, louder), Number);
  }

  /** How many times the given powers it takes before any band is enough. */
  threshold(rates: Triple): number {
    return maxOf(rates.keys(), (link) => (rates[link] * Math.LN2) / this.strengths[link]);
  }

  /** How many times the given powers it takes to fit the given band. */
  loudness(rates: Triple): number {
    const { bandwidth } = this.links;
    const within = (bandOf: (rate: number) => number) =>
      maxOf(rates.entries(), ([link, rate]) => {
        const band = bandOf(rate);
        return (band * Math.expm1((rate * Math.LN2) / band)) / this.strengths[link];
      });
    // No link can have more than the whole band, and shares in proportion to the rates are one way to fit.
    const total = sumOf(rates, Number);
    const [least, most] = [within(() => bandwidth), within((rate) => (bandwidth * rate) / total)];
    if (!(most < Infinity)) return Infinity;
    const at = (along: number) => least * (most / least) ** along;
    return at(lastFeasible((along) => 1 - bandwidth / this.band(rates, at(along)), 0, 1));
  }
}

/** What a scheme needs of either thing to be saved. Each is found only if it is asked for. */
export function costOf(links: RadioLinks, scheme: Scheme, rates: Triple): (goal: Goal) => number {
  const broadcasts = new Broadcasts(links, scheme);
  return (goal) => (goal === 'band' ? broadcasts.band(rates) : broadcasts.loudness(rates) * Math.max(...links.powers));
}

type Costs = Record<Scheme, number>;

export const servesNeither = ({ coding, routing }: Costs) => Math.min(coding, routing) === Infinity;

/** The share of coding's need that routing saves; below 0, the share of routing's that coding does. */
export const savingLead = ({ coding, routing }: Costs) => leadOf(1 / coding, 1 / routing);
