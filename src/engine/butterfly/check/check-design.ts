import { maxOf, sumOf } from '../../base/arrays';
import { showPercent, showTime } from '../../base/display';
import { InputError } from '../../base/input-error';
import { NONE_SEEN } from '../../statistics/tail';
import { rayleighCapacity } from '../model/fading';
import { winnerOf } from '../model/lead';
import { leadIn, limitOf } from '../model/limit';
import {
  decayOf,
  fadingOf,
  hopsOf,
  SCHEME_NAMES,
  type Butterfly,
  type Fading,
  type OnOff,
  type Pair,
  type Scheme,
  type Triple,
} from '../model/model';
import { meanRate } from '../model/queue';
import { broadcastStrength, SENDERS, shannonRate } from '../model/radio';
import { serviceRates } from '../study/comparison';
import type { CheckRequest } from './check-options';
import type { FluidRun, FluidSender } from './fluid';

export interface CheckDesign {
  run: FluidRun;
  load: number;
  replications: number;
  /** Of sources and links together, in one second. */
  switches: number;
  /** Each queue's tail must pass below `probability` at `steps` times the run's step. */
  goal: { steps: number; probability: number };
  /** Overflow this rare could have been missed altogether. */
  resolution: number;
  warnings: string[];
}

/** Switches in a check of unstated length. */
const BUDGET = 1e7;
const REPLICATIONS = 20;
/** The target's line falls by about this many e-folds from one level to the next. */
const STEP = 0.5;
const LEVELS = 27;
/** θ names no probability, so its tails are judged where its line reaches this one. */
const THETA_PROBABILITY = 1e-3;

/** A rate's mean, the variance that it adds to a backlog in a second, and how long it remembers. */
interface Flow {
  mean: number;
  variance: number;
  memory: number;
  switches: number;
}

function twoState(level: number, source: OnOff): Flow {
  const { lambda, mu } = source;
  const [memory, switches] = level > 0 ? [1 / (lambda + mu), 2 / (1 / lambda + 1 / mu)] : [0, 0];
  return { mean: meanRate(level, source), variance: 2 * level ** 2 * lambda * mu * memory ** 3, memory, switches };
}

function serviceFlow({ rate, band, strength }: FluidSender, fading: Fading): Flow {
  if (fading.kind === 'none') return { mean: rate, variance: 0, memory: 0, switches: 0 };
  if (fading.kind === 'gilbert-elliott') return twoState(rate, { lambda: fading.toGood, mu: fading.toBad });
  const { block } = fading;
  const mean = rayleighCapacity({ per: 'bit', rate: 0 }, band, strength / band, block);
  // A block's rate varies no more than an exponential's does.
  return { mean, variance: mean ** 2 * block, memory: block, switches: 1 / block };
}

/** How long a queue takes to forget its start, by the diffusion limit. Infinite if it is unstable. */
function settlingTime(inputs: Flow[], service: Flow): number {
  const offered = sumOf(inputs, ({ mean }) => mean);
  if (offered === 0) return 0;
  const all = [...inputs, service];
  const spare = service.mean - offered;
  if (spare <= 0) return Infinity;
  return sumOf(all, ({ variance }) => variance) / spare ** 2 + maxOf(all, ({ memory }) => memory);
}

function sendersOf(model: Butterfly, scheme: Scheme, capacities: Triple, shares?: Triple): Triple<FluidSender> {
  const { links } = model;
  const sender = (i: number): FluidSender => {
    if (links.kind === 'wired' || links.fading.kind === 'none' || !shares)
      return { rate: serviceRates(model, scheme, capacities)[i], band: 0, strength: 0 };
    const [band, strength] = [shares[i] * links.bandwidth, broadcastStrength(links, scheme, SENDERS[i])];
    return { rate: shannonRate(band, strength), band, strength };
  };
  return [sender(0), sender(1), sender(2)];
}

export function designCheck({ model, request }: { model: Butterfly; request: CheckRequest }): CheckDesign {
  const { target, direction, sources } = model;
  const { load = 1, replications = REPLICATIONS, seed = 1 } = request;
  const scheme = request.scheme ?? (winnerOf(leadIn(model)) === 'routing' ? 'routing' : 'coding');
  const hops = hopsOf(model, scheme);
  const decay = decayOf(target, hops);
  if (decay.rate === 0)
    throw new InputError('θ = 0 asks only that the queues are stable, so there is no tail to check.');
  if (decay.rate === Infinity) throw new InputError('An infinite θ allows no backlog, so there is no tail to check.');
  const { scale, capacities, shares } = limitOf(model, scheme);
  if (scale === 0)
    throw new InputError(`${SCHEME_NAMES[scheme]} carries no traffic here, so there is nothing to check.`);

  const peaks: Pair = [load * scale * direction[0], load * scale * direction[1]];
  const [fading, senders] = [fadingOf(model), sendersOf(model, scheme, capacities, shares)];
  const inputs = sources.map((source, i) => twoState(peaks[i], source));
  const services = senders.map((sender) => serviceFlow(sender, fading));
  const relayed = scheme === 'coding' ? inputs.map((input) => [input]) : [inputs];
  const settling = Math.max(
    ...inputs.map((input, i) => settlingTime([input], services[i])),
    ...relayed.map((lane) => settlingTime(lane, services[2])),
  );
  if (settling === Infinity)
    throw new InputError(
      `At ${showPercent(load)} of the limit a link is overloaded, so its backlog grows without end.`,
    );

  const switches = sumOf([...inputs, ...services], (flow) => flow.switches);
  const duration = request.duration ?? Number((BUDGET / (switches * replications)).toPrecision(2));
  const warmup = request.warmup ?? Number(Math.min(duration, 20 * settling).toPrecision(2));
  const settled = duration >= (warmup >= 5 * settling ? 50 : 500) * settling;
  const unsettled = `The queues take about ${showTime(settling, 2)} to settle, which is too long for this run, so its tails may read low.`;
  const probability =
    target.kind === 'theta' ? THETA_PROBABILITY : target.probability / (target.kind === 'delay' ? hops : 1);
  const folds = -Math.log(probability);
  const steps = Math.ceil(folds / STEP);
  const measure = decay.per === 'bit' ? 'backlog' : 'wait';
  const levels = { step: folds / steps / decay.rate, levels: LEVELS };
  return {
    run: { scheme, sources, peaks, senders, fading, measure, ...levels, warmup, duration, seed },
    load,
    replications,
    switches,
    goal: { steps, probability },
    resolution: settled ? (NONE_SEEN * settling) / (replications * duration) : 1,
    warnings: settled ? [] : [unsettled],
  };
}
