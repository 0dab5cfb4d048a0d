import { drawWait, type WaitLaw } from '../../analysis/removed-waits';
import { maxOf, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import type { Network, Route } from '../../network/network';
import type { Random } from '../../statistics/random';

/** Gives a route's packets, as they leave in order, an estimate of the waiting that they missed at removed queues. */
export class AddBack {
  /** Transmission time for each byte: at all the removed queues, and at the slowest kept one. */
  private readonly removedPerByte: number;
  private readonly keptPerByte: number;
  private lastExit = -Infinity;
  /** How much later the last packet would have left, had it been sent over the removed queues. */
  private lag = NaN;

  constructor(
    { queues }: Network,
    route: Route,
    private readonly laws: readonly WaitLaw[],
    private readonly random: Random,
  ) {
    const perByte = (removed: boolean) => (queue: number) =>
      queues[queue].removed === removed ? 1 / queues[queue].capacity : 0;
    this.keptPerByte = maxOf(route.queues, perByte(false));
    // With no kept queue, the laws already cover the route's own traffic.
    this.removedPerByte = this.keptPerByte > 0 ? sumOf(route.queues, perByte(true)) : 0;
    this.lag = 0;
  }

  waitOf(exit: Seconds, wait: Seconds, size: Bytes): Seconds {
    let added = this.behindOwnPackets(exit, wait, size);
    for (const law of this.laws) added += drawWait(law, this.random);
    return added;
  }

  /**
   * A small packet cannot overtake a large one, so it shares the large one's transmission time; and a large packet's own
   * is partly hidden while it would have waited for the one before. With one size this comes to 0.
   */
  private behindOwnPackets(exit: Seconds, wait: Seconds, size: Bytes): Seconds {
    const sending = size * this.removedPerByte;
    const overlap = this.lastExit - (exit - wait - size * this.keptPerByte);
    this.lag = Math.max(this.lag + Math.min(0, overlap), sending - Math.max(0, Math.min(overlap, wait)));
    this.lastExit = exit;
    return Math.max(-wait, this.lag - sending);
  }
}
