import { runningTotals, type Random } from '../statistics/random';
import type { Stack } from './stack-equations';

export type Heard = 'idle' | 'success' | 'collision';

export interface Message {
  /** In slots, with a fraction. */
  born: number;
  /** Its class. */
  kind: number;
  /** 0 while it only listens, 1 to send, and above that its place in the stack. */
  counter: number;
}

/** Gives each new message in order of birth. */
export type Births = () => Message;

export function poissonBirths({ length, classes }: Stack, load: number, random: Random): Births {
  const shares = runningTotals(classes.map(({ share }) => share));
  let now = 0;
  return () => {
    now += (length / load) * random.exponential();
    return { born: now, kind: classes.length === 1 ? 0 : random.pick(shares), counter: 0 };
  };
}

/** The limited-sensing stack protocol, slot by slot. It follows the senders' rules, and shares nothing with the equations. */
export class SlotChannel {
  /** The slots that have passed, and so the number of the next. */
  slot = 0;
  /** In order of birth. */
  readonly messages: Message[] = [];
  /** The message that the last slot completed. */
  delivered: Message | undefined;
  /** Cycles completed. One ends with each idle slot that leaves the stack empty. */
  cycles = 0;
  private depth = 0;
  private previous: Heard = 'idle';
  /** Whether the latest slot that was not idle held a collision. */
  private collided = false;
  private packetsSent = 0;
  private unborn: Message;

  constructor(
    private readonly stack: Stack,
    private readonly births: Births,
    private readonly random: Random,
  ) {
    this.unborn = births();
  }

  step(): Heard {
    const { messages } = this;
    let senders = 0;
    for (let i = 0; i < messages.length; i++) if (messages[i].counter === 1) senders++;
    const heard = senders === 0 ? 'idle' : senders === 1 ? 'success' : 'collision';
    this.delivered = undefined;
    if (heard === 'success') this.hearSuccess();
    else if (heard === 'collision') this.hearCollision();
    else this.hearIdle();
    this.previous = heard;
    this.slot++;
    // A message born during a slot has not heard all of it, so it joins afterwards.
    for (; this.unborn.born < this.slot; this.unborn = this.births()) messages.push(this.unborn);
    return heard;
  }

  /** Passes over slots in which nobody decides anything: the middle of a message, or an empty channel. */
  hurry(): void {
    if (this.packetsSent > 0) {
      this.slot += this.stack.length - 1 - this.packetsSent;
      this.packetsSent = this.stack.length - 1;
    } else if (this.messages.length === 0 && this.depth === 0) {
      const quiet = Math.floor(this.unborn.born) - this.slot;
      this.slot += quiet;
      this.cycles += quiet;
    }
  }

  private hearSuccess(): void {
    const { messages } = this;
    this.collided = false;
    this.depth ||= 1;
    if (++this.packetsSent < this.stack.length) return;
    this.packetsSent = 0;
    let i = 0;
    while (messages[i].counter !== 1) i++;
    this.delivered = messages[i];
    for (; i + 1 < messages.length; i++) messages[i] = messages[i + 1];
    messages.pop();
  }

  private hearCollision(): void {
    this.collided = true;
    this.depth = this.depth === 0 ? 2 : this.depth + 1;
    for (const message of this.messages) {
      if (message.counter === 1) this.toss(message);
      else message.counter++;
    }
  }

  private hearIdle(): void {
    const popped = !this.collided && this.previous !== 'success';
    for (const message of this.messages) {
      if (message.counter === 0) message.counter = 1;
      else if (popped) message.counter--;
      // All of those who collided deferred, and would be sure to collide again.
      else if (this.collided && message.counter === 2) this.toss(message);
    }
    if (popped && this.depth > 0) this.depth--;
    if (this.depth === 0) this.cycles++;
  }

  private toss(message: Message): void {
    message.counter = this.random.uniform() < this.stack.classes[message.kind].split ? 1 : 2;
  }
}
