import { sumOf } from '../base/arrays';
import type { StackSolution } from './stack-solution';

/** A Markov chain with one step to a slot. It sends a packet in each state that is `on`. */
export interface SlotChain {
  on: boolean[];
  stationary: number[];
  transitions: number[][];
}

/** The chance of a packet in the next slot, after a history written oldest first, with 1 for a packet. */
export type OnAfter = Record<'0' | '1' | '00' | '01' | '10' | '11', number>;

/** Successes come in runs of M, then an idle slot, then another run if one message was held back. So the fit is free of p. */
export function onAfter(length: number, load: number): OnAfter {
  const arrivals = load / length;
  const held = arrivals * (length + 1);
  const again = held * Math.exp(-held);
  return {
    '0': arrivals / (1 - load),
    '1': 1 - 1 / length,
    '00': (arrivals * (1 - again)) / (1 - held),
    '01': length > 1 ? 1 : 0,
    '10': again,
    '11': length > 1 ? (length - 2) / (length - 1) : 0,
  };
}

export function firstOrderChain(length: number, load: number): SlotChain {
  const next = onAfter(length, load);
  return {
    on: [false, true],
    stationary: [1 - load, load],
    transitions: [next['0'], next['1']].map((chance) => [1 - chance, chance]),
  };
}

/** Its states are the last two slots: 00, 01, 10 and 11. */
export function secondOrderChain(length: number, load: number): SlotChain {
  const [next, arrivals] = [onAfter(length, load), load / length];
  return {
    on: [false, true, false, true],
    stationary: [1 - load - arrivals, arrivals, arrivals, load - arrivals],
    transitions: [
      [1 - next['00'], next['00'], 0, 0],
      [0, 0, 1 - next['01'], next['01']],
      [1 - next['10'], next['10'], 0, 0],
      [0, 0, 1 - next['11'], next['11']],
    ],
  };
}

/** How often one kind of slot is followed by another. Rows and columns are idle, success, collision. */
export function pairFrequencies(solution: StackSolution): number[][] {
  const { equations } = solution;
  const { arrivals, stack, head, columns } = equations;
  // A split that nobody sends after is repeated with no new collision, so each state's own row holds 1 − z collisions.
  const [ci, cs, cc] = [0, 1, 2].map((senders) => {
    const matches = Float64Array.from(columns, ({ size }) => Number(Math.min(size, 2) === senders));
    const own = head.map((state) => (1 - equations.silence(state)) * equations.overFirstGroup(state, matches));
    return solution.frequency(own.map((count, k) => (head[k].size < 2 ? 0 : count)));
  });
  const pairs = [
    [0, arrivals - cs, ci + cs],
    [arrivals, arrivals * (stack.length - 1), 0],
    [ci, cs, cc],
  ];
  pairs[0][0] = 1 - sumOf(pairs.flat(), (frequency) => frequency);
  return pairs;
}

export function threeStateChain(pairs: number[][]): SlotChain {
  const stationary = pairs.map((row) => sumOf(row, (frequency) => frequency));
  const transitions = pairs.map((row, i) => row.map((frequency) => frequency / stationary[i]));
  return { on: [false, true, false], stationary, transitions };
}

/**
 * The mean delay, in slots, where several such channels feed one queue that serves a packet a slot. Nothing if they overload it.
 * It is exact for first-order chains, and only an estimate for the channels that they stand for.
 */
export function mergeDelay(length: number, load: number, channels: number): number | undefined {
  if (channels * load >= 1) return undefined;
  const next = onAfter(length, load);
  const correlation = next['1'] - next['0'];
  return 1 + ((channels - 1) * load * (1 + correlation)) / (2 * (1 - correlation) * (1 - channels * load));
}
