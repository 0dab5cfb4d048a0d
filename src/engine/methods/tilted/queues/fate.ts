import type { Bytes, BytesPerSecond, Seconds } from '../../../base/units';
import type { Sender } from '../senders/law';

/** What became of the tagged packet. */
export interface Fate {
  /** The backlog that it met, or its whole delay, or 1 if it was lost at the target's queue. −1 if it does not count. */
  amount: Bytes | Seconds;
  /** How much of it that befell. Only a fluid is lost in part. */
  share: number;
  /** The longest that a judged queue had been busy when it arrived. */
  busyFor: Seconds;
  /** Its time in queues before the last. */
  heldFor: Seconds;
}

/** Serves one sample's traffic from empty queues. */
export interface Queues {
  /** That of the last call. */
  readonly work: number;
  /** Takes what the senders have drawn, in the order of the course's members. */
  load(senders: readonly Sender[]): void;
  /** It may be called again, with another capacity for the last queue of the tagged route. */
  serve(capacity?: BytesPerSecond): Fate;
}
