/** The butterfly's formulas are in bits, seconds, hertz, watts and metres, as they are published. */

export const SCHEMES = ['coding', 'routing'] as const;
export type Scheme = (typeof SCHEMES)[number];
export const SCHEME_NAMES: Record<Scheme, string> = { coding: 'Coding', routing: 'Routing' };
export const perScheme = <T>(make: (scheme: Scheme) => T) => ({ coding: make('coding'), routing: make('routing') });

export type Pair<T = number> = readonly [T, T];
/** One each for source 1, source 2 and the relay. */
export type Triple<T = number> = readonly [T, T, T];

/** Sources 1 and 2, the relay, and the destinations. Node 4 only copies, and exists only on wires. */
export const RADIOS = [1, 2, 3, 5, 6] as const;
export type Radio = (typeof RADIOS)[number];
export interface Position {
  x: number;
  y: number;
}

/** `lambda` is 1 / mean off time, and `mu` 1 / mean on time. */
export interface OnOff {
  lambda: number;
  mu: number;
}

export type Target =
  | { kind: 'theta'; theta: number }
  | { kind: 'buffer'; bits: number; probability: number }
  | { kind: 'delay'; seconds: number; probability: number };

/** How fast a queue's tail must fall: θ per bit of backlog, or σ per second of waiting. */
export interface Decay {
  per: 'bit' | 'second';
  rate: number;
}

export type Fading =
  { kind: 'none' } | { kind: 'gilbert-elliott'; toGood: number; toBad: number } | { kind: 'rayleigh'; block: number };

export interface WiredLinks {
  kind: 'wired';
  /** From each source to the relay, and to the destination beside it. */
  toRelay: Pair;
  direct: Pair;
  relay: number;
}

export interface RadioLinks {
  kind: 'awgn' | 'path-loss';
  bandwidth: number;
  noise: number;
  /** Received under AWGN, and transmitted under path loss. */
  powers: Triple;
  exponent: number;
  /** At 1 m. */
  gain: number;
  positions: Record<Radio, Position>;
  fading: Fading;
  /** The best shares give both sources the same. */
  tied: boolean;
  /** A scheme without any takes the best for each direction. */
  shares: Partial<Record<Scheme, Triple>>;
}

export interface Butterfly {
  sources: Pair<OnOff>;
  /** The proportions of the two peak rates. */
  direction: Pair;
  target: Target;
  criterion: 'per-queue' | 'total';
  links: WiredLinks | RadioLinks;
}

export const fadingOf = ({ links }: Butterfly): Fading => (links.kind === 'wired' ? { kind: 'none' } : links.fading);

/** The queues on a path. A coding relay queues only if links fade. */
export const hopsOf = (model: Butterfly, scheme: Scheme) =>
  scheme === 'coding' && fadingOf(model).kind === 'none' ? 1 : 2;

/** A delay and its probability are shared out evenly among the queues on a path. */
export function decayOf(target: Target, hops: number): Decay {
  if (target.kind === 'theta') return { per: 'bit', rate: target.theta };
  if (target.kind === 'buffer') return { per: 'bit', rate: -Math.log(target.probability) / target.bits };
  return { per: 'second', rate: -Math.log(target.probability / hops) / (target.seconds / hops) };
}

export const thetaAt = ({ per, rate }: Decay, capacity: number) => (per === 'bit' ? rate : rate / capacity);
