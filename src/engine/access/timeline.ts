import { SlotChannel, type Heard, type Message } from '../channel/slot-channel';
import type { Stack } from '../channel/stack-equations';
import { Random, streamKey } from '../statistics/random';

/** One slot, or several in which the same senders get the same answer. */
export interface TimelineStep {
  /** Counted from 1, the first collision. */
  slot: number;
  slots: number;
  heard: Heard;
  /** Of each sender as the step begins. Nothing before its message is born, or after it has left. */
  counters: (number | undefined)[];
  story: string;
}

export interface Timeline {
  senders: string[];
  steps: TimelineStep[];
}

/** Three are born together, and so collide in slot 1. A fourth comes while they sort themselves out. */
const CAST = [
  { name: 'A', born: -0.9, kind: 0 },
  { name: 'B', born: -0.6, kind: 1 },
  { name: 'C', born: -0.3, kind: 1 },
  { name: 'D', born: 3.5, kind: 0 },
];

const LIST = new Intl.ListFormat('en-GB');

/** One collision and its resolution, as the simulator plays them out. */
export function timelineOf(stack: Stack, seed: number): Timeline {
  const twoClasses = stack.classes.length > 1;
  const messages = CAST.map(({ born, kind }): Message => ({ born, kind: twoClasses ? kind : 0, counter: 0 }));
  const unborn = [...messages];
  const births = () => unborn.shift() ?? { born: Infinity, kind: 0, counter: 0 };
  const channel = new SlotChannel(stack, births, new Random(streamKey(['timeline', seed])));
  // The first step only admits the three, and the second is their slot of listening.
  channel.slot = -1;
  channel.step();
  channel.step();

  const steps: TimelineStep[] = [];
  const sendersOf = (counters: TimelineStep['counters']) =>
    CAST.flatMap(({ name }, i) => (counters[i] === 1 ? [name] : []));
  for (let left = CAST.length, collided = false; left > 0;) {
    const { slot } = channel;
    const counters = messages.map((message) => (channel.messages.includes(message) ? message.counter : undefined));
    const heard = channel.step();
    const last = steps.at(-1);
    const story = storyOf(heard, sendersOf(counters), last?.heard, collided);
    if (last?.story === story) last.slots++;
    else steps.push({ slot, slots: 1, heard, counters, story });
    if (heard !== 'idle') collided = heard === 'collision';
    if (channel.delivered) left--;
  }
  return { senders: CAST.map(({ name, kind }) => (twoClasses ? `${name}, ${['high', 'low'][kind]}` : name)), steps };
}

function storyOf(heard: Heard, senders: string[], before: Heard | undefined, collided: boolean): string {
  if (heard === 'success') return `${senders[0]} is alone, and sends its whole message.`;
  if (heard === 'collision') return `${LIST.format(senders)} collide. Each retries or defers, by chance.`;
  if (before === 'success') return 'An idle slot ends the message. Any newcomer goes next.';
  return collided
    ? 'All deferred. They would be sure to collide, so they choose again.'
    : 'Nobody sends, so all who wait move up the stack.';
}

export const slotsOf = ({ slot, slots }: TimelineStep) => (slots === 1 ? `${slot}` : `${slot}–${slot + slots - 1}`);

/** What a sender does, given its counter. */
export function doingOf(counter: number | undefined): string {
  if (counter === undefined) return '';
  return counter === 0 ? 'listens' : counter === 1 ? 'sends' : `waits ${counter - 1}`;
}
