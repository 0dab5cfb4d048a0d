import { closeWithin, scaled, widened, type Bounds } from '../channel/bounds';
import { bestSplit, capacityOf, linearCapacity, TOLERANCE } from '../channel/stack-capacity';
import { oneClass, type Stack } from '../channel/stack-equations';
import { mergeDelay, onAfter, pairFrequencies, type OnAfter } from '../channel/stack-output';
import { accessDelay } from '../channel/stack-solution';
import { modelOf, overall, solveStack } from './channel-model';
import { fullRate, type Model, type ChannelStudy, type Units } from './study';
import { warningsOf } from './warnings';

/** In slots and packets per slot, but for `units`. What does not apply is null. */
export interface Answer {
  model: Model;
  length: number;
  load: number | null;
  maxThroughput: Bounds;
  /** Null with no load, or one that lies between the capacity's bounds. */
  stable: boolean | null;
  /** Over all that makes up the load. Null if there is no load, or it is unstable. */
  meanDelay: Bounds | null;
  classes: { name: string; meanDelay: Bounds | null }[];
  /** For the stack protocol with one class. */
  linearLower: number | null;
  bestSplit: { split: number; maxThroughput: Bounds } | null;
  /** For the stack protocol, when it is stable. */
  accessDelay: number | null;
  cycleLength: Bounds | null;
  output: OutputFit | null;
  /** The main figures again, in bit/s of data and seconds. */
  units: (Units & { load: number | null; maxThroughput: Bounds; meanDelay: Bounds | null }) | null;
  warnings: string[];
}

export interface OutputFit {
  onAfter: OnAfter;
  /** Null unless the cycle's bounds have closed, for these come of its lower bounds alone. */
  pairFrequencies: number[][] | null;
  /** An estimate. Its delay is null if the channels overload the queue. */
  merge: { channels: number; meanDelay: number | null } | null;
}

export function answer(study: ChannelStudy): Answer {
  const { channel, length, load, units } = study;
  const model = modelOf(channel);
  const maxThroughput = model.capacity(TOLERANCE.figure);
  const found = load !== undefined && load < maxThroughput.high ? model.delays(load, TOLERANCE.figure) : undefined;
  const stable = load === undefined ? null : !found ? false : load < maxThroughput.low || null;
  const delays = stable ? found : found?.map(({ low }) => ({ low, high: Infinity }));
  const meanDelay = delays ? overall(model.classes, delays) : null;
  const single = channel.model === 'stack' ? channel.stack.classes[0] : undefined;
  const split = single && bestSplit(length);
  const working = 'stack' in channel && stable && load !== undefined;

  return {
    model: channel.model,
    length,
    load: load ?? null,
    maxThroughput,
    stable,
    meanDelay,
    classes: model.classes.map(({ name }, kind) => ({ name, meanDelay: delays?.[kind] ?? null })),
    linearLower: single ? linearCapacity(length, single.split) : null,
    bestSplit: split ? { split, maxThroughput: capacityOf(oneClass(length, split)) } : null,
    accessDelay: working ? accessDelay(length, load) : null,
    ...((working && cycleFigures(channel.stack, load, maxThroughput, study.channels)) || {
      cycleLength: null,
      output: null,
    }),
    units: units
      ? {
          ...units,
          load: load === undefined ? null : load * fullRate(units, length),
          maxThroughput: scaled(maxThroughput, fullRate(units, length)),
          meanDelay: meanDelay && scaled(meanDelay, units.slot),
        }
      : null,
    warnings: warningsOf(study, stable, delays),
  };
}

function cycleFigures(stack: Stack, load: number, capacity: Bounds, channels: number | undefined) {
  const solution = solveStack(stack, load, TOLERANCE.figure)?.solution;
  if (!solution) return undefined;
  const cycleLength = widened(solution.cycle, 1 - load / capacity.high);
  const output: OutputFit = {
    onAfter: onAfter(stack.length, load),
    pairFrequencies: closeWithin(cycleLength, 1e-6) ? pairFrequencies(solution) : null,
    merge: channels ? { channels, meanDelay: mergeDelay(stack.length, load, channels) ?? null } : null,
  };
  return { cycleLength, output };
}
