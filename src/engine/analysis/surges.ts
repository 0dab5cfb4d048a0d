import type { Bytes, Seconds } from '../base/units';
import { logFactorial } from '../statistics/distributions';
import type { GaussianQueue } from './gaussian-queue';
import { Mix, type Term } from './mix';

/** An episode in which a few copies of one source, bursting at once, fill a queue on their own. */
export interface Surge {
  /** The share of packets that arrive during it or while its backlog drains. */
  probability: number;
  /** Mean time between episodes, and how long each lasts. */
  interval: Seconds;
  duration: Seconds;
  /** The mean backlog that it builds. */
  backlog: Bytes;
}

/** A queue left with less than a tenth of its spare capacity is as good as full. */
const STRAIN = 0.9;
/** Where it takes more bursts than this to fill a queue, the Gaussian model sees it well enough. */
const MOST_BURSTS = 10;

/** Rare, tall bursts add little variance, so a Gaussian model is blind to them. These are the ones that it misses. */
export function unseenSurges(mix: Mix, model: GaussianQueue): Surge[] {
  const { spare } = model;
  const tall = mix.terms.filter(
    ({ source, share }) => source.burst && share * source.burst.rate * MOST_BURSTS >= spare,
  );
  if (spare <= 0 || tall.length === 0) return [];
  return new Mix(tall)
    .compact()
    .terms.flatMap((term) => surgeOf(term, mix.meanRate, spare) ?? [])
    .filter(({ probability, backlog }) => model.overflow(backlog) < probability / 10);
}

function surgeOf({ source, copies, share }: Term, load: number, spare: number): Surge | undefined {
  if (!source.burst) return undefined;
  const { rate, share: p, length } = source.burst;
  const step = (share * (rate - source.meanRate)) / (1 - p);
  const bursting = Math.ceil(copies * p + (STRAIN * spare) / step);
  if (!(step > 0) || bursting > copies) return undefined;

  const logChoices = logFactorial(copies) - logFactorial(bursting) - logFactorial(copies - bursting);
  const chance = Math.exp(logChoices + bursting * Math.log(p) + (copies - bursting) * Math.log1p(-p));
  const lasting = length / bursting;
  const excess = Math.max(0, (bursting - copies * p) * step - spare);
  const interval = lasting / chance;
  const draining = (excess * lasting) / spare;
  const packets = (lasting * (load + spare + excess)) / load + draining;
  return {
    probability: Math.min(1, packets / interval),
    interval,
    duration: lasting + draining,
    backlog: Math.max(excess * lasting, source.sizes.largest),
  };
}
