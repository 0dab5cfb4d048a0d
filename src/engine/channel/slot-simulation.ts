import { range } from '../base/arrays';
import type { Estimate } from '../statistics/estimate';
import { Random, streamKey } from '../statistics/random';
import { addReplication, emptySums, meanOf } from '../statistics/ratio-sums';
import { poissonBirths, SlotChannel } from './slot-channel';
import type { Stack } from './stack-equations';
import type { Station } from './station';

/**
 * For each class, its summed delay and its count. A run starts empty and goes on until it is empty again,
 * so it is made of whole regeneration cycles and needs no warm-up.
 */
export interface Tally {
  delays: number[];
  counts: number[];
}

const blankTally = (classes: number): Tally => ({ delays: range(classes).fill(0), counts: range(classes).fill(0) });

export function runStack(stack: Stack, load: number, messages: number, random: Random): Tally {
  const channel = new SlotChannel(stack, poissonBirths(stack, load, random), random);
  const { delays, counts } = blankTally(stack.classes.length);
  for (let left = messages; left > 0 || channel.messages.length > 0;) {
    channel.hurry();
    channel.step();
    if (!channel.delivered) continue;
    delays[channel.delivered.kind] += channel.slot - channel.delivered.born;
    counts[channel.delivered.kind]++;
    left--;
  }
  return { delays, counts };
}

/** Counts the points of a Poisson process, slot after slot. */
function poissonCounter(rate: number, random: Random): () => number {
  let next = random.exponential() / rate;
  return () => {
    let count = 0;
    for (next--; next < 0; next += random.exponential() / rate) count++;
    return count;
  };
}

/** Each packet that is present in a slot adds one slot to its class's summed delay. */
export function runPriority(rates: readonly number[], slots: number, random: Random): Tally {
  const { delays, counts } = blankTally(rates.length);
  const arrivals = rates.map((rate) => poissonCounter(rate, random));
  const waiting = rates.map(() => 0);
  for (let slot = 0, present = 0; slot < slots || present > 0; slot++) {
    let served = false;
    present = 0;
    for (let c = 0; c < rates.length; c++) {
      delays[c] += waiting[c];
      if (!served && waiting[c] > 0) {
        served = true;
        waiting[c]--;
        counts[c]++;
      }
      waiting[c] += arrivals[c]();
      present += waiting[c];
    }
  }
  return { delays, counts };
}

const [LOCAL, REQUESTS] = [0, 1];
const UNSCHEDULED = -1;

/** Local packets are the first class, and requests the second. */
export function runStation(station: Station, slots: number, random: Random): Tally {
  const { delays, counts } = blankTally(2);
  const arrivals = poissonCounter(station.local, random);
  const waiting = [0, 0];
  /** The requests that go before the scheduled packet. */
  let ahead = UNSCHEDULED;
  for (let slot = 0; slot < slots || waiting[LOCAL] + waiting[REQUESTS] > 0; slot++) {
    if (ahead === UNSCHEDULED && waiting[LOCAL] > 0) ahead = waiting[REQUESTS];
    delays[LOCAL] += waiting[LOCAL];
    delays[REQUESTS] += waiting[REQUESTS];
    const next = ahead === 0 ? LOCAL : REQUESTS;
    if (random.uniform() >= station.busy && waiting[next] > 0) {
      waiting[next]--;
      counts[next]++;
      if (ahead !== UNSCHEDULED) ahead--;
    }
    if (random.uniform() < station.requests) waiting[REQUESTS]++;
    waiting[LOCAL] += arrivals();
  }
  return { delays, counts };
}

export const REPLICATIONS = 20;
/** With fewer than this in all, the replications' means are too far from normal for Student's interval. */
const FEWEST = 2000;

/** Each class's mean delay with its 95% interval, or nothing for a class that never came. */
export function replicate(key: (string | number)[], run: (random: Random) => Tally): (Estimate | undefined)[] {
  const tallies = range(REPLICATIONS).map((number) => run(new Random(streamKey(['access', ...key, number]))));
  return tallies[0].counts.map((_, kind) => {
    const sums = emptySums();
    for (const { delays, counts } of tallies) addReplication(sums, [delays[kind]], counts[kind]);
    if (sums.packets === 0) return undefined;
    const mean = meanOf(sums, 0);
    return sums.packets < FEWEST ? { ...mean, standing: 'unreliable' } : mean;
  });
}
