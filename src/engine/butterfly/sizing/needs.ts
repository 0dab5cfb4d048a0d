import type { Bytes } from '../../base/units';
import { perScheme, type Pair, type Scheme, type Triple } from '../model/model';
import type { RateGrid } from './copies';
import { eachLink, type Rates } from './spectrum';

/** The least rate at which some traffic meets a target at one queue. */
export interface Need {
  rate: number;
  /** It is exact, or a run on fresh streams showed the target met beyond doubt. */
  confirmed: boolean;
  method: string;
  /** What is known of the target at this rate: "met", "likely met", … */
  verdict: string;
  /** What a longer capture of its traces could ask for. A rough guide. */
  longerCapture?: number;
  warnings: string[];
}

/** All that is slow to find. None of it depends on the radios. */
export interface Needs {
  links: Record<Scheme, Triple<Need>>;
  /** With all copies. */
  means: Pair;
  largestPacket: Bytes;
  grids: Record<Scheme, RateGrid>;
  warnings: string[];
}

export const ratesOf = ({ links }: Pick<Needs, 'links'>): Rates =>
  perScheme((scheme) => eachLink((link) => links[scheme][link].rate));
