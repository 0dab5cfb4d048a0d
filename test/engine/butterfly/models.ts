import * as fc from 'fast-check';
import { PRESETS } from '../../../src/engine/butterfly/study/presets';
import { readModel } from '../../../src/engine/butterfly/study/study';
import reference from '../../reference/butterfly.json';

export const { cases } = reference;
export const casesOf = (kind) => cases.filter((entry) => entry.kind === kind);
export const preset = (name, changes = {}) => readModel({ ...PRESETS[name].settings, ...changes });

/** Spread evenly over the decades. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => Math.min(high, low * (high / low) ** (step / 1e6)));
export const part = fc.integer({ min: 0, max: 1000 }).map((step) => step / 1000);
export const anySource = fc.record({ lambda: between(0.1, 30), mu: between(0.1, 30) });

const each = (names, arbitrary) => Object.fromEntries(names.split(' ').map((name) => [name, arbitrary]));

const ORDINARY = {
  target: fc.constantFrom('theta', 'buffer', 'delay'),
  theta: fc.oneof(between(1e-8, 1e-3), between(1e-6, 1e-4), fc.constantFrom(0, 'inf')),
  buffer: between(1e3, 1e7),
  delay: between(0.05, 20),
  probability: between(1e-6, 0.1),
  criterion: fc.constantFrom('per-queue', 'total'),
  mix: part,
  links: fc.constantFrom('path-loss', 'awgn', 'wired'),
  noise: between(1e-11, 1e-5),
  pathLoss: between(1.5, 4),
  fading: fc.constantFrom('none', 'none', 'gilbert-elliott', 'rayleigh'),
  split: fc.constantFrom('tied', 'free'),
  good: between(0.05, 5),
  ...each('bad block', between(0.001, 0.1)),
  ...each('on1 off1 on2 off2', between(0.05, 5)),
  ...each('power1 power2 power3', between(1, 100)),
  ...each('rate13 rate15 rate23 rate26 rate34', between(1e5, 3e6)),
  ...each('x1 y1 x2 y2 x3 y3 x5 y5 x6 y6', fc.integer({ min: 0, max: 30 })),
};

/** Settings that a planner might type. */
export const anySettings = (fixed = {}) => fc.record(ORDINARY).map((settings) => ({ ...settings, ...fixed }));

const ends = (low, high, ...more) => fc.oneof(between(low, high), fc.constantFrom(low, high, ...more));

/** Anything that the settings accept, with radios often in one spot. */
export const extremeSettings = fc.record({
  ...ORDINARY,
  theta: ends(1e-150, 1e150, 0, 5e-324, 1e308, 'inf'),
  buffer: ends(1, 1e15),
  probability: ends(1e-300, 0.999),
  bandwidth: ends(1, 1e12),
  noise: ends(1e-30, 1e3),
  gain: ends(1e-30, 1e6),
  pathLoss: fc.constantFrom(0, 2, 10),
  ...each('codingShare1 routingShare1', fc.constantFrom(undefined, undefined, 0, 0.2, 0.5)),
  ...each('delay good bad block on1 off1 on2 off2', ends(1e-9, 1e9)),
  ...each('power1 power2 power3', ends(1e-30, 1e9)),
  ...each('rate13 rate15 rate23 rate26 rate34', ends(1, 1e15, 0)),
  ...each('x1 y1 x2 y2 x3 y3 x5 y5 x6 y6', fc.constantFrom(0, 0, 0, 15, -1e6, 1e6)),
});
