import { recentResults } from '../../base/recent-results';
import { poissonBirths, SlotChannel } from '../../channel/slot-channel';
import type { Stack } from '../../channel/stack-equations';
import { Random, streamKey } from '../../statistics/random';
import type { Runs, SlotTraffic } from '../core/slotted';
import { measuredMoments, offeredMoments, type Moments } from './access-moments';

const MOST_LEAD_IN_MESSAGES = 50_000;
/** Below this share of capacity messages seldom meet, and a sample's windows would be mostly empty. */
const LIGHT = 0.1;

/** Channels that differ only in their bit rate share one sample. */
const recentMoments = recentResults<Moments>(32);

/** The stack protocol, run slot by slot. */
export function protocolSlots(stack: Stack, load: number, capacity: number): SlotTraffic {
  const { length } = stack;
  // The messages that a queue this full takes to forget that it started empty, ten times over.
  const settling = 20 / (1 - load / capacity) ** 2;
  const leadIn = Math.ceil((Math.min(settling, MOST_LEAD_IN_MESSAGES) * length) / capacity);
  const runs = (random: Random) => runsOf(stack, load, leadIn, random);
  const moments = recentMoments(JSON.stringify([stack, load]), () =>
    load < LIGHT * capacity
      ? offeredMoments(length, load)
      : measuredMoments(length, load, () => runs(new Random(streamKey(['access moments'])))),
  );
  return {
    ...moments,
    load,
    run: length,
    memory: length,
    leadIn,
    runs,
    doubt: () => "a shared channel's moments are approximate, and the more so the deeper the tail",
    warnings:
      settling > 4 * MOST_LEAD_IN_MESSAGES
        ? ['its channel is within 1% of capacity, and may not have settled when a run starts. Give a long warm-up.']
        : [],
  };
}

function runsOf(stack: Stack, load: number, leadIn: number, random: Random): Runs {
  const channel = new SlotChannel(stack, poissonBirths(stack, load, random), random);
  return () => {
    do {
      channel.hurry();
      channel.step();
    } while (!channel.delivered);
    return [channel.slot - leadIn - stack.length, channel.slot - leadIn];
  };
}
